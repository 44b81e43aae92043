//! Finds where a field's expression ends.
//!
//! That is at the first `=`, `!`, `:` or closing delimiter that is not part of the expression, so
//! the scanner has to know just enough Rust: brackets, strings, comments, the operators made of
//! those marks, and whether an operand has just ended (`x!r` has a conversion, `a && !r` has none).
//! It does not judge whether the expression is valid.

use std::ops::Range;

use super::decode::Decoded;
use super::model::{Delimiters, Expression, Fault};

/// How deep brackets may nest. The compiler's lexer, which reads the expression next, is recursive.
const MAX_BRACKETS: usize = 32;
/// How far to look for the end of a turbofish, whose brackets are not counted.
const MAX_TURBOFISH: usize = 1024;

/// Words after which an operand starts rather than ends.
const PREFIX_WORDS: [&str; 13] = [
    "as", "become", "break", "dyn", "else", "for", "if", "impl", "in", "let", "match", "return",
    "while",
];

/// How to read a `'` that starts no character literal.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Quotes {
    Lifetimes,
    Strings,
}

pub struct Scanner<'a> {
    literal: &'a Decoded,
    bytes: &'a [u8],
    close: u8,
    quotes: Quotes,
    start: usize,
    pub at: usize,
    /// Whether the choice of [`Quotes`] has made a difference.
    pub met_quote: bool,
    after_operand: bool,
    /// Where each open bracket stands.
    brackets: Vec<usize>,
    /// The text up to `copied`, with replacements made.
    rust: String,
    copied: usize,
    comments: Vec<Range<usize>>,
}

impl<'a> Scanner<'a> {
    pub fn new(literal: &'a Decoded, delimiters: Delimiters, quotes: Quotes, start: usize) -> Self {
        Self {
            literal,
            bytes: literal.text.as_bytes(),
            close: delimiters.close(),
            quotes,
            start,
            at: start,
            met_quote: false,
            after_operand: false,
            brackets: Vec::new(),
            rust: String::new(),
            copied: start,
            comments: Vec::new(),
        }
    }

    /// Scans to the end of the expression, or of the text. A callable ends only with its field.
    pub fn scan(&mut self, is_callable: bool) -> Result<Expression, Fault> {
        while self.at < self.bytes.len() {
            if self.brackets.is_empty()
                && (self.closes(self.at) || !is_callable && self.ends_here())
            {
                break;
            }
            self.step()?;
        }
        if let Some(&innermost) = self.brackets.last() {
            return Err(self.unbalanced(innermost, "is never closed"));
        }
        let text = &self.literal.text[self.start..self.at];
        let start = self.at - text.trim_start().len();
        self.replace(self.at..self.at, "");
        Ok(Expression {
            range: start..start + text.trim().len(),
            rust: self.rust.trim().to_owned(),
            written: self.written(),
        })
    }

    /// Passes white space and comments, and returns the white space.
    pub fn skip_blanks(&mut self) -> Result<String, Fault> {
        loop {
            self.at = self.skip_spaces(self.at);
            if !matches!(self.bytes[self.at..], [b'/', b'/' | b'*', ..]) {
                return Ok(self.written());
            }
            self.comment()?;
        }
    }

    /// What has been passed, less its comments. CPython too leaves them out of a field's text.
    fn written(&self) -> String {
        let starts =
            std::iter::once(self.start).chain(self.comments.iter().map(|comment| comment.end));
        let ends = self.comments.iter().map(|comment| comment.start).chain([self.at]);
        starts.zip(ends).map(|(start, end)| &self.literal.text[start..end]).collect()
    }

    /// Where the white space and comments at `at` end.
    fn after_blanks(&self, at: usize) -> usize {
        let mut ahead = Self::new(self.literal, Delimiters::Braces, self.quotes, at);
        ahead.skip_blanks().map_or(at, |_| ahead.at)
    }

    fn rest(&self, at: usize) -> &'a str {
        self.literal.text.get(at..).unwrap_or_default()
    }

    fn closes(&self, at: usize) -> bool {
        self.bytes.get(at) == Some(&self.close) && !self.literal.is_escaped(at)
    }

    fn skip_spaces(&self, at: usize) -> usize {
        self.bytes.len() - self.rest(at).trim_start().len()
    }

    fn skip_word(&self, at: usize) -> usize {
        self.bytes.len() - self.rest(at).trim_start_matches(is_word).len()
    }

    fn ends_here(&self) -> bool {
        let ends_field =
            |at: usize| at == self.bytes.len() || self.closes(at) || self.is_spec_colon(at);
        match self.bytes[self.at..] {
            [b':', ..] => self.is_spec_colon(self.at),
            [b'!', b'=' | b'(' | b'[' | b'{', ..] | [b'=', b'=', ..] => false,
            // `{!r}` is taken for the negation of `r`.
            [b'!', ..] => self.after_operand,
            [b'=', ..] => {
                let next = self.after_blanks(self.at + 1);
                let is_conversion = self.bytes.get(next) == Some(&b'!');
                ends_field(if is_conversion {
                    self.after_blanks(self.skip_word(next + 1))
                } else {
                    next
                })
            }
            _ => false,
        }
    }

    /// Whether a `:` stands here that is not the start of a path's `::`.
    fn is_spec_colon(&self, at: usize) -> bool {
        let Some(path) = self.rest(at).strip_prefix("::") else {
            return self.rest(at).starts_with(':');
        };
        !path.trim_start().starts_with(starts_word) && self.turbofish_end(at).is_none()
    }

    /// Where the `::<…>` at `at` ends, unless it is the fill `:` and the alignment `<`.
    fn turbofish_end(&self, at: usize) -> Option<usize> {
        let arguments = self.rest(at).strip_prefix("::")?.trim_start().strip_prefix('<')?;
        if self.close == b'>' && !arguments.starts_with(|c| starts_word(c) || "&([".contains(c)) {
            return None;
        }
        let (start, mut angles, mut braces) = (self.bytes.len() - arguments.len(), 1, 0_usize);
        for (offset, byte) in arguments.bytes().take(MAX_TURBOFISH).enumerate() {
            match byte {
                b'{' => braces += 1,
                b'}' => braces = braces.checked_sub(1)?,
                b'<' if braces == 0 => angles += 1,
                b'>' if braces == 0 && self.bytes[start + offset - 1] != b'-' => angles -= 1,
                _ => {}
            }
            if angles == 0 {
                return Some(start + offset + 1);
            }
        }
        None
    }

    fn step(&mut self) -> Result<(), Fault> {
        let start = self.at;
        (self.at, self.after_operand) = match self.bytes[start..] {
            [b'/', b'/' | b'*', ..] => return self.comment(),
            [b'"', ..] => self.string(start, None).map(|()| (self.at, true))?,
            [b'\'', ..] => self.quote().map(|()| (self.at, true))?,
            [b'(' | b'[' | b'{', ..] => self.open().map(|()| (start + 1, false))?,
            [b')' | b']' | b'}', ..] => self.close().map(|()| (start + 1, true))?,
            [b':', b':', ..] => {
                match self.turbofish_end(start).filter(|_| self.brackets.is_empty()) {
                    Some(end) => (end, true),
                    None => (start + 2, false),
                }
            }
            [b'?', ..] => (start + 1, true),
            [b'.', b'.', b'=', ..] => (start + 3, false),
            [b'.', b'.', ..] => (start + 2, false),
            // `2.` is a whole number. After any other operand a name has to follow.
            [b'.', ..] => (start + 1, self.after_operand),
            [b'=' | b'!' | b'<' | b'>', b'=', ..] => (start + 2, false),
            [byte, ..] if byte.is_ascii_punctuation() && byte != b'_' => (start + 1, false),
            _ => return self.word(),
        };
        Ok(())
    }

    fn open(&mut self) -> Result<(), Fault> {
        if self.brackets.len() == MAX_BRACKETS {
            return Err(Fault::too_deep(self.at..self.at + 1, MAX_BRACKETS, "brackets"));
        }
        self.brackets.push(self.at);
        Ok(())
    }

    fn close(&mut self) -> Result<(), Fault> {
        let opened_at =
            self.brackets.pop().ok_or_else(|| self.unbalanced(self.at, "closes nothing"))?;
        match [self.bytes[opened_at], self.bytes[self.at]] {
            [b'(', b')'] | [b'[', b']'] | [b'{', b'}'] => Ok(()),
            _ => Err(self.unbalanced(opened_at, "is never closed")),
        }
    }

    fn unbalanced(&self, at: usize, problem: &str) -> Fault {
        let problem = format!("this `{}` {problem}", char::from(self.bytes[at]));
        Fault::new(at..at + 1, problem, "the brackets in a field's expression must come in pairs")
    }

    fn word(&mut self) -> Result<(), Fault> {
        let (start, end) = (self.at, self.skip_word(self.at));
        let word = &self.literal.text[start..end];
        if word.is_empty() {
            // White space, or a character that the next stage will refuse.
            self.at += self.rest(start).chars().next().map_or(1, char::len_utf8);
            return Ok(());
        }
        if PREFIX_WORDS.contains(&word) && !self.is_keyword_as_name(start..end) {
            (self.at, self.after_operand) = (end, false);
            return Ok(());
        }
        let hashes = self.rest(end).bytes().take_while(|&byte| byte == b'#').count();
        (self.at, self.after_operand) = (end, true);
        match (word, self.bytes.get(end + hashes), hashes) {
            ("r" | "br" | "cr", Some(b'"'), _) => self.string(end + hashes, Some(hashes)),
            ("r", _, 1) => {
                self.at = self.skip_word(end + 1);
                Ok(())
            }
            ("b" | "c", Some(b'"'), 0) | ("b", Some(b'\''), 0) => Ok(()),
            // Rust's lexer would report these itself, beside any error of ours.
            (_, Some(b'"' | b'\''), _) | (_, _, 1..) if word.starts_with(starts_word) => {
                let remedy = "a nested f-string is a macro call, `f!(\\\"…\\\")`; otherwise add an operator or a `:`";
                Err(Fault::new(
                    start..end + 1,
                    format!("`{word}` is not a prefix that Rust knows"),
                    remedy,
                ))
            }
            _ => Ok(()),
        }
    }

    /// Whether a keyword is all that stands before a conversion, as in `{in!r}`.
    fn is_keyword_as_name(&self, word: Range<usize>) -> bool {
        let after = self.skip_word(word.end + 1);
        self.skip_spaces(self.start) == word.start
            && !matches!(&self.literal.text[word.clone()], "break" | "return")
            && self.rest(word.end).starts_with('!')
            && (self.closes(after) || self.is_spec_colon(after))
    }

    fn comment(&mut self) -> Result<(), Fault> {
        let start = self.at;
        self.pass_comment()?;
        self.comments.push(start..self.at);
        Ok(())
    }

    fn pass_comment(&mut self) -> Result<(), Fault> {
        let start = self.at;
        if self.bytes[start + 1] == b'/' {
            let remedy = "end the comment with a line break; Python's `a // b` is `a / b` or `a.div_euclid(b)`";
            let unclosed =
                || Fault::new(start..start + 2, "this comment hides the end of the field", remedy);
            self.at += self.rest(start).find('\n').ok_or_else(unclosed)?;
            return Ok(());
        }
        let mut depth = 0;
        loop {
            match self.bytes[self.at..] {
                [b'/', b'*', ..] => (depth, self.at) = (depth + 1, self.at + 2),
                [b'*', b'/', ..] => (depth, self.at) = (depth - 1, self.at + 2),
                [_, ..] => self.at += 1,
                [] => {
                    return Err(Fault::new(
                        start..start + 2,
                        "this comment is never closed",
                        "end it with `*/`",
                    ));
                }
            }
            if depth == 0 {
                return Ok(());
            }
        }
    }

    /// Passes the string whose quote is at `start`. `hashes` is `Some` for a raw string.
    fn string(&mut self, start: usize, hashes: Option<usize>) -> Result<(), Fault> {
        let quote = self.bytes[start];
        let closing = [vec![quote], vec![b'#'; hashes.unwrap_or(0)]].concat();
        let converts = quote == b'\'';
        if converts {
            self.replace(start..start + 1, "\"");
        }
        self.at = start + 1;
        while !self.bytes[self.at..].starts_with(&closing) {
            match self.bytes[self.at..] {
                [] => {
                    let remedy = format!("end it with `{}`", String::from_utf8_lossy(&closing));
                    return Err(Fault::new(
                        start..start + 1,
                        "this string is never closed",
                        remedy,
                    ));
                }
                [b'\\', _, ..] if hashes.is_none() => self.at += 1,
                [b'"', ..] if converts => self.replace(self.at..self.at + 1, "\\\""),
                [b'\r', ..] if hashes.is_none() => self.replace(self.at..self.at + 1, "\\r"),
                _ => {}
            }
            self.at += 1;
        }
        if converts {
            self.replace(self.at..self.at + 1, "\"");
        }
        self.at += closing.len();
        Ok(())
    }

    /// A character literal, a lifetime or label, or a string in Python's quotes.
    fn quote(&mut self) -> Result<(), Fault> {
        let start = self.at;
        let mut chars = self.rest(start + 1).chars();
        let (first, second) = (chars.next(), chars.next());
        if let (Some(c), Some('\'')) = (first, second)
            && (c != '\\' || self.literal.is_escaped(start + 1) && chars.next() != Some('\''))
        {
            // The outer literal has already undone the escape of `'\n'`, `'\''` or `'\\'`.
            self.at += c.len_utf8() + 2;
            self.replace(start..self.at, &format!("{c:?}"));
            return Ok(());
        }
        if let Some(len) = escape_len(self.rest(start + 1))
            .filter(|&len| self.rest(start + 1 + len).starts_with('\''))
        {
            self.at += len + 2;
            return Ok(());
        }
        self.met_quote = true;
        if self.quotes == Quotes::Strings {
            return self.string(start, None);
        }
        self.at = self.skip_word(start + 1);
        if self.rest(self.at).starts_with(':') {
            self.at += 1;
        }
        Ok(())
    }

    fn replace(&mut self, range: Range<usize>, with: &str) {
        self.rust.push_str(&self.literal.text[self.copied..range.start]);
        self.rust.push_str(with);
        self.copied = range.end;
    }
}

/// The length of the escape that `text` starts with.
fn escape_len(text: &str) -> Option<usize> {
    match text.as_bytes() {
        [b'\\', b'x', ..] => Some(4),
        [b'\\', b'u', ..] => Some(text.find('}')? + 1),
        [b'\\', ..] => Some(2),
        _ => None,
    }
}

pub fn starts_word(c: char) -> bool {
    c.is_alphabetic() || c == '_'
}

pub fn is_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}
