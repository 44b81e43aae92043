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
pub fn integer(options: Options) -> Accepted {
    match options.code() {
        Some('e' | 'E' | 'f' | 'F' | 'g' | 'G' | '%') => return Ok(()),
        Some('s') => return Err(SpecError::WrongCode('s', &"an integer")),
        Some('c') => {
            refuse(options.sign().is_some(), &"sign not allowed with format code 'c'")?;
            refuse(options.has(Flag::Alternate), &"'#' not allowed with format code 'c'")?;
        }
        _ => {}
    }
    refuse(options.precision().is_some(), &"precision not allowed in an integer's spec")?;
    refuse(options.has(Flag::NoNegativeZero), &"'z' not allowed in an integer's spec")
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
pub fn text(options: Options) -> Accepted {
    if let Some(code) = options.code().filter(|&code| code != 's') {
        return Err(SpecError::WrongCode(code, &"text"));
    }
    refuse(options.sign().is_some(), &"sign not allowed in a spec for text")?;
    refuse(options.grouping().is_some(), &"',' and '_' not allowed in a spec for text")?;
    refuse(options.has(Flag::NoNegativeZero), &"'z' not allowed in a spec for text")?;
    refuse(options.has(Flag::Alternate), &"'#' not allowed in a spec for text")?;
    refuse(options.align() == Some(Align::AfterSign), &"'=' not allowed in a spec for text")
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
