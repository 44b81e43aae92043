//! Where generated code stands.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote_spanned;

/// A place in the user's code for errors to point at, with the hygiene that hides locals from it.
#[derive(Clone)]
pub struct Site {
    pub span: Span,
    /// The path of the `fstr` crate.
    pub krate: TokenStream,
}

impl Site {
    pub fn new(krate: impl IntoIterator<Item = TokenTree>, at: Span) -> Self {
        // The path must resolve as before, but its place would stretch the span of each expression.
        let relocate = |mut token: TokenTree| {
            token.set_span(token.span().located_at(at));
            token
        };
        Self {
            span: Span::mixed_site().located_at(at),
            krate: krate.into_iter().map(relocate).collect(),
        }
    }

    /// A local variable. Hygiene does not hide constants, hence the prefix.
    pub fn local(&self, name: impl std::fmt::Display) -> Ident {
        Ident::new(&format!("__fstr_{name}"), self.span)
    }

    /// The three arguments that choose the routes of the value behind `reference`.
    pub fn all_routes(&self, reference: &TokenStream) -> TokenStream {
        let krate = &self.krate;
        quote_spanned! {self.span=>
            #krate::__private::probe(#reference).format(),
            #krate::__private::probe(#reference).str(),
            #krate::__private::probe(#reference).repr()
        }
    }

    /// The first two arguments of the runtime's functions that make a `Value` of a local.
    pub fn routes_and_value(&self, local: &Ident, is_reference: bool) -> TokenStream {
        let (krate, borrow) = (&self.krate, (!is_reference).then(|| quote_spanned!(self.span=> &)));
        let routes = self.all_routes(&quote_spanned!(self.span=> #borrow #local));
        quote_spanned!(self.span=> #krate::__private::routes(#routes), #local)
    }
}
