//! What the tokens of `fwrite!`'s sink say about it.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote_spanned};
use syn::ext::IdentExt;
use syn::{Expr, UnOp};

use super::mentions::Names;
use super::model::{Sink, SinkForm};
use super::scope::Mention;

impl Sink {
    /// `front` has the hygiene of the macro that the user has called, which alone an error should name.
    pub fn new(tokens: TokenTree, front: Span) -> Self {
        let span = front.located_at(tokens.span());
        let mut inside = match &tokens {
            TokenTree::Group(group) => group.stream().into_iter(),
            other => TokenStream::from(other.clone()).into_iter(),
        };
        let mut sink = Self {
            place: tokens.into(),
            parts: Vec::new(),
            indexes: Vec::new(),
            form: SinkForm::Place,
            span,
        };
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
                self.indexes.extend(self.parts.last().map(|(local, _)| local.clone()));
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

    /// Whether the sink's expression has the variable `name`.
    pub fn uses(&self, name: &Ident) -> bool {
        let mut tokens = self.parts.iter().map(|(_, value)| value).chain([&self.place]);
        tokens.any(|tokens| Names::of(tokens).uses(&name.unraw().to_string()))
    }

    /// Whether code with the mentions `used` may read the sink: it mentions the sink, a part of it, or something that
    /// holds it.
    pub fn may_be_read_by(&self, used: &[&Mention]) -> bool {
        self.is_mentioned_by(used, true)
    }

    /// Whether `used` has the sink or a part of it. `self.count()` does not name `self.out`.
    pub fn is_named_by(&self, used: &[&Mention]) -> bool {
        self.is_mentioned_by(used, false)
    }

    fn is_mentioned_by(&self, used: &[&Mention], or_its_owner: bool) -> bool {
        if used.is_empty() {
            return false;
        }
        let names = Names::of(&self.place);
        let Some(sink) = names.used().next() else { return false };
        used.iter().any(|read| {
            read.name == sink.name
                && !read.is_local
                && read.members.iter().zip(&sink.members).all(|(a, b)| a == b)
                && (or_its_owner || read.members.len() >= sink.members.len())
        })
    }
}
