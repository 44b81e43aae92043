//! Sends a field to a formatter's sink.
//!
//! These writers are compiled here, once. A copy for each type and style, as a `String` gets, would be
//! most of what a crate of `Display` impls pays to build.

use core::fmt::{self, Formatter};

use super::int::Int;
use super::scalar::Scalar;
use super::stream::{Written, through};
use crate::base::options::{Align, Flag, Options};
use crate::base::output::{Buffer, Output, on_stack};

/// The bytes of stack in which a field is put together.
const ROOM: usize = 256;

/// Sends `format(scalar, options)` as one piece. `options` are empty or suit the value.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn send_scalar(
    scalar: Scalar<'_>,
    options: Options,
    f: &mut Formatter<'_>,
) -> fmt::Result {
    match scalar {
        Scalar::Str(text) if options.is_empty() => f.write_str(text),
        Scalar::Int(Int { magnitude, negative, bits: bits @ ..=64, .. }) => match bits {
            _ if !options.is_empty() => {
                send_with_options(magnitude as u64, negative, bits, options, f)
            }
            ..=16 => send_16(magnitude as u16, negative, f),
            17..=32 => send_32(magnitude as u32, negative, f),
            _ => send_64(magnitude as u64, negative, f),
        },
        _ => send_any(&scalar, options, f),
    }
}

// Not one generic function, which each crate that calls it would compile again.
macro_rules! decimals {
    ($($name:ident $type:ident),*) => {$(
        #[inline(never)]
        fn $name(magnitude: $type, negative: bool, f: &mut Formatter<'_>) -> fmt::Result {
            send_with_pen(&integer(magnitude.into(), negative, $type::BITS as u8), Options::EMPTY, f)
        }
    )*};
}

decimals!(send_16 u16, send_32 u32, send_64 u64);

/// The usual styles, at any width, have a copy each in which the tests of the options fold away.
#[inline(never)]
fn send_with_options(
    magnitude: u64,
    negative: bool,
    bits: u8,
    options: Options,
    f: &mut Formatter<'_>,
) -> fmt::Result {
    let (scalar, style) = (integer(magnitude, negative, bits), options.with_width(0));
    macro_rules! usual {
        ($($style:expr),*) => {$(
            if style == $style {
                return send_with_pen(&scalar, $style.with_width(options.width()), f);
            }
        )*};
    }
    let (plain, zeros) = (Options::EMPTY, Options::EMPTY.with(Flag::Zero));
    let (hex, padded_hex) = (plain.with_code('x'), zeros.with_code('x'));
    usual!(
        hex.with(Flag::Alternate),
        padded_hex.with(Flag::Alternate),
        hex,
        padded_hex,
        zeros.with_code('X'),
        zeros,
        plain,
        plain.with_align(Align::Right)
    );
    send_any(&scalar, options, f)
}

#[inline(never)]
fn send_any(scalar: &Scalar<'_>, options: Options, f: &mut Formatter<'_>) -> fmt::Result {
    let fixed = Options::EMPTY.with_code('f').with_precision(options.precision());
    match *scalar {
        Scalar::Float(value) if options == fixed => send_with_pen(&Scalar::Float(value), fixed, f),
        _ => send_with_pen(scalar, options, f),
    }
}

#[inline(always)]
fn integer(magnitude: u64, negative: bool, bits: u8) -> Scalar<'static> {
    Scalar::Int(Int { negative, magnitude: magnitude.into(), bits, is_signed: true })
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn send_with_pen(scalar: &Scalar<'_>, options: Options, f: &mut Formatter<'_>) -> fmt::Result {
    let sent = on_stack::<ROOM, _>(
        #[inline(always)]
        |pen| scalar.with_pen(pen, options),
        |text| f.write_str(text),
    );
    sent.unwrap_or_else(|| {
        let scalar = *scalar;
        send_whole(&|out| scalar.write_with(out, options), f)
    })
}

/// Sends `repr(scalar)` as one piece.
#[inline(never)]
pub(crate) fn send_repr(scalar: Scalar<'_>, f: &mut Formatter<'_>) -> fmt::Result {
    on_stack::<ROOM, _>(|pen| scalar.repr_with_pen(pen), |text| f.write_str(text))
        .unwrap_or_else(|| send_whole(&|out| scalar.write_repr(out), f))
}

/// Sends what `write` writes as one piece, if it fits. Out of line, so that the buffer is in no frame
/// that a recursive printer keeps.
#[inline(never)]
pub(crate) fn send_whole(write: &dyn Fn(&mut Output<'_>), f: &mut Formatter<'_>) -> fmt::Result {
    through(&mut Buffer::<ROOM>::new(), f, usize::MAX, |out| {
        write(out);
        Ok(())
    })
    .map_err(|_| fmt::Error)
}

/// Sends each piece that `write` writes at once.
pub(crate) fn send_each(write: &dyn Fn(&mut Output<'_>), f: &mut Formatter<'_>) -> fmt::Result {
    let write = |out: &mut Output<'_>| {
        write(out);
        Ok(())
    };
    fmt::Display::fmt(&Written(&write), f)
}
