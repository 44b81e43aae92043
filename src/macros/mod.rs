//! The fronts of the procedural macros. Each hands over `$crate`, so that the expansion finds the
//! runtime under whatever name the dependency has.

mod constant;
#[cfg(feature = "std")]
mod debug;
#[cfg(feature = "html")]
mod html;
#[cfg(feature = "std")]
mod print;
#[cfg(feature = "alloc")]
mod string;
mod write;
