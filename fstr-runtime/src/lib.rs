//! The runtime of `fstr`. Use it through that crate: nothing here is promised under this name.
//!
//! The modules are floors, and each uses only those below it:
//!
//! ```text
//! integrations   other crates' types
//! dynamic        str.format, %, templates
//! format         Format, the choice of a trait, the calls of an expansion
//! pretty         Pretty, repr, pprint
//! write          integers, floats, text
//! base           spec, output, error
//! ```

#![no_std]
#![warn(missing_docs)]
#![cfg_attr(docsrs, feature(doc_cfg))]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

#[cfg_attr(not(feature = "format"), allow(dead_code))]
mod base;
#[cfg(feature = "alloc")]
mod dynamic;
#[cfg(feature = "format")]
mod format;
#[cfg(feature = "format")]
mod integrations;
#[cfg(feature = "format")]
mod pretty;
#[cfg(feature = "format")]
mod write;

pub use base::conversion::Conversion;
pub use base::error::{Error, ErrorKind, Result};
pub use base::spec::Spec;
#[cfg(feature = "serde")]
pub use integrations::serde::ViaSerde;
#[cfg(feature = "std")]
pub use pretty::printer::pprint;
#[cfg(feature = "format")]
pub use {
    base::output::Output,
    format::protocol::Format,
    pretty::parts::{DictShape, ItemsShape, ObjectShape},
    pretty::shape::{Pretty, Shape},
    pretty::values::{Bytes, ViaDebug, ViaDisplay},
    write::locale::{Locale, set_locale},
    write::repr::is_printable,
};
#[cfg(feature = "alloc")]
pub use {
    dynamic::braces::Field,
    dynamic::format_string::FormatString,
    dynamic::render::Arguments,
    dynamic::template::{Interpolation, Part, Parts, Template},
    dynamic::value::{Value, ValueKind},
    format::protocol::format,
    pretty::flat::{ascii, repr},
    pretty::printer::{PrettyPrinter, pformat},
    write::repr::backslash_replace,
};

/// The spec parser and its checks, for the macro crate.
#[doc(hidden)]
pub mod grammar {
    pub use crate::base::error::SpecError;
    pub use crate::base::options::{MAX_COUNT, Options};
    pub use crate::base::short::Short;
    pub use crate::base::spec::parse;

    pub mod check {
        pub use crate::base::check::{display, float, integer, padded, text};
    }
}

/// What generated code names.
#[cfg(feature = "format")]
#[doc(hidden)]
pub mod expansion {
    pub use core::option::Option::{self, None, Some};
    pub use core::{any::Any, cmp::PartialEq, default::Default, format_args};

    pub use crate::base::output::Buffer;
    pub use crate::format::argument::{member, routes};
    pub use crate::format::class::{clashing_spec, counted_spec, date_spec, unknown_spec};
    pub use crate::format::class::{float_spec, integer_spec, number_spec, text_spec};
    pub use crate::format::class::{precision, zero_padding, zero_precision};
    pub use crate::format::ladder::probe;
    pub use crate::format::lazy::{deferred, deferred_place, lazy, place};
    pub use crate::format::nested::NO_HOLE;
    pub use crate::format::ops::{begin, call, call_closure, typed_closure};
    #[cfg(feature = "std")]
    pub use crate::format::ops::{eprint, print};
    pub use crate::format::sink::Destination;
    pub use crate::pretty::parts::{field, transparent};
    pub use crate::pretty::values::ViaDisplay;
    pub use crate::pretty::visitor::Label;
    #[cfg(feature = "alloc")]
    pub use crate::{
        dynamic::percent::{percent_format, percent_format_bytes},
        dynamic::render::str_format,
        dynamic::template::{build_template, interpolation},
        dynamic::value::{borrowed_value, debug_value, owned_value},
        format::ops::{build_string, built, try_build_string},
    };

    /// The stack space of one expansion.
    pub const BUFFER: Buffer = Buffer::NEW;
}
