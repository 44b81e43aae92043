//! The names that an item declares, each with the words that its type is written in.
//!
//! It goes by names alone, and so may take two things of one name for one. That costs a `!d` at worst.

use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use syn::{Data, DeriveInput};

use super::import::Import;
use super::place::Surroundings;
use super::{is, is_block, is_mark, words};

pub struct Declaration {
    pub name: String,
    /// The type or the variant whose member it is.
    pub owner: String,
    pub depends_on: Vec<String>,
    pub sort: Sort,
    /// Whether only its own module can name it.
    pub is_private: bool,
    /// See [`Surroundings::conditions`].
    pub conditions: Vec<String>,
    /// How many of those its whole module stands under.
    pub inherited: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sort {
    /// An alias or a constant, which may stand in for one that a glob brings.
    Alias,
    /// So may an import. It depends on each module of its path, as `name::`.
    Import,
    /// The module that a glob imports from.
    Glob,
    Module,
    /// A struct or an enum, which depends on all that it holds.
    Type,
    Other,
}

/// The predicate of a `cfg`, or of a `cfg_attr` that chooses a module's file. `attribute` is what its brackets hold.
pub fn condition(attribute: TokenStream) -> Option<String> {
    let [name, TokenTree::Group(list)] = &Vec::from_iter(attribute)[..] else { return None };
    let is_path = is(name, "cfg_attr") && list.stream().into_iter().any(|token| is(&token, "path"));
    let predicate = list.stream().into_iter().take_while(|token| !is_mark(token, ','));
    let text = TokenStream::from_iter(predicate).to_string();
    ((is_path || is(name, "cfg")) && text != "test" && !text.contains('$')).then_some(text)
}

impl Declaration {
    /// `item` is the tokens that declare it.
    fn new(name: &str, sort: Sort, item: &[TokenTree], place: &Surroundings) -> Self {
        Self {
            name: name.trim_start_matches("r#").to_owned(),
            owner: place.owner.clone(),
            depends_on: Vec::new(),
            sort,
            is_private: place.owner.is_empty() && !item.iter().any(|token| is(token, "pub")),
            conditions: place.conditions.clone(),
            inherited: place.inherited,
        }
    }

    fn depend_on(&mut self, written: &impl ToTokens) {
        self.depends_on.extend(words(&written.to_token_stream().to_string()).map(str::to_owned));
    }
}

pub fn of_import(import: &Import, item: &[TokenTree], place: &Surroundings) -> Declaration {
    let modules = &import.path[..import.path.len() - 1];
    let (name, sort) = match modules.last() {
        Some(module) if import.name == "*" => (module, Sort::Glob),
        _ => (&import.name, Sort::Import),
    };
    let mut depends_on: Vec<String> = modules.iter().map(|step| format!("{step}::")).collect();
    // `core`, `alloc` and `std` name the same things, so a build that takes one for another changes nothing.
    depends_on.iter_mut().take(import.is_standard().into()).for_each(|root| *root = "std::".into());
    depends_on.extend(import.path.last().filter(|_| import.is_renamed()).cloned());
    Declaration { depends_on, ..Declaration::new(name, sort, item, place) }
}

/// What the item of these tokens declares, its fields included. The items in its body are not.
pub fn of_item(tokens: &[TokenTree], place: &Surroundings) -> Vec<Declaration> {
    let Some(mut item) = head(tokens, place) else { return Vec::new() };
    let data = (item.sort == Sort::Type).then(|| syn::parse2(tokens.iter().cloned().collect()));
    let variants = match data.and_then(Result::ok) {
        Some(DeriveInput { data: Data::Struct(data), ident, .. }) => {
            vec![(Vec::new(), ident, data.fields)]
        }
        Some(DeriveInput { data: Data::Enum(data), .. }) => {
            data.variants.into_iter().map(|own| (own.attrs, own.ident, own.fields)).collect()
        }
        _ => Vec::new(),
    };
    let mut found = Vec::new();
    for (attributes, variant, fields) in &variants {
        for field in fields {
            // The fields of a tuple go by the name of its struct or variant.
            let name = field.ident.as_ref().unwrap_or(variant).to_string();
            let mut own = Declaration::new(&name, Sort::Other, &[], place);
            (own.owner, own.is_private) = (format!("{}::{variant}", item.name), false);
            let all = attributes.iter().chain(&field.attrs);
            own.conditions.extend(all.filter_map(|one| condition(one.meta.to_token_stream())));
            own.depend_on(&field.ty);
            item.depend_on(&field.ty);
            found.push(own);
        }
    }
    found.push(item);
    found
}

/// The item's own name, with the types before its body or its value.
fn head(tokens: &[TokenTree], place: &Surroundings) -> Option<Declaration> {
    (0..tokens.len()).take_while(|&at| !is_mark(&tokens[at], '<')).find_map(|at| {
        let [keyword, TokenTree::Ident(name), rest @ ..] = &tokens[at..] else { return None };
        let has_value = rest.first().is_some_and(|next| is_mark(next, ':'));
        let sort = match &*keyword.to_string() {
            "mut" if at > 0 && is(&tokens[at - 1], "static") => Sort::Alias,
            "const" | "static" if !has_value || name == "_" => return None,
            "const" | "static" | "type" if place.owner.is_empty() => Sort::Alias,
            "struct" | "enum" => Sort::Type,
            "mod" => Sort::Module,
            "as" if at > 1 && is(&tokens[at - 2], "crate") => Sort::Module,
            // In the impl of a trait, that has settled a function's types.
            "fn" if words(&place.owner).any(|word| word == "for") => return None,
            "const" | "fn" | "type" => Sort::Other,
            _ => return None,
        };
        let mut item = Declaration::new(&name.to_string(), sort, tokens, place);
        let is_type = |token: &&TokenTree| !(is_block(token) || has_value && is_mark(token, '='));
        rest.iter().take_while(is_type).for_each(|token| item.depend_on(token));
        Some(item)
    })
}
