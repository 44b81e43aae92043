//! Python's f-strings for Rust: parsed and type-checked at compile time, and byte for byte what
//! CPython 3.14 prints.
//!
//! The package is **`pyfstr`**, and its library is `fstr`. The registry's `fstr` is an unrelated crate. fstr needs Rust 1.88.
//!
//! ```toml
//! [dependencies]
//! pyfstr = { version = "0.1", path = "../fstr" }  # or git = "<the URL of this repository>"
//! ```
//!
//! [`f!`] builds a `String`. A field holds any Rust expression, and loops and conditions stand between the literals.
//!
//! ```
//! use fstr::f;
//!
//! let (name, prices) = ("Ada", [1249.5, 80.0]);
//! assert_eq!(f!("Hello, {name}!"), "Hello, Ada!");
//! assert_eq!(f!("{prices.len()} items for {prices[0] + prices[1]:,.2f}"), "2 items for 1,329.50");
//! assert_eq!(f!(for price in prices { "${price:.0f}" } join { " + " }), "$1250 + $80");
//! ```
//!
//! The [guide](manual::guide) goes on from here to a report, an error type, a log line, a page and a query.
//!
//! # Fields and specs
//!
//! ```text
//! field = {expression[=][!s|!r|!a|!p|!d][:spec]}
//! spec  = [[fill]align][sign][z][#][0][width][,|_][.precision][code]
//! ```
//!
//! ```
//! # use fstr::f;
//! let (n, x, name, width) = (1234, 0.256, "Ada", 5);
//! assert_eq!(f!("{n:,}"), "1,234");             // separators
//! assert_eq!(f!("{n:06}"), "001234");           // leading zeros
//! assert_eq!(f!("{n:+}"), "+1234");             // always a sign
//! assert_eq!(f!("{n:#x}"), "0x4d2");            // hexadecimal
//! assert_eq!(f!("{x:.2f}"), "0.26");            // decimal places
//! assert_eq!(f!("{x:.1%}"), "25.6%");           // a percentage
//! assert_eq!(f!("{x:.1e}"), "2.6e-01");         // scientific notation
//! assert_eq!(f!("{name:>5}"), "  Ada");         // right-aligned
//! assert_eq!(f!("{name:*^7}"), "**Ada**");      // centred, with a fill
//! assert_eq!(f!("{name:<{width}}"), "Ada  ");   // a width from a variable
//! assert_eq!(f!("{name!r} {n=}"), "'Ada' n=1234");
//! ```
//!
//! # Three surprises
//!
//! 1. Values print as in Python, so `true` is `True`. Write `{x!d}` for exactly the text of [`format!`](std::format).
//! 2. A precision with no code counts significant digits, and draws a warning. Write `.2f` for decimal places.
//! 3. In a call with no brace, `<x>` is a field. Put `{}` before the literal to keep such angles as text.
//!
//! ```
//! # #![allow(deprecated)]
//! # use fstr::f;
//! let (ok, price) = (true, 99.5);
//! assert_eq!(f!("{ok} {ok!d}"), "True true");
//! assert_eq!(f!("{price:.2} {price:.2f}"), "1e+02 99.50");
//! assert_eq!([f!("<price>"), f!({} "<price>")], ["99.5", "<price>"]);
//! ```
//!
//! # A mistake is a compile error
//!
//! ```compile_fail,E0277
//! let ratio = 0.5;
//! let line = fstr::f!("{ratio:x}");
//! ```
//!
//! ```text
//! error[E0277]: field_ratio: `f64` cannot take this spec, which needs an integer
//!   = note: for a float write `{x:.0f}`, or cast it: `{x as i64:x}`
//! ```
//!
//! # Where to look
//!
//! | To | Use |
//! |---|---|
//! | build a `String` | [`f!`], [`try_f!`] |
//! | build a `&'static str` at compile time | [`const_f!`] |
//! | write or print | [`fwrite!`], [`fwriteln!`], [`fprint!`], [`fprintln!`], [`feprint!`], [`feprintln!`] |
//! | panic or assert | [`fpanic!`], [`fassert!`], [`fassert_eq!`] and [the like](manual::messages) |
//! | log, or make an error | [`finfo!`](log::finfo), [`fbail!`](anyhow::fbail) and [the like](manual::messages) |
//! | implement `Display` | [`Display`](derive@Display) |
//! | look at a value in passing | [`fdbg!`] |
//! | format later | [`fargs!`] |
//! | format each item of a list | [`join`] |
//! | print a value readably | `{x!p}`, [`Pretty`](derive@Pretty), [`pformat`], [`PrettyPrinter`] |
//! | give a type specs of its own | [`Format`](trait@Format), or [its derive](derive@Format) for a newtype |
//! | use a format string known only at run time | [`str_format!`], [`FormatString`], [`percent_format!`], [`PercentString`] |
//! | make a page | [`fhtml!`] |
//! | make a query | [`fsqlite!`](sql::fsqlite), [`fpostgres!`](sql::fpostgres), [`fquery!`](sql::fquery), [`fpush!`](sql::fpush) |
//! | keep values apart from text, for a consumer of your own | [`t!`], [`Template`] |
//! | move a whole crate over | [`cargo fstr migrate`](manual::migrating) |
//!
//! # Features
//!
//! | Features | Add |
//! |---|---|
//! | `std` (default), `alloc` | printing and `String`; [`fwrite!`] and [`const_f!`] need neither |
//! | `log`, `tracing`, `anyhow`, `eyre` | twins of those crates' macros |
//! | `html`, `axum` | pages |
//! | `sql`, `rusqlite`, `postgres` | queries |
//! | `unicode-width` | columns for wide characters |
//! | `chrono`, `jiff`, `rust_decimal`, `serde_json` and [more](manual::output#features) | Python's text for those crates' types |

#![no_std]
#![warn(missing_docs)]
// The front page links to the macros of every feature. CI builds the docs with all features, and so checks those links.
#![cfg_attr(
    not(all(
        feature = "anyhow",
        feature = "html",
        feature = "log",
        feature = "postgres",
        feature = "rusqlite"
    )),
    allow(rustdoc::broken_intra_doc_links)
)]
#![cfg_attr(docsrs, feature(doc_cfg))]

#[cfg(any(feature = "command", feature = "sql"))]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

#[cfg(feature = "command")]
#[allow(unused_imports, reason = "in the crate of the macros, their imports are linted too")]
mod command;
mod macros;
#[cfg(feature = "sql")]
#[allow(unused_imports, reason = "in the crate of the macros, their imports are linted too")]
pub mod sql;
mod twins;

#[cfg(feature = "command")]
pub use command::command;
#[cfg(feature = "html")]
#[doc(inline)]
pub use fstr_runtime::{Html, Segment, Trusted};
#[cfg(feature = "anyhow")]
pub use twins::anyhow;
#[cfg(feature = "eyre")]
pub use twins::eyre;
#[cfg(feature = "log")]
pub use twins::log;
#[cfg(feature = "tracing")]
pub use twins::tracing;

/// Derives `Display` from a literal of [`f!`], in which the fields are in scope.
/// [Logs, errors and `Display`](manual::messages#deriving-display) has the rules.
///
/// ```
/// #[derive(fstr::Display)]
/// enum Problem {
///     #[display("{path!r} is {size:,} bytes")]
///     TooLarge { path: String, size: u64 },
///     #[display("line {0}")]
///     Syntax(usize),
///     Empty,
/// }
///
/// assert_eq!(Problem::TooLarge { path: "a".into(), size: 1500 }.to_string(), "'a' is 1,500 bytes");
/// assert_eq!(format!("{}, {}", Problem::Syntax(3), Problem::Empty), "line 3, Empty");
/// ```
pub use fstr_macros::Display;
/// Derives [`Format`](trait@Format) for a struct with one field, which gets every spec.
/// `#[format(bound = "…")]` and `#[format(crate = path)]` are as for [`Display`](derive@Display).
///
/// ```
/// #[derive(fstr::Format)]
/// struct Size(u64);
///
/// let size = Size(1_500_000);
/// assert_eq!(fstr::f!("{size:,} is {size:#x}"), "1,500,000 is 0x16e360");
/// ```
pub use fstr_macros::Format;
/// Derives [`Pretty`](trait@Pretty). A field needs only one of `Pretty`, `Debug` and `Display`.
/// [Pretty printing](manual::pretty#deriving) lists the attributes.
///
/// ```
/// #[derive(fstr::Pretty)]
/// struct Login {
///     user: String,
///     #[pretty(redact)]
///     password: String,
///     #[pretty(default = 22)]
///     port: u16,
/// }
///
/// let login = Login { user: "ada".into(), password: "hunter2".into(), port: 22 };
/// assert_eq!(fstr::repr(&login), "Login(user='ada', password=***)");
/// ```
pub use fstr_macros::Pretty;
#[cfg(feature = "unicode-width")]
#[doc(inline)]
pub use fstr_runtime::Columns;
#[cfg(feature = "serde")]
#[doc(inline)]
pub use fstr_runtime::ViaSerde;
#[cfg(feature = "std")]
#[doc(inline)]
pub use fstr_runtime::pprint;
#[cfg(feature = "alloc")]
#[doc(inline)]
pub use fstr_runtime::{
    Arguments, Field, FormatString, Interpolation, Meaning, Part, Parts, PercentString,
    PrettyPrinter, Template, Value, ValueKind, ascii, backslash_replace, format, pformat, repr,
};
#[doc(inline)]
pub use fstr_runtime::{
    Bytes, Conversion, DictShape, Error, ErrorKind, Format, ItemsShape, Join, Locale, ObjectShape,
    Output, Pretty, Result, Shape, Spec, Timedelta, ViaDebug, ViaDisplay, is_printable, join,
    set_locale,
};

#[doc(hidden)]
pub use fstr_runtime::diagnostic;

/// What generated code names. None of it is promised.
#[doc(hidden)]
pub mod __private {
    #[cfg(feature = "anyhow")]
    pub use ::anyhow;
    pub use ::core;
    #[cfg(feature = "eyre")]
    pub use ::eyre;
    #[cfg(feature = "log")]
    pub use ::log;
    #[cfg(feature = "rusqlite")]
    pub use ::rusqlite;
    #[cfg(feature = "tracing")]
    pub use ::tracing;
    #[cfg(feature = "html")]
    pub use fstr_macros::fhtml as expand_html;
    pub use fstr_macros::{
        const_f, f, fargs, feprint, feprintln, forward_lazily, fprint, fprintln, percent_format,
        percent_format_bytes, restore, str_format, t, try_f, value,
    };
    #[cfg(feature = "alloc")]
    pub use fstr_macros::{forward, fwrite, fwriteln};
    // Without an allocator, a panic's message is formatted by its handler.
    #[cfg(not(feature = "alloc"))]
    pub use fstr_macros::{
        forward_to_a_handler as forward, fwrite_or_spill as fwrite, fwriteln_or_spill as fwriteln,
    };
    pub use fstr_runtime::private::*;
    #[cfg(feature = "sql")]
    pub use {
        crate::sql::slots::{Slot, Slots, no_slots},
        crate::sql::statement::{CallText, gap, quote_for},
        fstr_macros::query as expand_query,
    };
}

#[cfg(doc)]
pub mod manual;
