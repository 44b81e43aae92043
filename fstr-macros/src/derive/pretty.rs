//! Writes the impl of `Pretty`.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote_spanned};
use syn::spanned::Spanned;

use super::bounds::{self, header};
use super::model::{DataStyle, Field, Type, Variant};
use crate::emit::site::Site;
use crate::respan::as_derived;

pub fn expand(model: &Type<'_>) -> TokenStream {
    let (span, krate) = (Span::mixed_site(), &model.krate);
    let arms = model.variants.iter().map(|variant| arm(model, variant));
    let marker = model.is_marker.then(|| {
        quote_spanned! {span=>
            fn marker(&self) -> #krate::__private::Option<&dyn #krate::__private::Any> {
                #krate::__private::Some(self)
            }
        }
    });
    let site = Site::new(krate.clone(), span);
    let is_answered = site.call(
        "visit_routes",
        [quote_spanned!(span=> __fstr_shape), quote_spanned!(span=> self), site.private("witness")],
    );
    let body = quote_spanned! {span=>
        if #is_answered {
            return #krate::__private::Ok(());
        }
        match *self { #(#arms)* }
    };
    let mut bounds = bounds::infer(model, &quote_spanned!(span=> #krate::Pretty));
    bounds.extend(bounds::of_defaults(model));
    bounds.extend(model.is_marker.then(|| quote_spanned!(span=> Self: 'static)));
    implement(model, &bounds, &body, marker.as_ref())
}

/// An impl that compiles whatever is wrong with the type.
pub fn stand_in(model: &Type<'_>) -> TokenStream {
    implement(model, &[], &quote_spanned!(Span::mixed_site()=> __fstr_shape.text("")), None)
}

fn implement(
    model: &Type<'_>,
    bounds: &[TokenStream],
    body: &TokenStream,
    marker: Option<&TokenStream>,
) -> TokenStream {
    let (span, krate) = (Span::mixed_site(), &model.krate);
    let header = header(model, &quote_spanned!(span=> #krate::Pretty), bounds);
    quote_spanned! {span=>
        #header {
            fn pretty(&self, __fstr_shape: &mut #krate::Shape<'_>) -> #krate::Result {
                #body
            }

            #marker
        }
    }
}

/// The pattern for a variant, and for each field its site and a reference to it.
pub fn bind_fields(
    model: &Type<'_>,
    variant: &Variant<'_>,
) -> (TokenStream, Vec<(Site, TokenStream)>) {
    let (mut patterns, mut references) = (Vec::new(), Vec::new());
    for (index, field) in variant.fields.iter().enumerate() {
        let site = Site::new(model.krate.clone(), field.ty.span());
        let (member, local) = (as_derived(field.member.to_token_stream()), site.local(index));
        // A packed field cannot be borrowed, so it is copied, as `#[derive(Debug)]` does.
        let (pattern, reference) = match model.is_packed {
            true => (local.to_token_stream(), quote_spanned!(site.span=> &#local)),
            false => (quote_spanned!(site.span=> ref #local), local.to_token_stream()),
        };
        if field.attributes.redact.is_none() {
            patterns.push(quote_spanned!(Span::mixed_site()=> #member: #pattern));
        }
        references.push((site, reference));
    }
    let path = as_derived(variant.path.clone());
    (quote_spanned!(Span::mixed_site()=> #path { #(#patterns,)* .. }), references)
}

fn arm(model: &Type<'_>, variant: &Variant<'_>) -> TokenStream {
    let (span, krate, Variant { name, style, fields, .. }) =
        (Span::mixed_site(), &model.krate, variant);
    let (pattern, references) = bind_fields(model, variant);
    let parts = fields.iter().zip(&references).map(|(field, (site, reference))| {
        (label(site, field, reference), value(site, field, reference))
    });
    let (labels, values): (Vec<_>, Vec<_>) = parts.unzip();
    let body = match (style, &values[..]) {
        (DataStyle::Unit, _) => quote_spanned!(span=> __fstr_shape.text(#name)),
        (DataStyle::Transparent, [value]) => {
            quote_spanned!(span=> #krate::__private::transparent(__fstr_shape, &#value))
        }
        _ => {
            let start = if *style == DataStyle::Angular {
                quote_spanned!(span=> angular)
            } else {
                quote_spanned!(span=> object)
            };
            quote_spanned! {span=> {
                let mut __fstr_object = __fstr_shape.#start(#name);
                #(#krate::__private::field(&mut __fstr_object, #labels, &#values);)*
                __fstr_object.finish()
            }}
        }
    };
    quote_spanned!(span=> #pattern => #body,)
}

fn label(
    Site { span, krate, .. }: &Site,
    field: &Field<'_>,
    reference: &TokenStream,
) -> TokenStream {
    let Field { name, ty, attributes, .. } = field;
    let shown = match field.is_positional {
        true => quote_spanned!(*span=> #krate::__private::Label::Positional(#name)),
        false => quote_spanned!(*span=> #krate::__private::Label::Keyword(#name)),
    };
    let default = match &attributes.default {
        Some((_, Some(default))) => default.to_token_stream(),
        Some((_, None)) => {
            let ty = as_derived(ty.to_token_stream());
            quote_spanned!(*span=> <#ty as #krate::__private::Default>::default())
        }
        None => return shown,
    };
    quote_spanned!(*span=> if *#reference == (#default) { #krate::__private::Label::Defaulted(#name) } else { #shown })
}

fn value(site: &Site, field: &Field<'_>, reference: &TokenStream) -> TokenStream {
    let Site { span, krate, .. } = site;
    if field.attributes.redact.is_some() {
        quote_spanned!(*span=> #krate::__private::ViaDisplay("***"))
    } else if let Some(function) = &field.attributes.with {
        quote_spanned!(*span=> #krate::__private::ViaDisplay(&#function(#reference)))
    } else {
        site.call("PrintableField::member", [reference.clone(), site.private("witness")])
    }
}
