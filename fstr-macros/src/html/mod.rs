//! `fhtml!`: `plan` finds what each field may be and how it is escaped, `nesting` that the tags match, and `emit`
//! writes the calls.

mod emit;
mod nesting;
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
        |call, calls, decoys| emit::emit(call, &calls.unwrap_or_default(), decoys),
    )
}
