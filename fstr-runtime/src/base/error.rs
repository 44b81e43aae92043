//! The one error type.

use core::fmt;
use core::ops::Range;

#[cfg(feature = "alloc")]
use alloc::{boxed::Box, string::String};

// Without an allocator no `Detail` is ever made.
#[cfg(not(feature = "alloc"))]
use unallocated::{Box, String};
#[cfg(not(feature = "alloc"))]
mod unallocated {
    pub type Box<T> = &'static T;
    pub type String = &'static str;
}

/// The result of anything in fstr that can fail.
pub type Result<T = ()> = core::result::Result<T, Error>;

/// Why formatting failed: a kind, a message in plain words and, for a format string known only
/// at run time, where in it.
///
/// ```
/// let error = fstr::str_format!("total: {:d}", "ten").unwrap_err();
/// assert_eq!(error.kind(), fstr::ErrorKind::Spec);
/// assert_eq!(error.range(), Some(7..11));
/// assert_eq!(error.to_string(), "unknown format code 'd' for text (at bytes 7..11), in the field {:d}");
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Error(pub(super) Repr);

#[derive(Clone, PartialEq, Eq)]
pub(super) enum Repr {
    Fixed(ErrorKind, &'static str),
    Spec(SpecError),
    Detailed(Box<Detail>),
}

#[derive(Clone, PartialEq, Eq)]
pub(super) struct Detail {
    pub(super) kind: ErrorKind,
    pub(super) message: String,
    pub(super) range: Option<Range<usize>>,
    /// The field at that range, as it was written.
    pub(super) field: Option<String>,
    /// The names that exist, if the error is about one that does not.
    pub(super) names: Option<String>,
}

/// The sorts of [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A format string is malformed.
    Syntax,
    /// A spec is malformed, or does not suit its value.
    Spec,
    /// An argument, attribute, key or index is missing, or an argument is left over.
    Lookup,
    /// A width, a precision or the result is too large.
    Limit,
    /// The sink, or a value's `Display` or `Debug`, returned an error.
    Write,
    /// No locale has that name.
    Locale,
    /// Made by [`Error::new`] or `Error::custom`.
    Custom,
}

impl Error {
    /// An error of your own with a fixed message. It needs no allocator.
    ///
    /// ```
    /// assert_eq!(fstr::Error::new("unknown unit").kind(), fstr::ErrorKind::Custom);
    /// ```
    #[must_use]
    pub const fn new(message: &'static str) -> Self {
        Self::fixed(ErrorKind::Custom, message)
    }

    /// What sort of error this is.
    #[must_use]
    pub fn kind(&self) -> ErrorKind {
        match &self.0 {
            Repr::Fixed(kind, _) => *kind,
            Repr::Spec(SpecError::TooLarge) => ErrorKind::Limit,
            Repr::Spec(_) => ErrorKind::Spec,
            Repr::Detailed(detail) => detail.kind,
        }
    }

    /// The bytes of the run-time format string that are at fault. In a `str` the range falls on
    /// character boundaries.
    ///
    /// ```
    /// let source = "{0} and {1}";
    /// let error = fstr::str_format!(source, "one").unwrap_err();
    /// assert_eq!(&source[error.range().unwrap()], "{1}");
    /// ```
    #[must_use]
    pub fn range(&self) -> Option<Range<usize>> {
        match &self.0 {
            Repr::Detailed(detail) => detail.range.clone(),
            _ => None,
        }
    }

    /// A copy, out of line so that checking for a kept error is one comparison.
    #[cold]
    #[inline(never)]
    pub(crate) fn repeated(&self) -> Result {
        Err(self.clone())
    }

    /// What the macros that return no `Result` do with it.
    #[cold]
    #[track_caller]
    pub(crate) fn panic(&self) -> ! {
        panic!("{self}")
    }

    pub(crate) const fn fixed(kind: ErrorKind, message: &'static str) -> Self {
        Self(Repr::Fixed(kind, message))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Repr::Fixed(_, message) => f.write_str(message)?,
            Repr::Spec(error) => error.fmt(f)?,
            Repr::Detailed(detail) => f.write_str(detail.message.as_ref())?,
        }
        let Repr::Detailed(detail) = &self.0 else { return Ok(()) };
        detail.range.iter().try_for_each(|range| write!(f, " (at bytes {range:?})"))?;
        detail.field.iter().try_for_each(|field| write!(f, ", in the field {field}"))?;
        detail.names.iter().try_for_each(|names| write!(f, "; the names are {names}"))
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Error").field(&self.kind()).field(&format_args!("{self}")).finish()
    }
}

impl core::error::Error for Error {}

impl From<fmt::Error> for Error {
    fn from(_: fmt::Error) -> Self {
        Self::fixed(ErrorKind::Write, "the sink, or a value's Display or Debug, returned an error")
    }
}

/// For functions that return no `Result`, as `to_string` and `format!` do not.
#[inline(always)]
#[track_caller]
pub(crate) fn or_panic<T>(result: Result<T>) -> T {
    match result {
        Ok(value) => value,
        Err(error) => error.panic(),
    }
}

/// Why the mini-language refuses a spec. Plain data, so that the macros can report it too.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SpecError {
    /// The width or precision is over the limit.
    TooLarge,
    /// No built-in value knows this type letter.
    UnknownCode(char),
    /// This sort of value does not know this type letter.
    WrongCode(char, &'static &'static str),
    /// This separator cannot go with this type letter.
    Grouping(char, char),
    /// Anything else, in words.
    Other(&'static &'static str),
}

impl SpecError {
    /// The same as an [`Error`]. Not a `From`, which would make this type public.
    #[cold]
    pub fn into_error(self) -> Error {
        Error(Repr::Spec(self))
    }
}

impl fmt::Display for SpecError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TooLarge => f.write_str("width or precision is over the limit of 1048576"),
            Self::UnknownCode(code) => write!(f, "unknown format code {code:?}"),
            Self::WrongCode(code, value) => write!(f, "unknown format code {code:?} for {value}"),
            Self::Grouping(mark, code) => write!(f, "cannot specify {mark:?} with {code:?}"),
            Self::Other(message) => f.write_str(message),
        }
    }
}
