//! The expression of `const_f!`. The runtime's `constant/mod.rs` explains the parts.

use proc_macro2::{Literal, TokenStream};
use quote::quote_spanned;

use super::call::bind;
use super::field::Emitter;
use super::site::{Site, joined};
use crate::check::model::{CheckedCall, Field, Format, Sequence};
use crate::input::{has_token, is_word};

pub fn constant(call: &CheckedCall) -> TokenStream {
    let mut emitter = Emitter::new(call);
    let site = &emitter.site(call.span);
    let span = site.span;
    let parts = parts(&mut emitter, site, call.text());
    let count = Literal::usize_unsuffixed(parts.len());
    let array = emitter.with_definitions(quote_spanned!(span=> [#(#parts),*]));
    let array = bind(site, call, joined([call.flow.stretches[0].decoys.clone(), array]));
    // An item cannot name `Self`, so such an array stands twice. Any other array is checked and evaluated once.
    let (item, parts) = if has_token(array.clone(), &|token| is_word(token, "Self")) {
        (None, quote_spanned!(span=> &{ #array }))
    } else {
        let part = site.private("Part");
        let item =
            quote_spanned!(span=> const __FSTR_PARTS: [#part<'static>; #count] = { #array };);
        (Some(item), quote_spanned!(span=> &__FSTR_PARTS))
    };
    let (len, render) = (site.call("measure", [parts.clone()]), site.private("render"));
    let text = site.call("as_str", [quote_spanned!(span=> &const { #render::<{ #len }>(#parts) })]);
    let warnings = call.warnings.iter().map(|warning| warning.to_tokens());
    // With the item outside the `const`, the error for a variable would advise making that item a `let`.
    quote_spanned!(span=> { #(#warnings)* const { #item #text } })
}

fn parts(emitter: &mut Emitter<'_>, site: &Site, text: &Sequence) -> Vec<TokenStream> {
    let text_part = |text: &str| {
        (!text.is_empty())
            .then(|| site.call("Part::Text", [site.literal(Literal::byte_string(text.as_bytes()))]))
    };
    let mut parts = Vec::new();
    for (before, field) in &text.fields {
        parts.extend(text_part(before));
        if let Some(indent) = &field.indent {
            parts.push(site.call("Part::Indent", site.indent(indent)));
        }
        parts.extend(field_and_spec(emitter, site, field));
    }
    parts.extend(text_part(&text.tail));
    parts
}

fn field_and_spec(emitter: &mut Emitter<'_>, site: &Site, field: &Field) -> Vec<TokenStream> {
    let span = site.span;
    let typed = emitter
        .site(field.value.span)
        .call("Typed", [site.private("Constant::TAG"), emitter.expression(&field.value)]);
    let u128 = site.private("u128");
    let value = quote_spanned! {span=>
        match #typed.split() { (__fstr_value, __fstr_number) => __fstr_value.with_bits(__fstr_number as #u128) }
    };
    let conversion = match field.conversion {
        Some(conversion) => {
            site.call("Some", [site.private(&format!("Conversion::{conversion:?}"))])
        }
        None => site.private("None"),
    };
    let mut spec = match &field.format {
        Format::Late(spec) => parts(emitter, site, spec),
        _ => Vec::new(),
    };
    let spec_len = site.literal(Literal::usize_unsuffixed(spec.len()));
    spec.insert(
        0,
        site.call("Part::Field", [site.text(field.source.trim()), value, conversion, spec_len]),
    );
    spec
}
