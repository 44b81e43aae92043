//! A type of the crate's own that implements a `Write` trait.

use proc_macro2::{Group, TokenTree};
use quote::ToTokens;
use syn::parse::{ParseStream, Parser};
use syn::{Block, Expr, FnArg, ImplItem, Stmt};

use super::{is, is_block, is_mark, words};

/// The methods that take text and add it to a sink.
#[rustfmt::skip]
const TAKES_TEXT: &[&str] = &[
    "extend_from_slice", "push_str", "write", "write_all", "write_char", "write_fmt", "write_str", "write_vectored",
];

#[derive(Clone)]
pub struct Writer {
    pub name: String,
    /// Whether the trait is `fmt`'s.
    pub is_text: bool,
    /// Whether it only hands the text on to another sink, so that it cannot matter how that is cut.
    pub forwards: bool,
}

impl Writer {
    /// Reads what follows `Write for`.
    pub fn read(tokens: &[TokenTree]) -> Self {
        let ends =
            |token: &&TokenTree| is_block(token) || is_mark(token, '<') || is(token, "where");
        let header = tokens.iter().take_while(|token| !ends(token));
        let name = header.filter(|token| matches!(token, TokenTree::Ident(_))).last();
        let body = tokens.iter().find(|token| is_block(token));
        Self {
            name: name.map(ToString::to_string).unwrap_or_default(),
            is_text: body
                .is_some_and(|body| words(&body.to_string()).any(|word| word == "write_str")),
            forwards: matches!(body, Some(TokenTree::Group(body)) if forwards(body)),
        }
    }
}

/// Whether each method of this `impl` that takes text only hands it on.
fn forwards(body: &Group) -> bool {
    let items = |input: ParseStream<'_>| {
        std::iter::from_fn(|| (!input.is_empty()).then(|| input.parse())).collect()
    };
    let forwards = |item: &ImplItem| match item {
        ImplItem::Fn(method) => match method.sig.inputs.iter().nth(1) {
            Some(FnArg::Typed(text)) => {
                in_block(&method.block, &text.pat.to_token_stream().to_string())
            }
            _ => true,
        },
        _ => false,
    };
    items.parse2(body.stream()).is_ok_and(|items: Vec<ImplItem>| items.iter().all(forwards))
}

fn in_block(block: &Block, text: &str) -> bool {
    let is_success = |result: &Expr| {
        let result = result.to_token_stream().to_string().replace(' ', "");
        result == "Ok(())" || result == format!("Ok({text}.len())")
    };
    match &block.stmts[..] {
        [Stmt::Expr(only, _)] => hands_on(only, text),
        [Stmt::Expr(first, _), Stmt::Expr(result, None)] => {
            hands_on(first, text) && is_success(result)
        }
        _ => false,
    }
}

fn hands_on(expression: &Expr, text: &str) -> bool {
    let mentions =
        |part: &Expr| words(&part.to_token_stream().to_string()).any(|word| word == text);
    let is_text = |argument: Option<&Expr>| {
        argument.is_some_and(|argument| {
            argument.to_token_stream().to_string().trim_end_matches(" . as_bytes ()") == text
        })
    };
    match expression {
        Expr::MethodCall(call) if call.method == "map_err" => hands_on(&call.receiver, text),
        Expr::MethodCall(call) => {
            TAKES_TEXT.iter().any(|name| call.method == name)
                && is_text(call.args.last())
                && !mentions(&call.receiver)
        }
        Expr::Call(call) => {
            let function = call.func.to_token_stream().to_string();
            words(&function).last().is_some_and(|name| TAKES_TEXT.contains(&name))
                && call.args.len() == 2
                && is_text(call.args.last())
        }
        Expr::Try(inner) => hands_on(&inner.expr, text),
        Expr::Block(inner) => in_block(&inner.block, text),
        Expr::Match(choice) => {
            !mentions(&choice.expr) && choice.arms.iter().all(|arm| hands_on(&arm.body, text))
        }
        Expr::If(choice) => {
            !mentions(&choice.cond)
                && in_block(&choice.then_branch, text)
                && choice.else_branch.as_ref().is_some_and(|(_, other)| hands_on(other, text))
        }
        _ => false,
    }
}
