//! What it takes to put a statement together from several texts.

use alloc::string::{String, ToString};

use super::Dialect;
use super::token::{COMMENT, is_quote, is_word, tokens};

/// `text` with a space for each byte of a comment.
pub fn without_comments(dialect: Dialect, text: &str) -> String {
    let code = |(name, token): (&str, &str)| {
        if name == COMMENT { " ".repeat(token.len()) } else { token.into() }
    };
    tokens(dialect, text).map(code).collect()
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

/// A statement for PostgreSQL, with `earlier` added to the number of each placeholder.
pub fn renumbered(text: &str, earlier: usize) -> String {
    let (mut new, mut follows_dollar) = (String::with_capacity(text.len()), false);
    for (_, token) in tokens(Dialect::Postgres, text) {
        match follows_dollar.then(|| token.parse::<usize>().ok()).flatten() {
            Some(number) => new.push_str(&(number + earlier).to_string()),
            None => new.push_str(token),
        }
        follows_dollar = token == "$";
    }
    new
}
