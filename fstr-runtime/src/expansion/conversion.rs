//! A field's conversion, by the name of CPython's opcode.

use crate::dispatch::probe::Routed;
use crate::dispatch::route::Converted;
use crate::protocol::kind::Kind;

impl<V, R, K: Kind> Routed<V, R, K> {
    /// The conversion with the letter `C`.
    #[inline]
    pub fn convert_value<const C: char>(self) -> Routed<V, Converted<C, R>, K::AsText> {
        Routed::new(self.0)
    }

    /// `!p`, which has a name so that it can be an error where there is no allocator.
    #[cfg(feature = "alloc")]
    #[inline]
    pub fn convert_pretty(self) -> Routed<V, Converted<'p', R>, K::AsText> {
        self.convert_value()
    }
}

#[cfg(not(feature = "alloc"))]
mod without_allocator {
    impl<V, R, K> super::Routed<V, R, K> {
        /// Without an allocator, an error that says so.
        pub fn convert_pretty(self) -> Self
        where
            K: HasAllocator,
        {
            self
        }
    }

    /// Holds for nothing.
    #[diagnostic::on_unimplemented(
        message = "`!p` needs fstr's `alloc` feature",
        note = "`!r` works without it"
    )]
    pub trait HasAllocator {}
}
