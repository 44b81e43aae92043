//! A constant spec, split by `Options::split` into its *style* and its numbers.
//!
//! The style says which parts the spec has, and the numbers are the width, the precision and the fill. So `>10` and
//! `>12` have one style. The style is a const parameter: a writer is compiled once for each style, with every test of
//! the options folded away.

use core::convert::Infallible;
use core::marker::PhantomData;

use crate::base::options::Options;

/// A spec with the parts `STYLE`, and its numbers.
#[derive(Clone, Copy)]
pub struct Style<const STYLE: u64>(pub u64);

/// The style of a spec outside the mini-language. No `Options` has this bit.
pub const CUSTOM: u64 = 1 << 63;

/// No spec.
pub(super) const PLAIN: Style<0> = Style(0);

impl<const STYLE: u64> Style<STYLE> {
    #[inline(always)]
    pub(super) fn options(self) -> Options {
        Options::join(STYLE & !CUSTOM, self.0)
    }
}

/// A [`Style`] as the macro writes it, with a type that names its field: `Style::<1, field_price>(10)`. The name rides
/// along here because an argument of its own would make a check 3% slower. It is the first argument, since
/// rustc words an error with what it knows by the time that it meets the value.
pub enum Named<const STYLE: u64, Name> {
    /// The numbers.
    Style(u64),
    /// Uses `Name`, so that the other variant needs no `PhantomData`.
    Never(Infallible, PhantomData<Name>),
}
