//! A call of one of std's formatting macros.

use std::ops::Range;

use proc_macro2::{Group, TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::{Expr, Ident, Token};

use super::argument::Argument;
use super::scan::{Place, is_mark};
use super::template::{self, Field};

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Macro {
    pub theirs: &'static str,
    pub ours: &'static str,
}

impl Macro {
    pub fn named(name: &str) -> Option<Self> {
        const NAMES: [(&str, &str); 7] = [
            ("format", "f"),
            ("write", "fwrite"),
            ("writeln", "fwriteln"),
            ("print", "fprint"),
            ("println", "fprintln"),
            ("eprint", "feprint"),
            ("eprintln", "feprintln"),
        ];
        NAMES
            .into_iter()
            .find(|(theirs, _)| *theirs == name)
            .map(|(theirs, ours)| Self { theirs, ours })
    }

    pub fn prints(self) -> bool {
        self.theirs.contains("print")
    }
}

pub struct Call {
    pub which: Macro,
    /// The macro's name, with its path.
    pub name: Range<usize>,
    /// Just past its closing bracket.
    pub end: usize,
    pub place: Place,
    /// The error is why it cannot be rewritten.
    pub parts: Result<Parts, &'static str>,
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
        self.arguments
            .iter()
            .filter_map(|argument| argument.written.as_ref())
            .map(|written| written.value.end)
            .max()
            .unwrap_or(self.literal.end)
    }
}

impl Call {
    /// `None` if it has no field.
    pub fn read(
        text: &str,
        which: Macro,
        name: Range<usize>,
        arguments: &Group,
        place: Place,
    ) -> Option<Self> {
        let parts = parts(text, which, arguments.stream()).transpose()?;
        Some(Self { which, name, end: arguments.span().byte_range().end, place, parts })
    }

    pub fn range(&self) -> Range<usize> {
        self.name.start..self.end
    }
}

fn parts(text: &str, which: Macro, tokens: TokenStream) -> Result<Option<Parts>, &'static str> {
    let unreadable = "its arguments are put together by a macro, or are not expressions";
    let mut list = list
        .parse2(without_dollars(tokens).ok_or(unreadable)?)
        .map_err(|_| unreadable)?
        .into_iter();
    let argument = |(name, value, range): Entry| {
        // The `$` of a metavariable at the start is not among the tokens.
        let start = range.start - usize::from(text[..range.start].ends_with('$'));
        let name = name.map(|name| (name.unraw().to_string(), name.span().byte_range()));
        Argument::written(text, name, &value, start..range.end)
    };
    let sink = which.theirs.starts_with("write").then(|| list.next().map(argument)).flatten();
    let Some((_, template, literal)) = list.next() else { return Ok(None) };
    if !matches!(template, Expr::Lit(syn::ExprLit { lit: syn::Lit::Str(_), .. })) {
        return Err("its template is not a string literal");
    }
    let mut arguments: Vec<Argument> = list.map(argument).collect();
    let fields = template::fields(text, literal.clone(), &mut arguments)?;
    Ok((!fields.is_empty()).then_some(Parts { sink, literal, fields, arguments }))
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
