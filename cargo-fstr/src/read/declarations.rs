//! The names that a file declares, each with the words that its type depends on.
//!
//! It goes by names alone, and so may take two things of one name for one. That costs a `!d` at worst.

use std::ops::Range;

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::ToTokens;
use syn::parse::Parser;
use syn::punctuated::Punctuated;
use syn::spanned::Spanned;
use syn::visit::{self, Visit};
use syn::{Attribute, Block, Expr, FnArg, Item, Pat, Stmt, Token, UseTree};

use super::words;

/// What leaves the type of an expression to whatever uses it.
const OPEN: &[&str] = &[
    "None", "_", "collect", "default", "into", "new", "parse", "product", "sum", "try_into", "vec",
    "zeroed",
];

/// The first module in the path of an import from the standard library.
pub const STANDARD: &str = "std::";

pub struct Declaration {
    /// For the parameters of a function, its name and `(`.
    pub name: String,
    /// The words of the type whose member it is.
    pub owner: Vec<String>,
    pub depends_on: Vec<String>,
    pub sort: Sort,
    /// Whether it stands under a `cfg` other than `cfg(test)`.
    pub is_conditional: bool,
    /// The inline modules around it.
    pub modules: Vec<String>,
}

#[derive(Clone, PartialEq, Eq)]
pub enum Sort {
    /// An alias or a constant, which may stand in for one that a glob brings.
    Alias,
    /// So may an import, beside a glob. It depends on each module of its path, as `name::`. One that its
    /// module exports in every build can be the rival of what another module declares.
    Import {
        is_exported: bool,
    },
    Glob,
    /// A module, or one that a glob imports from.
    Module,
    /// A struct or an enum, which depends on all that it holds.
    Type,
    Other,
    /// A variable of the function at this range.
    Local(Range<usize>),
}

#[derive(Default)]
struct Collector {
    found: Vec<Declaration>,
    is_conditional: bool,
    modules: Vec<String>,
    function: Option<Range<usize>>,
    /// The words of the `impl`'s type, and those of the statement.
    implemented: Vec<String>,
    statement: Vec<String>,
    /// The variables in this function whose type comes from their uses.
    open: Vec<String>,
}

pub fn declarations(tokens: TokenStream) -> Vec<Declaration> {
    let mut collector = Collector::default();
    collector.tokens(tokens);
    collector.found
}

fn words_of(syntax: &impl ToTokens) -> Vec<String> {
    words(&syntax.to_token_stream().to_string()).map(str::to_owned).collect()
}

fn has_cfg(attributes: &[Attribute]) -> bool {
    attributes.iter().map(words_of).any(|words| {
        match &words.iter().map(String::as_str).collect::<Vec<_>>()[..] {
            ["cfg", "test"] => false,
            ["cfg_attr", rest @ ..] => rest.contains(&"path"),
            other => other.first() == Some(&"cfg"),
        }
    })
}

/// The attributes that `syntax` starts with.
fn attributes_of(syntax: &impl ToTokens) -> Vec<Attribute> {
    let outer = |input: syn::parse::ParseStream<'_>| {
        let attributes = Attribute::parse_outer(input);
        input.parse::<TokenStream>().and(attributes)
    };
    outer.parse2(syntax.to_token_stream()).unwrap_or_default()
}

impl Collector {
    /// Reads a file, or what a macro is given.
    fn tokens(&mut self, tokens: TokenStream) {
        if let Ok(file) = syn::parse2::<syn::File>(tokens.clone()) {
            self.under(&file.attrs, |this| this.visit_file(&file));
        } else if let Ok(list) =
            Punctuated::<Expr, Token![,]>::parse_terminated.parse2(tokens.clone())
        {
            list.iter().for_each(|expression| self.visit_expr(expression));
        } else if let Ok(statements) = Block::parse_within.parse2(tokens.clone()) {
            statements.iter().for_each(|statement| self.visit_stmt(statement));
        } else {
            for token in tokens {
                if let TokenTree::Group(group) = token
                    && group.delimiter() == Delimiter::Brace
                {
                    self.tokens(group.stream());
                }
            }
        }
    }

    fn under(&mut self, attributes: &[Attribute], visit: impl FnOnce(&mut Self)) {
        let outer = self.is_conditional;
        self.is_conditional |= has_cfg(attributes);
        visit(self);
        self.is_conditional = outer;
    }

    fn declare(&mut self, name: &impl ToString, sort: Sort, depends_on: Vec<String>) {
        let name = name.to_string().trim_start_matches("r#").to_owned();
        let (is_conditional, modules) = (self.is_conditional, self.modules.clone());
        let owner = if self.function.is_some() { Vec::new() } else { self.implemented.clone() };
        self.found.push(Declaration { name, owner, depends_on, sort, is_conditional, modules });
    }

    /// Declares the variables of `pattern`, which matches a value that depends on `source`.
    fn bind(&mut self, pattern: &Pat, mut source: Vec<String>) {
        struct Names(Vec<String>);
        impl Visit<'_> for Names {
            fn visit_pat_ident(&mut self, pattern: &syn::PatIdent) {
                self.0.push(pattern.ident.to_string());
                visit::visit_pat_ident(self, pattern);
            }
        }
        let mut names = Names(Vec::new());
        names.visit_pat(pattern);
        if let Pat::Type(typed) = pattern {
            source.retain(|_| words_of(&typed.ty).contains(&"_".to_owned()));
            source.extend(words_of(&typed.ty));
        } else if !matches!(pattern, Pat::Ident(_)) {
            source.extend(
                words_of(pattern)
                    .into_iter()
                    .filter(|word| !names.0.contains(word) || matches!(pattern, Pat::Struct(_))),
            );
        }
        names.0.iter().for_each(|name| self.local(name, source.clone()));
    }

    fn local(&mut self, name: &str, depends_on: Vec<String>) {
        if let Some(function) = self.function.clone() {
            self.declare(&name, Sort::Local(function), depends_on);
        }
    }

    fn function(&mut self, whole: &impl Spanned, signature: &syn::Signature, body: Option<&Block>) {
        let mut returned = words_of(&signature.output);
        returned.extend(
            self.implemented
                .clone()
                .into_iter()
                .filter(|_| words_of(&signature.output).contains(&"Self".to_owned())),
        );
        self.declare(&signature.ident, Sort::Other, returned);
        let types = signature.inputs.iter().flat_map(|input| {
            if let FnArg::Typed(typed) = input { words_of(&typed.ty) } else { Vec::new() }
        });
        self.declare(&format!("{}(", signature.ident), Sort::Other, types.collect());
        let outer = self.function.clone();
        self.function.get_or_insert(whole.span().byte_range());
        for input in &signature.inputs {
            match input {
                FnArg::Typed(typed) => {
                    self.under(&typed.attrs, |this| this.bind(&typed.pat, words_of(&typed.ty)))
                }
                FnArg::Receiver(_) => self.local("self", self.implemented.clone()),
            }
        }
        body.into_iter().for_each(|body| self.visit_block(body));
        self.function = outer;
        self.open.retain(|_| self.function.is_some());
    }

    /// The fields of a tuple go by the name of its struct or variant.
    fn fields(&mut self, owner: &syn::Ident, tuple: &syn::Ident, fields: &syn::Fields) {
        let outer = std::mem::replace(&mut self.implemented, words_of(owner));
        for field in fields {
            let name = field.ident.as_ref().unwrap_or(tuple);
            self.under(&field.attrs, |this| this.declare(name, Sort::Other, words_of(&field.ty)));
        }
        self.implemented = outer;
    }

    fn import(&mut self, tree: &UseTree, path: &[String], is_exported: bool) {
        let with = |word: String| [path, &[word]].concat();
        let sort = Sort::Import { is_exported };
        match tree {
            // These name the same things, so a `no_std` build that takes one from another changes nothing.
            UseTree::Path(step)
                if path.is_empty()
                    && ["alloc", "core", "std"].iter().any(|root| step.ident == root) =>
            {
                self.import(&step.tree, &[STANDARD.to_owned()], is_exported)
            }
            UseTree::Path(step) => {
                self.import(&step.tree, &with(format!("{}::", step.ident)), is_exported)
            }
            UseTree::Group(group) => {
                group.items.iter().for_each(|tree| self.import(tree, path, is_exported))
            }
            UseTree::Name(leaf) if leaf.ident == "self" => {
                let module = path.last().map_or("self", |module| module.trim_end_matches(':'));
                self.declare(&module, sort, path.to_vec());
            }
            UseTree::Name(leaf) => self.declare(&leaf.ident, sort, path.to_vec()),
            UseTree::Rename(leaf) => self.declare(&leaf.rename, sort, with(leaf.ident.to_string())),
            UseTree::Glob(_) => {
                self.declare(&"*", Sort::Glob, Vec::new());
                if let Some(module) = path.last() {
                    self.declare(&module.trim_end_matches(':'), Sort::Module, Vec::new());
                }
            }
        }
    }
}

impl Visit<'_> for Collector {
    fn visit_item(&mut self, item: &Item) {
        let attributes = attributes_of(item);
        self.under(&attributes, |this| match item {
            Item::Type(alias) => this.declare(&alias.ident, Sort::Alias, words_of(&alias.ty)),
            Item::Const(constant) => {
                this.declare(&constant.ident, Sort::Alias, words_of(&constant.ty))
            }
            Item::Static(variable) => {
                this.declare(&variable.ident, Sort::Alias, words_of(&variable.ty))
            }
            Item::Use(import) => {
                let is_public = !matches!(import.vis, syn::Visibility::Inherited);
                this.import(&import.tree, &[], is_public && !has_cfg(&attributes));
            }
            Item::Fn(function) => this.function(item, &function.sig, Some(&function.block)),
            Item::Struct(data) => {
                this.declare(
                    &data.ident,
                    Sort::Type,
                    data.fields.iter().flat_map(|field| words_of(&field.ty)).collect(),
                );
                this.fields(&data.ident, &data.ident, &data.fields);
            }
            Item::Enum(data) => {
                let held = data.variants.iter().flat_map(|variant| &variant.fields);
                this.declare(
                    &data.ident,
                    Sort::Type,
                    held.flat_map(|field| words_of(&field.ty)).collect(),
                );
                data.variants.iter().for_each(|variant| {
                    this.under(&variant.attrs, |this| {
                        this.fields(&data.ident, &variant.ident, &variant.fields)
                    })
                });
            }
            Item::Mod(module) => {
                // Under `#[path]`, its file has another name.
                let files =
                    attributes.iter().flat_map(words_of).filter(|_| module.content.is_none());
                files
                    .chain([module.ident.to_string()])
                    .for_each(|name| this.declare(&name, Sort::Module, Vec::new()));
                this.modules.push(module.ident.to_string());
                visit::visit_item(this, item);
                this.modules.pop();
            }
            Item::Impl(block) => {
                let outer = std::mem::replace(&mut this.implemented, words_of(&block.self_ty));
                visit::visit_item(this, item);
                this.implemented = outer;
            }
            _ => visit::visit_item(this, item),
        });
    }

    fn visit_impl_item(&mut self, item: &syn::ImplItem) {
        self.under(&attributes_of(item), |this| match item {
            syn::ImplItem::Fn(function) => {
                this.function(item, &function.sig, Some(&function.block))
            }
            syn::ImplItem::Const(constant) => {
                this.declare(&constant.ident, Sort::Other, words_of(&constant.ty))
            }
            syn::ImplItem::Type(alias) => {
                this.declare(&alias.ident, Sort::Other, words_of(&alias.ty))
            }
            _ => {}
        });
    }

    fn visit_trait_item_fn(&mut self, function: &syn::TraitItemFn) {
        self.under(&function.attrs, |this| {
            this.function(function, &function.sig, function.default.as_ref())
        });
    }

    fn visit_foreign_item_fn(&mut self, function: &syn::ForeignItemFn) {
        self.under(&function.attrs, |this| this.function(function, &function.sig, None));
    }

    fn visit_macro(&mut self, call: &syn::Macro) {
        let outer = self.is_conditional;
        self.is_conditional |=
            words_of(&call.path).last().is_some_and(|name| name.starts_with("cfg_"));
        self.tokens(call.tokens.clone());
        self.is_conditional = outer;
    }

    fn visit_stmt(&mut self, statement: &Stmt) {
        let outer = std::mem::replace(&mut self.statement, words_of(statement));
        let is_simple = !matches!(statement, Stmt::Macro(_) | Stmt::Item(_))
            && !statement.to_token_stream().to_string().contains('{');
        for name in self
            .open
            .clone()
            .iter()
            .filter(|name| is_simple && self.statement.contains(name))
            .collect::<Vec<_>>()
        {
            self.local(
                name,
                self.statement.iter().flat_map(|word| [word.clone(), format!("{word}(")]).collect(),
            );
        }
        visit::visit_stmt(self, statement);
        self.statement = outer;
    }

    fn visit_local(&mut self, local: &syn::Local) {
        let value = local.init.as_ref().map(|init| &init.expr);
        let source = value.map(words_of).unwrap_or_default();
        let is_number = |word: &String| word.bytes().all(|byte| byte.is_ascii_digit());
        if let Pat::Ident(name) = &local.pat
            && (source.iter().all(is_number)
                || source.iter().any(|word| OPEN.contains(&word.as_str())))
        {
            self.open.push(name.ident.to_string());
        }
        // Blocks under `cfg`s may give it different values.
        let is_chosen = has_cfg(&local.attrs)
            || source.iter().any(|word| word == "cfg" || word == "cfg_select");
        self.bind(&local.pat, source);
        if is_chosen {
            words_of(&local.pat).iter().for_each(|name| self.local(name, vec!["cfg".to_owned()]));
        }
        visit::visit_local(self, local);
    }

    fn visit_expr(&mut self, expression: &Expr) {
        match expression {
            Expr::ForLoop(each) => self.bind(&each.pat, words_of(&each.expr)),
            Expr::Let(test) => self.bind(&test.pat, words_of(&test.expr)),
            Expr::Match(choice) => {
                choice.arms.iter().for_each(|arm| self.bind(&arm.pat, words_of(&choice.expr)))
            }
            Expr::Closure(closure) => {
                closure.inputs.iter().for_each(|input| self.bind(input, self.statement.clone()))
            }
            _ => {}
        }
        visit::visit_expr(self, expression);
    }
}
