//! The spans of a field's tokens.
//!
//! Names in a field must resolve where its literal was written, which takes the literal's span. But
//! a lint would take such tokens for the user's own text, and its fix would overwrite the whole literal.
//! So the expression becomes the body of a `macro_rules!` that is defined at the literal. Lints treat
//! that as a macro of the user's: those about correctness look inside, and none offers a fix to apply.
//!
//! Clippy looks for `.unwrap()` and `.expect(…)` only outside macros. [`expose_unwraps`] marks those
//! calls, and a second procedural macro, [`restore`], gives just their tokens the literal's span again.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::visit_mut::{self, VisitMut};
use syn::{Expr, ExprMethodCall};

use crate::check::is_place;
use crate::input::is_punct;

/// Stands before a group of tokens that [`restore`] exposes.
const MARK: &str = "__fstr_exposed";
/// Stands before a group within those, whose tokens it leaves alone.
const HIDDEN: &str = "__fstr_hidden";

/// The starts of the names that a lint of the compiler offers to replace: the deprecated ones of std that state their
/// successor, and the `into_iter` of an array. No other name is hidden, since an error about a hidden token does not say
/// which field's macro it stands in.
const RENAMED: &[&str] = &[
    "as_nonzero",
    "connect",
    "fetch_update",
    "into_iter",
    "lines_any",
    "min_align_of",
    "trim_left",
    "trim_right",
];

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

/// The tokens of a field as the body of a macro. That has this crate's edition, which reserves `gen`.
///
/// A few lints offer a fix even inside a macro. Each token that one of them would replace is handed to
/// `pass`, to become an argument of the macro with a span of this crate's, which hides it.
pub fn as_body(tokens: TokenStream, pass: &mut dyn FnMut(TokenTree) -> TokenStream) -> TokenStream {
    let (tokens, mut body): (Vec<TokenTree>, _) =
        (tokens.into_iter().collect(), TokenStream::new());
    for (index, token) in tokens.iter().enumerate() {
        let mut token = match token {
            TokenTree::Group(group) => regroup(group, as_body(group.stream(), pass)),
            TokenTree::Ident(word) if word == "gen" => Ident::new_raw("gen", word.span()).into(),
            other => other.clone(),
        };
        if draws_a_fix(&tokens[..index], &token, &tokens[index + 1..]) {
            token.set_span(Span::mixed_site().located_at(token.span()));
            body.extend(pass(token));
        } else {
            body.extend([token]);
        }
    }
    body
}

/// Whether `token` may be a deprecated name of std's, a float with more digits than its type holds, or
/// the `0` of a null pointer.
fn draws_a_fix(before: &[TokenTree], token: &TokenTree, after: &[TokenTree]) -> bool {
    let follows = |marks: &str| {
        let mut earlier = before.iter().rev();
        marks.chars().all(|mark| earlier.next().is_some_and(|token| is_punct(token, mark)))
    };
    match (token, after) {
        (TokenTree::Literal(zero), [TokenTree::Ident(word), star, ..])
            if word == "as" && is_punct(star, '*') =>
        {
            zero.to_string().starts_with('0')
        }
        (TokenTree::Literal(number), _) => {
            let text = number.to_string();
            let mantissa = text.split(['e', 'E', 'f']).next().unwrap_or_default();
            let digits = mantissa.trim_start_matches(['0', '.']).bytes().filter(u8::is_ascii_digit);
            text.starts_with(|c: char| c.is_ascii_digit())
                && text.contains('.')
                && digits.count() > 6
        }
        (TokenTree::Ident(name), _) => {
            let name = name.to_string();
            let is_renamed = RENAMED.iter().any(|old| name.starts_with(old));
            is_renamed && (follows("::") || follows(".") && !follows(".."))
                || name.starts_with("ATOMIC_") && name.ends_with("_INIT")
        }
        _ => false,
    }
}

fn regroup(group: &Group, inside: TokenStream) -> TokenTree {
    let mut new = Group::new(group.delimiter(), inside);
    new.set_span(group.span());
    new.into()
}

/// The expression with its calls of `unwrap` and `expect` marked, if it has any.
pub fn expose_unwraps(mut expression: Expr) -> Option<TokenStream> {
    struct Marker {
        /// Whether the field binds names, which an exposed name would not see.
        binds: bool,
        found: bool,
    }

    impl VisitMut for Marker {
        fn visit_expr_mut(&mut self, expression: &mut Expr) {
            visit_mut::visit_expr_mut(self, expression);
            let Expr::MethodCall(ExprMethodCall {
                receiver, method, turbofish: None, args, ..
            }) = expression
            else {
                return;
            };
            if !matches!(
                (&*method.to_string(), args.len()),
                ("unwrap" | "unwrap_err", 0) | ("expect" | "expect_err", 1)
            ) {
                return;
            }
            let [mark, hidden] = [MARK, HIDDEN].map(|name| Ident::new(name, Span::call_site()));
            // A value goes through a tuple, in which no lint can match it and offer a fix.
            let receiver = match is_place(receiver) {
                true => quote!((#hidden(#receiver))),
                false => quote!((#hidden(#receiver),).0),
            };
            let argument = args.first().map(|argument| match argument {
                Expr::Lit(_) => argument.to_token_stream(),
                Expr::Path(_) if !self.binds => argument.to_token_stream(),
                _ if is_place(argument) => quote!(#hidden(#argument)),
                _ => quote!((#hidden(#argument),).0),
            });
            (*expression, self.found) =
                (Expr::Verbatim(quote!(#mark(#receiver.#method(#argument)))), true);
        }
    }

    let text = expression.to_token_stream().to_string();
    let binds = ["|", "let ", "=>", "for "].iter().any(|sign| text.contains(sign));
    let mut marker = Marker { binds, found: false };
    marker.visit_expr_mut(&mut expression);
    marker.found.then(|| expression.into_token_stream())
}

/// The second macro. Its first token has the literal's span.
pub fn restore(tokens: TokenStream) -> TokenStream {
    fn walk(tokens: TokenStream, literal: Span, is_exposed: bool) -> TokenStream {
        let (mut tokens, mut restored) = (tokens.into_iter(), TokenStream::new());
        let mut follows_dot = false;
        while let Some(mut token) = tokens.next() {
            match &token {
                TokenTree::Ident(word) if word == MARK || word == HIDDEN => {
                    if let Some(TokenTree::Group(group)) = tokens.next() {
                        restored.extend(walk(group.stream(), literal, word == MARK));
                    }
                    continue;
                }
                TokenTree::Group(group) if group.delimiter() != Delimiter::None => {
                    token = regroup(group, walk(group.stream(), literal, is_exposed));
                }
                // The name stays hidden, and with it the lints that would replace it.
                TokenTree::Ident(word) if word.to_string().starts_with("expect") && follows_dot => {
                    restored.extend([token]);
                    continue;
                }
                _ => {}
            }
            follows_dot = is_punct(&token, '.');
            if is_exposed {
                token.set_span(literal);
            }
            restored.extend([token]);
        }
        restored
    }
    let mut tokens = tokens.into_iter();
    let literal = tokens.next().map_or_else(Span::call_site, |token| token.span());
    walk(tokens.collect(), literal, false)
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
