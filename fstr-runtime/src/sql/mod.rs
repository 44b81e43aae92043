//! What the query macros need to know of a field's type, whatever the driver.
//!
//! Read `parameter.rs` first. The text of a query is put together in the crate `pyfstr`, which knows the drivers.

pub(crate) mod identifier;
pub(crate) mod parameter;
