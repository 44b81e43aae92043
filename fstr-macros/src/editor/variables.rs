//! Tells the free variables of an expression from its fields, paths and own variables.
//!
//! It reads tokens rather than a syntax tree, which would stop at each macro and at half-typed code.

use std::ops::Range;

use proc_macro2::Delimiter;

use crate::check::KEYWORDS;

/// The macros whose string literals have fields. So has fstr's twin of each, with an `f` before it.
#[rustfmt::skip]
const FORMATTING_MACROS: &[&str] = &[
    "anyhow", "args", "assert", "bail", "debug", "eprint", "eprintln", "error", "eyre", "f", "format",
    "format_args", "info", "panic", "print", "println", "t", "todo", "trace", "try_f", "unimplemented",
    "unreachable", "warn", "write", "writeln",
];

/// A token, with its range in the text.
pub enum Token<'a> {
    Word(&'a str, Range<usize>),
    Literal(Range<usize>),
    /// Punctuation, and whether more follows at once.
    Mark(char, bool),
    Group(Delimiter, Vec<Token<'a>>),
    Other,
}
use Token::{Group, Literal, Mark, Word};

pub enum Mention<'a> {
    Name(Range<usize>),
    /// The literal of a nested macro, in which the names `bound` are not free.
    Template {
        range: Range<usize>,
        bound: Vec<&'a str>,
    },
}

pub fn mentions<'a>(tokens: &[Token<'a>]) -> Vec<Mention<'a>> {
    // A keyword by itself is a name, as in `format!`.
    if let [Word(name, range)] = tokens
        && !matches!(*name, "true" | "false")
    {
        return vec![Mention::Name(range.clone())];
    }
    let mut walk = Walk { bound: Vec::new(), found: Vec::new() };
    walk.group(tokens);
    walk.found
}

struct Walk<'a> {
    bound: Vec<&'a str>,
    found: Vec<Mention<'a>>,
}

/// The index of the first token from `start` on at which `ends` holds, or else the length.
fn until(tokens: &[Token<'_>], start: usize, ends: impl Fn(&[Token<'_>]) -> bool) -> usize {
    (start..tokens.len()).find(|&at| ends(&tokens[at..])).unwrap_or(tokens.len())
}

fn at_arrow(rest: &[Token<'_>]) -> bool {
    matches!(rest, [Mark('=', true), Mark('>', _), ..])
}

fn at_comma(rest: &[Token<'_>]) -> bool {
    matches!(rest, [Mark(',' | ';', _), ..])
}

fn at_block(rest: &[Token<'_>]) -> bool {
    matches!(rest, [Group(Delimiter::Brace, _), ..])
}

/// Whether the word between these tokens stands alone: it is no field, type, label or part of a path.
fn stands_alone(before: &[Token<'_>], word: &str, after: &[Token<'_>]) -> bool {
    let is_qualified = !matches!(before, [.., Mark('.', true), Mark('.', _)])
        && matches!(
            before,
            [.., Mark('.' | '\'', _) | Word("as", _)] | [.., Mark(':', true), Mark(':', _)]
        );
    let is_keyword = KEYWORDS.contains(&word) || matches!(word, "true" | "false");
    !is_qualified
        && !is_keyword
        && !matches!(after, [Mark(':', _), ..] | [Mark('!', _), Group(..), ..])
}

impl<'a> Walk<'a> {
    /// Reads what is between two brackets, or some of it. What it binds ends with it.
    fn group(&mut self, tokens: &[Token<'a>]) {
        let (outer, mut at) = (self.bound.len(), 0);
        let has_arms = until(tokens, 0, at_arrow) < tokens.len();
        while at < tokens.len() {
            at = if has_arms { self.arm(tokens, at) } else { self.step(tokens, at) };
        }
        self.bound.truncate(outer);
    }

    /// Reads the construct that starts at `at`, and returns where it ends.
    fn step(&mut self, tokens: &[Token<'a>], at: usize) -> usize {
        let (before, rest) = tokens.split_at(at);
        let part =
            |from: usize, to: usize| tokens.get(from..to.min(tokens.len())).unwrap_or_default();
        let starts_operand = matches!(
            before,
            [] | [.., Mark(',' | '=' | ';' | ':' | '&', _) | Word("move" | "return", _)]
        );
        match rest {
            [Mark('|', _), ..] if starts_operand => {
                let bar = until(tokens, at + 1, |rest| matches!(rest, [Mark('|', _), ..]));
                let end = until(tokens, bar, at_comma);
                self.scoped(part(at + 1, bar), true, part(bar + 1, end));
                return end;
            }
            [Word(keyword @ ("let" | "for"), _), ..] => {
                let middle = until(tokens, at, |rest| {
                    matches!(rest, [Mark('=' | ';', _) | Word("in", _), ..])
                });
                let has_block = *keyword == "for"
                    || matches!(before, [.., Word("if" | "while", _) | Mark('&', _)]);
                let end = until(tokens, middle, |rest| match has_block {
                    true => at_block(rest) || matches!(rest, [Mark('&', true), Mark('&', _), ..]),
                    false => matches!(rest, [Mark(';', _), ..]),
                });
                self.group(part(middle + 1, end));
                if !has_block {
                    self.pattern(part(at + 1, middle), true);
                    return end;
                }
                let after = until(tokens, end, at_block) + 1;
                self.scoped(part(at + 1, middle), false, part(end, after));
                return after;
            }
            [Word("matches", _), Mark('!', _), Group(_, inside), ..] => {
                let (value, arm) = inside.split_at(until(inside, 0, at_comma));
                self.group(value);
                let (pattern, guard) =
                    arm.split_at(until(arm, 0, |rest| matches!(rest, [Word("if", _), ..])));
                self.scoped(pattern, false, guard);
                return at + 3;
            }
            [Word(name, _), Mark('!', _), Group(_, inside), ..]
                if [name, name.strip_prefix('f').unwrap_or(name)]
                    .iter()
                    .any(|name| FORMATTING_MACROS.contains(name)) =>
            {
                self.formatting(inside);
                return at + 3;
            }
            [Word(name, range), after @ ..]
                if stands_alone(before, name, after) && !self.bound.contains(name) =>
            {
                self.found.push(Mention::Name(range.clone()));
            }
            [Group(_, inside), ..] => self.group(inside),
            _ => {}
        }
        at + 1
    }

    /// Reads an arm of a `match`, and returns where it ends.
    fn arm(&mut self, tokens: &[Token<'a>], at: usize) -> usize {
        let arrow = until(tokens, at, at_arrow);
        let guard = until(&tokens[..arrow], at, |rest| matches!(rest, [Word("if", _), ..]));
        let body = tokens.len().min(arrow + 2);
        let end = if at_block(&tokens[body..]) { body + 1 } else { until(tokens, body, at_comma) };
        let outer = self.bound.len();
        self.pattern(&tokens[at..guard], false);
        self.group(&tokens[guard..arrow]);
        self.group(&tokens[body..end]);
        self.bound.truncate(outer);
        end
    }

    fn scoped(&mut self, pattern: &[Token<'a>], has_types: bool, body: &[Token<'a>]) {
        let outer = self.bound.len();
        self.pattern(pattern, has_types);
        self.group(body);
        self.bound.truncate(outer);
    }

    /// Binds the variables of patterns. A capital letter marks a constant or a variant.
    fn pattern(&mut self, tokens: &[Token<'a>], has_types: bool) {
        let mut at = 0;
        while at < tokens.len() {
            let (before, rest) = tokens.split_at(at);
            match rest {
                [Mark(':', true), Mark(':', _), ..] => at += 1,
                [Mark(':', _), ..] if has_types => at = until(tokens, at, at_comma),
                [Word(name, _), Mark(':', false), ..] if has_types => self.bound.push(name),
                [Word(name, range), after @ ..] if stands_alone(before, name, after) => {
                    match name.starts_with(char::is_uppercase) {
                        true => self.found.push(Mention::Name(range.clone())),
                        false => self.bound.push(name),
                    }
                }
                [Group(_, inside), ..] => self.pattern(inside, false),
                _ => {}
            }
            at += 1;
        }
    }

    /// Reads the arguments of a macro such as `f!`.
    fn formatting(&mut self, tokens: &[Token<'a>]) {
        let (mut bound, mut templates) = (self.bound.clone(), None);
        for argument in tokens.split(|token| matches!(token, Mark(',', _))) {
            match argument {
                [Word(name, _), Mark('=', _), value @ ..]
                    if !matches!(value, [Mark('=', _), ..]) =>
                {
                    bound.push(name);
                    self.group(value);
                }
                [.., Literal(_)] if templates.is_none() => templates = Some(argument),
                _ => self.group(argument),
            }
        }
        for token in templates.unwrap_or_default() {
            if let Literal(range) = token {
                self.found.push(Mention::Template { range: range.clone(), bound: bound.clone() });
            }
        }
    }
}
