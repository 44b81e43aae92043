//! The macros that stand in for another, such as `panic!` or `log::info!`. Each calls that macro with
//! all of its input but the message, so the place, the laziness and any other syntax are the original's.
//!
//! ```text
//! forward!($crate [path::to::original] [operands,] anything, "{x:,}", x = y)
//! path::to::original!(operands, anything, "{}", f!("{x:,}", x = y))
//! ```

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::quote_spanned;

use crate::compile::compile;
use crate::emit::site::Site;
use crate::input::{Macro, is_punct, split_crate, starts_message};

/// `which` is the macro that makes the message.
pub fn forward(which: Macro, tokens: TokenStream) -> TokenStream {
    let (krate, mut tokens) = split_crate(tokens);
    let [original, operands] = [(); 2].map(|()| match tokens.next() {
        Some(TokenTree::Group(group)) => group.stream(),
        _ => TokenStream::new(),
    });
    let mut before: Vec<TokenTree> = tokens.collect();
    let follows_separator =
        |at: usize| at == 0 || is_punct(&before[at - 1], ',') || is_punct(&before[at - 1], ';');
    let start =
        (0..before.len()).find(|&at| follows_separator(at) && starts_message(&before[at..]));
    // The front's edition, in which `panic!` reads a lone literal as a format string.
    let span = krate.span().located_at(Span::call_site());
    let message = start.map(|start| {
        let (input, mut text) = (before.split_off(start).into_iter().collect(), None);
        let value = compile(which, krate.into(), input, |call| {
            text = call.text.fields.is_empty().then(|| call.text.tail.clone());
            Ok(())
        });
        match text {
            Some(text) => Site::new(None, span).template(&text),
            None => quote_spanned!(span=> "{}", #value),
        }
    });
    quote_spanned!(span=> #original!(#operands #(#before)* #message))
}
