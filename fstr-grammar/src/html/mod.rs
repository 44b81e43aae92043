//! Where a field stands in HTML, and what its value may be there.

mod attribute;
mod context;
mod elements;
mod escaping;
pub mod mode;
mod scanner;
mod tag;
mod url;

pub use attribute::Attribute;
pub use context::{Context, Sort};
pub use escaping::Escaping;
pub use scanner::{Event, Scanner};
pub use tag::STEERED;
pub use url::Url;

/// Why a field is refused, and what to do about it.
pub type Reason = &'static str;

fn starts_with(text: &str, lower: &str) -> bool {
    text.get(..lower.len()).is_some_and(|start| start.eq_ignore_ascii_case(lower))
}
