//! Other crates' types, each behind the feature of its name.

#[cfg(feature = "chrono")]
mod chrono;
#[cfg(any(feature = "chrono", feature = "jiff", feature = "jiff1"))]
mod datetime;
#[cfg(feature = "rust_decimal")]
mod decimal;
#[cfg(feature = "indexmap")]
mod indexmap;
#[cfg(any(feature = "jiff", feature = "jiff1"))]
mod jiff;
#[cfg(feature = "serde_json")]
mod json;
#[cfg(any(feature = "serde", feature = "serde_json"))]
mod json_number;
#[cfg(feature = "locale")]
mod locales;
#[cfg(any(feature = "serde", feature = "serde_json"))]
mod long;
#[cfg(feature = "serde")]
pub(crate) mod serde;
