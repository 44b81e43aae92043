//! `fhtml!`. `place` runs the scanner along one path through the call, and `nesting` sees there that the tags match.
//! `plan` joins what all paths have found about each field, and `emit` writes the calls.

mod emit;
mod nesting;
mod place;
mod plan;

use proc_macro2::TokenStream;

use crate::compile::compile_with;
use crate::input::{Macro, split_crate};
use crate::outline::Outline;

pub fn expand(tokens: TokenStream) -> TokenStream {
    let (krate, tokens) = split_crate(tokens);
    compile_with(
        Macro::Foreign,
        krate.into(),
        tokens.collect(),
        |call| Outline::new(call).map(|outline| plan::plan(&outline)).transpose(),
        |call, plan| {
            let plan::Plan { calls, warnings } = plan.unwrap_or_default();
            call.warnings.extend(warnings);
            emit::emit(call, &calls)
        },
    )
}
