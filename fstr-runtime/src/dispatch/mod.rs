//! Which trait prints a field: `probe` chooses a `route` with a `ladder`, and `diagnose` checks a constant
//! spec against the kind of value that this gives.

pub(crate) mod argument;
pub(crate) mod convert;
pub(crate) mod diagnose;
pub(crate) mod ladder;
pub(crate) mod probe;
pub(crate) mod question;
pub(crate) mod route;
pub(crate) mod simple;
