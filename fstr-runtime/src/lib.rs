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
#[cfg(feature = "format")]
mod dispatch;
#[cfg(feature = "format")]
mod expansion;
#[cfg(feature = "format")]
mod integrations;
#[cfg(feature = "alloc")]
mod percent;
#[cfg(feature = "alloc")]
mod pprint;
#[cfg(feature = "format")]
mod protocol;
#[cfg(feature = "alloc")]
mod str_format;
#[cfg(feature = "alloc")]
mod template;
#[cfg(feature = "format")]
mod types;
#[cfg(feature = "alloc")]
mod value;
#[cfg(feature = "format")]
mod write;

pub use base::conversion::Conversion;
pub use base::error::{Error, ErrorKind, Result};
pub use base::spec::Spec;
#[cfg(feature = "serde")]
pub use integrations::serde::ViaSerde;
#[cfg(feature = "std")]
pub use pprint::printer::pprint;
#[cfg(feature = "format")]
pub use {
    base::output::Output,
    protocol::format::Format,
    protocol::parts::{DictShape, ItemsShape, ObjectShape},
    protocol::shape::{Pretty, Shape},
    types::values::{Bytes, ViaDebug, ViaDisplay},
    write::locale::{Locale, set_locale},
    write::repr::is_printable,
};
#[cfg(feature = "alloc")]
pub use {
    pprint::printer::{PrettyPrinter, pformat},
    protocol::format::format,
    protocol::repr::{ascii, repr},
    str_format::braces::Field,
    str_format::format_string::FormatString,
    str_format::render::Arguments,
    template::{Interpolation, Part, Parts, Template},
    value::value::{Value, ValueKind},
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
pub mod generated {
    pub use core::option::Option::{self, None, Some};
    pub use core::{any::Any, cmp::PartialEq, default::Default, format_args};

    pub use crate::base::output::Buffer;
    pub use crate::dispatch::argument::{member, routes};
    pub use crate::dispatch::class::{clashing_spec, counted_spec, date_spec, unknown_spec};
    pub use crate::dispatch::class::{float_spec, integer_spec, number_spec, text_spec};
    pub use crate::dispatch::class::{precision, zero_padding, zero_precision};
    pub use crate::dispatch::ladder::probe;
    pub use crate::expansion::lazy::{deferred, deferred_place, lazy, place};
    pub use crate::expansion::nested::NO_HOLE;
    pub use crate::expansion::ops::{begin, call, call_closure, typed_closure};
    #[cfg(feature = "std")]
    pub use crate::expansion::ops::{eprint, print};
    pub use crate::expansion::sink::Destination;
    pub use crate::protocol::parts::{field, transparent};
    pub use crate::protocol::visitor::Label;
    pub use crate::types::values::ViaDisplay;
    #[cfg(feature = "alloc")]
    pub use crate::{
        expansion::ops::{build_string, built, try_build_string},
        percent::render::{percent_format, percent_format_bytes},
        str_format::render::str_format,
        template::{build_template, interpolation},
        value::value::{borrowed_value, debug_value, owned_value},
    };

    /// The stack space of one expansion.
    pub const BUFFER: Buffer = Buffer::NEW;
}
