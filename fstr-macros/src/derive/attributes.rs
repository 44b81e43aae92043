//! Reads `#[pretty(…)]`, `#[display(…)]` and `#[format(…)]`.

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::meta::ParseNestedMeta;
use syn::parse::Parser;
use syn::punctuated::Punctuated;
use syn::spanned::Spanned;
use syn::{Attribute, Expr, ExprPath, LitStr, Path, Token, WherePredicate};

use crate::check::{Role, in_literals};
use crate::diagnostic::Diagnostic;
use crate::input::{Call, Macro, called_macro, is_punct, starts_parts};

/// The options that have been given, each with where.
#[derive(Default)]
pub struct Attributes {
    pub positional: Option<Span>,
    pub skip: Option<Span>,
    pub redact: Option<Span>,
    pub angular: Option<Span>,
    pub transparent: Option<Span>,
    pub marker: Option<Span>,
    pub debug: Option<Span>,
    pub rename: Option<(Span, String)>,
    pub default: Option<(Span, Option<Expr>)>,
    pub with: Option<ExprPath>,
    pub bound: Option<Vec<WherePredicate>>,
    pub krate: Option<Path>,
    pub rename_all: Option<Case>,
    /// What `fwrite!` would take after its sink.
    pub message: Option<TokenStream>,
}

/// One option: its name, how to write its value, and how to read that.
struct Key {
    name: &'static str,
    example: &'static str,
    read: fn(&mut Attributes, &ParseNestedMeta<'_>) -> syn::Result<()>,
}

macro_rules! keys {
    ($($key:ident $name:literal $example:literal $field:ident: |$meta:ident| $value:expr;)*) => {$(
        const $key: Key = Key {
            name: $name,
            example: $example,
            read: |attributes, $meta| {
                attributes.$field = Some($value);
                Ok(())
            },
        };
    )*};
}

keys! {
    POSITIONAL "positional" "" positional: |meta| meta.path.span();
    SKIP "skip" "" skip: |meta| meta.path.span();
    REDACT "redact" "" redact: |meta| meta.path.span();
    ANGULAR "angular" "" angular: |meta| meta.path.span();
    TRANSPARENT "transparent" "" transparent: |meta| meta.path.span();
    MARKER "marker" "" marker: |meta| meta.path.span();
    DEBUG "debug" "" debug: |meta| meta.path.span();
    RENAME "rename" " = \"name\"" rename: |meta| (meta.path.span(), string(meta)?.value());
    DEFAULT "default" "` or `default = 80" default: |meta| {
        let value = meta.input.peek(Token![=]).then(|| meta.value()?.parse());
        (meta.path.span(), value.transpose()?)
    };
    WITH "with" " = path::to::function" with: |meta| meta.value()?.parse()?;
    CRATE "crate" " = ::path::to::fstr" krate: |meta| meta.value()?.parse()?;
    BOUND "bound" " = \"T: Debug\"" bound: |meta| {
        string(meta)?.parse_with(Punctuated::<_, Token![,]>::parse_terminated)?.into_iter().collect()
    };
    RENAME_ALL "rename_all" " = \"…\"` with one of `" rename_all: |meta| {
        let name = string(meta)?.value();
        CASES.iter().find(|(known, _)| *known == name).ok_or_else(|| meta.error("unknown case"))?.1
    };
}

fn string(meta: &ParseNestedMeta<'_>) -> syn::Result<LitStr> {
    meta.value()?.parse()
}

/// What an attribute stands on, and so which options it takes.
#[derive(Clone, Copy)]
pub struct AttachedTo {
    attribute: &'static str,
    name: &'static str,
    takes_message: bool,
    options: &'static [Key],
    conflicts: &'static [(Key, &'static [Key])],
}

pub const ON_FIELD: AttachedTo = AttachedTo {
    attribute: "pretty",
    name: "a field",
    takes_message: false,
    options: &[POSITIONAL, RENAME, SKIP, REDACT, DEFAULT, WITH],
    conflicts: &[
        (SKIP, &[POSITIONAL, RENAME, REDACT, DEFAULT, WITH]),
        // Leaving a secret out when it equals a known value would give that away.
        (REDACT, &[DEFAULT, WITH]),
        (POSITIONAL, &[RENAME]),
    ],
};

pub const ON_TYPE: AttachedTo = AttachedTo {
    name: "a type",
    options: &[RENAME, ANGULAR, TRANSPARENT, BOUND, CRATE, MARKER, DEBUG],
    conflicts: &[(TRANSPARENT, &[RENAME, ANGULAR])],
    ..ON_FIELD
};

pub const ON_VARIANT: AttachedTo = AttachedTo {
    name: "a variant",
    options: &[RENAME, ANGULAR, TRANSPARENT, BOUND, CRATE],
    ..ON_TYPE
};

pub const DISPLAY_ON_TYPE: AttachedTo = AttachedTo {
    attribute: "display",
    name: "a type",
    takes_message: true,
    options: &[TRANSPARENT, RENAME_ALL, BOUND, CRATE],
    conflicts: &[],
};

pub const DISPLAY_ON_VARIANT: AttachedTo =
    AttachedTo { name: "a variant", options: &[TRANSPARENT, RENAME_ALL, BOUND], ..DISPLAY_ON_TYPE };

pub const FORMAT_ON_TYPE: AttachedTo = AttachedTo {
    attribute: "format",
    takes_message: false,
    options: &[BOUND, CRATE],
    ..DISPLAY_ON_TYPE
};

impl Attributes {
    pub fn read(
        attributes: &[Attribute],
        position: AttachedTo,
        errors: &mut Vec<Diagnostic>,
    ) -> Self {
        let mut read = Self::default();
        let mut given = Vec::new();
        for attribute in
            attributes.iter().filter(|attribute| attribute.path().is_ident(position.attribute))
        {
            let options = match attribute.meta.require_list() {
                Ok(list) if position.takes_message => {
                    read.take_message(list.tokens.clone(), errors)
                }
                Ok(list) => list.tokens.clone(),
                Err(error) => {
                    errors.push(error.into());
                    continue;
                }
            };
            let parser = syn::meta::parser(|meta| {
                // A bad option must not hide a later `crate = …`, which the stand-in needs.
                if let Err(error) = read.option(&meta, position, &mut given) {
                    errors.push(error);
                    while !meta.input.is_empty() && !meta.input.peek(Token![,]) {
                        meta.input.parse::<proc_macro2::TokenTree>()?;
                    }
                }
                Ok(())
            });
            let result = parser.parse2(options);
            errors.extend(result.err().map(Diagnostic::from));
        }
        read
    }

    /// Keeps the literals and their arguments, if there are any, and returns the options around them.
    fn take_message(&mut self, tokens: TokenStream, errors: &mut Vec<Diagnostic>) -> TokenStream {
        let tokens: Vec<TokenTree> = tokens.into_iter().collect();
        let mut options = TokenStream::new();
        let mut message = TokenStream::new();
        for part in tokens.split_inclusive(|token| is_punct(token, ',')) {
            // An argument may have an option's name, if a field uses it.
            let is_option = matches!(&part[0], TokenTree::Ident(name)
                if DISPLAY_ON_TYPE.options.iter().any(|option| name == option.name)
                    && !has_variable(&message, &name.to_string()));
            let is_message = starts_parts(part) || called_macro(part).is_some();
            match is_option || message.is_empty() && !is_message {
                true => options.extend(part.iter().cloned()),
                false => message.extend(part.iter().cloned()),
            }
        }
        if let Some(first) = message.clone().into_iter().next()
            && self.message.replace(message).is_some()
        {
            errors.push(Diagnostic::new(
                first.span(),
                "this is a second `display` literal",
                "remove one of them",
            ));
        }
        options
    }

    /// Reads one option, after those with the names `given`.
    fn option(
        &mut self,
        meta: &ParseNestedMeta<'_>,
        position: AttachedTo,
        given: &mut Vec<&'static str>,
    ) -> Result<(), Diagnostic> {
        let error =
            |problem: String, remedy: &str| Diagnostic::new(meta.path.span(), &problem, remedy);
        let Some(key) = position.options.iter().find(|key| meta.path.is_ident(key.name)) else {
            let written = meta.path.to_token_stream();
            let names: Vec<&str> = position.options.iter().map(|key| key.name).collect();
            return Err(error(
                format!(
                    "`{written}` is not a `{}` attribute of {}",
                    position.attribute, position.name
                ),
                &format!("{} takes `{}`", position.name, names.join("`, `")),
            ));
        };
        let name = key.name;
        if given.contains(&name) {
            return Err(error(format!("`{name}` is given twice"), "remove one of them"));
        }
        let mut pairs = position.conflicts.iter().flat_map(|(a, others)| {
            others.iter().flat_map(move |b| [(a.name, b.name), (b.name, a.name)])
        });
        if let Some((_, earlier)) = pairs.find(|(a, b)| *a == name && given.contains(b)) {
            let problem = format!("`{name}` cannot be combined with `{earlier}`");
            return Err(error(problem, "remove one of them"));
        }
        given.push(name);
        if (key.read)(self, meta).is_ok() && (meta.input.is_empty() || meta.input.peek(Token![,])) {
            return Ok(());
        }
        let mut example = key.example.to_owned();
        if name == RENAME_ALL.name {
            example += &CASES.map(|(name, _)| name).join("`, `");
        }
        Err(error(format!("this `{name}` is malformed"), &format!("write `{name}{example}`")))
    }
}

/// Whether a field of the literals that `message` starts with uses the variable `name`.
fn has_variable(message: &TokenStream, name: &str) -> bool {
    let literals = message.clone().into_iter().take_while(|token| !is_punct(token, ','));
    let sink = proc_macro2::Ident::new("f", Span::call_site());
    let tokens = [sink.into()].into_iter().chain(literals).collect();
    Call::read(Macro::Write { newline: false, spills: false }, TokenStream::new(), tokens)
        .is_ok_and(|call| {
            let mut mentions = in_literals(&call).into_iter().flatten();
            mentions.any(|mention| mention.name == name && mention.role != Role::Binder)
                || call.flow.values().any(|value| value.names.uses(name))
        })
}

/// Respells the name of a variant.
pub type Case = fn(&str) -> String;

/// The cases of `rename_all`, which are serde's.
const CASES: [(&str, Case); 8] = [
    ("lowercase", str::to_ascii_lowercase),
    ("UPPERCASE", str::to_ascii_uppercase),
    ("PascalCase", str::to_owned),
    ("camelCase", |name| {
        name.char_indices()
            .map(|(at, c)| if at == 0 { c.to_ascii_lowercase() } else { c })
            .collect()
    }),
    ("snake_case", snake),
    ("SCREAMING_SNAKE_CASE", |name| snake(name).to_ascii_uppercase()),
    ("kebab-case", |name| snake(name).replace('_', "-")),
    ("SCREAMING-KEBAB-CASE", |name| snake(name).replace('_', "-").to_ascii_uppercase()),
];

fn snake(name: &str) -> String {
    let spell = |(at, c): (usize, char)| {
        (at > 0 && c.is_uppercase()).then_some('_').into_iter().chain([c.to_ascii_lowercase()])
    };
    name.char_indices().flat_map(spell).collect()
}
