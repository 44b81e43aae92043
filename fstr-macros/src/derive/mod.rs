//! `#[derive(Pretty)]`: `attributes` reads the options, `model` validates the type, `bounds` infers
//! its `where` clause, and `expand` and `debug` write the impls.

mod attributes;
mod bounds;
mod debug;
mod expand;
mod model;

use proc_macro2::TokenStream;
use syn::DeriveInput;

pub fn derive(tokens: TokenStream) -> TokenStream {
    let input: DeriveInput = match syn::parse2(tokens) {
        Ok(input) => input,
        Err(error) => return error.into_compile_error(),
    };
    let mut errors = Vec::new();
    let model = model::Type::read(&input, &mut errors);
    if errors.is_empty() {
        return [expand::expand(&model), debug::expand(&model)].into_iter().collect();
    }
    // With the stand-in, each use of the type does not become an error of its own.
    errors
        .iter()
        .map(crate::diagnostic::Diagnostic::to_tokens)
        .chain([expand::stand_in(&model)])
        .collect()
}
