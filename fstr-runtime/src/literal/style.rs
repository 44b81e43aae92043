//! A constant spec, as the two halves of `Options::split`.
//!
//! All but the fill and the two numbers are in the type. So a writer is compiled once for each style
//! of spec, with every test of the options folded away, and specs that differ only in their numbers
//! share it.

use crate::base::options::Options;

/// A spec with the parts `STYLE`, and its numbers.
#[derive(Clone, Copy)]
pub struct Style<const STYLE: u64>(pub u64);

/// The style of a spec outside the mini-language. No `Options` has this bit.
pub(super) const CUSTOM: u64 = 1 << 63;

/// Such a spec.
pub const CUSTOM_STYLE: Style<CUSTOM> = Style(0);

/// No spec.
pub(super) const PLAIN: Style<0> = Style(0);

impl<const STYLE: u64> Style<STYLE> {
    #[inline(always)]
    pub(super) fn options(self) -> Options {
        Options::join(STYLE & !CUSTOM, self.0)
    }
}
