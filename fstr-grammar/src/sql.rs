//! Reads a finished statement as the database will, to see that each field is a token of its own.

use alloc::borrow::Cow;
use alloc::format;
use alloc::string::String;
use core::ops::Range;

/// The database that reads a text.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Dialect {
    Sqlite,
    Postgres,
    MySql,
}

/// What is wrong with a statement.
pub struct Fault {
    /// The index of the field that it is about.
    pub field: Option<usize>,
    /// The bytes of the token that it is about.
    pub range: Range<usize>,
    pub problem: Cow<'static, str>,
    pub remedy: &'static str,
}

fn is_word(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_' || c == '$' || !c.is_ascii()
}

fn is_quote(c: char) -> bool {
    matches!(c, '\'' | '"' | '`')
}

const PLACEHOLDER: (&str, &str) =
    ("the text has a placeholder of its own", "put the value in a field");

const STRING: &str = "a string";
const QUOTED_NAME: &str = "a quoted name";
const COMMENT: &str = "a comment";
const WHITE_SPACE: &str = "white space";

/// `fields` are the placeholders and quoted names in `text`. An empty one is the edge of a nested template.
pub fn check(dialect: Dialect, text: &str, fields: &[Range<usize>]) -> Result<(), Fault> {
    let fault =
        |field: Option<usize>,
         range: Range<usize>,
         problem: Cow<'static, str>,
         remedy: &'static str| { Err(Fault { field, range, problem, remedy }) };
    if let Some(at) = text.find('\0') {
        return fault(
            None,
            at..at + 1,
            "the text of a statement cannot hold a NUL".into(),
            "pass it in a field",
        );
    }
    let mut scanner = Scanner { dialect, has_escapes: false };
    let mut fields = fields.iter().enumerate().peekable();
    let mut at = 0;
    loop {
        while let Some((index, field)) = fields.next_if(|(_, field)| field.start == at) {
            let (before, after) = (&text[..at], &text[field.end..]);
            let touches = before.ends_with(|c| is_word(c) || is_quote(c) || c == '?')
                || matches!(before.as_bytes(), [.., b'u' | b'U', b'&'])
                || after.starts_with(|c| is_word(c) || is_quote(c));
            if touches && !field.is_empty() {
                let problem = "it touches a word or a quote, and would become part of it";
                let remedy =
                    "put a space between; to make a name, pass the whole of it as an `Identifier`";
                return fault(Some(index), field.clone(), problem.into(), remedy);
            }
            at = field.end;
        }
        if at == text.len() {
            return Ok(());
        }
        let token = scanner.token(&text[at..]);
        let end = token.len.map_or(usize::MAX, |len| at + len);
        let range = at..end.min(text.len());
        if let Some(&(index, _)) = fields.peek().filter(|(_, field)| field.start < end) {
            let remedy = match token.name {
                COMMENT => "move it out of the comment, or end that first",
                QUOTED_NAME => "remove the quotes, and pass the whole name as an `Identifier`",
                _ if text[range.clone()].contains('%') => {
                    "put the field outside the quotes, as in `'%' || {x} || '%'`"
                }
                _ => "remove the quotes: a value is bound, and needs none",
            };
            return fault(
                Some(index),
                range,
                format!("it stands in, or ends in, {}", token.name).into(),
                remedy,
            );
        }
        match (token.fault, token.len) {
            (Some((problem, remedy)), _) => return fault(None, range, problem.into(), remedy),
            (None, None) => {
                return fault(
                    None,
                    range,
                    format!("the statement ends in {}", token.name).into(),
                    "close it",
                );
            }
            (None, Some(_)) => at = end,
        }
    }
}

/// The keyword in whose parentheses a field between these texts stands alone, if it is one that takes a list.
pub fn alone_in(before: &str, after: &str) -> Option<&'static str> {
    let before = before.trim_end().strip_suffix('(')?.trim_end();
    let word = &before[before.trim_end_matches(is_word).len()..];
    let keyword = ["IN", "ANY", "ALL", "SOME"]
        .into_iter()
        .find(|keyword| word.eq_ignore_ascii_case(keyword))?;
    let after = after.trim_start();
    (after.starts_with(')') || keyword != "IN" && after.starts_with("::")).then_some(keyword)
}

/// The tokens of `text`, each with what it is.
fn tokens(dialect: Dialect, mut text: &str) -> impl Iterator<Item = (&'static str, &str)> {
    let mut scanner = Scanner { dialect, has_escapes: false };
    core::iter::from_fn(move || {
        let token = (!text.is_empty()).then(|| scanner.token(text))?;
        let whole;
        (whole, text) = text.split_at(token.len.unwrap_or(text.len()));
        Some((token.name, whole))
    })
}

/// `text` with a space for each byte of a comment.
pub fn without_comments(dialect: Dialect, text: &str) -> String {
    let code = |(name, token): (&str, &str)| {
        if name == COMMENT { " ".repeat(token.len()) } else { token.into() }
    };
    tokens(dialect, text).map(code).collect()
}

/// Whether only one value can stand between these texts in PostgreSQL: after an operator, or before a cast.
pub fn is_operand(before: &str, after: &str) -> bool {
    let code = tokens(Dialect::Postgres, before)
        .filter(|(name, _)| ![COMMENT, WHITE_SPACE].contains(name));
    after.trim_start().starts_with("::")
        || code
            .last()
            .is_some_and(|(_, token)| token.starts_with(|c| "+-*/<>=~!@#%^&|?".contains(c)))
}

/// How to read a text for a database that is not known: as PostgreSQL, unless it has a name in backquotes.
pub fn guess_dialect(text: &str) -> Dialect {
    match tokens(Dialect::Postgres, text).any(|(_, token)| token == "`") {
        true => Dialect::MySql,
        false => Dialect::Postgres,
    }
}

/// Finds a placeholder of another database, such as `?` or `:name`. Those marks are operators too, but not where a
/// value has to start. `fields` are as for [`check`], which the text has passed.
pub fn check_for_other_placeholders(
    dialect: Dialect,
    text: &str,
    fields: &[Range<usize>],
) -> Result<(), Fault> {
    const BEFORE_A_VALUE: &str = "= < > ( , + - * / | AND BETWEEN BY ELSE ILIKE IS LIKE LIMIT NOT OFFSET OR SELECT THEN WHEN WHERE";
    let (mut at, mut wants_value) = (0, true);
    for (name, token) in tokens(dialect, text) {
        let (range, rest) = (at..at + token.len(), &text[at + token.len()..]);
        at = range.end;
        let is_placeholder = match token {
            "?" => !rest.starts_with(['-', '|']),
            ":" | "$" => rest.starts_with(is_word),
            _ => name != "a dollar quote" && token.starts_with('$'),
        };
        if wants_value && is_placeholder && !fields.iter().any(|field| field.start == range.start) {
            return Err(Fault {
                field: None,
                range,
                problem: PLACEHOLDER.0.into(),
                remedy: PLACEHOLDER.1,
            });
        }
        if ![COMMENT, WHITE_SPACE].contains(&name) {
            wants_value = BEFORE_A_VALUE.split(' ').any(|word| word.eq_ignore_ascii_case(token));
        }
    }
    Ok(())
}

/// Whether `text` ends in a comment that would take in what is appended.
pub fn ends_in_comment(dialect: Dialect, text: &str) -> bool {
    let last = tokens(dialect, text).last();
    last.is_some_and(|(name, token)| {
        name == COMMENT && !token.starts_with("/*") && !token.ends_with('\n')
    })
}

/// Whether a token would reach from the end of one text into the next.
pub fn would_merge(before: &str, after: &str) -> bool {
    let is_sticky = |c: char| is_word(c) || is_quote(c) || c == '?';
    let (Some(last), Some(first)) = (before.chars().next_back(), after.chars().next()) else {
        return false;
    };
    (is_sticky(last) || last == '&') && is_sticky(first)
        || matches!((last, first), ('-', '-') | ('/', '*'))
}

/// `name` in the quotes of `dialect`, or why it cannot be a name.
pub fn quote(dialect: Dialect, name: &str) -> Result<String, &'static str> {
    if name.is_empty() || name.contains('\0') {
        return Err("a name cannot be empty or hold a NUL");
    }
    if dialect == Dialect::Postgres && name.len() > 63 {
        return Err("PostgreSQL would cut this name to 63 bytes");
    }
    // SQLite takes a name in double quotes for a string if no column has it.
    let quote = if dialect == Dialect::Postgres { "\"" } else { "`" };
    Ok([quote, &name.replace(quote, &quote.repeat(2)), quote].concat())
}

struct Token {
    name: &'static str,
    /// `None` if it has no end.
    len: Option<usize>,
    /// The problem and the remedy.
    fault: Option<(&'static str, &'static str)>,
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
                token("a dollar quote", body.find(tag).map(|at| at + 2 * tag.len()))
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
