//! Python's f-strings for Rust: parsed and type-checked at compile time, and byte for byte what
//! CPython 3.14 prints.
//!
//! The package is **`pyfstr`**, and its library is `fstr`. The registry's `fstr` is an unrelated crate.
//!
//! ```
//! use fstr::{Pretty, f};
//!
//! #[derive(Pretty)]
//! struct Bass {
//!     #[pretty(positional)]
//!     strings: u8,
//!     pickups: &'static str,
//! }
//!
//! let (x, price) = (Bass { strings: 4, pickups: "split coil P" }, 1249.5);
//! assert_eq!(f!("<x=!p>"), "x=Bass(4, pickups='split coil P')");
//! assert_eq!(f!("{x.pickups:.<16}{price * 1.2:>10,.2f}"), "split coil P....  1,499.40");
//! ```
//!
//! # Two surprises
//!
//! The text is Python's. So `true` prints as `True`, and a precision with no code, as in `.2`, counts
//! significant digits. Write `.2f` for decimal places, and `!d` for exactly the text of `format!`.
//!
//! ```
//! # #![allow(deprecated)]
//! let (ok, price) = (true, 99.5);
//! assert_eq!(fstr::f!("{ok} {price:.2}"), "True 1e+02"); // The second draws a warning.
//! assert_eq!(fstr::f!("{ok!d} {price:.2f}"), "true 99.50");
//! ```
//!
//! # Where to look
//!
//! | To | Use |
//! |---|---|
//! | build a `String` | [`f!`], [`try_f!`] |
//! | write or print | [`fwrite!`], [`fwriteln!`], [`fprint!`], [`fprintln!`], [`feprint!`], [`feprintln!`] |
//! | panic or assert | [`fpanic!`], [`fassert!`], [`fassert_eq!`] and [the like](manual::messages) |
//! | log, or make an error | the modules `log`, `tracing`, `anyhow` and `eyre`, each behind its feature |
//! | implement `Display` | [`Display`](derive@Display) |
//! | look at a value in passing | [`fdbg!`] |
//! | format later | [`fargs!`] |
//! | get exactly the text of `format!` | `{x!d}` |
//! | format each item of a list | [`join`] |
//! | print a value readably | `{x!p}`, [`Pretty`](derive@Pretty), [`pformat`], [`PrettyPrinter`] |
//! | give a type specs of its own | [`Format`](trait@Format), or [its derive](derive@Format) for a newtype |
//! | use a format string known only at run time | [`str_format!`], [`FormatString`], [`percent_format!`], [`PercentString`] |
//! | make a page or a query | `fhtml!`, and the macros of the module `sql`, each behind its feature |
//! | keep values apart from text, for a consumer of your own | [`t!`], [`Template`] |
//!
//! [`cargo fstr migrate`](manual::migrating) moves a whole crate over.
//! The [`manual`] has a page for each topic, and [lists the features](manual::output#features).

#![no_std]
#![warn(missing_docs)]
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
        f, fargs, feprint, feprintln, forward_lazily, fprint, fprintln, percent_format,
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
