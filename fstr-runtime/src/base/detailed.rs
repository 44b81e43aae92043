//! The errors that need an allocator.

use alloc::string::{String, ToString};
use alloc::{boxed::Box, vec::Vec};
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
        Self(Repr::Detailed(Box::new(Detail {
            kind,
            message: message.to_string(),
            range: None,
            field: None,
            names: None,
        })))
    }

    /// Places the error in its format string, replacing a place in any other string.
    #[cold]
    pub(crate) fn at(self, range: Range<usize>) -> Self {
        let mut detail = self.into_detail();
        (detail.range, detail.field) = (Some(range), None);
        Self(Repr::Detailed(detail))
    }

    /// The same for an error in the field at `range` of `source`. One about a name or a spec quotes the field, since the
    /// people who write format strings cannot count bytes.
    #[cold]
    pub(crate) fn in_field(self, source: &[u8], range: Range<usize>) -> Self {
        let written = source.get(range.clone()).map(String::from_utf8_lossy);
        let mut detail = self.at(range).into_detail();
        let is_quoted = matches!(detail.kind, ErrorKind::Lookup | ErrorKind::Spec);
        detail.field = written.filter(|_| is_quoted).map(|written| shortened(&written));
        Self(Repr::Detailed(detail))
    }

    /// Adds the names that exist. More than [`MAX_NAMES`] are cut off.
    #[cold]
    pub(crate) fn with_names<'a>(self, names: impl Iterator<Item = &'a str>) -> Self {
        let mut names: Vec<String> = names.take(MAX_NAMES + 1).map(shortened).collect();
        let has_more = names.len() > MAX_NAMES && names.pop().is_some();
        // A hash map has no order of its own.
        names.sort_unstable();
        names.extend(has_more.then(|| "…".to_string()));
        let mut detail = self.into_detail();
        detail.names = (!names.is_empty()).then(|| names.join(", "));
        Self(Repr::Detailed(detail))
    }

    fn into_detail(self) -> Box<Detail> {
        match self.0 {
            Repr::Detailed(detail) => detail,
            _ => Self::detailed(self.kind(), &self).into_detail(),
        }
    }
}

/// How many names an error lists.
pub(crate) const MAX_NAMES: usize = 20;

/// `text` for one line of a message: cut to 60 characters, and with its control characters escaped.
fn shortened(text: &str) -> String {
    let mut short = String::new();
    for (index, c) in text.chars().enumerate().take(61) {
        match c {
            _ if index == 60 => short.push('…'),
            _ if c.is_control() => short.extend(c.escape_default()),
            _ => short.push(c),
        }
    }
    short
}
