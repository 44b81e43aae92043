//! The scanners that `fstr` runs both at compile time and at run time: text in, data out.
//! Use them through that crate: nothing here is promised under this name.

#![no_std]

extern crate alloc;

#[cfg(feature = "html")]
pub mod html;
#[cfg(feature = "sql")]
pub mod sql;
