//! Splits a text into tokens, as its database will.

use super::Dialect;

pub(super) fn is_word(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_' || c == '$' || !c.is_ascii()
}

pub(super) fn is_quote(c: char) -> bool {
    matches!(c, '\'' | '"' | '`')
}

pub(super) const PLACEHOLDER: (&str, &str) =
    ("the text has a placeholder of its own", "put the value in a field");

const STRING: &str = "a string";
pub(super) const QUOTED_NAME: &str = "a quoted name";
pub(super) const DOLLAR_QUOTE: &str = "a dollar quote";
pub(super) const COMMENT: &str = "a comment";
pub(super) const WHITE_SPACE: &str = "white space";

/// The tokens of `text`, each with what it is.
pub(super) fn tokens(
    dialect: Dialect,
    mut text: &str,
) -> impl Iterator<Item = (&'static str, &str)> {
    let mut scanner = Scanner::new(dialect);
    core::iter::from_fn(move || {
        let token = (!text.is_empty()).then(|| scanner.token(text))?;
        let whole;
        (whole, text) = text.split_at(token.len.unwrap_or(text.len()));
        Some((token.name, whole))
    })
}

pub(super) struct Token {
    pub(super) name: &'static str,
    /// `None` if it has no end.
    pub(super) len: Option<usize>,
    /// The problem and the remedy.
    pub(super) fault: Option<(&'static str, &'static str)>,
}

pub(super) struct Scanner {
    dialect: Dialect,
    /// Whether a string here takes backslash escapes in PostgreSQL: it follows `E`, or continues one that does.
    has_escapes: bool,
}

impl Scanner {
    pub(super) fn new(dialect: Dialect) -> Self {
        Self { dialect, has_escapes: false }
    }

    pub(super) fn token(&mut self, text: &str) -> Token {
        use Dialect::{MySql, Postgres, Sqlite};

        let token = |name: &'static str, len: Option<usize>| Token { name, len, fault: None };
        let faulty = |problem: &'static str, remedy: &'static str| Token {
            name: "a word",
            len: Some(1),
            fault: Some((problem, remedy)),
        };
        let placeholder = || faulty(PLACEHOLDER.0, PLACEHOLDER.1);
        let run = |wanted: fn(char) -> bool| text.len() - text.trim_start_matches(wanted).len();
        let had_escapes = core::mem::take(&mut self.has_escapes);
        match (text.as_bytes(), self.dialect) {
            ([b'\'', ..], Postgres) => {
                self.has_escapes = had_escapes;
                token(STRING, quoted(text, had_escapes))
            }
            ([b'\'' | b'"', ..], MySql) if quoted(text, true) != quoted(text, false) => {
                let fault = (
                    "where a string ends depends on the server's NO_BACKSLASH_ESCAPES",
                    "double the quote, or put the text in a field",
                );
                Token { fault: Some(fault), ..token(STRING, quoted(text, true)) }
            }
            ([b'\'', ..], _) | ([b'"', ..], MySql) => token(STRING, quoted(text, false)),
            ([b'"', ..], _) | ([b'`', ..], Sqlite | MySql) => {
                token(QUOTED_NAME, quoted(text, false))
            }
            ([b'[', ..], Sqlite) => token(QUOTED_NAME, text.find(']').map(|at| at + 1)),
            ([b'-', b'-', b'!'..=b'~' | 0x80.., ..], MySql) => token("an operator", Some(1)),
            ([b'-', b'-', ..], _) | ([b'#', ..], MySql) => {
                self.has_escapes = had_escapes;
                let end = text.find(|c| c == '\n' || c == '\r' && self.dialect == Postgres);
                token(COMMENT, Some(end.map_or(text.len(), |at| at + 1)))
            }
            ([b'/', b'*', b'!', ..] | [b'/', b'*', b'M', b'!', ..], MySql) => faulty(
                "a `/*!` comment is code to some servers and a comment to others",
                "write it as code",
            ),
            ([b'/', b'*', ..], _) => token(COMMENT, comment(text, self.dialect == Postgres)),
            ([b'?', ..], Sqlite | MySql) | ([b'$', b'0'..=b'9', ..], Postgres) => placeholder(),
            ([b':' | b'@' | b'$' | b'#', ..], Sqlite) => placeholder(),
            ([b'$', ..], Postgres) => {
                let rest = text[1..].trim_start_matches(|c| is_word(c) && c != '$');
                let Some(body) = rest.strip_prefix('$') else {
                    return token("an operator", Some(1));
                };
                let tag = &text[..text.len() - body.len()];
                token(DOLLAR_QUOTE, body.find(tag).map(|at| at + 2 * tag.len()))
            }
            ([b'0'..=b'9', ..], Postgres) => token("a number", Some(run(|c| c.is_ascii_digit()))),
            ([b'e' | b'E', b'\'', ..], Postgres) => {
                self.has_escapes = true;
                token(STRING, Some(1))
            }
            ([blank, ..], _) if blank.is_ascii_whitespace() || *blank == 0x0b => {
                self.has_escapes = had_escapes;
                token(WHITE_SPACE, Some(1))
            }
            _ => token("a word", Some(run(is_word).max(1))),
        }
    }
}

/// The length of what the first character of `text` quotes, in which two of it stand for one.
fn quoted(text: &str, has_escapes: bool) -> Option<usize> {
    let (bytes, mut at) = (text.as_bytes(), 1);
    loop {
        match *bytes.get(at)? {
            b'\\' if has_escapes => at += 2,
            byte if byte != bytes[0] => at += 1,
            _ if bytes.get(at + 1) == Some(&bytes[0]) => at += 2,
            _ => return Some(at + 1),
        }
    }
}

fn comment(text: &str, nests: bool) -> Option<usize> {
    let (bytes, mut at, mut depth) = (text.as_bytes(), 2, 1_usize);
    while depth > 0 {
        match bytes.get(at..at + 2)? {
            b"*/" => (depth, at) = (depth - 1, at + 2),
            b"/*" if nests => (depth, at) = (depth + 1, at + 2),
            _ => at += 1,
        }
    }
    Some(at)
}
