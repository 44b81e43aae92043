//! What the macro crate needs of the runtime: the spec parser, its checks, and what each conversion means.

use crate::base::conversion::Conversion;
pub use crate::base::error::SpecError;
pub use crate::base::options::{Align, Flag, MAX_COUNT, Options};
pub use crate::base::spec::parse;

pub mod check {
    pub use crate::base::check::{display, float, integer, padded, text};
}

/// The probe that generated code names for a field with this conversion, unless the spec decides.
///
/// It stands here because only this crate can match a `Conversion` with no wildcard.
#[must_use]
pub fn probe_of(conversion: Conversion) -> Option<&'static str> {
    match conversion {
        Conversion::Str => Some("convert_str"),
        Conversion::Repr => Some("convert_repr"),
        Conversion::Ascii => Some("convert_ascii"),
        Conversion::Pretty => Some("convert_pretty"),
        Conversion::Display => None,
    }
}

/// Whether the conversion goes by a value's description, and not by its text.
#[must_use]
pub fn describes(conversion: Conversion) -> bool {
    match conversion {
        Conversion::Repr | Conversion::Ascii | Conversion::Pretty => true,
        Conversion::Str | Conversion::Display => false,
    }
}
