//! What the tokens of `fwrite!`'s sink say about it.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote_spanned};
use syn::{Expr, UnOp};

use super::model::{Destination, Field, SinkForm};
use crate::parse::is_word;

impl Destination {
    /// `front` has the hygiene of the macro that the user has called, which alone an error should name.
    pub fn new(tokens: TokenTree, front: Span) -> Self {
        let span = front.located_at(tokens.span());
        let mut inside = match &tokens {
            TokenTree::Group(group) => group.stream().into_iter(),
            other => TokenStream::from(other.clone()).into_iter(),
        };
        let mut sink =
            Self { place: tokens.into(), parts: Vec::new(), form: SinkForm::Place, span };
        if let (Some(TokenTree::Ident(name)), None) = (inside.next(), inside.next()) {
            if matches!(&*name.to_string(), "f" | "fmt" | "formatter") {
                sink.form = SinkForm::NamedAsFormatter;
            }
        } else {
            let written = sink.place.clone();
            let mut place = syn::parse2(written.clone()).unwrap_or(Expr::Verbatim(written));
            sink.make_place(&mut place);
            sink.place = place.into_token_stream();
        }
        sink
    }

    /// Moves whatever runs code out of `place`, in the order of evaluation.
    fn make_place(&mut self, place: &mut Expr) {
        match place {
            Expr::Path(_) => {}
            Expr::Group(inner) => self.make_place(&mut inner.expr),
            Expr::Paren(inner) => self.make_place(&mut inner.expr),
            Expr::Field(field) => self.make_place(&mut field.base),
            Expr::Unary(unary) if matches!(unary.op, UnOp::Deref(_)) => {
                self.make_place(&mut unary.expr)
            }
            Expr::Index(index) => {
                self.make_place(&mut index.expr);
                *index.index = Expr::Verbatim(self.evaluate(index.index.to_token_stream()));
                self.form = SinkForm::Indexed;
            }
            // It may be a place, which must not be moved.
            Expr::Macro(_) | Expr::Verbatim(_) => {
                let span = self.span;
                let local = self.evaluate(quote_spanned!(span=> &mut (#place)));
                *place = Expr::Verbatim(quote_spanned!(span=> (*#local)));
            }
            _ => *place = Expr::Verbatim(self.evaluate(place.to_token_stream())),
        }
    }

    fn evaluate(&mut self, value: TokenStream) -> TokenStream {
        let name = format!("__fstr_sink{}", self.parts.len());
        let local = Ident::new(&name, self.span);
        self.parts.push((local.clone(), value));
        local.into_token_stream()
    }

    /// Whether `field` may read the sink.
    pub fn may_be_read_by(&self, field: &Field) -> bool {
        let place = self.place.to_string().replace("r#", "");
        field.any_source(&|source| may_read(source, &place))
    }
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
