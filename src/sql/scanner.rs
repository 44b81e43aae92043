//! Reads a finished statement as the database will, to see that each field is a token of its own.

use super::{Dialect, Placed};
use crate::consumer::refuse_named;
use crate::{Error, Result};

pub(super) fn is_word(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_' || c == '$' || !c.is_ascii()
}

fn is_quote(c: char) -> bool {
    matches!(c, '\'' | '"' | '`')
}

pub(super) fn check(dialect: Dialect, text: &str, fields: &[Placed]) -> Result {
    let refuse = |field: &Placed, reason: &str| refuse_named(field.expression, reason);
    if text.contains('\0') {
        return Err(Error::new("the text of a statement cannot hold a NUL"));
    }
    let (mut scanner, mut fields, mut at) =
        (Scanner { dialect, has_escapes: false }, fields.iter().peekable(), 0);
    loop {
        while let Some(field) = fields.next_if(|field| field.range.start == at) {
            let (before, after) = (&text[..at], &text[field.range.end..]);
            let touches = before.ends_with(|c| is_word(c) || is_quote(c) || c == '?')
                || matches!(before.as_bytes(), [.., b'u' | b'U', b'&'])
                || after.starts_with(|c| is_word(c) || is_quote(c));
            if touches && !field.range.is_empty() {
                return Err(refuse(
                    field,
                    "it touches a word or a quote, and would become part of it; put a space between",
                ));
            }
            at = field.range.end;
        }
        if at == text.len() {
            return Ok(());
        }
        let token = scanner.token(&text[at..]);
        let end = token.len.map_or(usize::MAX, |len| at + len);
        if let Some(field) = fields.peek().filter(|field| field.range.start < end) {
            return Err(refuse(field, &["it stands in, or ends in, ", token.name].concat()));
        }
        match (token.fault, token.len) {
            (Some(fault), _) => return Err(Error::new(fault)),
            (None, None) => {
                return Err(Error::custom(format_args!("the statement ends in {}", token.name)));
            }
            (None, Some(_)) => at = end,
        }
    }
}

struct Token {
    name: &'static str,
    /// `None` if it has no end.
    len: Option<usize>,
    fault: Option<&'static str>,
}

struct Scanner {
    dialect: Dialect,
    /// Whether a string here takes backslash escapes in PostgreSQL: it follows `E`, or continues one that does.
    has_escapes: bool,
}

impl Scanner {
    fn token(&mut self, text: &str) -> Token {
        use Dialect::{MySql, Postgres, Sqlite};

        let token = |name: &'static str, len: Option<usize>| Token { name, len, fault: None };
        let faulty =
            |fault: &'static str| Token { name: "a word", len: Some(1), fault: Some(fault) };
        let placeholder =
            || faulty("the text has a placeholder of its own; put the value in a field");
        let run = |wanted: fn(char) -> bool| text.len() - text.trim_start_matches(wanted).len();
        let had_escapes = core::mem::take(&mut self.has_escapes);
        match (text.as_bytes(), self.dialect) {
            ([b'\'', ..], Postgres) => {
                self.has_escapes = had_escapes;
                token("a string", quoted(text, had_escapes))
            }
            ([b'\'' | b'"', ..], MySql) if quoted(text, true) != quoted(text, false) => {
                let fault = "where a string ends depends on the server's NO_BACKSLASH_ESCAPES; double the quote, or put the text in a field";
                Token { fault: Some(fault), ..token("a string", quoted(text, true)) }
            }
            ([b'\'', ..], _) | ([b'"', ..], MySql) => token("a string", quoted(text, false)),
            ([b'"', ..], _) | ([b'`', ..], Sqlite | MySql) => {
                token("a quoted name", quoted(text, false))
            }
            ([b'[', ..], Sqlite) => token("a quoted name", text.find(']').map(|at| at + 1)),
            ([b'-', b'-', b'!'..=b'~' | 0x80.., ..], MySql) => token("an operator", Some(1)),
            ([b'-', b'-', ..], _) | ([b'#', ..], MySql) => {
                self.has_escapes = had_escapes;
                let end = text.find(|c| c == '\n' || c == '\r' && self.dialect == Postgres);
                token("a comment", Some(end.map_or(text.len(), |at| at + 1)))
            }
            ([b'/', b'*', b'!', ..] | [b'/', b'*', b'M', b'!', ..], MySql) => {
                faulty("a `/*!` comment is code to some servers and a comment to others")
            }
            ([b'/', b'*', ..], _) => token("a comment", comment(text, self.dialect == Postgres)),
            ([b'?', ..], Sqlite | MySql) | ([b'$', b'0'..=b'9', ..], Postgres) => placeholder(),
            ([b':' | b'@' | b'$' | b'#', ..], Sqlite) => placeholder(),
            ([b'$', ..], Postgres) => {
                let rest = text[1..].trim_start_matches(|c| is_word(c) && c != '$');
                let Some(body) = rest.strip_prefix('$') else {
                    return token("an operator", Some(1));
                };
                let tag = &text[..text.len() - body.len()];
                token("a dollar quote", body.find(tag).map(|at| at + 2 * tag.len()))
            }
            ([b'0'..=b'9', ..], Postgres) => token("a number", Some(run(|c| c.is_ascii_digit()))),
            ([b'e' | b'E', b'\'', ..], Postgres) => {
                self.has_escapes = true;
                token("a string", Some(1))
            }
            ([blank, ..], _) if blank.is_ascii_whitespace() || *blank == 0x0b => {
                self.has_escapes = had_escapes;
                token("white space", Some(1))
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
