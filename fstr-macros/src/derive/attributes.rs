//! Reads `#[pretty(…)]`.

use proc_macro2::Span;
use quote::ToTokens;
use syn::meta::ParseNestedMeta;
use syn::punctuated::Punctuated;
use syn::spanned::Spanned;
use syn::{Attribute, Expr, ExprPath, LitStr, Path, Token, WherePredicate};

use crate::diagnostic::Diagnostic;

/// What an attribute stands on, and so which options it takes.
#[derive(Clone, Copy)]
pub struct Position {
    name: &'static str,
    options: &'static [&'static str],
    conflicts: &'static [(&'static str, &'static [&'static str])],
}

pub const ON_FIELD: Position = Position {
    name: "a field",
    options: &["positional", "rename", "skip", "redact", "default", "with"],
    conflicts: &[
        ("skip", &["positional", "rename", "redact", "default", "with"]),
        // Leaving a secret out when it equals a known value would give that away.
        ("redact", &["default", "with"]),
        ("positional", &["rename"]),
    ],
};

pub const ON_TYPE: Position = Position {
    name: "a type",
    options: &["rename", "angular", "transparent", "bound", "crate", "marker", "debug"],
    conflicts: &[("transparent", &["rename", "angular"])],
};

pub const ON_VARIANT: Position = Position {
    name: "a variant",
    options: &["rename", "angular", "transparent", "bound", "crate"],
    ..ON_TYPE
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
}

impl Attributes {
    pub fn read(
        attributes: &[Attribute],
        position: Position,
        errors: &mut Vec<Diagnostic>,
    ) -> Self {
        let mut read = Self::default();
        for attribute in attributes.iter().filter(|attribute| attribute.path().is_ident("pretty")) {
            let result = attribute.parse_nested_meta(|meta| {
                // A bad option must not hide a later `crate = …`, which the stand-in needs.
                if let Err(error) = read.option(&meta, position) {
                    errors.push(error);
                    while !meta.input.is_empty() && !meta.input.peek(Token![,]) {
                        meta.input.parse::<proc_macro2::TokenTree>()?;
                    }
                }
                Ok(())
            });
            errors.extend(result.err().map(Diagnostic::from));
        }
        read
    }

    pub fn span_of(&self, option: &str) -> Option<Span> {
        self.given.iter().find(|(name, _)| *name == option).map(|&(_, span)| span)
    }

    pub fn has(&self, option: &str) -> bool {
        self.span_of(option).is_some()
    }

    fn option(&mut self, meta: &ParseNestedMeta<'_>, position: Position) -> Result<(), Diagnostic> {
        let (written, span) = (meta.path.to_token_stream().to_string(), meta.path.span());
        let Some(&name) = position.options.iter().find(|&&name| name == written) else {
            let remedy = format!("{} takes `{}`", position.name, position.options.join("`, `"));
            return Err(Diagnostic::new(
                span,
                &format!("`{written}` is not a `pretty` attribute of {}", position.name),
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
