//! Infers the `where` clause: `Pretty` for the type parameters whose values are shown.
//!
//! A bound on a field's whole type would be simpler, but sends the compiler in a circle for a
//! recursive type, and would rule out fields that have only `Debug`.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::{GenericArgument, Generics, PathArguments, Type, TypePath};

use super::model;

pub fn infer(generics: &Generics, model: &model::Type<'_>) -> Vec<TokenStream> {
    let (krate, parameters) = (
        &model.krate,
        generics.type_params().map(|parameter| &parameter.ident).collect::<Vec<_>>(),
    );
    let mut bounds: Vec<TokenStream> = model.bounds.iter().map(ToTokens::to_token_stream).collect();
    for field in model
        .variants
        .iter()
        .filter(|variant| variant.infers_bounds)
        .flat_map(|variant| &variant.fields)
    {
        let (ty, attributes, mut shown) = (field.ty, &field.attributes, Vec::new());
        collect(ty, &parameters, &mut shown);
        if attributes.has("default") && !shown.is_empty() {
            bounds.push(quote!(#ty: #krate::__private::PartialEq));
            bounds.extend(
                attributes.default.is_none().then(|| quote!(#ty: #krate::__private::Default)),
            );
        }
        if !attributes.has("redact") && !attributes.has("with") {
            bounds.extend(shown.iter().map(|shown| quote!(#shown: #krate::Pretty)));
        }
    }
    if model.is_marker {
        bounds.push(quote!(Self: 'static));
    }
    bounds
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
    let PathArguments::AngleBracketed(arguments) = &last.arguments else { return };
    // The parameter that follows a collection's items is its hasher.
    let held = match last.ident.to_string().as_str() {
        "PhantomData" => 0,
        "HashSet" | "IndexSet" => 1,
        "HashMap" | "IndexMap" => 2,
        _ => usize::MAX,
    };
    for argument in arguments.args.iter().take(held) {
        if let GenericArgument::Type(ty) = argument {
            collect(ty, parameters, shown);
        }
    }
}
