//! The types that only `std` has.

mod hashed;
mod io;
mod paths;
mod sync;
mod time;
