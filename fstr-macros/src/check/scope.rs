//! Tells the free variables of an expression from its fields, paths and own variables.
//!
//! It reads tokens rather than a syntax tree, which would stop at each macro and at half-typed code.

use std::ops::Range;

use proc_macro2::Delimiter;

use super::KEYWORDS;

/// The macros whose string literals have fields, as have fstr's own. So has its twin of each, with an `f` before it.
#[rustfmt::skip]
const TWINS: &[&str] = &[
    "anyhow", "assert", "assert_eq", "assert_ne", "bail", "debug", "debug_assert", "debug_assert_eq",
    "debug_assert_ne", "ensure", "eprint", "eprintln", "error", "event", "eyre", "info", "log", "panic", "print",
    "println", "todo", "trace", "unimplemented", "unreachable", "warn", "write", "writeln",
];

/// The others whose literals have fields.
#[rustfmt::skip]
const FORMATTING: &[&str] = &[
    "const_f", "f", "fargs", "fhtml", "format", "format_args", "fpostgres", "fpush", "fquery", "fquery_as",
    "fquery_scalar", "fsqlite", "t", "try_f",
];

/// A token, with its range in the text.
pub enum Token<'a> {
    /// With any `r#`, which its range leaves out.
    Word(&'a str, Range<usize>),
    Literal(&'a str, Range<usize>),
    /// Punctuation, and whether more follows at once.
    Mark(char, bool),
    Group(Delimiter, Vec<Token<'a>>),
    Other,
}
use Token::{Group, Literal, Mark, Word};

/// What a word is to the expression that it stands in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// A variable or a constant from outside.
    Free,
    /// Perhaps that: it stands in a macro whose syntax is not known.
    Unsure,
    /// A variable that a pattern binds.
    Binder,
}

#[derive(Clone)]
pub struct Mention {
    pub name: String,
    pub range: Range<usize>,
    pub role: Role,
    /// The `b` and `c` of `a.b.c.method()`.
    pub members: Vec<String>,
    /// Whether it stands in the brackets of an index.
    pub is_in_index: bool,
    /// Whether control flow of the same call has bound it.
    pub is_local: bool,
}

impl Mention {
    pub fn new(name: &str, range: Range<usize>, role: Role) -> Self {
        Self {
            name: name.trim_start_matches("r#").to_owned(),
            range,
            role,
            members: Vec::new(),
            is_in_index: false,
            is_local: false,
        }
    }
}

/// The literal of a nested macro, in which the names `bound` are not free.
pub struct Template<'a> {
    pub range: Range<usize>,
    pub bound: Vec<&'a str>,
    pub role: Role,
}

pub fn mentions<'a>(tokens: &[Token<'a>]) -> (Vec<Mention>, Vec<Template<'a>>) {
    // A keyword by itself is a name, as in `format!`.
    if let [Word(name, range)] = tokens
        && !matches!(*name, "true" | "false")
    {
        return (vec![Mention::new(name, range.clone(), Role::Free)], Vec::new());
    }
    let mut walk = Walk::default();
    walk.group(tokens);
    (walk.found, walk.templates)
}

#[derive(Default)]
struct Walk<'a> {
    bound: Vec<&'a str>,
    found: Vec<Mention>,
    templates: Vec<Template<'a>>,
    is_in_index: bool,
}

fn has_fields(name: &str) -> bool {
    let original = name.strip_prefix('f').unwrap_or(name);
    FORMATTING.contains(&name) || TWINS.contains(&name) || TWINS.contains(&original)
}

/// The fields that are named by the `.a.b` with which `tokens` start.
fn members(mut tokens: &[Token<'_>]) -> Vec<String> {
    let mut members = Vec::new();
    while let [Mark('.', false), Word(member, _) | Literal(member, _), rest @ ..] = tokens
        && !matches!(rest, [Group(Delimiter::Parenthesis, _) | Mark(':', true), ..])
    {
        members.extend(member.trim_start_matches("r#").split('.').map(str::to_owned));
        tokens = rest;
    }
    members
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
            [Word(name, _), Mark('!', _), Group(_, inside), ..] if !KEYWORDS.contains(name) => {
                let known = self.found.len();
                if has_fields(name) {
                    self.formatting(inside);
                } else {
                    self.group(inside);
                }
                self.unsure(inside, known);
                return at + 3;
            }
            [Word(name, range), after @ ..]
                if stands_alone(before, name, after) && !self.bound.contains(name) =>
            {
                let mention = Mention::new(name, range.clone(), Role::Free);
                let is_in_index = self.is_in_index;
                self.found.push(Mention { members: members(after), is_in_index, ..mention });
            }
            [Group(Delimiter::Bracket, inside), ..] => {
                let outer = std::mem::replace(&mut self.is_in_index, true);
                self.group(inside);
                self.is_in_index = outer;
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
                [Word(name, range), Mark(':', false), ..] if has_types => self.bind(name, range),
                [Word(name, range), after @ ..] if stands_alone(before, name, after) => {
                    match name.starts_with(char::is_uppercase) {
                        true => self.found.push(Mention::new(name, range.clone(), Role::Free)),
                        false => self.bind(name, range),
                    }
                }
                [Group(_, inside), ..] => self.pattern(inside, false),
                _ => {}
            }
            at += 1;
        }
    }

    fn bind(&mut self, name: &'a str, range: &Range<usize>) {
        self.bound.push(name);
        self.found.push(Mention::new(name, range.clone(), Role::Binder));
    }

    /// Adds what a macro may make a variable of, beyond the mentions from `known` on.
    fn unsure(&mut self, tokens: &[Token<'a>], known: usize) {
        for (at, token) in tokens.iter().enumerate() {
            match token {
                Word(name, range)
                    if stands_alone(&tokens[..at], name, &[])
                        && !self.bound.contains(name)
                        && !self.found[known..]
                            .iter()
                            .any(|found| found.range == *range && found.role != Role::Binder) =>
                {
                    self.found.push(Mention::new(name, range.clone(), Role::Unsure));
                }
                Literal(_, range) if !self.templates.iter().any(|known| known.range == *range) => {
                    let bound = self.bound.clone();
                    self.templates.push(Template {
                        range: range.clone(),
                        bound,
                        role: Role::Unsure,
                    });
                }
                Group(_, inside) => self.unsure(inside, known),
                _ => {}
            }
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
                [.., Literal(..)] if templates.is_none() => templates = Some(argument),
                _ => self.group(argument),
            }
        }
        for token in templates.unwrap_or_default() {
            if let Literal(_, range) = token {
                let bound = bound.clone();
                self.templates.push(Template { range: range.clone(), bound, role: Role::Free });
            }
        }
    }
}

#[cfg(test)]
mod tests {
    /// The tool has the same test.
    #[test]
    fn the_twins_are_those_that_fstr_exports() {
        let exported = include_str!("../../../tests/twins.txt").lines();
        let mut names: Vec<&str> = exported.filter_map(|path| path.rsplit(':').next()).collect();
        names.sort_unstable();
        names.dedup();
        assert_eq!(names, super::TWINS.iter().map(|name| format!("f{name}")).collect::<Vec<_>>());
    }
}
