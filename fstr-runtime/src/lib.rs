//! The runtime of `fstr`. Use it through that crate: nothing here is promised under this name.
//!
//! The folders are floors, and each uses only those below it. `docs/architecture.md` lists them, and `tests/floors.rs`
//! holds the code to that list. To follow a call of `f!`, start with `literal/mod.rs`.

#![no_std]
#![warn(missing_docs)]
// Much is there for the features that are off. A build with all of them finds what is really dead.
#![cfg_attr(
    not(all(feature = "std", feature = "serde_json", feature = "num-rational")),
    allow(dead_code)
)]
#![cfg_attr(docsrs, feature(doc_cfg))]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

mod base;
#[cfg(feature = "format")]
mod constant;
#[cfg(feature = "format")]
mod derive;
#[cfg(feature = "format")]
pub mod diagnostic;
#[cfg(feature = "format")]
mod dispatch;
#[cfg(feature = "alloc")]
mod dynamic;
#[doc(hidden)]
pub mod grammar;
#[cfg(feature = "html")]
mod html;
#[cfg(feature = "format")]
mod integrations;
#[cfg(feature = "format")]
mod literal;
#[cfg(feature = "alloc")]
mod pprint;
#[cfg(feature = "format")]
#[doc(hidden)]
pub mod private;
#[cfg(feature = "format")]
mod protocol;
#[cfg(feature = "format")]
mod sink;
#[cfg(feature = "sql")]
mod sql;
#[cfg(feature = "format")]
mod types;
#[cfg(feature = "format")]
mod write;

pub use base::conversion::Conversion;
pub use base::error::{Error, ErrorKind, Result};
#[cfg(all(fuzzing, feature = "format"))]
#[doc(hidden)]
pub use base::output::model;
pub use base::spec::Spec;
#[cfg(feature = "alloc")]
#[doc(hidden)]
pub use dynamic::consumer;
#[cfg(feature = "serde")]
pub use integrations::serde::ViaSerde;
#[cfg(feature = "std")]
pub use pprint::printer::pprint;
#[cfg(feature = "sql")]
pub use sql::identifier::Identifier;
#[cfg(feature = "unicode-width")]
pub use types::columns::Columns;
#[cfg(feature = "format")]
pub use {
    base::output::Output,
    protocol::parts::{DictShape, ItemsShape, ObjectShape},
    protocol::{format::Format, pretty::Pretty, shape::Shape},
    types::join::{Join, join},
    types::text::Bytes,
    types::timedelta::Timedelta,
    types::via::{ViaDebug, ViaDisplay},
    write::locale::{Locale, set_locale},
    write::repr::is_printable,
};
#[cfg(feature = "alloc")]
pub use {
    dynamic::percent::percent_string::PercentString,
    dynamic::str_format::{braces::Field, format_string::FormatString},
    dynamic::template::{Part, Parts},
    dynamic::value::{ValueKind, arguments::Arguments, meaning::Meaning},
    pprint::printer::{PrettyPrinter, pformat},
    protocol::functions::{ascii, backslash_replace, format, repr},
    protocol::held::{Interpolation, Template, Value},
};
#[cfg(feature = "html")]
pub use {
    html::vouched::{Segment, Trusted},
    protocol::held::Html,
};
