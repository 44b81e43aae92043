//! A type as the derives see it, with its `pretty` attributes. A struct is an enum with one variant.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::punctuated::Punctuated;
use syn::{Data, DeriveInput, Fields, Member, Token, WherePredicate};

use super::attributes::{Attributes, ON_FIELD, ON_TYPE, ON_VARIANT};
use crate::diagnostic::Diagnostic;

pub struct Type<'a> {
    pub name: &'a Ident,
    pub generics: &'a syn::Generics,
    pub krate: TokenStream,
    pub writes_debug: bool,
    /// The type's own `allow(deprecated)` and the like.
    pub lint_levels: Vec<TokenStream>,
    pub is_marker: bool,
    pub is_packed: bool,
    pub bounds: Vec<WherePredicate>,
    pub variants: Vec<Variant<'a>>,
}

pub struct Variant<'a> {
    /// `Self` or `Self::Variant`.
    pub path: TokenStream,
    pub name: String,
    pub style: DataStyle,
    /// The name and the sort of fields, as Rust has them.
    pub rust_name: String,
    pub has_names: bool,
    pub span: Span,
    /// All of its attributes. Those of a struct are the type's.
    pub written: &'a [syn::Attribute],
    /// False where `bound` has been given instead.
    pub infers_bounds: bool,
    /// Those that are not skipped.
    pub fields: Vec<Field<'a>>,
    pub skipped: Vec<Field<'a>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum DataStyle {
    Unit,
    Object,
    Angular,
    Transparent,
}

pub struct Field<'a> {
    pub member: Member,
    pub ty: &'a syn::Type,
    pub name: String,
    pub rust_name: Option<String>,
    pub is_positional: bool,
    pub attributes: Attributes,
}

impl<'a> Type<'a> {
    pub fn read(input: &'a DeriveInput, errors: &mut Vec<Diagnostic>) -> Self {
        let mut own = Attributes::read(&input.attrs, ON_TYPE, errors);
        let (mut variants, mut bounds, mut krate) = (Vec::new(), Vec::new(), own.krate.take());
        match &input.data {
            Data::Struct(data) => variants.push(Variant::read(
                quote!(Self),
                &input.ident,
                &input.attrs,
                &data.fields,
                [&own, &own],
                errors,
            )),
            Data::Enum(data) => {
                if let Some(span) = own.rename.as_ref().map(|&(span, _)| span) {
                    errors.push(Diagnostic::new(
                        span,
                        "an enum prints its variant, never its own name",
                        "put `rename` on the variants",
                    ));
                }
                for syn::Variant { attrs, ident, fields, .. } in &data.variants {
                    let attributes = Attributes::read(attrs, ON_VARIANT, errors);
                    variants.push(Variant::read(
                        quote!(Self::#ident),
                        ident,
                        attrs,
                        fields,
                        [&attributes, &own],
                        errors,
                    ));
                    bounds.extend(attributes.bound.into_iter().flatten());
                    krate = krate.or(attributes.krate);
                }
            }
            Data::Union(data) => {
                let problem =
                    "`Pretty` cannot be derived for a union, which does not know its own field";
                errors.push(Diagnostic::new(
                    data.union_token.span,
                    problem,
                    "implement `fstr::Pretty` by hand",
                ));
            }
        }
        if let Some(span) = own.marker.filter(|_| input.generics.lifetimes().next().is_some()) {
            let problem =
                "a marker is recognised through `Any`, so it cannot have a lifetime parameter";
            errors.push(Diagnostic::new(
                span,
                problem,
                "let it own its data, or borrow for `'static`",
            ));
        }
        Self {
            name: &input.ident,
            generics: &input.generics,
            writes_debug: own.debug.is_some(),
            lint_levels: input.attrs.iter().filter_map(deprecation_level).collect(),
            krate: krate.map_or_else(|| quote!(::fstr), ToTokens::into_token_stream),
            is_marker: own.marker.is_some(),
            is_packed: input.attrs.iter().any(|attribute| {
                attribute.path().is_ident("repr") && lists(attribute, &["packed"])
            }),
            bounds: bounds.into_iter().chain(own.bound.into_iter().flatten()).collect(),
            variants,
        }
    }
}

/// Whether one of `names` is an item of the attribute's list.
fn lists(attribute: &syn::Attribute, names: &[&str]) -> bool {
    let items = attribute.parse_args_with(Punctuated::<syn::Meta, Token![,]>::parse_terminated);
    items.iter().flatten().any(|item| names.iter().any(|name| item.path().is_ident(name)))
}

/// What `attribute` says of the lint `deprecated`, as an attribute for generated code.
fn deprecation_level(attribute: &syn::Attribute) -> Option<TokenStream> {
    let level =
        attribute.path().get_ident().filter(|_| lists(attribute, &["deprecated", "warnings"]));
    match level?.to_string().as_str() {
        "allow" | "expect" => Some(quote!(#[allow(deprecated)])),
        "warn" | "deny" => Some(attribute.to_token_stream()),
        _ => None,
    }
}

impl<'a> Variant<'a> {
    /// `attributes` are the variant's own, then the type's.
    fn read(
        path: TokenStream,
        ident: &Ident,
        written: &'a [syn::Attribute],
        fields: &'a Fields,
        attributes: [&Attributes; 2],
        errors: &mut Vec<Diagnostic>,
    ) -> Self {
        let (is_unit, errors_before) = (matches!(fields, Fields::Unit), errors.len());
        let has_names = matches!(fields, Fields::Named(_));
        let (skipped, fields): (Vec<Field<'_>>, Vec<_>) = (fields.iter().zip(fields.members()))
            .map(|(field, member)| Field::read(field, member, errors))
            .partition(|field| field.attributes.skip.is_some());
        let chosen = attributes.iter().find_map(|attributes| {
            let transparent = attributes.transparent.map(|span| (DataStyle::Transparent, span));
            transparent.or(attributes.angular.map(|span| (DataStyle::Angular, span)))
        });
        let style = match chosen {
            // On an enum, `transparent` is for the variants that have something to show.
            Some((DataStyle::Transparent, _)) if is_unit && attributes[0].transparent.is_none() => {
                DataStyle::Unit
            }
            Some((DataStyle::Transparent, span)) if fields.len() != 1 => {
                let problem = format!(
                    "`transparent` needs one field to show, and `{ident}` has {}",
                    fields.len()
                );
                if errors.len() == errors_before {
                    errors.push(Diagnostic::new(
                        span,
                        &problem,
                        "keep exactly one field that is not `#[pretty(skip)]`",
                    ));
                }
                DataStyle::Object
            }
            Some((style, _)) => style,
            None if is_unit => DataStyle::Unit,
            None => DataStyle::Object,
        };
        if style == DataStyle::Transparent {
            let Attributes { rename, default, .. } = &fields[0].attributes;
            let renamed = rename.as_ref().map(|&(span, _)| ("rename", span));
            if let Some((name, span)) =
                renamed.or(default.as_ref().map(|&(span, _)| ("default", span)))
            {
                errors.push(Diagnostic::new(
                    span,
                    &format!("`{name}` cannot be combined with `transparent`"),
                    "remove one of them",
                ));
            }
        }
        let name = attributes[0]
            .rename
            .clone()
            .map_or_else(|| ident.unraw().to_string(), |(_, name)| name);
        Self {
            path,
            name,
            style,
            rust_name: ident.unraw().to_string(),
            has_names,
            span: ident.span(),
            written,
            skipped,
            infers_bounds: attributes.iter().all(|attributes| attributes.bound.is_none()),
            fields,
        }
    }
}

impl<'a> Field<'a> {
    fn read(field: &'a syn::Field, member: Member, errors: &mut Vec<Diagnostic>) -> Self {
        let attributes = Attributes::read(&field.attrs, ON_FIELD, errors);
        let name =
            attributes.rename.clone().map(|(_, name)| name).unwrap_or_else(|| match &member {
                Member::Named(ident) => ident.unraw().to_string(),
                Member::Unnamed(index) => index.index.to_string(),
            });
        let is_positional =
            attributes.positional.is_some() || field.ident.is_none() && attributes.rename.is_none();
        let rust_name = field.ident.as_ref().map(|ident| ident.unraw().to_string());
        Self { member, ty: &field.ty, name, rust_name, is_positional, attributes }
    }
}
