//! The expression that `t!` becomes.
//!
//! All fields are evaluated before any becomes an `Interpolation`. That type is not `Send`, and a
//! later field may await.

use proc_macro2::{Ident, TokenStream};
use quote::quote_spanned;

use super::field::{Emitter, begin, count_locals, format_args};
use super::site::Site;
use crate::check::model::{Field, Format, Sequence};

pub fn template(
    emitter: &mut Emitter<'_>,
    Site { span, krate }: &Site,
    text: &Sequence,
) -> TokenStream {
    let (mut values, mut patterns, mut fields) = (Vec::new(), Vec::new(), Vec::new());
    for (index, (before, field)) in text.fields.iter().enumerate() {
        let site = emitter.site(field.value.span);
        let (value, spec) =
            (site.local(format_args!("value{index}")), site.local(format_args!("spec{index}")));
        values.extend([emitter.keep(&field.value), evaluate_spec(emitter, &site, &field.format)]);
        let interpolation = interpolation(&site, field, &value, &spec);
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
    let (Site { span, krate }, writer) = (site, site.local("spec"));
    let (Format::Late(spec) | Format::Rust(spec)) = format else {
        return quote_spanned!(*span=> "");
    };
    let (begin, tail) = (begin(site, "spec"), &spec.tail);
    let text = quote_spanned!(*span=> #krate::__private::build_string(&mut #writer, #tail));
    match format {
        Format::Late(_) if spec.fields.is_empty() => quote_spanned!(*span=> #tail),
        Format::Late(_) => {
            let nested = emitter.statements(spec, &writer);
            quote_spanned!(*span=> { #begin #nested #text })
        }
        _ => {
            let (counts, locals) = (emitter.counts(site, spec, &writer), count_locals(site, spec));
            let texts = spec.fields.iter().map(|(before, _)| before);
            quote_spanned! {*span=> {
                #begin
                #(
                    #counts
                    #writer.literal(#texts);
                    #writer.format_simple(0, #krate::__private::probe(&#locals).format());
                )*
                (#text, #(#locals,)*)
            }}
        }
    }
}

fn interpolation(site: &Site, field: &Field, value: &Ident, spec: &Ident) -> TokenStream {
    let (Site { span, krate }, source, routed) =
        (site, &field.source, site.routes_and_value(value, false));
    let conversion = field.conversion.map_or(quote_spanned!(*span=> None), |conversion| {
        let variant = Ident::new(&format!("{conversion:?}"), *span);
        quote_spanned!(*span=> Some(#krate::Conversion::#variant))
    });
    let rest = quote_spanned!(*span=> #source, #krate::__private::#conversion, #spec);
    let Format::Rust(rust) = &field.format else {
        return quote_spanned!(*span=> #krate::__private::interpolation(#krate::__private::owned_value(#routed), #rest));
    };
    let (counts, arguments) = (count_locals(site, rust), format_args(site, rust, value));
    let debug = quote_spanned!(*span=> move |#value, __fstr_out| __fstr_out.write_fmt(#arguments));
    quote_spanned! {*span=> {
        let (#spec, #(#counts,)*) = #spec;
        #krate::__private::interpolation(#krate::__private::debug_value(#routed, #debug), #rest)
    }}
}
