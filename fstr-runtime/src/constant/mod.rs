//! `const_f!`, which formats at compile time.
//!
//! A `const fn` can call no trait method and no closure, so the writers of `write/` are out of its reach. This folder
//! shares their spec parser, checks and rules of alignment, and lays out text and integers a second time.
//! `tests/constants.rs` holds the two to the same output on random values and specs.
//!
//! The macro makes an array of [`Part`]s. The array is written twice: [`measure`] counts the bytes, and [`render`] fills
//! an array of that length. Read this file first, and then `value.rs`.

mod number;
mod printable;
mod text;
mod value;
mod writer;

use self::value::Kind;
pub use self::value::{Constant, Typed, Value};
use self::writer::Writer;
use crate::base::conversion::Conversion;
use crate::base::options::Options;
use crate::base::{check, spec};
use crate::literal::block::Next;

/// The most bytes that a spec with nested fields may come to.
const MAX_SPEC_LEN: usize = 64;

/// The bits of a negative number are at least this.
const SIGN_BIT: u128 = 1 << 127;

/// A text or a field of the literal.
pub enum Part<'a> {
    /// Literal text, in UTF-8.
    Text(&'a [u8]),
    /// The expression as written, its value, its conversion, and how many of the parts that follow make up its spec.
    Field(&'a str, Value<'a>, Option<Conversion>, usize),
    /// Under `block`: the indentation for the field that follows, and what comes after that field.
    Indent(&'a str, Next),
}

/// A field whose value cannot take its spec.
pub struct Refusal<'a> {
    source: &'a str,
    problem: &'static str,
}

/// The length of the text. A spec that does not suit its value stops the build here.
#[track_caller]
pub const fn measure(parts: &[Part<'_>]) -> usize {
    match write_into(&mut [], parts) {
        Ok(len) => len,
        Err(Refusal { source, problem }) => {
            let mut buffer = [0; 512];
            let mut message = Writer::new(&mut buffer);
            message.push("the field `");
            text::write_cut(&mut message, source, 40);
            message.push("` ");
            message.push(problem);
            let len = message.len;
            panic!("{}", as_str(buffer.split_at(len).0))
        }
    }
}

/// The text, whose length `LEN` is what [`measure`] gave.
pub const fn render<const LEN: usize>(parts: &[Part<'_>]) -> [u8; LEN] {
    let mut bytes = [0; LEN];
    // `measure` has reported any refusal.
    let _ = write_into(&mut bytes, parts);
    bytes
}

/// What a writer has written, which is always UTF-8.
pub const fn as_str(bytes: &[u8]) -> &str {
    match str::from_utf8(bytes) {
        Ok(text) => text,
        Err(_) => unreachable!(),
    }
}

/// Writes the text to `bytes` if it fits, and returns its length in any case.
pub const fn write_into<'a>(
    bytes: &mut [u8],
    mut parts: &[Part<'a>],
) -> Result<usize, Refusal<'a>> {
    let (mut out, mut next) = (Writer::new(bytes), Next::Field);
    while let [part, rest @ ..] = parts {
        parts = rest;
        match *part {
            Part::Text(text) => out.store(text),
            Part::Indent(indent, after) => (out.indent, next) = (Some(indent), after),
            // The two usual fields take a short way, which halves the time to check a constant.
            Part::Field(_, Value { kind: Kind::Str, text, .. }, None, 0)
                if matches!(out, Writer { indent: None, .. }) =>
            {
                out.store(text.as_bytes())
            }
            Part::Field(
                _,
                Value { kind: Kind::Signed | Kind::Unsigned, bits: bits @ ..SIGN_BIT, .. },
                None,
                0,
            ) if matches!(out, Writer { indent: None, .. }) => out.store_decimal(bits),
            Part::Field(source, value, conversion, spec_len) => {
                let spec;
                (spec, parts) = parts.split_at(spec_len);
                let mut buffer = [0; MAX_SPEC_LEN];
                let spec = match spec {
                    [] => "",
                    [Part::Text(text)] => as_str(text),
                    _ => match write_into(&mut buffer, spec) {
                        Ok(len @ ..=MAX_SPEC_LEN) => as_str(buffer.split_at(len).0),
                        Ok(_) => return Err(Refusal { source, problem: NO_SPEC }),
                        Err(refusal) => return Err(refusal),
                    },
                };
                if let Err(problem) = write_field(&mut out, value, conversion, spec) {
                    return Err(Refusal { source, problem });
                }
                out.end_field(next);
            }
        }
    }
    Ok(out.len)
}

const NO_SPEC: &str =
    "has no valid spec; write `[[fill]align][sign][#][0][width][,|_][.precision][type]`";
const NOT_FOR_TEXT: &str =
    "is text, which cannot take this spec; keep to fill, align, width and precision";
const NOT_FOR_INTEGERS: &str = "is an integer, which cannot take this spec; for zeros write `{x:05d}`, and for places `{x:.2f}`";

const fn write_field(
    out: &mut Writer<'_, '_>,
    value: Value<'_>,
    conversion: Option<Conversion>,
    spec: &str,
) -> Result<(), &'static str> {
    let Ok(options) = (if spec.is_empty() { Ok(Options::EMPTY) } else { spec::parse(spec) }) else {
        return Err(NO_SPEC);
    };
    let is_text = matches!(value.kind, Kind::Str | Kind::Char);
    let is_word = matches!(value.kind, Kind::Bool) && spec.is_empty();
    if !is_text && !is_word && conversion.is_none() {
        return match check::integer(options) {
            Ok(()) => number::write(out, value.is_negative(), value.magnitude(), options),
            Err(_) => Err(NOT_FOR_INTEGERS),
        };
    }
    if !spec.is_empty() && check::text(options).is_err() {
        return Err(NOT_FOR_TEXT);
    }
    let mut buffer = [0; 40];
    let text = value.to_str(&mut buffer, matches!(conversion, Some(Conversion::Display)));
    text::write(out, text, if is_text { conversion } else { None }, options);
    Ok(())
}
