//! Reads `#[pretty(…)]` and `#[display(…)]`.

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::meta::ParseNestedMeta;
use syn::parse::Parser;
use syn::punctuated::Punctuated;
use syn::spanned::Spanned;
use syn::{Attribute, Expr, ExprPath, LitStr, Path, Token, WherePredicate};

use crate::diagnostic::Diagnostic;
use crate::input::{is_punct, starts_message};

/// What an attribute stands on, and so which options it takes.
#[derive(Clone, Copy)]
pub struct AttachedTo {
    attribute: &'static str,
    name: &'static str,
    options: &'static [&'static str],
    conflicts: &'static [(&'static str, &'static [&'static str])],
}

pub const ON_FIELD: AttachedTo = AttachedTo {
    attribute: "pretty",
    name: "a field",
    options: &["positional", "rename", "skip", "redact", "default", "with"],
    conflicts: &[
        ("skip", &["positional", "rename", "redact", "default", "with"]),
        // Leaving a secret out when it equals a known value would give that away.
        ("redact", &["default", "with"]),
        ("positional", &["rename"]),
    ],
};

pub const ON_TYPE: AttachedTo = AttachedTo {
    attribute: "pretty",
    name: "a type",
    options: &["rename", "angular", "transparent", "bound", "crate", "marker", "debug"],
    conflicts: &[("transparent", &["rename", "angular"])],
};

pub const ON_VARIANT: AttachedTo = AttachedTo {
    name: "a variant",
    options: &["rename", "angular", "transparent", "bound", "crate"],
    ..ON_TYPE
};

pub const DISPLAY_ON_TYPE: AttachedTo = AttachedTo {
    attribute: "display",
    name: "a type",
    options: &["transparent", "rename_all", "bound", "crate"],
    conflicts: &[],
};

pub const DISPLAY_ON_VARIANT: AttachedTo = AttachedTo {
    name: "a variant",
    options: &["transparent", "rename_all", "bound"],
    ..DISPLAY_ON_TYPE
};

#[derive(Default)]
pub struct Attributes {
    /// Each option that was given, with where.
    given: Vec<(&'static str, Span)>,
    pub rename: Option<String>,
    pub default: Option<Expr>,
    pub with: Option<ExprPath>,
    pub bound: Option<Vec<WherePredicate>>,
    pub krate: Option<Path>,
    pub rename_all: Option<Case>,
    /// What `fwrite!` would take after its sink.
    pub message: Option<TokenStream>,
}

impl Attributes {
    pub fn read(
        attributes: &[Attribute],
        position: AttachedTo,
        errors: &mut Vec<Diagnostic>,
    ) -> Self {
        let mut read = Self::default();
        for attribute in
            attributes.iter().filter(|attribute| attribute.path().is_ident(position.attribute))
        {
            let options = match attribute.meta.require_list() {
                Ok(list) if position.attribute == "display" => {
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
                if let Err(error) = read.option(&meta, position) {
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
        let (mut options, mut message) = (TokenStream::new(), TokenStream::new());
        for part in tokens.split_inclusive(|token| is_punct(token, ',')) {
            // An argument may have an option's name, if a field uses it.
            let is_option = matches!(&part[0], TokenTree::Ident(name)
                if DISPLAY_ON_TYPE.options.iter().any(|option| name == option)
                    && !message.to_string().contains(&format!("{{{name}")));
            match is_option || message.is_empty() && !starts_message(part) {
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

    pub fn span_of(&self, option: &str) -> Option<Span> {
        self.given.iter().find(|(name, _)| *name == option).map(|&(_, span)| span)
    }

    pub fn has(&self, option: &str) -> bool {
        self.span_of(option).is_some()
    }

    fn option(
        &mut self,
        meta: &ParseNestedMeta<'_>,
        position: AttachedTo,
    ) -> Result<(), Diagnostic> {
        let (written, span) = (meta.path.to_token_stream().to_string(), meta.path.span());
        let Some(&name) = position.options.iter().find(|&&name| name == written) else {
            let remedy = format!("{} takes `{}`", position.name, position.options.join("`, `"));
            return Err(Diagnostic::new(
                span,
                &format!(
                    "`{written}` is not a `{}` attribute of {}",
                    position.attribute, position.name
                ),
                &remedy,
            ));
        };
        if self.has(name) {
            return Err(Diagnostic::new(
                span,
                &format!("`{name}` is given twice"),
                "remove one of them",
            ));
        }
        let pairs = position
            .conflicts
            .iter()
            .flat_map(|&(a, others)| others.iter().flat_map(move |&b| [(a, b), (b, a)]));
        if let Some((_, earlier)) = pairs.into_iter().find(|&(a, b)| a == name && self.has(b)) {
            return Err(Diagnostic::new(
                span,
                &format!("`{name}` cannot be combined with `{earlier}`"),
                "remove one of them",
            ));
        }
        self.given.push((name, span));
        self.value(name, meta).map_err(|_| {
            let example = match name {
                "rename" => " = \"name\"",
                "rename_all" => {
                    &format!(" = \"…\"` with one of `{}", CASES.map(|(name, _)| name).join("`, `"))
                }
                "default" => "` or `default = 80",
                "with" => " = path::to::function",
                "bound" => " = \"T: Debug\"",
                "crate" => " = ::path::to::fstr",
                _ => "",
            };
            Diagnostic::new(
                span,
                &format!("this `{name}` is malformed"),
                &format!("write `{name}{example}`"),
            )
        })
    }

    fn value(&mut self, name: &str, meta: &ParseNestedMeta<'_>) -> syn::Result<()> {
        match name {
            "rename" => self.rename = Some(meta.value()?.parse::<LitStr>()?.value()),
            "default" if meta.input.peek(Token![=]) => self.default = Some(meta.value()?.parse()?),
            "rename_all" => {
                let name = meta.value()?.parse::<LitStr>()?.value();
                let case = CASES
                    .iter()
                    .find(|(known, _)| *known == name)
                    .ok_or_else(|| meta.error("unknown case"))?;
                self.rename_all = Some(case.1);
            }
            "with" => self.with = Some(meta.value()?.parse()?),
            "crate" => self.krate = Some(meta.value()?.parse()?),
            "bound" => {
                let predicates = meta
                    .value()?
                    .parse::<LitStr>()?
                    .parse_with(Punctuated::<_, Token![,]>::parse_terminated)?;
                self.bound = Some(predicates.into_iter().collect());
            }
            _ => {}
        }
        if meta.input.is_empty() || meta.input.peek(Token![,]) {
            Ok(())
        } else {
            Err(meta.error("expected `,`"))
        }
    }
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
