//! Writes the impl of `Format` for a struct with one field.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote_spanned};
use syn::{Data, DeriveInput};

use super::attributes::{Attributes, FORMAT_ON_TYPE};
use super::bounds::header;
use super::field_bounds::{self, Inferred, Needed};
use super::model::Type;
use super::pretty::bind_fields;
use crate::diagnostic::Diagnostic;

pub fn derive(tokens: TokenStream) -> TokenStream {
    let input: DeriveInput = match syn::parse2(tokens) {
        Ok(input) => input,
        Err(error) => return error.into_compile_error(),
    };
    // A fault in a `pretty` attribute is for that derive to report.
    let mut model = Type::read(&input, &mut Vec::new());
    let mut errors = Vec::new();
    let attributes = Attributes::read(&input.attrs, FORMAT_ON_TYPE, &mut errors);
    model.krate = attributes.krate.as_ref().map_or(model.krate, ToTokens::to_token_stream);
    for variant in &mut model.variants {
        variant.fields.append(&mut variant.skipped);
    }
    let span = Span::mixed_site();
    let krate = &model.krate;
    // With an impl that compiles, each use of the type does not become an error of its own.
    let (inferred, body) = hand_on(&input, &model).unwrap_or_else(|error| {
        errors.push(error);
        (
            Inferred::default(),
            quote_spanned!(span=> #krate::Format::format("", __fstr_out, __fstr_spec)),
        )
    });
    let given =
        attributes.bound.map(|bounds| bounds.iter().map(ToTokens::to_token_stream).collect());
    let header = header(
        &model,
        &Needed::Format.path(krate),
        &given.unwrap_or_else(|| inferred.bounds.clone()),
    );
    let errors = errors.iter().map(Diagnostic::to_tokens);
    let implementation = inferred.around(quote_spanned! {span=>
        #header {
            #[inline]
            fn format(&self, __fstr_out: &mut #krate::Output<'_>, __fstr_spec: &#krate::Spec<'_>) -> #krate::Result {
                #body
            }
        }
    });
    quote_spanned!(span=> #(#errors)* #implementation)
}

/// The bounds and the body that hand the spec to the one field.
fn hand_on(input: &DeriveInput, model: &Type<'_>) -> Result<(Inferred, TokenStream), Diagnostic> {
    let variant = match (&input.data, &model.variants[..]) {
        (Data::Struct(_), [variant]) if variant.fields.len() == 1 => variant,
        _ => {
            let problem = "`Format` can be derived only for a struct with one field";
            let remedy =
                "implement `fstr::Format` by hand, and hand the spec to a field's `format`";
            return Err(Diagnostic::new(input.ident.span(), problem, remedy));
        }
    };
    let field = &variant.fields[0];
    if let Some(span) = field.attributes.redact {
        let problem = "`Format` would show the field that `redact` hides";
        return Err(Diagnostic::new(span, problem, "do not derive `Format` for a secret"));
    }
    let krate = &model.krate;
    let mut inferred = field_bounds::infer(model, Needed::Format, &[(field.ty, Needed::Format)]);
    if model.is_packed && model.generics.type_params().next().is_some() {
        let ty = field.ty;
        inferred.bounds.push(quote_spanned!(Span::mixed_site()=> #ty: #krate::__private::Copy));
    }
    let (pattern, references) = bind_fields(model, variant);
    let (site, reference) = &references[0];
    let routed =
        site.call("Printable::format_nested", [reference.clone(), site.private("probe_format")]);
    let body = quote_spanned! {Span::mixed_site()=>
        let #pattern = *self;
        #krate::__private::format_field(#routed, __fstr_out, __fstr_spec)
    };
    Ok((inferred, body))
}
