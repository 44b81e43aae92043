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

/// The probe that generated code names for a field with this conversion, unless the spec decides.
///
/// It stands here because only this crate can match a `Conversion` with no wildcard.
#[must_use]
pub fn probe_of(conversion: Conversion) -> Option<&'static str> {
    match conversion {
        Conversion::Str => Some("convert_str"),
        Conversion::Repr => Some("convert_repr"),
        Conversion::Ascii => Some("convert_ascii"),
        Conversion::Pretty => Some("convert_pretty"),
        Conversion::Display => None,
    }
}

/// Whether the conversion goes by a value's description, and not by its text.
#[must_use]
pub fn describes(conversion: Conversion) -> bool {
    match conversion {
        Conversion::Repr | Conversion::Ascii | Conversion::Pretty => true,
        Conversion::Str | Conversion::Display => false,
    }
}
