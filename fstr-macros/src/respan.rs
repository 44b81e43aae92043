//! The spans of a field's tokens.
//!
//! Names in a field must resolve where its literal was written, which takes the literal's span. But
//! a lint would take such tokens for the user's own, and its fix would overwrite the whole literal.
//! So the expression goes through one more macro, called with the literal's span. That macro's call
//! site resolves names in the same way, yet marks the tokens as generated, which lints leave alone.

use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};

/// Gives every token `span`.
pub fn with_span(tokens: TokenStream, span: Span) -> TokenStream {
    let respan = |mut token: TokenTree| {
        if let TokenTree::Group(group) = &token {
            token = Group::new(group.delimiter(), with_span(group.stream(), span)).into();
        }
        token.set_span(span);
        token
    };
    tokens.into_iter().map(respan).collect()
}

/// The second macro.
pub fn as_generated(tokens: TokenStream) -> TokenStream {
    let mut after_unsafe = false;
    let mark = |mut token: TokenTree| {
        let is_unsafe = matches!(&token, TokenTree::Ident(word) if word == "unsafe");
        // An `unsafe` block stays the user's, so that `forbid(unsafe_code)` sees it.
        let span = if is_unsafe || after_unsafe { token.span() } else { Span::call_site() };
        after_unsafe = is_unsafe;
        match &token {
            TokenTree::Group(group) => {
                token = Group::new(group.delimiter(), as_generated(group.stream())).into()
            }
            // Generated tokens have this crate's edition, in which `gen` is reserved.
            TokenTree::Ident(word) if word == "gen" => token = Ident::new_raw("gen", span).into(),
            _ => {}
        }
        token.set_span(span);
        token
    };
    tokens.into_iter().map(mark).collect()
}

/// Marks the user's tokens as written by a derive, so that naming a deprecated item does not warn.
pub fn as_derived(tokens: TokenStream) -> TokenStream {
    let mark = |mut token: TokenTree| {
        let span = Span::call_site().located_at(token.span());
        match &token {
            TokenTree::Group(group) => {
                token = Group::new(group.delimiter(), as_derived(group.stream())).into()
            }
            // Its span says which crate it is.
            TokenTree::Ident(word) if word == "$crate" => return token,
            TokenTree::Ident(word) if word == "gen" => token = Ident::new_raw("gen", span).into(),
            _ => {}
        }
        token.set_span(span);
        token
    };
    tokens.into_iter().map(mark).collect()
}
