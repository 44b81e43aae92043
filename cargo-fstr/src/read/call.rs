//! A call of a formatting macro, or an attribute that is much like one.

use std::ops::Range;

use proc_macro2::{Group, TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::{Expr, Ident, Token};

use super::argument::Argument;
use super::is_mark;
use super::macros::{Family, Macro};
use super::place::Surroundings;
use super::template::{self, Field};

pub struct Call {
    pub which: Macro,
    /// The macro's name, with its path.
    pub name: Range<usize>,
    /// The names before its own, such as `log`.
    pub path: Vec<String>,
    /// For an attribute, the type that it is part of.
    pub error_type: Option<ErrorType>,
    /// Just past its closing bracket.
    pub end: usize,
    pub place: Surroundings,
    /// The error is why it cannot be rewritten.
    pub parts: Result<Parts, &'static str>,
}

/// A type that derives thiserror's `Error`.
#[derive(Clone, PartialEq, Eq)]
pub struct ErrorType {
    /// Just past `Error` in its `derive`, and just past that attribute.
    pub derive: [usize; 2],
    /// The fields of the attribute's variant that are paths, which thiserror can show and `!d` cannot.
    pub paths: Vec<String>,
}

pub struct Parts {
    pub sink: Option<Argument>,
    pub literal: Range<usize>,
    pub fields: Vec<Field>,
    /// In the order of evaluation: those that are written out, and then the captured names.
    pub arguments: Vec<Argument>,
}

impl Parts {
    /// Where the last thing between the brackets ends, other than a comma.
    pub fn end(&self) -> usize {
        let last = self.arguments.iter().rev().find_map(|argument| argument.written.as_ref());
        last.map_or(self.literal.end, |written| written.value.end)
    }
}

impl Call {
    pub fn range(&self) -> Range<usize> {
        self.name.start..self.end
    }

    /// Whether its template has a field, or may have. One with none is the same in both dialects.
    pub fn has_field(&self) -> bool {
        !self.parts.as_ref().is_ok_and(|parts| parts.fields.is_empty())
    }
}

/// Reads what is between the brackets. `None` if there is no template.
pub fn parts(
    text: &str,
    which: Macro,
    tokens: TokenStream,
    is_of_tuple: bool,
) -> Result<Option<Parts>, &'static str> {
    let unreadable = "its arguments are put together by a macro, or are not expressions";
    let Some(tokens) = from_the_template(which, tokens) else { return Ok(None) };
    let tokens = without_dollars(tokens).ok_or(unreadable)?;
    let mut list = list.parse2(tokens).map_err(|_| unreadable)?.into_iter();
    let argument = |(name, value, range): Entry| {
        // The `$` of a metavariable at the start is not among the tokens.
        let start = range.start - usize::from(text[..range.start].ends_with('$'));
        let name = name.map(|name| (name.unraw().to_string(), name.span().byte_range()));
        Argument::written(text, name, &value, start..range.end)
    };
    let operands: Vec<Entry> = list.by_ref().take(which.operands).collect();
    let sink = operands.into_iter().next().filter(|_| which.family == Family::Format).map(argument);
    let Some((_, template, literal)) = list.next() else { return Ok(None) };
    if !matches!(template, Expr::Lit(syn::ExprLit { lit: syn::Lit::Str(_), .. })) {
        let is_error_value = which.family == Family::Error && list.len() == 0;
        return if is_error_value { Ok(None) } else { Err("its template is not a string literal") };
    }
    let mut arguments: Vec<Argument> = list.map(argument).collect();
    let fields = template::fields(text, literal.clone(), &mut arguments, is_of_tuple)?;
    Ok(Some(Parts { sink, literal, fields, arguments }))
}

/// For a log, leaves out what stands before the template, which has a syntax of its own.
fn from_the_template(which: Macro, tokens: TokenStream) -> Option<TokenStream> {
    if which.family != Family::Log {
        return Some(tokens);
    }
    let tokens: Vec<TokenTree> = tokens.into_iter().collect();
    let is_separator = |token: &TokenTree| is_mark(token, ',') || is_mark(token, ';');
    let start = (0..tokens.len()).find(|&at| {
        let len = match &tokens[at..] {
            [TokenTree::Literal(text), ..] if text.to_string().ends_with(['"', '#']) => 1,
            [TokenTree::Ident(name), _, TokenTree::Group(_), ..] if name == "concat" => 3,
            _ => return false,
        };
        (at == 0 || is_separator(&tokens[at - 1]))
            && tokens.get(at + len).is_none_or(|next| is_mark(next, ','))
    })?;
    Some(tokens[start..].iter().cloned().collect())
}

/// `name = value` or `value`, and the range of the value.
type Entry = (Option<Ident>, Expr, Range<usize>);

fn list(input: ParseStream<'_>) -> syn::Result<Vec<Entry>> {
    let mut entries = Vec::new();
    while !input.is_empty() {
        let is_named =
            input.peek(Ident::peek_any) && input.peek2(Token![=]) && !input.peek2(Token![==]);
        let name = is_named.then(|| Ident::parse_any(input)).transpose()?;
        if is_named {
            input.parse::<Token![=]>()?;
        }
        let (mut cursor, mut range) = (input.cursor(), input.span().byte_range());
        let value = input.parse()?;
        while let Some((token, next)) = cursor.token_tree().filter(|_| cursor != input.cursor()) {
            (range.end, cursor) = (token.span().byte_range().end, next);
        }
        entries.push((name, value, range));
        if !input.is_empty() {
            input.parse::<Token![,]>()?;
        }
    }
    Ok(entries)
}

/// Makes the metavariables of a macro's body plain names. `None` if there is a repetition.
fn without_dollars(tokens: TokenStream) -> Option<TokenStream> {
    let (mut kept, mut after_dollar) = (Vec::new(), false);
    for token in tokens {
        let is_dollar = is_mark(&token, '$');
        match token {
            TokenTree::Group(_) if after_dollar => return None,
            TokenTree::Group(group) => {
                let mut plain = Group::new(group.delimiter(), without_dollars(group.stream())?);
                plain.set_span(group.span());
                kept.push(TokenTree::from(plain));
            }
            _ if is_dollar => {}
            other => kept.push(other),
        }
        after_dollar = is_dollar;
    }
    Some(kept.into_iter().collect())
}
