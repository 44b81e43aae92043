//! What the tokens of `fwrite!`'s sink say about it.

use proc_macro2::{TokenStream, TokenTree};
use syn::{Expr, UnOp};

use super::expression::is_inert;
use super::model::{Destination, Field, Sequence};
use crate::parse::is_word;

impl Destination {
    pub fn new(tokens: TokenTree, text: &Sequence) -> Self {
        let mut inside = match &tokens {
            TokenTree::Group(group) => group.stream().into_iter(),
            other => TokenStream::from(other.clone()).into_iter(),
        };
        let is_read = |sink: &Self| text.fields.iter().any(|(_, field)| sink.may_be_read_by(field));
        let mut sink = Self { tokens, is_inert_place: true, is_named_as_formatter: false };
        if let (Some(TokenTree::Ident(name)), None) = (inside.next(), inside.next()) {
            sink.is_named_as_formatter =
                matches!(&*name.to_string(), "f" | "fmt" | "formatter") && !is_read(&sink);
        } else {
            let is_read = is_read(&sink);
            sink.is_inert_place = syn::parse2(sink.tokens.clone().into())
                .is_ok_and(|sink| is_inert_place(&sink, is_read));
        }
        sink
    }

    /// Whether `field` may read the sink.
    pub fn may_be_read_by(&self, field: &Field) -> bool {
        let place = self.tokens.to_string();
        field.any_source(&|source| may_read(source, &place))
    }
}

/// An index may not be `Copy`, so it is named again only if it has to be: where the sink `is_read`.
fn is_inert_place(sink: &Expr, is_read: bool) -> bool {
    let base = match sink {
        Expr::Path(_) => return true,
        Expr::Group(inner) => &inner.expr,
        Expr::Paren(inner) => &inner.expr,
        Expr::Field(field) => &field.base,
        Expr::Unary(unary) if matches!(unary.op, UnOp::Deref(_)) => &unary.expr,
        Expr::Index(index) if is_read && is_inert(&index.index) => &index.expr,
        _ => return false,
    };
    is_inert_place(base, is_read)
}

/// Whether `place` is a name and its fields, and `source` mentions it or something that holds it.
fn may_read(source: &str, place: &str) -> bool {
    let place: String = place.chars().filter(|c| !c.is_whitespace()).collect();
    let names: Vec<&str> = place
        .trim_start_matches(['*', '('])
        .split('.')
        .map(|name| name.trim_end_matches(')'))
        .collect();
    let is_step = |name: &&str| {
        let (name, index) = name.split_once('[').unwrap_or((name, "]"));
        !name.is_empty()
            && name.chars().all(|c| is_word(c) || c == '#')
            && index.trim_start_matches(is_word) == "]"
    };
    if !names.iter().all(is_step) {
        return false;
    }
    let names: Vec<&str> =
        names.iter().map(|name| name.split('[').next().unwrap_or(name)).collect();
    source.match_indices(names[0]).any(|(at, root)| {
        let mut rest = &source[at + root.len()..];
        if source[..at].ends_with(is_word) || rest.starts_with(is_word) {
            return false;
        }
        for name in &names[1..] {
            let Some(member) = rest.strip_prefix('.') else { return true };
            rest = member.trim_start_matches(is_word);
            let (member, is_method) =
                (&member[..member.len() - rest.len()], rest.starts_with(['(', ':', ' ']));
            if is_method || member != *name {
                return is_method;
            }
        }
        true
    })
}
