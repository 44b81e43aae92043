//! One conversion of the `%` operator: its syntax, and its meaning in terms of the mini-language.
//!
//! ```text
//! % ["(" key ")"] ("-" | "+" | " " | "#" | "0")* [width | "*"] ["." [precision | "*"]] ["h" | "l" | "L"] type
//! ```

use core::ops::Range;

use crate::base::conversion::Conversion;
use crate::base::error::{Error, ErrorKind, Result, SpecError};
use crate::base::options::{Align, Flag, MAX_COUNT, Options};
use crate::base::output::Output;
use crate::base::spec::Spec;
use crate::dynamic::value::inspect::ask;
use crate::protocol::held::Value;
use crate::protocol::visitor::Leaf;
use crate::write::float::Float;
use crate::write::int::{self, Int};
use crate::write::number::{Affix, Number};
use crate::write::round::{DigitBuffer, write_exact_places};
use crate::write::scalar::Scalar;
use crate::write::text;

#[derive(Clone, Copy)]
pub(crate) enum Count {
    Given(usize),
    /// `*`: the next argument.
    Star,
}

/// A conversion as written.
#[derive(Clone, Default)]
pub(crate) struct Directive {
    pub(crate) key: Option<Range<usize>>,
    pub(crate) width: Option<Count>,
    pub(crate) precision: Option<Count>,
    pub(crate) flags: Flags,
    pub(crate) code: u8,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Flags {
    pub(crate) left: bool,
    zero: bool,
    alternate: bool,
    sign: Option<char>,
}

impl Directive {
    /// Reads from just after the `%`, and moves `at` past what it has read.
    pub(crate) fn parse(source: &[u8], at: &mut usize) -> Result<Self> {
        let incomplete = |message| Error::fixed(ErrorKind::Syntax, message);
        let mut directive = Self::default();
        if take(source, at, b"(").is_some() {
            let (start, mut depth) = (*at, 1_usize);
            while depth > 0 {
                match source.get(*at).ok_or_else(|| incomplete("this key's '(' is never closed"))? {
                    b'(' => depth += 1,
                    b')' => depth -= 1,
                    _ => {}
                }
                *at += 1;
            }
            directive.key = Some(start..*at - 1);
        }
        let flags = &mut directive.flags;
        while let Some(flag) = take(source, at, b"-+ #0") {
            match flag {
                b'-' => flags.left = true,
                b'0' => flags.zero = true,
                b'#' => flags.alternate = true,
                b'+' => flags.sign = Some('+'),
                _ => flags.sign = flags.sign.or(Some(' ')),
            }
        }
        directive.width = take_count(source, at);
        if take(source, at, b".").is_some() {
            directive.precision = take_count(source, at).or(Some(Count::Given(0)));
        }
        take(source, at, b"hlL");
        let unfinished = "this '%' has no type letter; write '%%' for a percent sign";
        directive.code = *source.get(*at).ok_or_else(|| incomplete(unfinished))?;
        *at += 1;
        Ok(directive)
    }

    /// Finds the faults that formatting text would, whatever the arguments.
    pub(crate) fn check(&self) -> Result {
        let is_too_large =
            |count: Option<Count>| matches!(count, Some(Count::Given(count)) if count > MAX_COUNT);
        if is_too_large(self.width) || is_too_large(self.precision) {
            return Err(SpecError::TooLarge.into_error());
        }
        if b"diuoxXeEfFgGcsra".contains(&self.code) { Ok(()) } else { Err(unknown_letter()) }
    }
}

fn unknown_letter() -> Error {
    Error::fixed(ErrorKind::Syntax, "unknown type letter after '%'; write '%%' for a percent sign")
}

fn take(source: &[u8], at: &mut usize, choices: &[u8]) -> Option<u8> {
    let byte = *source.get(*at).filter(|byte| choices.contains(byte))?;
    *at += 1;
    Some(byte)
}

fn take_count(source: &[u8], at: &mut usize) -> Option<Count> {
    if take(source, at, b"*").is_some() {
        return Some(Count::Star);
    }
    let digits = core::iter::from_fn(|| {
        take(source, at, b"0123456789").map(|digit| usize::from(digit - b'0'))
    });
    digits.reduce(|count, digit| count.saturating_mul(10).saturating_add(digit)).map(Count::Given)
}

/// A conversion with its `*`s filled in.
#[derive(Clone, Copy)]
pub(crate) struct Filled {
    pub(crate) flags: Flags,
    pub(crate) width: usize,
    pub(crate) precision: Option<usize>,
    pub(crate) code: char,
}

/// The integer that `value` is. A `bool` is one.
pub(crate) fn as_int(value: &Value<'_>) -> Option<Int> {
    value.read_leaf(|leaf| match leaf {
        Leaf::Scalar(Scalar::Int(int)) => Some(int),
        Leaf::Scalar(Scalar::Bool(flag)) => Some(Int::unsigned(flag.into())),
        _ => None,
    })
}

impl Filled {
    pub(crate) fn within_limit(self) -> Result<Self> {
        let too_large = self.width.max(self.precision.unwrap_or(0)) > MAX_COUNT;
        if too_large { Err(SpecError::TooLarge.into_error()) } else { Ok(self) }
    }

    #[cold]
    pub(crate) fn needs(self, what: &str) -> Error {
        Error::detailed(ErrorKind::Spec, &format_args!("%{} needs {what}", self.code))
    }

    pub(crate) fn write(self, out: &mut Output<'_>, value: &Value<'_>) -> Result {
        match self.code {
            'd' | 'i' | 'u' => self.write_decimal(out, value)?,
            'o' | 'x' | 'X' => self
                .write_integer(out, value, self.code)
                .ok_or_else(|| self.needs("an integer"))??,
            'e' | 'E' | 'f' | 'F' | 'g' | 'G' => {
                let options =
                    self.number_options().with_code(self.code).with_precision(self.precision);
                Scalar::Float(Float::Double(self.as_float(value)?)).write_with(out, options);
            }
            'c' => text::format(out, self.as_char(value)?.encode_utf8(&mut [0; 4]), self.padding()),
            's' | 'r' | 'a' => {
                let spec = Spec::parsed("", Some(self.padding().with_precision(self.precision)));
                value.write_field(out, Conversion::from_letter(self.code), &spec)?;
            }
            _ => return Err(unknown_letter()),
        }
        out.status()
    }

    /// For a hook. It has the field's text, and its width and precision.
    pub(crate) fn as_spec(self, text: &str) -> Spec<'_> {
        Spec::parsed(text, Some(self.padding().with_precision(self.precision)))
    }

    fn padding(self) -> Options {
        Options::EMPTY.with_width(self.width).with_align(if self.flags.left {
            Align::Left
        } else {
            Align::Right
        })
    }

    fn number_options(self) -> Options {
        let mut options = self.padding().with_sign(self.flags.sign);
        if self.flags.zero && !self.flags.left {
            options = options.with_align(Align::AfterSign).with(Flag::Zero);
        }
        if self.flags.alternate { options.with(Flag::Alternate) } else { options }
    }

    /// `None` if the value is no integer, nor under `d` a number that can drop its fraction exactly.
    fn write_integer(self, out: &mut Output<'_>, value: &Value<'_>, code: char) -> Option<Result> {
        let options = self.number_options().with_code(code);
        match (as_int(value), self.precision) {
            (Some(int), None) => Scalar::Int(int).write_with(out, options),
            (Some(int), Some(min_digits)) => int::format_general(out, int, options, min_digits),
            (None, min_digits) => {
                let digits = ask(value, |facts| facts.integer(int::base(options)))?;
                return Some(digits.map(|digits| {
                    int::format_digits(out, digits, options, min_digits.unwrap_or(0))
                }));
            }
        }
        Some(Ok(()))
    }

    /// `%d` takes any number, and drops its fraction.
    fn write_decimal(self, out: &mut Output<'_>, value: &Value<'_>) -> Result {
        if let Some(result) = self.write_integer(out, value, 'd') {
            return result;
        }
        let float = self.as_float(value)?;
        if !float.is_finite() {
            return Err(self.needs("a finite number"));
        }
        let (whole, options) = (float - float % 1.0, self.number_options());
        let mut buffer = DigitBuffer::new();
        let mut digits = Output::new(&mut buffer);
        let point = write_exact_places(&mut digits, whole, 0);
        let (prefix, min_whole) = (Affix::sign(whole < 0.0, options), self.precision.unwrap_or(0));
        Number { prefix, digits: digits.as_str(), point, min_whole, ..Number::default() }
            .write(out, options);
        Ok(())
    }

    fn as_float(self, value: &Value<'_>) -> Result<f64> {
        let float = value.read_leaf(|leaf| match leaf {
            Leaf::Scalar(Scalar::Float(float)) => Some(float.to_f64()),
            _ => None,
        });
        if let Some(float) = float.or_else(|| as_int(value).map(Int::to_f64)) {
            return Ok(float);
        }
        int::finite(ask(value, |facts| facts.float()).ok_or_else(|| self.needs("a number"))?)
    }

    fn as_char(self, value: &Value<'_>) -> Result<char> {
        if let Some(code) = as_int(value) {
            return code.to_char();
        }
        let only = value.as_str().and_then(|text| text.parse().ok());
        only.ok_or_else(|| self.needs("an integer or one character"))
    }
}
