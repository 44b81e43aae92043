//! The spec parser, shared by the macros and every run-time path.
//!
//! ```text
//! [[fill]align][sign][z][#][0][width][,|_][.[precision][,|_]][type]
//! ```

use super::error::SpecError;
use super::options::{Align, Flag, MAX_COUNT, Options};

/// What follows the colon of a field: its text and, where that is in Python's mini-language, the
/// parsed form, so that handing a spec on to a number costs no parse.
///
/// ```
/// let spec = fstr::Spec::new(">10.2f");
/// assert_eq!((spec.as_str(), spec.width(), spec.precision()), (">10.2f", Some(10), Some(2)));
/// ```
#[derive(Clone, Copy)]
pub struct Spec<'a> {
    text: &'a str,
    reading: Reading,
}

#[derive(Clone, Copy)]
enum Reading {
    Standard(Options),
    Custom,
    /// No spec at all, but `!s`. It reads as the empty one to a value that does not tell them apart.
    Str,
}

impl<'a> Spec<'a> {
    /// Reads a spec. Any text is one: it is for the value to refuse what it does not know.
    ///
    /// ```
    /// let (standard, own) = (fstr::Spec::new(">8.2f"), fstr::Spec::new("%Y"));
    /// assert_eq!((standard.width(), standard.precision()), (Some(8), Some(2)));
    /// assert_eq!((own.as_str(), own.width()), ("%Y", None));
    /// ```
    #[must_use]
    pub fn new(text: &'a str) -> Self {
        Self::parsed(text, parse(text).ok())
    }

    /// The text, with nested fields filled in.
    #[must_use]
    pub fn as_str(&self) -> &'a str {
        self.text
    }

    /// The width, if this is a standard spec that has one.
    #[must_use]
    pub fn width(&self) -> Option<usize> {
        self.standard().map(Options::width).filter(|&width| width > 0)
    }

    /// The precision, if this is a standard spec that has one.
    #[must_use]
    pub fn precision(&self) -> Option<usize> {
        self.standard()?.precision()
    }
}

impl<'a> Spec<'a> {
    pub(crate) const EMPTY: Self = Self { text: "", reading: Reading::Standard(Options::EMPTY) };
    pub(crate) const STR: Self = Self { text: "", reading: Reading::Str };

    /// A spec that was parsed earlier: `options` is what `parse(text).ok()` gave.
    #[inline]
    pub(crate) fn parsed(text: &'a str, options: Option<Options>) -> Self {
        Self { text, reading: options.map_or(Reading::Custom, Reading::Standard) }
    }

    #[inline]
    pub(crate) fn standard(&self) -> Option<Options> {
        match self.reading {
            Reading::Standard(options) => Some(options),
            Reading::Custom => None,
            Reading::Str => Some(Options::EMPTY),
        }
    }

    #[inline]
    pub(crate) fn is_str(&self) -> bool {
        matches!(self.reading, Reading::Str)
    }

    #[inline]
    pub(crate) fn is_empty(&self) -> bool {
        self.standard().is_some_and(Options::is_empty)
    }

    /// The parsed form. Why there is none is rarely asked, so that is found out again, not kept.
    #[inline]
    pub(crate) fn options(&self) -> Result<Options, SpecError> {
        self.standard().map_or_else(|| parse(self.text), Ok)
    }

    /// The parsed form, if `check` allows it for the value at hand.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn checked(
        &self,
        check: impl FnOnce(Options) -> Result<(), SpecError>,
    ) -> super::error::Result<Options> {
        if self.is_empty() {
            return Ok(Options::EMPTY);
        }
        let checked = self.options().and_then(|options| check(options).map(|()| options));
        checked.map_err(SpecError::into_error)
    }
}

impl core::fmt::Debug for Spec<'_> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_tuple("Spec").field(&self.text).finish()
    }
}

/// Parses a standard spec, refusing what no built-in value takes.
pub fn parse(text: &str) -> Result<Options, SpecError> {
    let mut rest = text;
    let mut options = take_alignment(&mut rest);
    if let Some(sign) = take(&mut rest, b"+- ") {
        options = options.with_sign(Some(sign));
    }
    for (mark, flag) in [(b"z", Flag::NoNegativeZero), (b"#", Flag::Alternate), (b"0", Flag::Zero)]
    {
        if take(&mut rest, mark).is_some() {
            options = options.with(flag);
        }
    }
    let width = take_number(&mut rest).unwrap_or(0);
    if let Some(separator) = take_separator(&mut rest)? {
        options = options.with_grouping(Some(separator));
    }
    let mut precision = None;
    if take(&mut rest, b".").is_some() {
        precision = take_number(&mut rest);
        match take_separator(&mut rest)? {
            None if precision.is_none() => return Err(SpecError::Other(&"no precision after '.'")),
            None => {}
            separator => options = options.with_fraction_grouping(separator),
        }
    }
    let mut chars = rest.chars();
    match (chars.next(), chars.next()) {
        (None, _) => {}
        (Some(code), None) => options = with_code(options, code)?,
        _ => return Err(SpecError::Other(&"invalid format spec")),
    }
    // Last, so that a long number in some type's own spec language is not called too large.
    if width.max(precision.unwrap_or(0)) > MAX_COUNT {
        return Err(SpecError::TooLarge);
    }
    Ok(options.with_width(width).with_precision(precision))
}

fn take_alignment(rest: &mut &str) -> Options {
    let align = |mark: u8| match mark {
        b'<' => Some(Align::Left),
        b'>' => Some(Align::Right),
        b'^' => Some(Align::Center),
        b'=' => Some(Align::AfterSign),
        _ => None,
    };
    let Some(first) = rest.chars().next() else { return Options::EMPTY };
    let bytes = rest.as_bytes();
    if let Some(align) = bytes.get(first.len_utf8()).copied().and_then(align) {
        *rest = &rest[first.len_utf8() + 1..];
        Options::EMPTY.with_fill(first).with_align(align)
    } else if let Some(align) = align(bytes[0]) {
        *rest = &rest[1..];
        Options::EMPTY.with_align(align)
    } else {
        Options::EMPTY
    }
}

fn take_separator(rest: &mut &str) -> Result<Option<char>, SpecError> {
    let Some(separator) = take(rest, b",_") else { return Ok(None) };
    if rest.starts_with([',', '_']) && !rest.starts_with(separator) {
        return Err(SpecError::Other(&"cannot specify both ',' and '_'"));
    }
    Ok(Some(separator))
}

fn with_code(options: Options, code: char) -> Result<Options, SpecError> {
    let refused = match code {
        'd' | 'e' | 'E' | 'f' | 'F' | 'g' | 'G' | '%' => None,
        'b' | 'o' | 'x' | 'X' => options.grouping().filter(|&separator| separator == ','),
        'c' | 's' => options.grouping(),
        'n' => options.grouping().or(options.fraction_grouping()),
        _ => return Err(SpecError::UnknownCode(code)),
    };
    refused.map_or(Ok(options.with_code(code)), |mark| Err(SpecError::Grouping(mark, code)))
}

/// Takes the first character of `rest` if it is one of the ASCII `choices`.
#[inline]
fn take<const N: usize>(rest: &mut &str, choices: &[u8; N]) -> Option<char> {
    let first = *rest.as_bytes().first()?;
    choices.iter().find(|&&choice| choice == first)?;
    *rest = &rest[1..];
    Some(char::from(first))
}

/// Takes the leading decimal digits of `rest`, in any script as Python does. The value saturates.
#[inline]
pub(crate) fn take_number(rest: &mut &str) -> Option<usize> {
    let mut number = None;
    let mut chars = rest.chars();
    while let Some(digit) = chars.next().and_then(decimal_value) {
        number = Some(usize::saturating_mul(number.unwrap_or(0), 10).saturating_add(digit));
        *rest = chars.as_str();
    }
    number
}

#[inline]
fn decimal_value(c: char) -> Option<usize> {
    /// The zero of each run of ten decimal digits outside ASCII, in Unicode 16.
    #[rustfmt::skip]
    const ZEROS: [u32; 75] = [
        0x660, 0x6f0, 0x7c0, 0x966, 0x9e6, 0xa66, 0xae6, 0xb66, 0xbe6, 0xc66, 0xce6, 0xd66, 0xde6,
        0xe50, 0xed0, 0xf20, 0x1040, 0x1090, 0x17e0, 0x1810, 0x1946, 0x19d0, 0x1a80, 0x1a90,
        0x1b50, 0x1bb0, 0x1c40, 0x1c50, 0xa620, 0xa8d0, 0xa900, 0xa9d0, 0xa9f0, 0xaa50, 0xabf0,
        0xff10, 0x104a0, 0x10d30, 0x10d40, 0x11066, 0x110f0, 0x11136, 0x111d0, 0x112f0, 0x11450,
        0x114d0, 0x11650, 0x116c0, 0x116d0, 0x116da, 0x11730, 0x118e0, 0x11950, 0x11bf0, 0x11c50,
        0x11d50, 0x11da0, 0x11f50, 0x16130, 0x16a60, 0x16ac0, 0x16b50, 0x16d70, 0x1ccf0, 0x1d7ce,
        0x1d7d8, 0x1d7e2, 0x1d7ec, 0x1d7f6, 0x1e140, 0x1e2f0, 0x1e4f0, 0x1e5f1, 0x1e950, 0x1fbf0,
    ];
    let above = |zero: &u32| u32::from(c).checked_sub(*zero).filter(|&value| value < 10);
    let value = if c.is_ascii() { c.to_digit(10) } else { ZEROS.iter().find_map(above) };
    value.map(|value| value as usize)
}
