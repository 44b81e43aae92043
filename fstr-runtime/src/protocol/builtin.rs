//! The types whose specs are checked at compile time.

use super::format::Format;
use super::inner::Collection;
use super::kind::Kind;
use super::pretty::{Loan, Pretty};
use crate::write::scalar::Scalar;

/// A type that stands for a Python value, so that it is known which specs it takes.
pub trait Builtin: Format + Pretty + Collection<Key: Pretty> {
    /// Which specs it takes.
    type Kind: Kind;

    /// Whether every value is a number, a text, a `bool` or `None`, and so runs none of the user's code when it is written. `Option<&str>` is one,
    /// and `RefCell<u8>` is not.
    const IS_SCALAR: bool = false;

    /// Shows `read` the scalar that the value is, if it is one.
    #[inline(always)]
    fn with_scalar<R>(&self, read: impl FnOnce(Scalar<'_>) -> R) -> Option<R> {
        if let Loan::Scalar(scalar) = self.__lend(None) { Some(read(scalar)) } else { None }
    }

    /// The text that the value refers to, which a template can keep in its place with no allocation.
    #[inline(always)]
    fn lasting_str<'a>(&self) -> Option<&'a str>
    where
        Self: 'a,
    {
        None
    }
}
