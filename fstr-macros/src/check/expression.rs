//! Turns the text of an expression into tokens.

use proc_macro2::{Ident, Punct, Spacing, Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::{Expr, Pat, UnOp};

use super::arms::unify_quotes;
use super::depth::{MAX_OPERATORS, is_too_deep};
use super::lints;
use super::mentions::Names;
use super::model::{Expression, Form};
use crate::parse::{self, Fault};
use crate::respan::with_span;

/// The words that cannot be a name, in any edition. `self`, `true` and `false` are values.
pub const KEYWORDS: &[&str] = &[
    "_", "Self", "abstract", "as", "async", "await", "become", "box", "break", "const", "continue",
    "crate", "do", "dyn", "else", "enum", "extern", "final", "fn", "for", "if", "impl", "in",
    "let", "loop", "macro", "match", "mod", "move", "mut", "override", "priv", "pub", "ref",
    "return", "static", "struct", "super", "trait", "try", "type", "typeof", "unsafe", "unsized",
    "use", "virtual", "where", "while", "yield",
];

pub fn read(expression: &parse::Expression, span: Span) -> Result<Expression, Fault> {
    if let Some(tokens) = read_names(&expression.rust, span) {
        return Ok(Expression {
            tokens,
            span,
            names: Names::of_path(&expression.rust),
            form: Form::Name,
            is_inert: true,
            advice: "",
        });
    }
    let invalid = |reason: &str| lints::invalid_expression(expression, reason);
    let tokens: TokenStream = expression
        .rust
        .parse()
        .map_err(|_| invalid("it has a character or literal that Rust cannot read"))?;
    if is_too_deep(tokens.clone(), 0) {
        return Err(Fault::too_deep(
            expression.range.clone(),
            MAX_OPERATORS,
            "operators in a chain",
        ));
    }
    let (mut tokens, mut parsed) =
        parse_rust(tokens).map_err(|error| invalid(&error.to_string()))?;
    if expression.rust.contains('\'') && unify_quotes(&mut parsed) {
        tokens = parsed.to_token_stream();
    }
    if expression.written.contains('\'') && has_suffixed_string(tokens.clone()) {
        return Err(invalid("a word touches the end of a string"));
    }
    let is_inert = is_inert(&parsed);
    let form = match parsed {
        Expr::Assign(_) => {
            let remedy =
                "`=` prints the expression when it comes last, as in `x=`; to compare, write `==`";
            return Err(Fault::new(expression.range.clone(), "a field cannot assign", remedy));
        }
        Expr::Closure(closure) => {
            Form::Closure { is_typed: matches!(closure.inputs.first(), Some(Pat::Type(_))) }
        }
        Expr::Lit(_) => Form::Literal,
        other if is_place(&other) => Form::Place,
        _ => Form::Value,
    };
    let names = Names::of(&tokens);
    Ok(Expression { tokens: with_span(tokens, span), span, names, form, is_inert, advice: "" })
}

/// Whether two lifetimes have been read as the quotes of a string, as in `'a>(x: &'a str)`.
fn has_suffixed_string(tokens: TokenStream) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Literal(literal) => {
            let text = literal.to_string();
            text.starts_with('"') && !text.ends_with('"')
        }
        _ => false,
    })
}

/// Parses an expression. If it starts with a keyword and is none, that is a name, as in `format!`.
fn parse_rust(tokens: TokenStream) -> syn::Result<(TokenStream, Expr)> {
    syn::parse2(tokens.clone()).map(|parsed| (tokens.clone(), parsed)).or_else(|error| {
        let mut rest = tokens.into_iter();
        let Some(TokenTree::Ident(word)) = rest.next() else { return Err(error) };
        let Some(name) = as_name(&word.to_string(), word.span()) else { return Err(error) };
        let raw: TokenStream = std::iter::once(name.into()).chain(rest).collect();
        syn::parse2(raw.clone()).map(|parsed| (raw, parsed)).map_err(|_| error)
    })
}

/// `word` as the name of a variable, raw if it is a keyword. Some keywords cannot be made one.
pub fn as_name(word: &str, span: Span) -> Option<Ident> {
    match word.strip_prefix("r#") {
        _ if matches!(word, "_" | "Self" | "crate" | "self" | "super" | "$crate") => None,
        Some(word) => Some(Ident::new_raw(word, span)),
        None if KEYWORDS.binary_search(&word).is_ok() || matches!(word, "true" | "false") => {
            Some(Ident::new_raw(word, span))
        }
        None => Some(Ident::new(word, span)),
    }
}

/// See [`Expression::is_inert`].
pub fn is_inert(expression: &Expr) -> bool {
    match expression {
        Expr::Path(_) => true,
        Expr::Field(field) => is_inert(&field.base),
        Expr::Index(index) => is_inert(&index.expr) && is_inert(&index.index),
        Expr::Unary(unary) if matches!(unary.op, UnOp::Deref(_)) => is_inert(&unary.expr),
        Expr::Reference(reference) => reference.mutability.is_none() && is_inert(&reference.expr),
        Expr::Paren(inner) => is_inert(&inner.expr),
        _ => is_constant(expression),
    }
}

fn is_constant(expression: &Expr) -> bool {
    match expression {
        Expr::Lit(_) => true,
        Expr::Unary(unary) => is_constant(&unary.expr),
        Expr::Array(array) => array.elems.iter().all(is_constant),
        Expr::Range(range) => {
            [&range.start, &range.end].into_iter().flatten().all(|end| is_constant(end))
        }
        _ => false,
    }
}

/// Reads `name` or `name.field.field`. Most fields are that, and need neither lexer nor parser.
fn read_names(text: &str, span: Span) -> Option<TokenStream> {
    let mut tokens = Vec::new();
    for name in text.split('.') {
        let is_name = !name.as_bytes().first()?.is_ascii_digit()
            && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
            && KEYWORDS.binary_search(&name).is_err()
            && (tokens.is_empty() || !matches!(name, "self" | "true" | "false"));
        if !is_name || tokens.len() > MAX_OPERATORS {
            return None;
        }
        if !tokens.is_empty() {
            let mut dot = Punct::new('.', Spacing::Alone);
            dot.set_span(span);
            tokens.push(TokenTree::from(dot));
        }
        tokens.push(Ident::new(name, span).into());
    }
    Some(tokens.into_iter().collect())
}

/// Whether the expression names a value that lives elsewhere, and so must not be moved.
pub fn is_place(expression: &Expr) -> bool {
    match expression {
        Expr::Path(_) | Expr::Field(_) | Expr::Index(_) => true,
        Expr::Unary(unary) => matches!(unary.op, UnOp::Deref(_)),
        Expr::Paren(inner) => is_place(&inner.expr),
        Expr::Group(inner) => is_place(&inner.expr),
        _ => false,
    }
}
