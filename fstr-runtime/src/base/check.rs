//! Which sort of value takes which spec. The macros and the run-time paths ask the same functions.

use super::error::SpecError;
use super::options::{Align, Flag, Options};

type Accepted = Result<(), SpecError>;

#[inline]
fn refuse(found: bool, message: &'static &'static str) -> Accepted {
    if found { Err(SpecError::Other(message)) } else { Ok(()) }
}

/// Whether an integer takes `options`. Under a float's type letter it is converted to one.
#[inline]
pub const fn integer(options: Options) -> Accepted {
    Err(SpecError::Other(match options.code() {
        Some('e' | 'E' | 'f' | 'F' | 'g' | 'G' | '%') => return Ok(()),
        Some('s') => return Err(SpecError::WrongCode('s', &"an integer")),
        Some('c') if options.sign().is_some() => &"sign not allowed with format code 'c'",
        Some('c') if options.has(Flag::Alternate) => &"'#' not allowed with format code 'c'",
        _ if options.precision().is_some() => &"precision not allowed in an integer's spec",
        _ if options.has(Flag::NoNegativeZero) => &"'z' not allowed in an integer's spec",
        _ => return Ok(()),
    }))
}

/// Whether a float takes `options`.
#[inline]
pub fn float(options: Options) -> Accepted {
    match options.code() {
        Some(code @ ('b' | 'c' | 'd' | 'o' | 's' | 'x' | 'X')) => {
            Err(SpecError::WrongCode(code, &"a float"))
        }
        _ => Ok(()),
    }
}

/// Whether text takes `options`.
#[inline]
pub const fn text(options: Options) -> Accepted {
    Err(SpecError::Other(match options.code() {
        Some(code) if code != 's' => return Err(SpecError::WrongCode(code, &"text")),
        _ if options.sign().is_some() => &"sign not allowed in a spec for text",
        _ if options.grouping().is_some() => &"',' and '_' not allowed in a spec for text",
        _ if options.has(Flag::NoNegativeZero) => &"'z' not allowed in a spec for text",
        _ if options.has(Flag::Alternate) => &"'#' not allowed in a spec for text",
        _ if matches!(options.align(), Some(Align::AfterSign)) => {
            &"'=' not allowed in a spec for text"
        }
        _ => return Ok(()),
    }))
}

/// Whether a value shown through `Display` takes `options`: all that `format!` could ask of it.
#[inline]
pub fn display(options: Options) -> Accepted {
    let is_pythons = options.code().is_some()
        || options.grouping().or(options.fraction_grouping()).is_some()
        || options.has(Flag::NoNegativeZero)
        || options.sign() == Some(' ')
        || options.align() == Some(Align::AfterSign);
    refuse(is_pythons, &"this value takes only fill, align, '+', '#', '0', width and precision")
}

/// Whether a container, or a value shown through `Pretty` or `Debug`, takes `options`.
pub fn padded(options: Options) -> Accepted {
    // A nested width of 0 reads as the `0` flag, with nothing to pad.
    let idle_zero = options.width() == 0 || options.has(Flag::Fill);
    let padding = options.padding();
    let is_padding = options == padding || idle_zero && options == padding.with(Flag::Zero);
    let extra = !is_padding || options.align() == Some(Align::AfterSign);
    refuse(extra, &"this value takes only fill, align and width")
}
