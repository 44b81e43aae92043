//! Infers the `where` clause of `Pretty`: a trait for the type parameters whose values are shown.
//!
//! A bound on a field's whole type would be simpler, but sends the compiler in a circle for a
//! recursive type, and would rule out fields that have only `Debug`.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::{GenericArgument, PathArguments, PathSegment, Type, TypePath};

use super::model;
use crate::respan::as_derived;

/// The bounds under which the shown fields have `wanted`.
pub fn infer(model: &model::Type<'_>, wanted: &TokenStream) -> Vec<TokenStream> {
    let mut bounds: Vec<TokenStream> = model.bounds.iter().map(ToTokens::to_token_stream).collect();
    for (field, held) in generic_fields(model) {
        if field.attributes.redact.is_none() && field.attributes.with.is_none() {
            bounds.extend(held.iter().map(|held| quote!(#held: #wanted)));
        }
    }
    if model.is_packed && model.generics.type_params().next().is_some() {
        let (krate, fields) =
            (&model.krate, model.variants.iter().flat_map(|variant| &variant.fields));
        let copied = fields.filter(|field| field.attributes.redact.is_none()).map(|field| field.ty);
        bounds.extend(copied.map(|ty| quote!(#ty: #krate::__private::Copy)));
    }
    bounds
}

/// The parameters whose values a `ty` holds.
pub fn held_by<'a>(model: &model::Type<'_>, ty: &'a Type) -> Vec<&'a TypePath> {
    let parameters: Vec<&Ident> =
        model.generics.type_params().map(|parameter| &parameter.ident).collect();
    let mut held = Vec::new();
    collect(ty, &parameters, &mut held);
    held
}

/// [`infer`] for the fields that are not shown.
pub fn of_hidden_fields(model: &model::Type<'_>, wanted: &TokenStream) -> Vec<TokenStream> {
    let hidden = generic_fields(model)
        .filter(|(field, _)| field.attributes.redact.is_some() || field.attributes.with.is_some());
    hidden.flat_map(|(_, held)| held).map(|held| quote!(#held: #wanted)).collect()
}

/// What it takes to compare fields with their defaults.
pub fn of_defaults(model: &model::Type<'_>) -> Vec<TokenStream> {
    let (krate, mut bounds) = (&model.krate, Vec::new());
    for (model::Field { ty, attributes, .. }, _) in
        generic_fields(model).filter(|(field, _)| field.attributes.default.is_some())
    {
        bounds.push(quote!(#ty: #krate::__private::PartialEq));
        bounds.extend(
            matches!(attributes.default, Some((_, None)))
                .then(|| quote!(#ty: #krate::__private::Default)),
        );
    }
    bounds
}

/// The fields whose bounds are inferred and that hold values of type parameters, with those.
fn generic_fields<'m, 'a>(
    model: &'m model::Type<'a>,
) -> impl Iterator<Item = (&'m model::Field<'a>, Vec<&'a TypePath>)> {
    let parameters: Vec<&Ident> =
        model.generics.type_params().map(|parameter| &parameter.ident).collect();
    let inferring = model.variants.iter().filter(|variant| variant.infers_bounds);
    inferring.flat_map(|variant| &variant.fields).filter_map(move |field| {
        let mut held = Vec::new();
        collect(field.ty, &parameters, &mut held);
        (!held.is_empty()).then_some((field, held))
    })
}

/// Adds the parameters, and their associated types, whose values a `ty` holds.
fn collect<'a>(ty: &'a Type, parameters: &[&Ident], shown: &mut Vec<&'a TypePath>) {
    match ty {
        Type::Array(array) => collect(&array.elem, parameters, shown),
        Type::Slice(slice) => collect(&slice.elem, parameters, shown),
        Type::Reference(reference) => collect(&reference.elem, parameters, shown),
        Type::Group(group) => collect(&group.elem, parameters, shown),
        Type::Paren(paren) => collect(&paren.elem, parameters, shown),
        Type::Tuple(tuple) => tuple.elems.iter().for_each(|elem| collect(elem, parameters, shown)),
        Type::Path(path) => collect_path(path, parameters, shown),
        _ => {}
    }
}

fn collect_path<'a>(ty: &'a TypePath, parameters: &[&Ident], shown: &mut Vec<&'a TypePath>) {
    let (Some(first), Some(last)) = (ty.path.segments.first(), ty.path.segments.last()) else {
        return;
    };
    let is_generic = match &ty.qself {
        Some(qself) => {
            let mut inside = Vec::new();
            collect(&qself.ty, parameters, &mut inside);
            !inside.is_empty()
        }
        None => parameters.contains(&&first.ident),
    };
    if is_generic {
        return shown.push(ty);
    }
    held_arguments(last).for_each(|ty| collect(ty, parameters, shown));
}

/// The type arguments of a path's last segment, less those of which std's types hold no value.
pub fn held_arguments(last: &PathSegment) -> impl Iterator<Item = &Type> {
    // What follows the items is a collection's hasher, or a lazy value's function.
    let held = match last.ident.to_string().as_str() {
        "PhantomData" => 0,
        "HashSet" | "IndexSet" | "LazyCell" | "LazyLock" => 1,
        "HashMap" | "IndexMap" => 2,
        _ => usize::MAX,
    };
    let arguments = match &last.arguments {
        PathArguments::AngleBracketed(arguments) => Some(&arguments.args),
        PathArguments::None | PathArguments::Parenthesized(_) => None,
    };
    arguments.into_iter().flatten().take(held).filter_map(|argument| match argument {
        GenericArgument::Type(ty) => Some(ty),
        _ => None,
    })
}

/// `impl<…> Trait for Type<…> where …`
pub fn header(
    model: &model::Type<'_>,
    implemented: &TokenStream,
    bounds: &[TokenStream],
) -> TokenStream {
    let (name, (parameters, arguments, clause)) = (model.name, model.generics.split_for_impl());
    let own = clause.iter().flat_map(|clause| &clause.predicates);
    as_derived(quote_spanned! {Span::mixed_site()=>
        #[automatically_derived]
        impl #parameters #implemented for #name #arguments where #(#own,)* #(#bounds,)*
    })
}
