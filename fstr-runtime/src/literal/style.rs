//! A constant spec, split by `Options::split` into its *style* and its numbers.
//!
//! The style says which parts the spec has, and the numbers are the width, the precision and the fill. So `>10` and
//! `>12` have one style. The style is a const parameter: a writer is compiled once for each style, with every test of
//! the options folded away.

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
