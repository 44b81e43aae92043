//! The `!r` of `{x!r}`.

/// What turns a field's value into text before its spec applies.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Conversion {
    /// `!s`, Python's `str`.
    Str,
    /// `!r`, Python's `repr`.
    Repr,
    /// `!a`, Python's `ascii`.
    Ascii,
    /// `!p`, Python's `pprint.pformat`.
    Pretty,
    /// `!d`: the text that `format!` gives, under a spec of `format!`.
    Display,
}

impl Conversion {
    /// The conversion that `letter` stands for after a `!`.
    ///
    /// ```
    /// assert_eq!(fstr::Conversion::from_letter('r').map(fstr::Conversion::letter), Some('r'));
    /// ```
    #[must_use]
    pub const fn from_letter(letter: char) -> Option<Self> {
        Some(match letter {
            's' => Self::Str,
            'r' => Self::Repr,
            'a' => Self::Ascii,
            'p' => Self::Pretty,
            'd' => Self::Display,
            _ => return None,
        })
    }

    /// The letter that follows the `!`.
    #[must_use]
    pub fn letter(self) -> char {
        match self {
            Self::Str => 's',
            Self::Repr => 'r',
            Self::Ascii => 'a',
            Self::Pretty => 'p',
            Self::Display => 'd',
        }
    }
}
