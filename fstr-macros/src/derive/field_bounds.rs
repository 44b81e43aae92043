//! Infers the bounds under which the fields of `derive(Display)` or `derive(Format)` have their traits.
//!
//! The bound is on the field's type, as thiserror has it. But fstr prints a `Vec<T>`, which has no `Display`, and a
//! recursive type would send the compiler in a circle. In those cases the bound passes to the type's arguments. The
//! compiler is asked which case a type is, as the runtime's `bounds` module explains.

use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::Type;

use super::bounds::{held_arguments, held_by};
use super::model;
use crate::input::is_punct;
use crate::respan::as_derived;

/// A trait that a field is shown by.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Needed {
    Display,
    Pretty,
    Format,
    Pointer,
    /// Another trait of `core::fmt`.
    Other(&'static str),
}

impl Needed {
    fn name(self) -> Ident {
        let name = match self {
            Self::Display => "Display",
            Self::Pretty => "Pretty",
            Self::Format => "Format",
            Self::Pointer => "Pointer",
            Self::Other(name) => name,
        };
        Ident::new(name, Span::mixed_site())
    }

    pub fn path(self, krate: &TokenStream) -> TokenStream {
        let (span, name) = (Span::mixed_site(), self.name());
        match self {
            Self::Pretty | Self::Format => quote_spanned!(span=> #krate::#name),
            _ => quote_spanned!(span=> #krate::__private::fmt::#name),
        }
    }
}

/// The bounds of an impl.
#[derive(Default)]
pub struct Inferred {
    pub bounds: Vec<TokenStream>,
    /// The items that `bounds` name.
    questions: TokenStream,
}

impl Inferred {
    /// The `items` that use the bounds, in one scope with the questions.
    pub fn around(&self, items: TokenStream) -> TokenStream {
        let questions = &self.questions;
        match questions.is_empty() {
            true => items,
            false => quote_spanned!(Span::mixed_site()=> const _: () = { #questions #items };),
        }
    }
}

/// The bounds under which each type of `fields` has its trait, for an impl of `derived`.
pub fn infer(model: &model::Type<'_>, derived: Needed, fields: &[(&Type, Needed)]) -> Inferred {
    if model.generics.type_params().next().is_none() {
        return Inferred::default();
    }
    let spell_out = |&(ty, needed): &(&Type, Needed)| {
        let tokens = spell_out_self(model, ty.to_token_stream());
        (syn::parse2(tokens.clone()).unwrap_or(Type::Verbatim(tokens)), needed)
    };
    let fields: Vec<(Type, Needed)> = fields.iter().map(spell_out).collect();
    let mut inference = Inference { model, derived, fields: &fields, questions: Vec::new() };
    let mut bounds = Vec::new();
    for (ty, needed) in &fields {
        let krate = &model.krate;
        let path = match needed {
            Needed::Display if !is_parameter(model, ty) => {
                quote_spanned!(Span::mixed_site()=> #krate::__private::bounds::InferredDisplay)
            }
            _ => needed.path(krate),
        };
        bounds.extend(inference.bounded(ty, *needed, false).iter().map(|ty| quote!(#ty: #path)));
    }
    Inferred { bounds, questions: inference.questions.into_iter().collect() }
}

/// The impl of the runtime's `Inline` for a generic type whose `Display` shows `fields`.
pub fn inline(model: &model::Type<'_>, fields: &[(&Type, Needed)]) -> Option<TokenStream> {
    model.generics.type_params().next()?;
    let (span, krate) = (Span::mixed_site(), &model.krate);
    let runtime = quote_spanned!(span=> #krate::__private);
    let (mut hows, mut conditions) = (Vec::new(), Vec::new());
    for &(ty, _) in fields.iter().filter(|(_, needed)| *needed == Needed::Display) {
        if is_parameter(model, ty) {
            let how = format_ident!("__FstrHow{}", hows.len(), span = span);
            conditions.push(quote_spanned!(span=> #ty: #runtime::bounds::Inline<#how>));
            hows.push(how);
        } else {
            let displays = |held| quote_spanned!(span=> #held: #runtime::fmt::Display);
            conditions.extend(held_by(model, ty).into_iter().map(displays));
        }
    }
    let (parameters, _, clause) = model.generics.split_for_impl();
    let mut parameters: Vec<TokenTree> = parameters.into_token_stream().into_iter().collect();
    // The list is opened at its `>`, for more parameters.
    parameters.pop();
    parameters.pop_if(|last| is_punct(last, ','));
    let (own, clauses) = (own_type(model), clause.iter().flat_map(|clause| &clause.predicates));
    Some(as_derived(quote_spanned! {span=>
        #[automatically_derived]
        impl #(#parameters)* #(, #hows)* > #runtime::bounds::Inline<((#(#hows,)*),)> for #own
        where #(#clauses,)* #(#conditions,)* {}
    }))
}

/// Whether `ty` is a type parameter, or an associated type of one.
fn is_parameter(model: &model::Type<'_>, ty: &Type) -> bool {
    match ty {
        Type::Group(group) => is_parameter(model, &group.elem),
        Type::Paren(paren) => is_parameter(model, &paren.elem),
        Type::Path(path) => held_by(model, ty).iter().any(|held| std::ptr::eq(*held, path)),
        _ => false,
    }
}

/// `tokens` with the type's name in place of `Self`.
fn spell_out_self(model: &model::Type<'_>, tokens: TokenStream) -> TokenStream {
    let replace = |token: TokenTree| match token {
        TokenTree::Ident(word) if word == "Self" => own_type(model),
        TokenTree::Group(group) => {
            let mut inside = Group::new(group.delimiter(), spell_out_self(model, group.stream()));
            inside.set_span(group.span());
            inside.into_token_stream()
        }
        other => other.into(),
    };
    tokens.into_iter().map(replace).collect()
}

fn own_type(model: &model::Type<'_>) -> TokenStream {
    let name = model.name;
    let (_, arguments, _) = model.generics.split_for_impl();
    quote!(#name #arguments)
}

struct Inference<'a> {
    model: &'a model::Type<'a>,
    derived: Needed,
    fields: &'a [(Type, Needed)],
    questions: Vec<TokenStream>,
}

impl Inference<'_> {
    /// The types that get the bound for a `ty`. `is_held` within another type, where the derived type can recur.
    fn bounded(&mut self, ty: &Type, needed: Needed, is_held: bool) -> Vec<TokenStream> {
        match ty {
            Type::Group(group) => return self.bounded(&group.elem, needed, is_held),
            Type::Paren(paren) => return self.bounded(&paren.elem, needed, is_held),
            _ if is_parameter(self.model, ty) => return vec![ty.to_token_stream()],
            // Any other type is a pointer or not, whatever its parameters are.
            _ if needed == Needed::Pointer => return Vec::new(),
            _ if needed == Needed::Display && self.is_itself(ty) => return Vec::new(),
            _ => {}
        }
        let within: Vec<TokenStream> =
            parts(ty).into_iter().flat_map(|part| self.bounded(part, needed, true)).collect();
        if within.is_empty() || !matches!(ty, Type::Path(_)) || self.has_two_lifetimes(ty, needed) {
            return within;
        }
        let (span, krate) = (Span::mixed_site(), &self.model.krate);
        let mut field = self.ask(ty, needed, is_held).into_token_stream();
        if self.derived == Needed::Display {
            field = quote_spanned!(span=> #krate::__private::bounds::UnlessHidden<#field>);
        }
        let pick =
            |part| quote_spanned!(span=> #krate::__private::bounds::Picked<#field, #ty, #part>);
        within.into_iter().map(pick).collect()
    }

    fn is_itself(&self, ty: &Type) -> bool {
        syn::parse2::<Type>(own_type(self.model))
            .is_ok_and(|own| own.to_token_stream().to_string() == ty.to_token_stream().to_string())
    }

    /// Whether a field holds `ty` with other lifetimes. rustc cannot choose between the bounds
    /// `Ref<'a, T>: Display` and `Ref<'b, T>: Display`, so neither may be written.
    fn has_two_lifetimes(&self, ty: &Type, needed: Needed) -> bool {
        let (written, erased) = spellings(ty);
        let alike = self.fields.iter().filter(|(_, other)| *other == needed);
        let mut others: Vec<&Type> = alike.map(|(ty, _)| ty).collect();
        while let Some(other) = others.pop() {
            let (other_written, other_erased) = spellings(other);
            if other_erased == erased && other_written != written {
                return true;
            }
            others.extend(parts(other));
        }
        false
    }

    /// Adds the questions about `ty`, and returns the name of the type that has their answer.
    fn ask(&mut self, ty: &Type, needed: Needed, is_held: bool) -> Ident {
        let model::Type { krate, generics, .. } = self.model;
        let span = Span::mixed_site();
        let runtime = quote_spanned!(span=> #krate::__private);
        let bounds = quote_spanned!(span=> #runtime::bounds);
        let field = format_ident!("__FstrField{}", self.questions.len(), span = span);

        let names: Vec<&Ident> = generics.type_params().map(|parameter| &parameter.ident).collect();
        let anything = quote_spanned!(span=> #runtime::PhantomData<#bounds::Anything>);
        let anything = vec![anything; names.len()];
        let may_hold = |fact: TokenStream| {
            quote_spanned! {span=>
                #bounds::question::<#field, #bounds::#fact, _, _, _>(#bounds::prefers_no).answer(#runtime::witness)
            }
        };
        let has = |needed: Needed| {
            let name = needed.name();
            may_hold(quote_spanned!(span=> For<(#(#anything,)*), #bounds::traits::#name>))
        };
        let name = needed.name();
        let is_container = may_hold(quote_spanned!(span=> IsContainer));
        let is_inline = match needed {
            Needed::Display => may_hold(quote_spanned!(span=> IsInline)),
            _ => quote!(false),
        };
        let has_trait = has(needed);
        let others = [Needed::Other("Debug"), Needed::Pretty, Needed::Format].map(has);
        let may_have_trait = may_hold(quote_spanned!(span=> ForSome<#bounds::traits::#name>));

        let (own, (parameters, _, clause)) = (own_type(self.model), generics.split_for_impl());
        let clause = spell_out_self(self.model, clause.to_token_stream());
        let parameters = spell_out_self(self.model, parameters.to_token_stream());
        let argument = parts(ty).into_iter().next();
        self.questions.push(as_derived(quote_spanned! {span=>
            enum #field {}
            impl #parameters #bounds::FieldOf<(#(#runtime::PhantomData<#names>,)*), #own> for #field #clause {
                type Type = #ty;
                type Argument = #argument;
            }
            impl #bounds::Answered for #field {
                type Answer = #bounds::Answer<{
                    const fn ask<'a: 'static>() -> #runtime::bool where #bounds::Hidden<'a>: #bounds::Reveals {
                        #bounds::Facts {
                            is_held: #is_held,
                            is_container: #is_container,
                            is_inline: #is_inline,
                            has_trait: #has_trait,
                            has_other_trait: #(#others)|*,
                            may_have_trait: #may_have_trait,
                        }
                        .is_bounded_whole()
                    }
                    ask()
                }>;
            }
        }));
        field
    }
}

/// The words of `ty`, with its lifetimes and without.
fn spellings(ty: &Type) -> (String, String) {
    fn erase(tokens: TokenStream, text: &mut String) {
        let mut tokens = tokens.into_iter();
        while let Some(token) = tokens.next() {
            match token {
                TokenTree::Group(group) => erase(group.stream(), text),
                _ if is_punct(&token, '\'') => drop(tokens.next()),
                _ => text.extend([token.to_string(), " ".to_owned()]),
            }
        }
    }
    let mut erased = String::new();
    erase(ty.to_token_stream(), &mut erased);
    (ty.to_token_stream().to_string(), erased)
}

/// The types of which `ty` holds values.
fn parts(ty: &Type) -> Vec<&Type> {
    match ty {
        Type::Array(array) => vec![&array.elem],
        Type::Slice(slice) => vec![&slice.elem],
        Type::Reference(reference) => vec![&reference.elem],
        Type::Group(group) => vec![&group.elem],
        Type::Paren(paren) => vec![&paren.elem],
        Type::Tuple(tuple) => tuple.elems.iter().collect(),
        Type::Path(ty) => ty.path.segments.last().into_iter().flat_map(held_arguments).collect(),
        _ => Vec::new(),
    }
}
