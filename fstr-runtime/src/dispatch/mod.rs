//! Which trait prints a field: `probe` makes a `choice` of a `route`, and `diagnose` checks a constant
//! spec against the kind of value that this gives.

pub(crate) mod argument;
pub(crate) mod choice;
pub(crate) mod convert;
pub(crate) mod probe;
pub(crate) mod replay;
pub(crate) mod route;
