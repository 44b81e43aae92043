//! Writes the impl.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote_spanned};
use syn::DeriveInput;
use syn::spanned::Spanned;

use super::bounds;
use super::model::{Field, Style, Type, Variant};
use crate::emit::site::Site;

pub fn expand(input: &DeriveInput, model: &Type<'_>) -> TokenStream {
    let (span, krate) = (Span::mixed_site(), &model.krate);
    let arms = model.variants.iter().map(|variant| arm(model, variant));
    let marker = model.is_marker.then(|| {
        quote_spanned! {span=>
            fn marker(&self) -> #krate::__private::Option<&dyn #krate::__private::Any> {
                #krate::__private::Some(self)
            }
        }
    });
    let body = quote_spanned!(span=> match *self { #(#arms)* });
    implement(input, model, &bounds::infer(&input.generics, model), &body, marker.as_ref())
}

/// An impl that compiles whatever is wrong with the type.
pub fn stand_in(input: &DeriveInput, model: &Type<'_>) -> TokenStream {
    implement(input, model, &[], &quote_spanned!(Span::mixed_site()=> __fstr_shape.text("")), None)
}

fn implement(
    input: &DeriveInput,
    model: &Type<'_>,
    bounds: &[TokenStream],
    body: &TokenStream,
    marker: Option<&TokenStream>,
) -> TokenStream {
    let (name, krate) = (&input.ident, &model.krate);
    let (parameters, arguments, clause) = input.generics.split_for_impl();
    let own = clause.iter().flat_map(|clause| &clause.predicates);
    quote_spanned! {Span::mixed_site()=>
        #[automatically_derived]
        impl #parameters #krate::Pretty for #name #arguments where #(#own,)* #(#bounds,)* {
            fn pretty(&self, __fstr_shape: &mut #krate::Shape<'_>) -> #krate::Result {
                #body
            }

            #marker
        }
    }
}

fn arm(model: &Type<'_>, Variant { path, name, style, fields, .. }: &Variant<'_>) -> TokenStream {
    let (span, krate) = (Span::mixed_site(), &model.krate);
    let (mut patterns, mut parts) = (Vec::new(), Vec::new());
    for (index, field) in fields.iter().enumerate() {
        let site = Site::new(krate.clone(), field.ty.span());
        let (member, local) = (&field.member, site.local(index));
        // A packed field cannot be borrowed, so it is copied, as `#[derive(Debug)]` does.
        let (pattern, reference) = match model.is_packed {
            true => (local.to_token_stream(), quote_spanned!(site.span=> &#local)),
            false => (quote_spanned!(site.span=> ref #local), local.to_token_stream()),
        };
        if !field.attributes.has("redact") {
            patterns.push(quote_spanned!(span=> #member: #pattern));
        }
        parts.push((label(&site, field, &reference), value(&site, field, &reference)));
    }
    let body = match (style, &parts[..]) {
        (Style::Unit, _) => quote_spanned!(span=> __fstr_shape.text(#name)),
        (Style::Transparent, [(_, value)]) => {
            quote_spanned!(span=> #krate::__private::transparent(__fstr_shape, &#value))
        }
        _ => {
            let start = if *style == Style::Angular {
                quote_spanned!(span=> angular)
            } else {
                quote_spanned!(span=> object)
            };
            let (labels, values): (Vec<_>, Vec<_>) = parts.into_iter().unzip();
            quote_spanned! {span=> {
                let mut __fstr_object = __fstr_shape.#start(#name);
                #(#krate::__private::field(&mut __fstr_object, #labels, &#values);)*
                __fstr_object.finish()
            }}
        }
    };
    quote_spanned!(span=> #path { #(#patterns,)* .. } => #body,)
}

fn label(Site { span, krate }: &Site, field: &Field<'_>, reference: &TokenStream) -> TokenStream {
    let Field { name, ty, attributes, .. } = field;
    let shown = match field.is_positional {
        true => quote_spanned!(*span=> #krate::__private::Label::Positional(#name)),
        false => quote_spanned!(*span=> #krate::__private::Label::Keyword(#name)),
    };
    let default = match &attributes.default {
        Some(default) => default.to_token_stream(),
        None if attributes.has("default") => {
            quote_spanned!(*span=> <#ty as #krate::__private::Default>::default())
        }
        None => return shown,
    };
    quote_spanned!(*span=> if *#reference == (#default) { #krate::__private::Label::Defaulted(#name) } else { #shown })
}

fn value(site: &Site, field: &Field<'_>, reference: &TokenStream) -> TokenStream {
    let Site { span, krate } = site;
    if field.attributes.has("redact") {
        quote_spanned!(*span=> #krate::__private::ViaDisplay("***"))
    } else if let Some(function) = &field.attributes.with {
        quote_spanned!(*span=> #krate::__private::ViaDisplay(&#function(#reference)))
    } else {
        let routes = site.all_routes(reference);
        quote_spanned!(*span=> #krate::__private::member(#routes))
    }
}
