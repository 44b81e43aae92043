//! The items that a file declares, each with the words that its type depends on and the `cfg`s that it stands under.
//!
//! It goes by names alone, and so may take two things of one name for one. That costs a `!d` at worst.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::ToTokens;
use syn::parse::Parser;
use syn::spanned::Spanned;
use syn::visit::{self, Visit};
use syn::{Attribute, Block, Item, UseTree};

use super::words;

/// The first module in the path of an import from the standard library.
pub const STANDARD: &str = "std::";

/// Stands for the conditions of a macro such as `cfg_select!`. It holds in no build that is checked.
const UNKNOWN: &str = "any()";

#[derive(Default)]
pub struct Declarations {
    pub names: Vec<Declaration>,
    /// Each `cfg` on a `let` or a parameter, or inside a `let`, with its place.
    pub on_variables: Vec<(usize, String)>,
}

pub struct Declaration {
    pub name: String,
    /// The type or the variant whose member it is.
    pub owner: String,
    pub depends_on: Vec<String>,
    pub sort: Sort,
    /// Whether only its own module can name it.
    pub is_private: bool,
    /// The predicates of the `cfg`s around it in its file.
    pub conditions: Vec<String>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sort {
    /// An alias or a constant, which may stand in for one that a glob brings.
    Alias,
    /// So may an import. It depends on each module of its path, as `name::`.
    Import,
    /// A module, or one that a glob imports from.
    Module,
    /// A struct or an enum, which depends on all that it holds.
    Type,
    Other,
}

#[derive(Default)]
struct Collector {
    found: Declarations,
    conditions: Vec<String>,
    owner: String,
    is_in_variable: bool,
    is_public: bool,
}

pub fn declarations(tokens: TokenStream) -> Declarations {
    let mut collector = Collector::default();
    collector.tokens(tokens);
    collector.found
}

fn words_of(syntax: &impl ToTokens) -> Vec<String> {
    words(&syntax.to_token_stream().to_string()).map(str::to_owned).collect()
}

/// The predicate of a `cfg`, or of a `cfg_attr` that chooses a module's file.
fn condition(attribute: &Attribute) -> Option<String> {
    let tokens = attribute.meta.require_list().ok()?.tokens.clone();
    let is_path = attribute.path().is_ident("cfg_attr")
        && words_of(&tokens).iter().any(|word| word == "path");
    let predicate: TokenStream =
        tokens.into_iter().take_while(|token| !super::is_mark(token, ',')).collect();
    (is_path || attribute.path().is_ident("cfg"))
        .then(|| predicate.to_string())
        .filter(|text| text != "test" && !text.contains('$'))
}

impl Collector {
    /// Reads a file, or what a macro is given.
    fn tokens(&mut self, tokens: TokenStream) {
        if let Ok(file) = syn::parse2::<syn::File>(tokens.clone()) {
            self.conditions.extend(file.attrs.iter().filter_map(condition));
            return self.visit_file(&file);
        }
        if let Ok(statements) = Block::parse_within.parse2(tokens.clone()) {
            return statements.iter().for_each(|statement| self.visit_stmt(statement));
        }
        for token in tokens {
            if let TokenTree::Group(group) = token
                && group.delimiter() == Delimiter::Brace
            {
                self.tokens(group.stream());
            }
        }
    }

    /// Calls `visit` under the attributes that `syntax` starts with, and with `owner` if there is one.
    fn under(
        &mut self,
        syntax: &impl ToTokens,
        owner: Option<String>,
        visit: impl FnOnce(&mut Self),
    ) {
        let start = |input: syn::parse::ParseStream<'_>| {
            let start = (Attribute::parse_outer(input)?, input.peek(syn::Token![pub]));
            input.parse::<TokenStream>().and(Ok(start))
        };
        let before = (self.conditions.clone(), self.owner.clone());
        let attributes;
        (attributes, self.is_public) = start.parse2(syntax.to_token_stream()).unwrap_or_default();
        self.conditions.extend(attributes.iter().filter_map(condition));
        self.owner.extend(owner);
        visit(self);
        (self.conditions, self.owner) = before;
    }

    fn declare(&mut self, name: &impl ToString, sort: Sort, depends_on: Vec<String>) {
        let name = name.to_string().trim_start_matches("r#").to_owned();
        let (owner, conditions) = (self.owner.clone(), self.conditions.clone());
        let is_private = !self.is_public && owner.is_empty();
        self.found.names.push(Declaration {
            is_private,
            name,
            owner,
            depends_on,
            sort,
            conditions,
        });
    }

    /// The fields of a tuple go by the name of its struct or variant.
    fn fields(&mut self, tuple: &syn::Ident, fields: &syn::Fields) {
        for field in fields {
            let name = field.ident.as_ref().unwrap_or(tuple);
            self.under(field, Some(tuple.to_string()), |this| {
                this.declare(name, Sort::Other, words_of(&field.ty))
            });
        }
    }

    fn import(&mut self, tree: &UseTree, path: &[String]) {
        let with = |word: String| [path, &[word]].concat();
        let (sort, module) =
            (Sort::Import, path.last().map_or("self", |last| last.trim_end_matches(':')));
        match tree {
            // These name the same things, so a `no_std` build that takes one from another changes nothing.
            UseTree::Path(step)
                if path.is_empty()
                    && ["alloc", "core", "std"].iter().any(|root| step.ident == root) =>
            {
                self.import(&step.tree, &[STANDARD.to_owned()])
            }
            UseTree::Path(step) => self.import(&step.tree, &with(format!("{}::", step.ident))),
            UseTree::Group(group) => group.items.iter().for_each(|tree| self.import(tree, path)),
            UseTree::Name(leaf) if leaf.ident == "self" => {
                self.declare(&module, sort, path.to_vec())
            }
            UseTree::Name(leaf) => self.declare(&leaf.ident, sort, path.to_vec()),
            UseTree::Rename(leaf) => self.declare(&leaf.rename, sort, with(leaf.ident.to_string())),
            UseTree::Glob(_) => self.declare(&module, Sort::Module, Vec::new()),
        }
    }

    fn in_variable(&mut self, visit: impl FnOnce(&mut Self)) {
        let outer = std::mem::replace(&mut self.is_in_variable, true);
        visit(self);
        self.is_in_variable = outer;
    }
}

impl Visit<'_> for Collector {
    fn visit_item(&mut self, item: &Item) {
        let held = |fields: &mut dyn Iterator<Item = &syn::Field>| {
            fields.flat_map(|field| words_of(&field.ty)).collect()
        };
        let owner = if let Item::Impl(block) = item {
            Some(words_of(&block.self_ty).concat())
        } else {
            None
        };
        self.under(item, owner, |this| {
            match item {
                Item::Type(alias) => this.declare(&alias.ident, Sort::Alias, words_of(&alias.ty)),
                Item::Const(constant) => {
                    this.declare(&constant.ident, Sort::Alias, words_of(&constant.ty))
                }
                Item::Static(variable) => {
                    this.declare(&variable.ident, Sort::Alias, words_of(&variable.ty))
                }
                Item::Use(import) => this.import(&import.tree, &[]),
                Item::Struct(data) => {
                    this.declare(&data.ident, Sort::Type, held(&mut data.fields.iter()));
                    this.fields(&data.ident, &data.fields);
                }
                Item::Enum(data) => {
                    this.declare(
                        &data.ident,
                        Sort::Type,
                        held(&mut data.variants.iter().flat_map(|variant| &variant.fields)),
                    );
                    for variant in &data.variants {
                        this.under(variant, Some(data.ident.to_string()), |this| {
                            this.fields(&variant.ident, &variant.fields)
                        });
                    }
                }
                // Under `#[path]`, its file has another name.
                Item::Mod(module) => (module
                    .attrs
                    .iter()
                    .map(words_of)
                    .filter(|words| words.iter().any(|word| word == "path"))
                    .flatten()
                    .chain([module.ident.to_string()]))
                .for_each(|name| this.declare(&name, Sort::Module, Vec::new())),
                // The trait has settled the types of its functions.
                Item::Impl(block) if block.trait_.is_some() => {
                    return block.items.iter().for_each(|item| match item {
                        syn::ImplItem::Fn(function) => this.visit_block(&function.block),
                        other => this.visit_impl_item(other),
                    });
                }
                _ => {}
            }
            visit::visit_item(this, item);
        });
    }

    fn visit_impl_item(&mut self, item: &syn::ImplItem) {
        self.under(item, None, |this| match item {
            syn::ImplItem::Const(constant) => {
                this.declare(&constant.ident, Sort::Other, words_of(&constant.ty))
            }
            syn::ImplItem::Type(alias) => {
                this.declare(&alias.ident, Sort::Other, words_of(&alias.ty))
            }
            _ => visit::visit_impl_item(this, item),
        });
    }

    fn visit_trait_item(&mut self, item: &syn::TraitItem) {
        self.under(item, None, |this| visit::visit_trait_item(this, item));
    }

    fn visit_foreign_item(&mut self, item: &syn::ForeignItem) {
        self.under(item, None, |this| visit::visit_foreign_item(this, item));
    }

    /// A parameter can settle the type of what is passed to it, so those count too.
    fn visit_signature(&mut self, signature: &syn::Signature) {
        let types = signature.inputs.iter().flat_map(|input| match input {
            syn::FnArg::Typed(typed) => words_of(&typed.ty),
            syn::FnArg::Receiver(_) => Vec::new(),
        });
        self.declare(
            &signature.ident,
            Sort::Other,
            types.chain(words_of(&signature.output)).collect(),
        );
        self.in_variable(|this| visit::visit_signature(this, signature));
    }

    fn visit_local(&mut self, local: &syn::Local) {
        self.in_variable(|this| visit::visit_local(this, local));
    }

    fn visit_attribute(&mut self, attribute: &Attribute) {
        let condition = condition(attribute).filter(|_| self.is_in_variable);
        self.found
            .on_variables
            .extend(condition.map(|condition| (attribute.span().byte_range().start, condition)));
    }

    fn visit_macro(&mut self, call: &syn::Macro) {
        let chooses = words_of(&call.path).last().is_some_and(|name| name.starts_with("cfg_"));
        if chooses && self.is_in_variable {
            self.found.on_variables.push((call.span().byte_range().start, UNKNOWN.to_owned()));
        }
        self.under(&call.path, None, |this| {
            this.conditions.extend(chooses.then(|| UNKNOWN.to_owned()));
            this.tokens(call.tokens.clone());
        });
    }
}
