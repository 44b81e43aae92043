//! The expression that `t!` becomes.
//!
//! All fields are evaluated before any becomes an `Interpolation`. That type is not `Send`, and a
//! later field may await.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote_spanned};

use super::field::{Emitter, count_locals, format_args};
use super::site::Site;
use super::string::string;
use crate::check::model::{Field, Format, Sequence};

pub fn template(
    emitter: &mut Emitter<'_>,
    Site { span, krate, .. }: &Site,
    text: &Sequence,
) -> TokenStream {
    let (mut values, mut patterns, mut fields) = (Vec::new(), Vec::new(), Vec::new());
    for (index, (before, field)) in text.fields.iter().enumerate() {
        let site = emitter.site(field.value.span);
        let (value, spec) =
            (site.local(format_args!("value{index}")), site.local(format_args!("spec{index}")));
        let (kept, is_reference) = emitter.keep_field(&site, field);
        values.extend([kept, evaluate_spec(emitter, &site, &field.format)]);
        let (before, interpolation) =
            (site.text(before), interpolation(emitter, &site, field, &value, is_reference, &spec));
        fields.push(quote_spanned!(*span=> (#before, #interpolation)));
        patterns.extend([value, spec]);
    }
    let tail = &text.tail;
    quote_spanned! {*span=>
        match (#(#values,)*) {
            (#(#patterns,)*) => #krate::__private::build_template([#(#fields),*], #tail),
        }
    }
}

/// The spec's text. For a spec of `format!`, a tuple of that and its counts.
fn evaluate_spec(emitter: &mut Emitter<'_>, site: &Site, format: &Format) -> TokenStream {
    match format {
        Format::Late(spec) if spec.fields.is_empty() => site.text(&spec.tail),
        Format::Late(spec) => site.block(string(emitter, site, spec, "f")),
        Format::Rust(spec) => {
            let (counts, locals) = (emitter.counts(site, spec), count_locals(site, spec));
            let (texts, tail) = (spec.fields.iter().map(|(before, _)| before), &spec.tail);
            let text =
                site.call("f", [quote_spanned!(site.span=> &(#(#texts, &#locals,)* #tail,))]);
            quote_spanned! {site.span=> {
                #(let #locals = #counts;)*
                (#text, #(#locals.get(),)*)
            }}
        }
        _ => site.text(""),
    }
}

fn interpolation(
    emitter: &mut Emitter<'_>,
    site: &Site,
    field: &Field,
    value: &Ident,
    is_reference: bool,
    spec: &Ident,
) -> TokenStream {
    let (Site { span, krate, .. }, source) = (site, &field.source);
    let conversion = field.conversion.map_or(quote_spanned!(*span=> None), |conversion| {
        let variant = Ident::new(&format!("{conversion:?}"), *span);
        quote_spanned!(*span=> Some(#krate::Conversion::#variant))
    });
    let rest = quote_spanned!(*span=> #source, #krate::__private::#conversion, #spec);
    let Format::Rust(rust) = &field.format else {
        let routes = |value: TokenStream| {
            site.call("Printable::routes", [site.borrow(value), site.private("witness")])
        };
        let routes = emitter.traced(site, field, value.to_token_stream(), routes);
        let routed = quote_spanned!(*span=> #routes, #value);
        return quote_spanned!(*span=> #krate::__private::interpolation(#krate::__private::owned_value(#routed), #rest));
    };
    let (routed, star) = (
        site.routes_and_value("routes", value, false),
        is_reference.then(|| quote_spanned!(*span=> *)),
    );
    let (counts, arguments) =
        (count_locals(site, rust), format_args(site, rust, quote_spanned!(*span=> #star *#value)));
    let write = quote_spanned!(*span=> move |#value, __fstr_out| __fstr_out.write_fmt(#arguments));
    quote_spanned! {*span=> {
        let (#spec, #(#counts,)*) = #spec;
        #krate::__private::interpolation(#krate::__private::rust_value(#routed, #write), #rest)
    }}
}
