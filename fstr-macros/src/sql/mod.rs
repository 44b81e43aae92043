//! The macros of `fstr::sql`: `scan` sees that each field is a token of its own, `slots` which values are bound, and
//! `emit` writes the calls for a driver. `sqlx` has those for sqlx.

mod emit;
mod scan;
mod slots;
mod sqlx;

use proc_macro2::{TokenStream, TokenTree};

use crate::compile::compile_with;
use crate::input::{Macro, split_crate};
use crate::outline::Outline;

/// What the statement is for.
enum Target {
    Sqlite,
    Postgres,
    /// A macro of sqlx: its name, and what it takes before the text.
    Twin(TokenStream),
    /// sqlx's `QueryBuilder`.
    Push,
}

impl Target {
    /// Whether the placeholders are `$1`, `$2` and so on. sqlx takes those for SQLite too.
    fn is_numbered(&self) -> bool {
        matches!(self, Self::Postgres | Self::Twin(_))
    }
}

/// A front has put its target after `$crate`.
pub fn expand(tokens: TokenStream) -> TokenStream {
    let (krate, mut tokens) = split_crate(tokens);
    let target = match tokens.next() {
        Some(TokenTree::Group(twin)) => Target::Twin(twin.stream()),
        Some(TokenTree::Ident(word)) if word == "sqlite" => Target::Sqlite,
        Some(TokenTree::Ident(word)) if word == "postgres" => Target::Postgres,
        _ => Target::Push,
    };
    compile_with(
        Macro::Foreign,
        krate.into(),
        tokens.collect(),
        |call| Outline::new(call).map(|outline| scan::scan(&outline, &target)).transpose(),
        |call, scans| {
            emit::emit(call, &target, scans.unwrap_or_default()).map_err(|error| vec![error])
        },
    )
}
