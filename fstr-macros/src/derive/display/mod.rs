//! Writes the impl of `Display`: for each variant a `fwrite!`, its name, or its one field.

mod message;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Data, DeriveInput, Member};

use super::attributes::{Attributes, DISPLAY_ON_TYPE, DISPLAY_ON_VARIANT};
use super::bounds::{self, header};
use super::field_bounds::{self, Needed};
use super::model::{Field, Type, Variant};
use crate::diagnostic::{Diagnostic, Warning};
use crate::editor;
use crate::input::starts_message;
use crate::respan::as_derived;

/// The name by which an enum's literal shows the text of the variant.
const VARIANT: &str = "_variant";

/// What a variant prints.
#[derive(Default)]
struct Arm<'m, 'a> {
    /// The fields that `body` uses, each with the name that it is in scope by.
    bound: Vec<(&'m Field<'a>, Ident)>,
    /// The trait that each of them needs, for those that are shown as they are.
    needs: Vec<(&'m Field<'a>, Needed)>,
    /// The same for the fields whose items are shown as they are.
    needs_of_items: Vec<(&'m Field<'a>, Needed)>,
    /// The fields that an expression uses, and which may so count on the traits of their parameters.
    computed_from: Vec<&'m Field<'a>>,
    /// Whether its literal uses [`VARIANT`].
    shows_variant: bool,
    body: TokenStream,
}

pub fn derive(tokens: TokenStream) -> TokenStream {
    let input: DeriveInput = match syn::parse2(tokens) {
        Ok(input) => input,
        Err(error) => return error.into_compile_error(),
    };
    // A fault in a `pretty` attribute is for the other derive to report.
    let (mut model, mut errors) = (Type::read(&input, &mut Vec::new()), misplaced(&input));
    let shared = Attributes::read(&input.attrs, DISPLAY_ON_TYPE, &mut errors);
    model.krate = shared.krate.as_ref().map_or(model.krate, ToTokens::to_token_stream);
    let is_enum = matches!(input.data, Data::Enum(_));
    let read = |variant: &Variant<'_>| {
        let written = if is_enum { variant.written } else { &[] };
        Attributes::read(written, DISPLAY_ON_VARIANT, &mut errors)
    };
    let own: Vec<Attributes> = model.variants.iter().map(read).collect();
    let mut builder = Builder {
        model: &model,
        shared: &shared,
        bounds: shared.bound.iter().flatten().map(ToTokens::to_token_stream).collect(),
        errors,
        scope: None,
        needs: Vec::new(),
        computed_from: Vec::new(),
    };
    let body = builder.body(&own, is_enum);
    builder.finish(body)
}

/// Collects what the arms of the impl need.
struct Builder<'m, 'a> {
    model: &'m Type<'a>,
    /// The attributes of the type.
    shared: &'m Attributes,
    bounds: Vec<TokenStream>,
    errors: Vec<Diagnostic>,
    /// Hygiene lets a literal see only the names that were written where it was, so all move to the first literal.
    scope: Option<Span>,
    /// See [`Arm::needs`]. It leaves out the variants whose bounds are stated.
    needs: Vec<(&'m Field<'a>, Needed)>,
    computed_from: Vec<&'m Field<'a>>,
}

impl<'m, 'a> Builder<'m, 'a> {
    /// The statements of `fmt`. `own` has the attributes of each variant.
    fn body(&mut self, own: &[Attributes], is_enum: bool) -> TokenStream {
        let (span, krate) = (Span::mixed_site(), &self.model.krate);
        let wrapper = self.shared.message.as_ref().filter(|message| is_enum && self.wraps(message));
        let default = self.shared.message.as_ref().filter(|_| wrapper.is_none());
        let (mut arms, mut outer_arms) = (Vec::new(), Vec::new());
        let mut unused_default = default.filter(|_| !own.is_empty());
        for (variant, own) in self.model.variants.iter().zip(own) {
            let default =
                default.filter(|_| own.message.is_none() && !is_transparent(variant, own));
            unused_default = unused_default.filter(|_| default.is_none());
            let misplaced =
                meant_for_thiserror(variant).filter(|_| is_enum && own.message.is_none());
            let arm = match (misplaced, own.message.as_ref().or(default)) {
                (Some(error), _) => Err(error),
                (None, Some(message)) => Ok(self.message_arm(variant, message)),
                (None, None) => plain_arm(self.model, variant, [own, self.shared]),
            };
            self.bounds.extend(own.bound.iter().flatten().map(ToTokens::to_token_stream));
            match arm {
                Ok(arm) => arms.push(self.add(arm, variant, own)),
                Err(error) => self.errors.push(error),
            }
            if let Some(message) = wrapper {
                let arm = self.message_arm(variant, message);
                outer_arms.push(self.add(arm, variant, own));
            }
        }
        let (receiver, warning) = (self.in_scope("self"), unused_default.map(unused_warning));
        let own_text = quote_spanned!(span=> #warning match *#receiver { #(#arms)* });
        if wrapper.is_none() {
            return own_text;
        }
        let variant = self.in_scope(VARIANT);
        quote_spanned! {span=>
            let #variant = &#krate::__private::variant_text(|__fstr_f| { #own_text });
            match *#receiver { #(#outer_arms)* }
        }
    }

    /// Whether the enum's literal goes around the text of each variant.
    fn wraps(&self, message: &TokenStream) -> bool {
        let variants = &self.model.variants;
        let mut fields =
            variants.iter().flat_map(|variant| variant.fields.iter().chain(&variant.skipped));
        let shows_variant = |variant: &Variant<'_>| {
            message::arm(self.model, variant, message, message::scope(message)).shows_variant
        };
        !fields.any(|field| local_name(field) == VARIANT)
            && variants.first().is_some_and(shows_variant)
    }

    fn message_arm(&mut self, variant: &'m Variant<'a>, message: &TokenStream) -> Arm<'m, 'a> {
        message::arm(
            self.model,
            variant,
            message,
            *self.scope.get_or_insert(message::scope(message)),
        )
    }

    /// A variable that the literals can name.
    fn in_scope(&self, name: &str) -> Ident {
        Ident::new(name, editor::place(self.scope.unwrap_or_else(Span::call_site)))
    }

    /// Notes what `arm` needs, and returns its code.
    fn add(&mut self, arm: Arm<'m, 'a>, variant: &Variant<'_>, own: &Attributes) -> TokenStream {
        let model = self.model;
        if own.bound.is_none() && self.shared.bound.is_none() {
            self.needs.extend(&arm.needs);
            self.bounds.extend(for_expressions(model, &arm.needs_of_items, &arm.computed_from));
        }
        self.computed_from.extend(&arm.computed_from);
        if model.is_packed && model.generics.type_params().next().is_some() {
            let (span, krate) = (Span::mixed_site(), &model.krate);
            let copied = arm.bound.iter().map(|(field, _)| field.ty);
            self.bounds
                .extend(copied.map(|ty| quote_spanned!(span=> #ty: #krate::__private::Copy)));
        }
        arm.into_tokens(model, variant)
    }

    fn finish(mut self, body: TokenStream) -> TokenStream {
        let (model, span, receiver) = (self.model, Span::mixed_site(), self.in_scope("self"));
        let shown: Vec<_> = self.needs.iter().map(|&(field, needed)| (field.ty, needed)).collect();
        let of_fields = field_bounds::infer(model, Needed::Display, &shown);
        self.bounds.extend(of_fields.bounds.iter().cloned());
        self.bounds.extend(for_expressions(model, &self.needs, &self.computed_from));
        let krate = &model.krate;
        let fmt = quote_spanned!(span=> #krate::__private::fmt);
        let header = header(model, &quote_spanned!(span=> #fmt::Display), &self.bounds);
        // With an impl that compiles, each use of the type does not become an error of its own.
        let body =
            if self.errors.is_empty() { body } else { quote_spanned!(span=> __fstr_f.pad("")) };
        let errors = self.errors.iter().map(Diagnostic::to_tokens);
        let inline = field_bounds::inline(model, &shown);
        let implementation = of_fields.around(quote_spanned! {span=>
            #header {
                fn fmt(&#receiver, __fstr_f: &mut #fmt::Formatter<'_>) -> #fmt::Result { #body }
            }
        });
        quote_spanned!(span=> #(#errors)* #inline #implementation)
    }
}

/// The warning for an enum's literal that every variant replaces.
fn unused_warning(message: &TokenStream) -> TokenStream {
    let note = "no variant prints this literal, since each has its own; to put it around their texts, write `{_variant}` in it";
    Warning { note: note.to_owned(), span: message::scope(message) }.to_tokens()
}

/// The bounds on parameters that expressions may count on: `{0} {_1.to_string()}` of `(Id<T>, T)` has `T: Display`.
fn for_expressions(
    model: &Type<'_>,
    needs: &[(&Field<'_>, Needed)],
    computed_from: &[&Field<'_>],
) -> Vec<TokenStream> {
    let held = |field: &Field<'_>| {
        bounds::held_by(model, field.ty)
            .iter()
            .map(|held| held.to_token_stream())
            .collect::<Vec<_>>()
    };
    let counted_on: Vec<String> =
        computed_from.iter().flat_map(|field| held(field)).map(|held| held.to_string()).collect();
    let mut bounds = Vec::new();
    for &(field, needed) in needs {
        let path = needed.path(&model.krate);
        for held in held(field).into_iter().filter(|_| needed != Needed::Pointer) {
            bounds.extend(counted_on.contains(&held.to_string()).then(|| quote!(#held: #path)));
        }
    }
    bounds
}

/// The error for an `#[error("…")]`, with which thiserror writes a `Display` of its own.
fn meant_for_thiserror(variant: &Variant<'_>) -> Option<Diagnostic> {
    let attribute = variant.written.iter().find(|attribute| {
        let tokens = attribute.meta.require_list().map(|list| list.tokens.clone());
        attribute.path().is_ident("error")
            && tokens.is_ok_and(|tokens| starts_message(&tokens.into_iter().collect::<Vec<_>>()))
    })?;
    Some(Diagnostic::new(
        attribute.path().span(),
        "this message is for thiserror's `Display`, but fstr's is derived",
        "write `#[display(\"…\")]` in its place; beside it, thiserror takes only `#[error(transparent)]`",
    ))
}

/// The errors for what stands where this derive cannot use it.
fn misplaced(input: &DeriveInput) -> Vec<Diagnostic> {
    let fields: Vec<&syn::Field> = match &input.data {
        Data::Struct(data) => data.fields.iter().collect(),
        Data::Enum(data) => data.variants.iter().flat_map(|variant| &variant.fields).collect(),
        Data::Union(data) => {
            let problem =
                "`Display` cannot be derived for a union, which does not know its own field";
            return vec![Diagnostic::new(
                data.union_token.span,
                problem,
                "implement `Display` by hand",
            )];
        }
    };
    let on_fields = fields
        .iter()
        .flat_map(|field| &field.attrs)
        .filter(|attribute| attribute.path().is_ident("display"));
    let error = |attribute: &syn::Attribute| {
        Diagnostic::new(
            attribute.path().span(),
            "`display` does not go on a field",
            "put it on the struct or the variant, and name the field in it",
        )
    };
    on_fields.map(error).collect()
}

/// Whether the variant prints its one field, whatever the enum's default is.
fn is_transparent(variant: &Variant<'_>, own: &Attributes) -> bool {
    let is_for_thiserror = |attribute: &syn::Attribute| {
        attribute.path().is_ident("error")
            && attribute.parse_args::<Ident>().is_ok_and(|word| word == "transparent")
    };
    own.transparent.is_some() || variant.written.iter().any(is_for_thiserror)
}

/// The arm of a variant with no literal. `attributes` are the variant's own, then the type's.
fn plain_arm<'m, 'a>(
    model: &Type<'_>,
    variant: &'m Variant<'a>,
    attributes: [&Attributes; 2],
) -> Result<Arm<'m, 'a>, Diagnostic> {
    let (span, krate, name) = (Span::mixed_site(), &model.krate, &variant.rust_name);
    let transparent = attributes[0].transparent;
    match variant.fields.iter().chain(&variant.skipped).collect::<Vec<_>>()[..] {
        [] if transparent.is_none() => {
            let name = attributes
                .iter()
                .find_map(|attributes| attributes.rename_all)
                .map_or(name.clone(), |case| case(name));
            Ok(Arm { body: quote_spanned!(span=> __fstr_f.pad(#name)), ..Arm::default() })
        }
        [field] => {
            refuse_secret(field, variant.span)?;
            let at = span.located_at(field.ty.span());
            let (display, local) = (
                quote_spanned!(at=> #krate::__private::fmt::Display),
                Ident::new("__fstr_field", at),
            );
            let body = quote_spanned!(at=> #display::fmt(#local, __fstr_f));
            Ok(Arm {
                bound: vec![(field, local)],
                needs: vec![(field, Needed::Display)],
                body,
                ..Arm::default()
            })
        }
        ref fields => Err(Diagnostic::new(
            transparent.unwrap_or(variant.span),
            &format!(
                "`{name}` has {} fields, so it needs a literal to say how it prints",
                fields.len()
            ),
            "write `#[display(\"…\")]` above it, with its fields in braces",
        )),
    }
}

fn refuse_secret(field: &Field<'_>, at: Span) -> Result<(), Diagnostic> {
    if field.attributes.redact.is_none() {
        return Ok(());
    }
    let problem =
        format!("this would show `{}`, which `#[pretty(redact)]` hides", local_name(field));
    Err(Diagnostic::new(
        at,
        &problem,
        "leave it out of a `display` literal, or show something made from it",
    ))
}

/// What a field is called in a literal.
fn local_name(field: &Field<'_>) -> String {
    match &field.member {
        Member::Named(_) => field.rust_name.clone().unwrap_or_default(),
        Member::Unnamed(index) => format!("_{}", index.index),
    }
}

impl Arm<'_, '_> {
    fn into_tokens(self, model: &Type<'_>, variant: &Variant<'_>) -> TokenStream {
        let (span, mut patterns, mut statements) = (Span::mixed_site(), Vec::new(), Vec::new());
        for (index, (field, local)) in self.bound.iter().enumerate() {
            let member = as_derived(field.member.to_token_stream());
            if model.is_packed {
                // A packed field cannot be borrowed, so it is copied, as `#[derive(Debug)]` does.
                let copy = Ident::new(&format!("__fstr_{index}"), span);
                patterns.push(quote_spanned!(span=> #member: #copy));
                statements.push(quote_spanned!(span=> let #local = &#copy;));
            } else if editor::is_active()
                && matches!(&field.member, Member::Named(name) if name == local)
            {
                patterns.push(quote_spanned!(span=> ref #local));
            } else {
                patterns.push(quote_spanned!(span=> #member: ref #local));
            }
            // The literal may only seem to use it.
            statements.push(quote_spanned!(span=> let _ = &#local;));
        }
        let is_shouted =
            self.bound.iter().any(|(_, local)| local.to_string().contains(char::is_uppercase));
        let allow = is_shouted.then(|| quote_spanned!(span=> #[allow(non_snake_case)]));
        let (path, body) = (as_derived(variant.path.clone()), self.body);
        quote_spanned!(span=> #allow #path { #(#patterns,)* .. } => { #(#statements)* #body })
    }
}
