//! The macros whose format string is a run-time value. They only choose each argument's routes.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote_spanned;
use syn::Expr;
use syn::ext::IdentExt;
use syn::spanned::Spanned;

use crate::check::{given_twice, is_place};
use crate::diagnostic::{Diagnostic, in_place_of_value};
use crate::emit::site::Site;
use crate::input::{Argument, split_crate};

/// `value!(expression)`
pub fn value(tokens: TokenStream) -> TokenStream {
    let (krate, tokens) = split_crate(tokens);
    let value: Expr = match syn::parse2(tokens.collect()) {
        Ok(value) => value,
        Err(error) => return in_place_of_value(&[error.into()]),
    };
    let site = Site::new([krate], value.span());
    let (Site { span, krate, .. }, local) = (&site, site.local("value"));
    let borrows = is_place(&value);
    let routed = site.routes_and_value("Printable::routes", &local, borrows);
    match borrows {
        true => {
            quote_spanned!(*span=> match &(#value) { #local => #krate::__private::borrowed_value(#routed) })
        }
        false => {
            quote_spanned!(*span=> match (#value) { #local => #krate::__private::owned_value(#routed) })
        }
    }
}

/// `function!(format_string, positional…, name = value…)`
pub fn call(function: &str, tokens: TokenStream) -> TokenStream {
    let (krate, tokens) = split_crate(tokens);
    let arguments = Argument::read_all(tokens.collect()).map_err(Diagnostic::from);
    match arguments.and_then(|arguments| validate(function, &arguments).map(|()| arguments)) {
        Ok(arguments) => emit(function, &krate, &arguments),
        Err(error) => in_place_of_value(&[error]),
    }
}

fn validate(function: &str, arguments: &[Argument]) -> Result<(), Diagnostic> {
    let [Argument { name: None, .. }, values @ ..] = arguments else {
        let remedy = format!("write `{function}!(format_string, value, name = value)`");
        return Err(Diagnostic::new(
            Span::call_site(),
            "the first argument must be the format string",
            &remedy,
        ));
    };
    let mut names: Vec<Ident> = Vec::new();
    for (index, Argument { name, value }) in values.iter().enumerate() {
        match name {
            Some(name) if names.contains(&name.unraw()) => return Err(given_twice(name)),
            Some(name) if function != "str_format" && names.len() < index => {
                let problem = "`%` takes positional arguments or named ones, not both";
                return Err(Diagnostic::new(name.span(), problem, "name all of them, or none"));
            }
            Some(name) => names.push(name.unraw()),
            None if names.is_empty() => {}
            None => {
                let problem = "a positional argument cannot follow a named one";
                return Err(Diagnostic::new(
                    value.span(),
                    problem,
                    "move it before the named arguments",
                ));
            }
        }
    }
    Ok(())
}

/// All arguments are evaluated before any is wrapped, so that one may await in a `Send` future.
fn emit(function: &str, krate: &TokenTree, arguments: &[Argument]) -> TokenStream {
    let (mut locals, mut references, mut positional, mut named) = (vec![], vec![], vec![], vec![]);
    for (index, Argument { name, value }) in arguments.iter().enumerate() {
        let site = Site::new([krate.clone()], value.span());
        let (Site { span, krate, .. }, local) = (&site, site.local(index));
        let routed = site.routes_and_value("Printable::routes", &local, true);
        let wrapped = quote_spanned!(*span=> #krate::__private::borrowed_value(#routed));
        match name.as_ref().map(|name| name.unraw().to_string()) {
            Some(name) => named.push(quote_spanned!(*span=> (#name, #wrapped))),
            None if index > 0 => positional.push(wrapped),
            None => {}
        }
        references.push(quote_spanned!(*span=> &(#value)));
        locals.push(local);
    }
    let (span, source) = (Span::mixed_site(), &locals[0]);
    let function = Ident::new(function, span);
    quote_spanned! {span=> {
        match (#(#references,)*) {
            (#(#locals,)*) => #krate::__private::#function(#source, &[#(#positional),*], &[#(#named),*]),
        }
    }}
}
