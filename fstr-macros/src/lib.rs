//! The procedural macros of `fstr`. Use them through that crate, whose `macro_rules!` fronts put
//! `$crate` before their input.
//!
//! A call passes through four stages: `input` reads its tokens, `parse` its literals, `check` gives
//! fields their meaning, and `emit`, which cannot fail, writes the code. `editor` adds what
//! rust-analyzer needs to see inside the literals.

mod arguments;
mod check;
mod derive;
mod diagnostic;
mod editor;
mod emit;
mod forward;
mod input;
mod literal;
mod parse;
mod respan;
#[cfg(test)]
mod tests;

use proc_macro::TokenStream;

use input::{Call, Macro};

/// The code for a call, and its text if it has no field.
fn compile(
    which: Macro,
    krate: proc_macro2::TokenStream,
    tokens: proc_macro2::TokenStream,
) -> (proc_macro2::TokenStream, Option<String>) {
    let mut call = match Call::read(which, krate, tokens) {
        Ok(call) => call,
        Err(error) => return (diagnostic::in_place_of_value(&[error]), None),
    };
    let decoys = editor::is_active().then(|| editor::take_decoys(&mut call));
    match (check::check(call), decoys) {
        (Ok(call), decoys) => {
            let code = emit::emit(&call, decoys.map(|decoys| decoys.in_scope));
            (code, call.text.fields.is_empty().then_some(call.text.tail))
        }
        (Err(errors), None) => (diagnostic::in_place_of_value(&errors), None),
        (Err(errors), Some(editor::Decoys { alone, .. })) => {
            let errors = diagnostic::in_place_of_value(&errors);
            (quote::quote!({ #alone #errors }), None)
        }
    }
}

fn expand(which: Macro, tokens: proc_macro2::TokenStream) -> proc_macro2::TokenStream {
    let (krate, tokens) = input::split_crate(tokens);
    compile(which, krate.into(), tokens.collect()).0
}

macro_rules! entry_points {
    ($($name:ident: |$tokens:ident| $expand:expr,)*) => {$(
        #[doc(hidden)]
        #[proc_macro]
        pub fn $name(tokens: TokenStream) -> TokenStream {
            let $tokens = tokens.into();
            $expand.into()
        }
    )*};
}

entry_points! {
    f: |tokens| expand(Macro::F, tokens),
    try_f: |tokens| expand(Macro::TryF, tokens),
    fwrite: |tokens| expand(Macro::Write { newline: false }, tokens),
    fwriteln: |tokens| expand(Macro::Write { newline: true }, tokens),
    fprint: |tokens| expand(Macro::Print { stderr: false, newline: false }, tokens),
    fprintln: |tokens| expand(Macro::Print { stderr: false, newline: true }, tokens),
    feprint: |tokens| expand(Macro::Print { stderr: true, newline: false }, tokens),
    feprintln: |tokens| expand(Macro::Print { stderr: true, newline: true }, tokens),
    forward: |tokens| forward::forward(Macro::Message, tokens),
    forward_lazily: |tokens| forward::forward(Macro::Args, tokens),
    fargs: |tokens| expand(Macro::Args, tokens),
    t: |tokens| expand(Macro::Template, tokens),
    str_format: |tokens| arguments::call("str_format", tokens),
    percent_format: |tokens| arguments::call("percent_format", tokens),
    percent_format_bytes: |tokens| arguments::call("percent_format_bytes", tokens),
    value: |tokens| arguments::value(tokens),
    restore: |tokens| respan::restore(tokens),
}

// Documented where `fstr` exports it.
#[proc_macro_derive(Pretty, attributes(pretty))]
pub fn derive_pretty(tokens: TokenStream) -> TokenStream {
    derive::derive(tokens.into()).into()
}
