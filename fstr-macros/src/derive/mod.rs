//! The derives. `attributes` reads the options, `model` the type, and `bounds` and `field_bounds` infer
//! its `where` clause. `pretty` and `debug` write the impls of `#[derive(Pretty)]`,
//! `display` that of `Display`, and `format` that of `Format`.

mod attributes;
mod bounds;
mod debug;
mod display;
mod field_bounds;
mod format;
mod model;
mod pretty;

use proc_macro2::TokenStream;
use syn::DeriveInput;

pub use display::derive as display;
pub use format::derive as format;

pub fn pretty(tokens: TokenStream) -> TokenStream {
    let input: DeriveInput = match syn::parse2(tokens) {
        Ok(input) => input,
        Err(error) => return error.into_compile_error(),
    };
    let mut errors = Vec::new();
    let model = model::Type::read(&input, &mut errors);
    if errors.is_empty() {
        return [pretty::expand(&model), debug::expand(&model)].into_iter().collect();
    }
    // With the stand-in, each use of the type does not become an error of its own.
    errors
        .iter()
        .map(crate::diagnostic::Diagnostic::to_tokens)
        .chain([pretty::stand_in(&model)])
        .collect()
}
