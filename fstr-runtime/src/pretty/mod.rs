//! `repr` and `pprint`.
//!
//! A value describes itself to a [`shape::Shape`], which passes the description to a visitor. `flat`
//! writes it on one line as it comes. `tree` keeps it, measured and sorted, for `layout`.

pub(crate) mod debug;
pub(crate) mod flat;
#[cfg(feature = "alloc")]
mod layout;
#[cfg(feature = "alloc")]
mod node;
#[cfg(feature = "alloc")]
mod order;
pub(crate) mod parts;
#[cfg(feature = "alloc")]
pub(crate) mod printer;
#[cfg(feature = "alloc")]
mod rewrap;
pub(crate) mod shape;
#[cfg(feature = "alloc")]
mod split;
mod stack;
mod trail;
#[cfg(feature = "alloc")]
mod tree;
pub(crate) mod values;
pub(crate) mod visitor;
pub(crate) mod wrappers;
