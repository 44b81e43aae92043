//! The procedural macros of `fstr`. Use them through that crate, whose `macro_rules!` fronts put
//! `$crate` before their input.
//!
//! A call passes through four stages: `input` reads its tokens, `parse` its literals, `check` gives
//! fields their meaning, and `emit`, which cannot fail, writes the code. `flow` has the loops
//! and conditions between the literals, and `editor` adds what rust-analyzer needs to see inside them.

mod arguments;
mod check;
mod compile;
mod derive;
mod diagnostic;
mod editor;
mod emit;
mod flow;
mod forward;
#[cfg(feature = "html")]
mod html;
mod input;
mod literal;
#[cfg(any(feature = "html", feature = "sql"))]
mod outline;
mod parse;
mod respan;
#[cfg(feature = "sql")]
mod sql;
#[cfg(test)]
mod tests;

use proc_macro::TokenStream;

use input::Macro;

fn expand(which: Macro, tokens: proc_macro2::TokenStream) -> proc_macro2::TokenStream {
    let (krate, tokens) = input::split_crate(tokens);
    compile::compile(which, krate.into(), tokens.collect(), |_| Ok(()))
}

macro_rules! entry_points {
    ($($(#[$gate:meta])* $name:ident: |$tokens:ident| $expand:expr,)*) => {$(
        $(#[$gate])*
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
    const_f: |tokens| expand(Macro::ConstF, tokens),
    fwrite: |tokens| expand(Macro::Write { newline: false, spills: false }, tokens),
    fwriteln: |tokens| expand(Macro::Write { newline: true, spills: false }, tokens),
    fwrite_or_spill: |tokens| expand(Macro::Write { newline: false, spills: true }, tokens),
    fwriteln_or_spill: |tokens| expand(Macro::Write { newline: true, spills: true }, tokens),
    fprint: |tokens| expand(Macro::Print { stderr: false, newline: false }, tokens),
    fprintln: |tokens| expand(Macro::Print { stderr: false, newline: true }, tokens),
    feprint: |tokens| expand(Macro::Print { stderr: true, newline: false }, tokens),
    feprintln: |tokens| expand(Macro::Print { stderr: true, newline: true }, tokens),
    forward: |tokens| forward::forward(Macro::Message, true, tokens),
    forward_lazily: |tokens| forward::forward(Macro::Line, false, tokens),
    forward_to_a_handler: |tokens| forward::forward(Macro::Line, true, tokens),
    fargs: |tokens| expand(Macro::Args, tokens),
    t: |tokens| expand(Macro::Template, tokens),
    #[cfg(feature = "html")]
    fhtml: |tokens| html::expand(tokens),
    #[cfg(feature = "sql")]
    query: |tokens| sql::expand(tokens),
    str_format: |tokens| arguments::call("str_format", tokens),
    percent_format: |tokens| arguments::call("percent_format", tokens),
    percent_format_bytes: |tokens| arguments::call("percent_format_bytes", tokens),
    value: |tokens| arguments::value(tokens),
    restore: |tokens| respan::restore(tokens),
}

// Documented where `fstr` exports it.
#[proc_macro_derive(Pretty, attributes(pretty))]
pub fn derive_pretty(tokens: TokenStream) -> TokenStream {
    derive::pretty(tokens.into()).into()
}

// Documented where `fstr` exports it.
#[proc_macro_derive(Display, attributes(display))]
pub fn derive_display(tokens: TokenStream) -> TokenStream {
    derive::display(tokens.into()).into()
}

// Documented where `fstr` exports it.
#[proc_macro_derive(Format, attributes(format))]
pub fn derive_format(tokens: TokenStream) -> TokenStream {
    derive::format(tokens.into()).into()
}
