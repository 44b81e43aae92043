//! Finds where literals and expressions mention names. It works on text, so that an editor gets offsets.

use std::ops::Range;

use proc_macro2::{Spacing, TokenStream, TokenTree};

use super::scope::{Mention, Role, Template, Token, mentions};
use super::{is_rust, parse_literals};
use crate::input::Call;
use crate::parse::decode::Decoded;
use crate::parse::{Element, Expression, Parser, Suffix, Usage, choose_delimiters, is_word};

/// How many literals may lie inside each other.
const MAX_NESTING: usize = 8;

/// The names that an expression takes from outside, worked out once.
#[derive(Clone, Default)]
pub struct Names {
    pub mentions: Vec<Mention>,
    /// The words in it that may be no mention: those of members, patterns and strings among them.
    pub words: Vec<String>,
    /// Where each word of the expression ends.
    word_ends: Vec<usize>,
}

impl Names {
    pub fn of(tokens: &TokenStream) -> Self {
        let text = tokens.to_string();
        let tokens = Cursor { text: &text, at: 0 }.locate(tokens.clone());
        let mut word_ends = Vec::new();
        list_words(&tokens, &mut word_ends);
        let words = text.split(|c| !is_word(c)).map(str::to_owned).collect();
        Self { mentions: in_tokens(&text, &tokens, 0), words, word_ends }
    }

    /// Those of `name.member.member`.
    pub fn of_path(path: &str) -> Self {
        let mut words = path.split('.');
        let name = words.next().unwrap_or_default();
        let mention = Mention::new(name, 0..name.len(), Role::Free);
        let words: Vec<String> = words.map(str::to_owned).collect();
        Self {
            mentions: vec![Mention { members: words.clone(), ..mention }],
            words,
            word_ends: vec![name.len()],
        }
    }

    /// The mentions that are, or may be, of something from outside.
    pub fn used(&self) -> impl Iterator<Item = &Mention> {
        self.mentions.iter().filter(|mention| mention.role != Role::Binder)
    }

    /// Notes which mentions are of `locals`, the variables that control flow has bound around the expression.
    pub fn mark_locals(&mut self, locals: &[String]) {
        self.mentions
            .iter_mut()
            .for_each(|mention| mention.is_local = locals.contains(&mention.name));
    }

    /// The mentions of the variable `name` from outside the call, or of its argument with that name.
    pub fn of_outer<'a>(&'a self, name: &'a str) -> impl Iterator<Item = &'a Mention> {
        self.used().filter(move |mention| mention.name == name && !mention.is_local)
    }

    pub fn uses(&self, name: &str) -> bool {
        self.of_outer(name).next().is_some()
    }

    /// Which of the expression's words, counted from 0, mention `name`.
    pub fn words_for(&self, name: &str) -> Vec<usize> {
        let of_name = self.of_outer(name);
        of_name
            .filter_map(|mention| self.word_ends.binary_search(&mention.range.end).ok())
            .collect()
    }
}

fn list_words(tokens: &[Token<'_>], ends: &mut Vec<usize>) {
    for token in tokens {
        match token {
            Token::Word(_, range) => ends.push(range.end),
            Token::Group(_, inside) => list_words(inside, ends),
            _ => {}
        }
    }
}

/// For each literal, its mentions, with their ranges in its source.
pub fn in_literals(call: &Call) -> Vec<Vec<Mention>> {
    let (_, parsed) = parse_literals(call);
    let each = call.literals.iter().zip(&parsed);
    each.map(|(literal, parsed)| in_source(&literal.decoded, &parsed.pieces, 0)).collect()
}

fn in_source(literal: &Decoded, pieces: &[Element], nesting: usize) -> Vec<Mention> {
    let mut found = Vec::new();
    in_pieces(&literal.text, pieces, nesting, &mut found);
    found.iter_mut().for_each(|mention| mention.range = literal.source_range(&mention.range));
    found
}

fn in_pieces(text: &str, pieces: &[Element], nesting: usize, found: &mut Vec<Mention>) {
    for piece in pieces {
        let Element::Field(field) = piece else { continue };
        found.extend(in_expression(text, &field.expression, nesting));
        match &field.suffix {
            Suffix::None => {}
            Suffix::Callable(callable) => found.extend(in_expression(text, callable, nesting)),
            Suffix::Spec(range, pieces) => {
                in_pieces(text, pieces, nesting, found);
                found.extend(in_counts(text, range));
            }
        }
    }
}

/// The `w` of each `w$` in a spec.
pub fn in_counts(text: &str, spec: &Range<usize>) -> Vec<Mention> {
    let count = |(at, _): (usize, &str)| {
        let end = spec.start + at;
        let word = &text[text[..end].trim_end_matches(is_word).len()..end];
        let name = word.trim_start_matches(|c: char| c.is_ascii_digit());
        (!name.is_empty()).then(|| Mention::new(name, end - name.len()..end, Role::Free))
    };
    text[spec.clone()].match_indices('$').filter_map(count).collect()
}

fn in_expression(text: &str, expression: &Expression, nesting: usize) -> Vec<Mention> {
    let Ok(tokens) = expression.rust.parse() else { return Vec::new() };
    let mut cursor = Cursor { text: &text[..expression.range.end], at: expression.range.start };
    in_tokens(text, &cursor.locate(tokens), nesting)
}

fn in_tokens(text: &str, tokens: &[Token<'_>], nesting: usize) -> Vec<Mention> {
    let (mut found, templates) = mentions(tokens);
    for Template { range, bound, role } in templates.into_iter().filter(|_| nesting < MAX_NESTING) {
        for mut mention in in_nested(&text[range.clone()], nesting + 1) {
            if mention.role != Role::Binder
                && !bound.iter().any(|name| name.trim_start_matches("r#") == mention.name)
            {
                mention.range = range.start + mention.range.start..range.start + mention.range.end;
                mention.role = if role == Role::Free { mention.role } else { role };
                found.push(mention);
            }
        }
    }
    found
}

fn in_nested(source: &str, nesting: usize) -> Vec<Mention> {
    let Some(literal) = Decoded::new(source.to_owned()) else { return Vec::new() };
    let delimiters = choose_delimiters(&[&literal], Usage::Interpolating, true, &is_rust);
    let Some(delimiters) = delimiters else { return Vec::new() };
    let mut found =
        in_source(&literal, &Parser::new(&literal, delimiters, &is_rust).parse().pieces, nesting);
    // Whether its angles are fields depends on the macro.
    if choose_delimiters(&[&literal], Usage::Printing, true, &is_rust).is_none() {
        found.retain(|mention| mention.role != Role::Binder);
        found.iter_mut().for_each(|mention| mention.role = Role::Unsure);
    }
    found
}

/// Follows the tokens of an expression through its text, since their spans say nothing of it.
struct Cursor<'a> {
    text: &'a str,
    at: usize,
}

impl<'a> Cursor<'a> {
    fn locate(&mut self, tokens: TokenStream) -> Vec<Token<'a>> {
        let locate = |token: TokenTree| match token {
            TokenTree::Group(group) => Token::Group(group.delimiter(), self.locate(group.stream())),
            TokenTree::Punct(punct) => {
                self.pass(&punct.to_string());
                Token::Mark(punct.as_char(), punct.spacing() == Spacing::Joint)
            }
            TokenTree::Ident(word) => self.pass(&word.to_string()).map_or(Token::Other, |range| {
                let word = &self.text[range.clone()];
                Token::Word(word, range.end - word.trim_start_matches("r#").len()..range.end)
            }),
            TokenTree::Literal(literal) => {
                let range = self.pass(&literal.to_string());
                if range.is_none() {
                    self.pass_python_string();
                }
                range.map_or(Token::Other, |range| Token::Literal(&self.text[range.clone()], range))
            }
        };
        tokens.into_iter().map(locate).collect()
    }

    /// Moves past white space, brackets and comments, and then past `token` if that is next.
    fn pass(&mut self, token: &str) -> Option<Range<usize>> {
        let (mut rest, mut depth) = (&self.text[self.at..], 0_usize);
        while let Some(c) = rest.chars().next() {
            let len = match rest.as_bytes() {
                [b'/', b'*', ..] => {
                    depth += 1;
                    2
                }
                [b'*', b'/', ..] if depth > 0 => {
                    depth -= 1;
                    2
                }
                [b'/', b'/', ..] if depth == 0 => rest.find('\n').unwrap_or(rest.len()),
                _ if depth > 0 || c.is_whitespace() || "()[]{}".contains(c) => c.len_utf8(),
                _ => break,
            };
            rest = &rest[len..];
        }
        let start = self.text.len() - rest.len();
        let is_next = rest.starts_with(token);
        self.at = start + if is_next { token.len() } else { 0 };
        is_next.then_some(start..self.at)
    }

    fn pass_python_string(&mut self) {
        let mut chars = self.text[self.at..].chars();
        let quote = chars.next();
        while let Some(c) = chars.next().filter(|&c| Some(c) != quote) {
            if c == '\\' {
                chars.next();
            }
        }
        self.at = self.text.len() - chars.as_str().len();
    }
}
