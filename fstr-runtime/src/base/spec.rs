//! The spec parser, shared by the macros and every run-time path.
//!
//! ```text
//! [[fill]align][sign][z][#][0][width][,|_][.[precision][,|_]][type]
//! ```

use super::const_str::{first_char, skip};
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
///
/// `const_f!` calls this parser at compile time, so the parser uses no closure, no iterator and no `?`.
pub const fn parse(text: &str) -> Result<Options, SpecError> {
    const BOTH_SEPARATORS: SpecError = SpecError::Other(&"cannot specify both ',' and '_'");
    let mut rest = text;
    let mut options = take_alignment(&mut rest);
    if let [sign @ (b'+' | b'-' | b' '), ..] = *rest.as_bytes() {
        (options, rest) = (options.with_sign(Some(sign as char)), skip(rest, 1));
    }
    if take(&mut rest, b'z') {
        options = options.with(Flag::NoNegativeZero);
    }
    if take(&mut rest, b'#') {
        options = options.with(Flag::Alternate);
    }
    if take(&mut rest, b'0') {
        options = options.with(Flag::Zero);
    }
    let width = if let Some(width) = take_number(&mut rest) { width } else { 0 };
    match take_separator(&mut rest) {
        Err(()) => return Err(BOTH_SEPARATORS),
        Ok(None) => {}
        Ok(separator) => options = options.with_grouping(separator),
    }
    let mut precision = None;
    if take(&mut rest, b'.') {
        precision = take_number(&mut rest);
        match take_separator(&mut rest) {
            Err(()) => return Err(BOTH_SEPARATORS),
            Ok(None) if precision.is_none() => {
                return Err(SpecError::Other(&"no precision after '.'"));
            }
            Ok(None) => {}
            Ok(separator) => options = options.with_fraction_grouping(separator),
        }
    }
    if let Some(code) = first_char(rest) {
        if rest.len() > code.len_utf8() {
            return Err(SpecError::Other(&"invalid format spec"));
        }
        if let Some(error) = refuse_code(options, code) {
            return Err(error);
        }
        options = options.with_code(code);
    }
    // Last, so that a long number in some type's own spec language is not called too large.
    if width > MAX_COUNT || matches!(precision, Some(precision) if precision > MAX_COUNT) {
        return Err(SpecError::TooLarge);
    }
    Ok(options.with_width(width).with_precision(precision))
}

const fn take_alignment(rest: &mut &str) -> Options {
    const fn align(text: &str) -> Option<Align> {
        match text.as_bytes() {
            [b'<', ..] => Some(Align::Left),
            [b'>', ..] => Some(Align::Right),
            [b'^', ..] => Some(Align::Center),
            [b'=', ..] => Some(Align::AfterSign),
            _ => None,
        }
    }
    let Some(first) = first_char(rest) else { return Options::EMPTY };
    let after_first = skip(rest, first.len_utf8());
    if let Some(align) = align(after_first) {
        *rest = skip(after_first, 1);
        Options::EMPTY.with_fill(first).with_align(align)
    } else if let Some(align) = align(rest) {
        *rest = after_first;
        Options::EMPTY.with_align(align)
    } else {
        Options::EMPTY
    }
}

/// Takes a `,` or a `_`. One straight after the other is an error.
const fn take_separator(rest: &mut &str) -> Result<Option<char>, ()> {
    match *rest.as_bytes() {
        [b',', b'_', ..] | [b'_', b',', ..] => Err(()),
        [separator @ (b',' | b'_'), ..] => {
            *rest = skip(rest, 1);
            Ok(Some(separator as char))
        }
        _ => Ok(None),
    }
}

/// Why `code` cannot end a spec with these options, if it cannot.
const fn refuse_code(options: Options, code: char) -> Option<SpecError> {
    match (code, options.grouping(), options.fraction_grouping()) {
        ('b' | 'o' | 'x' | 'X', Some(mark @ ','), _)
        | ('c' | 's' | 'n', Some(mark), _)
        | ('n', None, Some(mark)) => Some(SpecError::Grouping(mark, code)),
        ('b'..='g' | 'E'..='G' | 'n' | 'o' | 's' | 'x' | 'X' | '%', ..) => None,
        _ => Some(SpecError::UnknownCode(code)),
    }
}

/// Takes the ASCII character `mark`, if `rest` starts with that.
#[inline]
const fn take(rest: &mut &str, mark: u8) -> bool {
    let is_there = matches!(*rest.as_bytes(), [first, ..] if first == mark);
    if is_there {
        *rest = skip(rest, 1);
    }
    is_there
}

/// Takes the leading decimal digits of `rest`, in any script as Python does. The value saturates.
#[inline]
pub(crate) const fn take_number(rest: &mut &str) -> Option<usize> {
    let (mut number, len) = (0_usize, rest.len());
    while let Some(c) = first_char(rest)
        && let Some(digit) = decimal_value(c)
    {
        number = number.saturating_mul(10).saturating_add(digit);
        *rest = skip(rest, c.len_utf8());
    }
    if rest.len() < len { Some(number) } else { None }
}

#[inline]
const fn decimal_value(c: char) -> Option<usize> {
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
    if c.is_ascii() {
        return if c.is_ascii_digit() { Some(c as usize - '0' as usize) } else { None };
    }
    let mut zeros: &[u32] = &ZEROS;
    while let [zero, later @ ..] = zeros {
        if let Some(value @ ..10) = (c as u32).checked_sub(*zero) {
            return Some(value as usize);
        }
        zeros = later;
    }
    None
}
