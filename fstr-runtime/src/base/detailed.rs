//! The errors that need an allocator.

use alloc::{boxed::Box, string::ToString};
use core::fmt;
use core::ops::Range;

use super::error::{Detail, Error, ErrorKind, Repr};

impl Error {
    /// An error of your own with any message.
    ///
    /// ```
    /// let error = fstr::Error::custom(fstr::f!("no unit is called {'furlong'!r}"));
    /// assert_eq!(error.to_string(), "no unit is called 'furlong'");
    /// ```
    #[must_use]
    pub fn custom(message: impl fmt::Display) -> Self {
        Self::detailed(ErrorKind::Custom, &message)
    }

    #[cold]
    pub(crate) fn detailed(kind: ErrorKind, message: &dyn fmt::Display) -> Self {
        Self(Repr::Detailed(Box::new(Detail { kind, message: message.to_string(), range: None })))
    }

    /// Places the error in its format string, replacing a place in any other string.
    #[cold]
    pub(crate) fn at(self, range: Range<usize>) -> Self {
        let kind = self.kind();
        let message = match self.0 {
            Repr::Detailed(detail) => detail.message,
            _ => self.to_string(),
        };
        Self(Repr::Detailed(Box::new(Detail { kind, message, range: Some(range) })))
    }
}
