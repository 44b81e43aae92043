//! Bounds how deep an expression's syntax tree can be, before a recursive parser reads it.

use proc_macro2::{TokenStream, TokenTree};

pub const MAX_OPERATORS: usize = 256;

/// Whether `text` is an expression, and within the limit.
pub fn is_rust(text: &str) -> bool {
    text.parse().is_ok_and(|tokens: TokenStream| {
        !is_too_deep(tokens.clone(), 0) && syn::parse2::<syn::Expr>(tokens).is_ok()
    })
}

/// Whether the tokens could nest more than [`MAX_OPERATORS`] levels, below `outer` levels.
///
/// Each level takes a mark, a bracket or a keyword, and a comma or semicolon ends all levels but
/// those of generic arguments and closure parameters. So counting those gives an upper bound.
pub fn is_too_deep(tokens: TokenStream, outer: usize) -> bool {
    let (mut chain, mut lists, mut after_word) = (0, 0, false);
    tokens.into_iter().any(|token| {
        match &token {
            TokenTree::Punct(mark) if matches!(mark.as_char(), ',' | ';') => chain = 0,
            TokenTree::Punct(mark) if mark.as_char() == '|' => lists += 1,
            // A level of generic arguments takes several times the stack of any other.
            TokenTree::Punct(mark) if mark.as_char() == '<' => lists += 4,
            TokenTree::Punct(_) | TokenTree::Group(_) => chain += 1,
            // Of two words in a row, one is a keyword.
            TokenTree::Ident(_) | TokenTree::Literal(_) => chain += usize::from(after_word),
        }
        after_word = matches!(token, TokenTree::Ident(_));
        let depth = outer + chain + lists;
        depth > MAX_OPERATORS
            || matches!(token, TokenTree::Group(group) if is_too_deep(group.stream(), depth))
    })
}
