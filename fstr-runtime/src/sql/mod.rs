//! What the query macros need to know of a field's type, whatever the driver.
//!
//! Read `held.rs` first, then `parameter.rs` for most fields, and `list.rs` for a field that stands alone in `IN (…)`.
//! The text of a query is put together in the crate `pyfstr`, which knows the drivers.

pub(crate) mod held;
pub(crate) mod identifier;
pub(crate) mod list;
pub(crate) mod parameter;
