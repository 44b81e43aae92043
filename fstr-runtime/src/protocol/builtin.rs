//! The types whose specs are checked at compile time.

use super::format::Format;
use super::inner::Collection;
use super::kind::Kind;
use super::pretty::{Pretty, View};
use crate::write::scalar::Scalar;

/// A type that stands for a Python value. For `f!("{name:d}")` with a `String`, its `Kind` is how rustc knows that the
/// spec is wrong.
pub trait Builtin: Format + Pretty + Collection<Key: Pretty> {
    /// Which specs it takes.
    type Kind: Kind;

    /// Whether every value is a number, a text, a `bool` or `None`, and so runs none of the user's code when it is written. `Option<&str>` is one,
    /// and `RefCell<u8>` is not.
    const IS_SCALAR: bool = false;

    /// Calls `read` with the scalar that the value is, if it is one.
    #[inline(always)]
    fn with_scalar<R>(&self, read: impl FnOnce(Scalar<'_>) -> R) -> Option<R> {
        if let View::Scalar(scalar) = self.__view(None) { Some(read(scalar)) } else { None }
    }

    /// For a reference to a text, that text with the lifetime of the reference. `t!("{name}")` then keeps the `&str`,
    /// where it would otherwise allocate a box for each such field.
    #[inline(always)]
    fn lasting_str<'a>(&self) -> Option<&'a str>
    where
        Self: 'a,
    {
        None
    }
}
