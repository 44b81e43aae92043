//! `!s`, `!r`, `!a` and `!p`, by the names of CPython's opcodes.

use crate::dispatch::probe::Routed;
use crate::dispatch::route::Converted;
use crate::protocol::kind::Kind;

macro_rules! conversions {
    ($($(#[$meta:meta])* $method:ident: $letter:literal,)*) => {
        impl<V, R, K: Kind> Routed<V, R, K> {$(
            $(#[$meta])*
            #[inline]
            pub fn $method(self) -> Routed<V, Converted<$letter, R>, K::AsText> {
                Routed::new(self.0)
            }
        )*}
    };
}

conversions! {
    /// `!s`
    convert_str: 's',
    /// `!r`
    convert_repr: 'r',
    /// `!a`
    convert_ascii: 'a',
    /// `!p`
    #[cfg(feature = "alloc")]
    convert_pretty: 'p',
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
