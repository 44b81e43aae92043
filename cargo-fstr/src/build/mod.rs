//! Compiles a copy of the workspace. The user's own files are not touched until all is known.

pub mod cargo;
pub mod mirror;
pub mod probe;
pub mod verify;
pub mod wrapper;
