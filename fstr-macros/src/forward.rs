//! The macros that stand in for another, such as `panic!` or `log::info!`. Each calls that macro with
//! all of its input but the message, so the place, the laziness and any other syntax are the original's.
//!
//! ```text
//! forward!($crate [path::to::original] [operands,] [syntax] anything, "{x:,}", x = y)
//! path::to::original!(operands, anything, "{}", f!("{x:,}", x = y))
//! ```

use proc_macro2::{Spacing, Span, TokenStream, TokenTree};
use quote::quote_spanned;

use crate::check::model::{CheckedCall, Format};
use crate::compile::compile;
use crate::editor;
use crate::emit::lone_display;
use crate::emit::site::Site;
use crate::input::{Macro, called_macro, is_punct, split_crate, starts_message, starts_parts};

/// What the original takes besides a message.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Syntax {
    Plain,
    /// A level, as its first argument without a label.
    Level,
    /// An error value, in place of the message.
    Error,
}

/// `which` is the macro that makes the message. `is_panic` if it is for a panic or an error, not for a log.
pub fn forward(which: Macro, is_panic: bool, tokens: TokenStream) -> TokenStream {
    let (krate, mut tokens) = split_crate(tokens);
    let [original, operands, syntax] = [(); 3].map(|()| match tokens.next() {
        Some(TokenTree::Group(group)) => group.stream(),
        _ => TokenStream::new(),
    });
    let syntax = match &*syntax.to_string() {
        "level" => Syntax::Level,
        "error" => Syntax::Error,
        _ => Syntax::Plain,
    };
    let mut before: Vec<TokenTree> = tokens.collect();
    // The front's edition, in which `panic!` reads a lone literal as a format string.
    let span = krate.span().located_at(Span::call_site());
    let call = |before: &[TokenTree], message: TokenStream| quote_spanned!(span=> #original!(#operands #(#before)* #message));
    let Some(start) = find_message(&before, syntax) else {
        return call(&before, TokenStream::new());
    };
    let message = before.split_off(start).into_iter().collect();
    let mut whole = None;
    let value = compile(which, krate.into(), message, |checked| {
        if checked.text().fields.is_empty() {
            whole = Some(call(&before, Site::new(None, span).template(&checked.text().tail)));
        } else if is_panic && is_lone_display(checked) && !editor::is_active() {
            whole = Some(lone_display(checked, |value| {
                call(&before, quote_spanned!(span=> "{}", #value))
            }));
        }
        Ok(())
    });
    whole.unwrap_or_else(|| call(&before, quote_spanned!(span=> "{}", #value)))
}

/// Where the argument starts that the original would read as its format string.
///
/// The call of a macro counts, and is then refused: its text would be read in the dialect of `format!`.
fn find_message(tokens: &[TokenTree], syntax: Syntax) -> Option<usize> {
    let is_separator = |token: &TokenTree| is_punct(token, ',') || is_punct(token, ';');
    let is_labelled = |at: usize| {
        matches!(&tokens[at..], [TokenTree::Ident(_), TokenTree::Punct(colon), ..]
            if colon.as_char() == ':' && colon.spacing() == Spacing::Alone)
    };
    let starts = (0..tokens.len()).filter(|&at| at == 0 || is_separator(&tokens[at - 1]));
    let level = starts.clone().find(|&at| syntax == Syntax::Level && !is_labelled(at));
    let is_lone_error = syntax == Syntax::Error && starts.clone().count() == 1;
    starts.filter(|&at| Some(at) != level).find(|&at| {
        starts_message(&tokens[at..])
            // `anyhow!(if a { x } else { y })` is an error value.
            || syntax != Syntax::Error && starts_parts(&tokens[at..])
            || called_macro(&tokens[at..]).is_some_and(|name| !is_lone_error || name == "concat")
    })
}

/// Whether the message is `{x!d}` and no more. As `"{}", x` it can be that of a panic in a `const fn`.
fn is_lone_display(call: &CheckedCall) -> bool {
    let (text, bindings) = (call.text(), &call.bindings);
    let [(before, field)] = &text.fields[..] else { return false };
    let is_bare = matches!(&field.format, Format::Rust(spec) if spec.fields.is_empty() && spec.tail.is_empty());
    is_bare && before.is_empty() && text.tail.is_empty() && bindings.is_empty()
}
