//! Reads a finished statement as the database will, to see that each field is a token of its own.

use alloc::borrow::Cow;
use alloc::format;
use core::ops::Range;

use super::Dialect;
use super::token::{
    COMMENT, DOLLAR_QUOTE, PLACEHOLDER, QUOTED_NAME, Scanner, WHITE_SPACE, is_quote, is_word,
    tokens,
};

/// What is wrong with a statement.
pub struct Fault {
    /// The index of the field that it is about.
    pub field: Option<usize>,
    /// The bytes of the token that it is about.
    pub range: Range<usize>,
    pub problem: Cow<'static, str>,
    pub remedy: &'static str,
    /// Whether the text ends in the middle of a token.
    pub is_unfinished: bool,
}

/// `fields` are the placeholders and quoted names in `text`. An empty one is the edge of a nested template.
pub fn check(dialect: Dialect, text: &str, fields: &[Range<usize>]) -> Result<(), Fault> {
    let fault = |field: Option<usize>,
                 range: Range<usize>,
                 problem: Cow<'static, str>,
                 remedy: &'static str| {
        Err(Fault { field, range, problem, remedy, is_unfinished: false })
    };
    if let Some(at) = text.find('\0') {
        return fault(
            None,
            at..at + 1,
            "the text of a statement cannot hold a NUL".into(),
            "pass it in a field",
        );
    }
    let mut scanner = Scanner::new(dialect);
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
                _ if text[range.clone()].contains('%') => like_remedy(Some(dialect)),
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
                let problem = format!("the statement ends in {}", token.name).into();
                return Err(Fault {
                    field: None,
                    range,
                    problem,
                    remedy: "close it",
                    is_unfinished: true,
                });
            }
            (None, Some(_)) => at = end,
        }
    }
}

/// Finds a placeholder of another database, such as `?` or `:name`. Those marks are operators too, but not where a
/// value has to start. `fields` are as for [`check`], which the text has passed.
fn check_for_other_placeholders(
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
            _ => name != DOLLAR_QUOTE && token.starts_with('$'),
        };
        if wants_value && is_placeholder && !fields.iter().any(|field| field.start == range.start) {
            return Err(Fault {
                field: None,
                range,
                problem: PLACEHOLDER.0.into(),
                remedy: PLACEHOLDER.1,
                is_unfinished: false,
            });
        }
        if ![COMMENT, WHITE_SPACE].contains(&name) {
            wants_value = BEFORE_A_VALUE.split(' ').any(|word| word.eq_ignore_ascii_case(token));
        }
    }
    Ok(())
}

/// How to put a field in a pattern, in a dialect or in any. To MySQL, `||` is `OR`.
fn like_remedy(dialect: Option<Dialect>) -> &'static str {
    match dialect {
        Some(Dialect::MySql) => "put the field outside the quotes, as in `CONCAT('%', {x}, '%')`",
        Some(_) => "put the field outside the quotes, as in `'%' || {x} || '%'`",
        None => {
            "put the field outside the quotes: `'%' || {x} || '%'`, or in MySQL `CONCAT('%', {x}, '%')`"
        }
    }
}

/// [`check`] for the literal of a macro, in which no placeholder of any database may stand.
pub fn check_literal(dialect: Dialect, text: &str, fields: &[Range<usize>]) -> Result<(), Fault> {
    check(dialect, text, fields).and_then(|()| check_for_other_placeholders(dialect, text, fields))
}

/// [`check_literal`] where the database is not known. Returns a dialect in which the text is right.
///
/// A dialect counts only if it has all the quotes that the text uses. Otherwise `` `{x}` `` would pass as PostgreSQL,
/// where a backquote is an operator, and `$$ {x} $$` as MySQL.
pub fn dialect_of(text: &str, fields: &[Range<usize>]) -> Result<Dialect, Fault> {
    let has_backquote = tokens(Dialect::Postgres, text).any(|(_, token)| token == "`");
    let has_dollar_quote = tokens(Dialect::Postgres, text).any(|(name, _)| name == DOLLAR_QUOTE);
    let first = if has_backquote { Dialect::MySql } else { Dialect::Postgres };
    let Err(mut fault) = check_literal(first, text, fields) else { return Ok(first) };
    // MySQL reads `--old {x}` as two minus signs. Where nothing points to MySQL, it is surely meant as a comment.
    let is_in_comment = fault.field.is_some() && text[fault.range.clone()].starts_with("--");
    let others: &[Dialect] = match has_backquote {
        true => &[Dialect::Sqlite],
        false if has_dollar_quote || is_in_comment => &[],
        false => &[Dialect::MySql, Dialect::Sqlite],
    };
    if fault.remedy == like_remedy(Some(first)) {
        fault.remedy = like_remedy(None);
    }
    others.iter().copied().find(|&other| check_literal(other, text, fields).is_ok()).ok_or(fault)
}
