//! The `Debug` of `#[pretty(debug)]`, and the warning about any other beside a secret.

use proc_macro2::{Span, TokenStream};
use quote::quote_spanned;

use super::bounds::{self, header};
use super::model::{Type, Variant};
use super::pretty::bind_fields;
use crate::emit::site::Site;

pub fn expand(model: &Type<'_>) -> TokenStream {
    let (span, krate) = (Span::mixed_site(), &model.krate);
    let bounds = bounds::infer(model, &quote_spanned!(span=> #krate::__private::Debug));
    if !model.writes_debug {
        return warning(model, &bounds);
    }
    let arms = model.variants.iter().map(|variant| arm(model, variant));
    let header = header(model, &quote_spanned!(span=> #krate::__private::Debug), &bounds);
    quote_spanned! {span=>
        #header {
            fn fmt(&self, __fstr_f: &mut #krate::__private::fmt::Formatter<'_>) -> #krate::__private::fmt::Result {
                match *self { #(#arms)* }
            }
        }
    }
}

fn arm(model: &Type<'_>, variant: &Variant<'_>) -> TokenStream {
    let (span, name) = (Span::mixed_site(), &variant.rust_name);
    let (pattern, references) = bind_fields(model, variant);
    let fields = variant.fields.iter().zip(references).map(|(field, (site, reference))| {
        let value = match &field.attributes.with {
            _ if field.attributes.redact.is_some() => site.call("debug_field", [site.text("***")]),
            Some(function) => {
                site.call("debug_field", [quote_spanned!(site.span=> &#function(#reference))])
            }
            None => site.choose("probe_debug", reference),
        };
        let name = field.rust_name.iter();
        quote_spanned!(span=> .field(#(#name,)* &#value))
    });
    let start = if variant.has_names {
        quote_spanned!(span=> debug_struct)
    } else {
        quote_spanned!(span=> debug_tuple)
    };
    let end = if variant.skipped.is_empty() {
        quote_spanned!(span=> finish)
    } else {
        quote_spanned!(span=> finish_non_exhaustive)
    };
    quote_spanned!(span=> #pattern => __fstr_f.#start(#name) #(#fields)* .#end(),)
}

/// A call that is deprecated if the type has `Debug`, given that its parameters have.
fn warning(model: &Type<'_>, bounds: &[TokenStream]) -> TokenStream {
    let mut fields = model.variants.iter().flat_map(|variant| &variant.fields);
    let Some(at) = fields.find_map(|field| field.attributes.redact) else {
        return TokenStream::new();
    };
    let (span, site) = (Span::mixed_site(), Site::new(model.krate.clone(), at));
    let krate = &model.krate;
    let lints = &model.lint_levels;
    // `derive(Debug)` asks it of every parameter, shown or not.
    let every = model.generics.type_params().map(|parameter| {
        let name = &parameter.ident;
        quote_spanned!(span=> #name: #krate::__private::Debug)
    });
    let hidden = bounds::of_hidden_fields(model, &quote_spanned!(span=> #krate::__private::Debug));
    let bounds: Vec<TokenStream> = bounds.iter().cloned().chain(every).chain(hidden).collect();
    let header = header(model, &quote_spanned!(span=> #krate::__private::HasSecret), &bounds);
    // The lint passes over what a derive has written, so the method has the attribute's own span.
    let (probe, redact) = (
        site.choose("probe_secret", quote_spanned!(span=> self)),
        proc_macro2::Ident::new("redact", at),
    );
    quote_spanned! {span=>
        #(#lints)*
        #header {
            fn warn(&self) {
                #probe.#redact();
            }
        }
    }
}
