//! Other crates' types, each behind the feature of its name. Read `indexmap.rs` first, which is the shortest.

#[cfg(any(feature = "num-bigint", feature = "num-rational"))]
mod bigint;
#[cfg(feature = "chrono")]
mod chrono;
#[cfg(feature = "num-complex")]
mod complex;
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
#[cfg(all(feature = "serde_json", feature = "html"))]
mod json_in_page;
#[cfg(any(feature = "serde", feature = "serde_json"))]
mod json_number;
#[cfg(feature = "serde_json")]
pub(crate) mod json_text;
#[cfg(feature = "locale")]
mod locales;
#[cfg(any(
    feature = "num-bigint",
    feature = "num-rational",
    feature = "serde",
    feature = "serde_json"
))]
mod long;
#[cfg(feature = "num-rational")]
mod rational;
#[cfg(feature = "serde")]
pub(crate) mod serde;
