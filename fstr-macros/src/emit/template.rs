//! The expression that `t!` becomes.

use proc_macro2::{Ident, TokenStream};
use quote::quote_spanned;

use super::field::{Emitter, begin, count_local, format_args};
use super::site::Site;
use crate::check::model::{Field, Format, Sequence};

pub fn template(
    emitter: &mut Emitter<'_>,
    Site { span, krate }: &Site,
    text: &Sequence,
) -> TokenStream {
    let fields = text.fields.iter().map(|(before, field)| {
        let interpolation = interpolation(emitter, field);
        quote_spanned!(*span=> (#before, #interpolation))
    });
    let tail = &text.tail;
    quote_spanned!(*span=> #krate::__private::build_template([#(#fields),*], #tail))
}

fn interpolation(emitter: &mut Emitter<'_>, field: &Field) -> TokenStream {
    let site = emitter.site(field.value.span);
    let Site { span, ref krate } = site;
    let (kept, local, writer) =
        (emitter.keep(&field.value), site.local("value"), site.local("spec"));
    let routed = site.routes_and_value(&local, false);

    let mut value = quote_spanned!(span=> owned_value(#routed));
    let (nested, tail) = match &field.format {
        Format::Late(spec) => (emitter.statements(spec, &writer), spec.tail.as_str()),
        Format::Rust(spec) => {
            let arguments = format_args(&site, spec, &local);
            value = quote_spanned!(span=> debug_value(#routed, move |#local, __fstr_out| __fstr_out.write_fmt(#arguments)));
            (spell_counts(emitter, &site, spec, &writer), spec.tail.as_str())
        }
        _ => (TokenStream::new(), ""),
    };
    let (begin, spec) = match nested.is_empty() {
        true => (TokenStream::new(), quote_spanned!(span=> #tail)),
        false => (
            begin(&site, "spec"),
            quote_spanned!(span=> #krate::__private::build_string(&mut #writer, #tail)),
        ),
    };
    let conversion = field.conversion.map_or(quote_spanned!(span=> None), |conversion| {
        let variant = Ident::new(&format!("{conversion:?}"), span);
        quote_spanned!(span=> Some(#krate::Conversion::#variant))
    });
    let source = &field.source;
    quote_spanned! {span=>
        match #kept {
            #local => {
                #begin
                #nested
                #krate::__private::interpolation(#krate::__private::#value, #source, #krate::__private::#conversion, #spec)
            }
        }
    }
}

/// Evaluates the counts of a `format!` spec, and writes them into its text.
fn spell_counts(
    emitter: &mut Emitter<'_>,
    site: &Site,
    spec: &Sequence,
    writer: &Ident,
) -> TokenStream {
    let (counts, krate) = (emitter.counts(site, spec, writer), &site.krate);
    let write = counts.into_iter().zip(&spec.fields).enumerate().map(|(index, (count, (before, _)))| {
        let local = count_local(site, index);
        quote_spanned!(site.span=> #count #writer.literal(#before); #writer.format_simple(0, #krate::__private::probe(&#local).format());)
    });
    write.collect()
}
