//! The manual, one topic a page. Start with the [`guide`]. These are the files in `docs/`.

// The pages' examples use the integrations, so they are tested when all of those are on.
#![cfg(any(
    not(doctest),
    all(
        feature = "anyhow",
        feature = "chrono",
        feature = "command",
        feature = "html",
        feature = "locale",
        feature = "log",
        feature = "num-bigint",
        feature = "num-complex",
        feature = "num-rational",
        feature = "rusqlite",
        feature = "rust_decimal",
        feature = "serde",
        feature = "serde_json",
        feature = "sql",
        feature = "tracing",
        feature = "unicode-width"
    )
))]

macro_rules! pages {
    ($($page:ident: $file:literal,)*) => {
        pages!(@each [$($page $file)*] $($page $file)*);
    };
    (@each $all:tt $($page:ident $file:literal)*) => {
        $(pages!(@page $page $file $all);)*
    };
    // A link's first definition wins, so these replace the pages' own, which name files.
    (@page $page:ident $file:literal [$($other:ident $label:literal)*]) => {
        $(#[doc = concat!("[", $label, ".md]: ../", stringify!($other), "/index.html")])*
        #[doc = ""]
        #[doc = include_str!(concat!("../docs/", $file, ".md"))]
        pub mod $page {}
    };
}

pages! {
    guide: "guide",
    syntax: "syntax",
    control_flow: "control-flow",
    generating: "generating",
    values: "values",
    pretty: "pretty",
    output: "output",
    messages: "messages",
    recipes: "recipes",
    runtime: "runtime",
    pages: "pages",
    queries: "queries",
    templates: "templates",
    errors: "errors",
    limits: "limits",
    migrating: "migrating",
    upgrading: "upgrading",
    coming_from_format: "coming-from-format",
    coming_from_python: "coming-from-python",
    differences: "differences",
    comparison: "comparison",
    performance: "performance",
    architecture: "architecture",
    testing: "testing",
}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
mod readme {}
