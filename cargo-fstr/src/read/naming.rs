//! A name for the binding of an argument.

use heck::ToSnakeCase;
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::punctuated::Punctuated;
use syn::{Expr, Lit, Member, Stmt, Token};

use super::argument::READERS;

/// A longer name is cut to its first word.
const MAX_NAME: usize = 20;

/// Methods whose name says less of the result than their receiver's does.
#[rustfmt::skip]
const CONVERTERS: &[&str] = &[
    "and_then", "apply_to", "borrow", "clone", "cloned", "collect", "concat", "copied", "expect", "filter", "fold",
    "get", "into", "into_iter", "iter", "join", "lock", "map", "map_or", "map_or_else", "replace", "to_owned",
    "to_str", "to_string", "unwrap_or_default", "unwrap_or_else",
];

/// The same goes for the styles of a terminal.
#[rustfmt::skip]
pub const STYLES: &[&str] = &[
    "black", "blue", "bold", "cyan", "dim", "dimmed", "green", "italic", "magenta", "purple", "red", "underline",
    "white", "yellow",
];

fn as_name(text: &str) -> Option<String> {
    let name = text.to_snake_case();
    let prefixes = ["get_", "is_", "as_", "to_", "format_", "make_"];
    let name = prefixes.iter().find_map(|prefix| name.strip_prefix(prefix)).unwrap_or(&name);
    let name = if name.len() > MAX_NAME { name.split('_').next()? } else { name };
    (name.is_ascii() && name != "gen" && syn::parse_str::<syn::Ident>(name).is_ok())
        .then(|| name.to_owned())
}

/// The word that says most about an expression's value.
pub fn suggest(expression: &Expr) -> Option<String> {
    let word = |ident: &syn::Ident| as_name(&ident.unraw().to_string());
    match expression {
        Expr::Path(path) => word(&path.path.segments.last()?.ident),
        Expr::Field(field) => match &field.member {
            Member::Named(name) => word(name),
            Member::Unnamed(_) => suggest(&field.base),
        },
        Expr::MethodCall(call) => {
            let says_little =
                READERS.iter().chain(CONVERTERS).chain(STYLES).any(|name| call.method == name)
                    && call.method != "len";
            match call.args.first() {
                _ if call.method == "unwrap_err" => Some("error".into()),
                Some(shown) if call.method == "paint" => suggest(shown),
                _ if says_little => suggest(&call.receiver),
                _ => word(&call.method),
            }
        }
        // With one argument a function most often shows or converts it. With more it makes something new.
        Expr::Call(call) => {
            let shown = call.args.first().filter(|first| !matches!(first, Expr::Lit(_)));
            let made = suggest(&call.func).filter(|name| name != "new" || shown.is_none());
            let shown = shown.and_then(suggest);
            if call.args.len() > 1 { made.or(shown) } else { shown.or(made) }
        }
        Expr::Lit(syn::ExprLit { lit: Lit::Str(text), .. }) => {
            let text = text.value();
            let is_word = text.trim().len() > 2 && text.trim().chars().all(char::is_alphabetic);
            as_name(&text).filter(|_| is_word).or(Some("text".into()))
        }
        Expr::Macro(call) => {
            let list = call.mac.parse_body_with(Punctuated::<Expr, Token![,]>::parse_terminated);
            list.ok().and_then(|list| suggest(list.iter().nth(1)?)).or(Some("text".into()))
        }
        Expr::Index(index) => suggest(&index.expr),
        Expr::Paren(inner) => suggest(&inner.expr),
        Expr::Reference(inner) => suggest(&inner.expr),
        Expr::Unary(inner) => suggest(&inner.expr),
        Expr::Cast(inner) => suggest(&inner.expr),
        Expr::Try(inner) => suggest(&inner.expr),
        Expr::Await(inner) => suggest(&inner.base),
        Expr::Binary(binary) => suggest(&binary.left).or_else(|| suggest(&binary.right)),
        Expr::If(choice) => {
            let text = choice.to_token_stream().to_string();
            let is_ending =
                ["\"s\"", "'s'", "\"es\"", "\"ies\""].iter().any(|end| text.contains(end));
            match (&*choice.cond, &choice.then_branch.stmts[..]) {
                _ if is_ending => Some("plural".into()),
                // What is compared says nothing of what is chosen.
                (Expr::Binary(_), [.., Stmt::Expr(first, None)]) => suggest(first),
                (condition, _) => suggest(condition),
            }
        }
        Expr::Let(test) => suggest(&test.expr),
        Expr::Match(choice) => suggest(&choice.expr),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_name_says_what_the_value_is() {
        let cases = [
            ("mean.green().bold()", "mean"),
            ("\"Summary\".bold()", "summary"),
            ("\", \"", "text"),
            ("x.get_name_with_all_its_parts()", "name"),
            ("format!(\"{:.2}\", row.speed)", "speed"),
            ("if self.is_unique { 1 } else { 2 }", "unique"),
            ("if items.len() == 1 { \"\" } else { \"s\" }", "plural"),
            ("if items.len() > 9 { limit } else { 0 }", "limit"),
            ("list(&self.columns)", "columns"),
            ("format_mismatch(args, &expected)", "mismatch"),
            ("style.paint(&path)", "path"),
            ("check(1).unwrap_err()", "error"),
        ];
        for (source, name) in cases {
            assert_eq!(super::suggest(&syn::parse_str(source).unwrap()).unwrap(), name);
        }
    }
}
