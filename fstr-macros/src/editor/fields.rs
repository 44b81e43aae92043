//! Finds where the fields of a literal mention names.

use std::ops::Range;

use proc_macro2::{Spacing, TokenStream, TokenTree};

use super::variables::{Mention, Token, mentions};
use crate::check::{is_rust, parse_literals};
use crate::input::Call;
use crate::parse::decode::Decoded;
use crate::parse::{Element, Expression, Parser, Suffix, Usage, choose_delimiters, is_word};

/// How many literals may lie inside each other.
const MAX_NESTING: usize = 8;

/// For each literal, the names' ranges in its source.
pub fn names(call: &Call) -> Vec<Vec<Range<usize>>> {
    let (_, parsed) = parse_literals(call);
    let each = call.literals.iter().zip(&parsed);
    each.map(|(literal, parsed)| in_source(&literal.decoded, &parsed.pieces, 0)).collect()
}

fn in_source(literal: &Decoded, pieces: &[Element], nesting: usize) -> Vec<Range<usize>> {
    let mut found = Vec::new();
    in_pieces(&literal.text, pieces, nesting, &mut found);
    found.iter().map(|range| literal.source_range(range)).collect()
}

fn in_pieces(text: &str, pieces: &[Element], nesting: usize, found: &mut Vec<Range<usize>>) {
    for piece in pieces {
        let Element::Field(field) = piece else { continue };
        in_expression(text, &field.expression, nesting, found);
        match &field.suffix {
            Suffix::None => {}
            Suffix::Callable(callable) => in_expression(text, callable, nesting, found),
            Suffix::Spec(range, pieces) => {
                in_pieces(text, pieces, nesting, found);
                for (at, _) in text[range.clone()].match_indices('$') {
                    let end = range.start + at;
                    let word = &text[text[..end].trim_end_matches(is_word).len()..end];
                    let name = word.trim_start_matches(|c: char| c.is_ascii_digit());
                    found.extend((!name.is_empty()).then(|| end - name.len()..end));
                }
            }
        }
    }
}

fn in_expression(
    text: &str,
    expression: &Expression,
    nesting: usize,
    found: &mut Vec<Range<usize>>,
) {
    let Ok(tokens) = expression.rust.parse() else { return };
    let mut cursor = Cursor { text: &text[..expression.range.end], at: expression.range.start };
    for mention in mentions(&cursor.locate(tokens)) {
        match mention {
            Mention::Name(range) => found.push(range),
            Mention::Template { range, bound } if nesting < MAX_NESTING => {
                let inner = in_nested(&text[range.clone()], nesting + 1).into_iter();
                let shifted = inner.map(|inner| range.start + inner.start..range.start + inner.end);
                found.extend(shifted.filter(|name| !bound.contains(&&text[name.clone()])));
            }
            Mention::Template { .. } => {}
        }
    }
}

fn in_nested(source: &str, nesting: usize) -> Vec<Range<usize>> {
    let Some(literal) = Decoded::new(source.to_owned()) else { return Vec::new() };
    let Some(delimiters) = choose_delimiters(&[&literal], Usage::Printing, true, &is_rust) else {
        return Vec::new();
    };
    in_source(&literal, &Parser::new(&literal, delimiters, &is_rust).parse().pieces, nesting)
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
                let name = self.text[range.clone()].trim_start_matches("r#");
                Token::Word(name, range.end - name.len()..range.end)
            }),
            TokenTree::Literal(literal) => {
                let range = self.pass(&literal.to_string());
                if range.is_none() {
                    self.pass_python_string();
                }
                range.map_or(Token::Other, Token::Literal)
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
