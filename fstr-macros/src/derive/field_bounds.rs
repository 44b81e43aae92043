//! Infers the bounds under which a field of `derive(Display)` or `derive(Format)` has a trait.
//!
//! The bound is on the field's type, as thiserror has it. But fstr prints a `Vec<T>`, which has no `Display`, and a
//! recursive type would send the compiler in a circle. So std's containers pass the bound on to what they hold,
//! and about any other generic type the compiler is asked, as the runtime's `expansion::bounds` explains.

use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use syn::{Type, TypePath};

use super::bounds::{held_arguments, held_by};
use super::model;
use crate::respan::as_derived;

/// The types of std that fstr prints by what they hold. A type of your own with such a name is treated alike.
#[rustfmt::skip]
const CONTAINERS: &[&str] = &[
    "Arc", "BTreeMap", "BTreeSet", "BinaryHeap", "Box", "Cell", "Cow", "HashMap", "HashSet", "LinkedList", "Mutex",
    "Option", "PhantomData", "Pin", "Rc", "RefCell", "Result", "RwLock", "Vec", "VecDeque", "Weak",
];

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
    pub fn path(self, krate: &TokenStream) -> TokenStream {
        let span = Span::mixed_site();
        let name = match self {
            Self::Pretty => return quote_spanned!(span=> #krate::Pretty),
            Self::Format => return quote_spanned!(span=> #krate::Format),
            Self::Display => "Display",
            Self::Pointer => "Pointer",
            Self::Other(name) => name,
        };
        let name = Ident::new(name, span);
        quote_spanned!(span=> #krate::__private::fmt::#name)
    }
}

/// The bounds under which a field of type `ty` has `needed`.
pub fn of_field(model: &model::Type<'_>, ty: &Type, needed: Needed) -> Vec<TokenStream> {
    if model.generics.type_params().next().is_none() {
        return Vec::new();
    }
    let spelt_out = syn::parse2::<Type>(spell_out_self(model, ty.to_token_stream()));
    let ty = spelt_out.as_ref().unwrap_or(ty);
    let path = needed.path(&model.krate);
    let bounded = Inference { model, needed }.bounded(ty, false);
    bounded.iter().map(|ty| quote!(#ty: #path)).collect()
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
    needed: Needed,
}

impl Inference<'_> {
    /// The types that get the bound for a `ty`. `is_held` within a container, where a type can recur.
    fn bounded(&self, ty: &Type, is_held: bool) -> Vec<TokenStream> {
        match ty {
            Type::Group(group) => self.bounded(&group.elem, is_held),
            Type::Paren(paren) => self.bounded(&paren.elem, is_held),
            Type::Path(path)
                if held_by(self.model, ty).iter().any(|held| std::ptr::eq(*held, path)) =>
            {
                vec![path.to_token_stream()]
            }
            // Any other type is a pointer or not, whatever its parameters are.
            _ if self.needed == Needed::Pointer => Vec::new(),
            Type::Path(path) if !is_container(path) => self.bounded_for_own(ty, is_held),
            _ => parts(ty).into_iter().flat_map(|part| self.bounded(part, true)).collect(),
        }
    }

    /// [`Self::bounded`] for a type that is not std's.
    fn bounded_for_own(&self, ty: &Type, is_held: bool) -> Vec<TokenStream> {
        if self.needed == Needed::Display && self.is_itself(ty) {
            return Vec::new();
        }
        let within: Vec<_> =
            parts(ty).into_iter().flat_map(|part| self.bounded(part, true)).collect();
        if within.is_empty() || self.recurs(ty) {
            return within;
        }
        let krate = &self.model.krate;
        let has_own = self.ask(ty, is_held);
        let pick = |part: TokenStream| quote_spanned!(Span::mixed_site()=> #krate::__private::Picked<#has_own, #ty, #part>);
        within.into_iter().map(pick).collect()
    }

    fn is_itself(&self, ty: &Type) -> bool {
        syn::parse2::<Type>(own_type(self.model))
            .is_ok_and(|own| own.to_token_stream().to_string() == ty.to_token_stream().to_string())
    }

    /// Whether the impl that is being written is among those that `ty` would need.
    fn recurs(&self, ty: &Type) -> bool {
        let is_own = matches!(ty, Type::Path(TypePath { path, .. })
            if path.segments.len() == 1 && path.segments[0].ident == *self.model.name);
        self.needed == Needed::Display
            && (is_own || parts(ty).into_iter().any(|part| self.recurs(part)))
    }

    /// The constant that says whether the bound belongs on `ty` itself.
    fn ask(&self, ty: &Type, is_held: bool) -> TokenStream {
        let model::Type { krate, generics, .. } = self.model;
        let span = Span::mixed_site();
        let runtime = quote_spanned!(span=> #krate::__private);
        // Where no fact is known, only a type outside any container is sure not to recur.
        let otherwise = !is_held;
        if generics.const_params().next().is_some() {
            return quote_spanned!(span=> #otherwise);
        }
        let mut facts = Vec::new();
        if self.needed == Needed::Display {
            facts.push((quote!(#ty: #runtime::Derived), otherwise));
            let mut inner = parts(ty);
            while let Some(part) = inner.pop() {
                facts.push((quote!(#part: #runtime::Derived), false));
                inner.extend(parts(part));
            }
        }
        let routes = [Needed::Other("Debug"), Needed::Pretty, Needed::Format];
        for needed in [self.needed].into_iter().chain(routes) {
            let path = needed.path(krate);
            facts.push((quote!(#ty: #path), needed == self.needed));
        }

        let (parameters, _, clause) = generics.split_for_impl();
        let own = clause.iter().flat_map(|clause| &clause.predicates);
        let names: Vec<&Ident> = generics.type_params().map(|parameter| &parameter.ident).collect();
        let lifetimes = generics.lifetimes().map(|parameter| &parameter.lifetime);
        let given = quote!(#(#own,)* #(#lifetimes: 'static,)* #(#names: 'static,)*);
        let mut impls = TokenStream::new();
        let mut cases = quote_spanned!(span=> (#runtime::When<(), #otherwise>, ()));
        for (index, (fact, answer)) in facts.iter().enumerate().rev() {
            impls.extend(quote_spanned! {span=>
                impl #parameters #runtime::Fact<(#(#runtime::PhantomData<#names>,)*)> for __FstrFact<#index>
                where #given #fact {}
            });
            cases = quote_spanned!(span=> (#runtime::When<__FstrFact<#index>, #answer>, #cases));
        }
        let impls = spell_out_self(self.model, impls);
        let anything =
            names.iter().map(|_| quote_spanned!(span=> #runtime::PhantomData<#runtime::Anything>));
        as_derived(quote_spanned! {span=> {
            struct __FstrFact<const N: usize>;
            #impls
            #runtime::first_fact(#runtime::PhantomData::<((#(#anything,)*), #cases)>, #runtime::witness)
        }})
    }
}

fn is_container(ty: &TypePath) -> bool {
    ty.path.segments.last().is_some_and(|last| CONTAINERS.iter().any(|name| last.ident == name))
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
