//! A field as a [`Piece`], by the names of CPython's opcodes.
//!
//! A scalar is written by [`with_pen`], which picks a function of `write::styled` by the kind of the value and the
//! style of the spec. A formatter has shared writers instead. Anything else goes to its route.

use core::fmt;

use super::check::printable::{Displayed, Late};
use super::check::spec::Checked;
use super::piece::{FIELD_GUESS, Piece};
use super::style::{CUSTOM, PLAIN, Style};
use crate::base::conversion::Conversion;
use crate::base::options::Options;
use crate::base::output::{Buffer, Cursor, CursorOutput, Output, Pen, on_stack};
use crate::base::spec::Spec;
use crate::dispatch::probe::Routed;
use crate::dispatch::route::Route;
use crate::protocol::kind::{Kind, Usually};
use crate::write::formatter::{send_each, send_repr, send_scalar, send_whole};
use crate::write::scalar::Scalar;
use crate::write::stream::FromFn;
use crate::write::{repr, styled};

const ALWAYS_A_SCALAR: &str = "a route with `IS_SCALAR` shows each value as a scalar";

/// `{x}`
impl<T: ?Sized, Via: Route<T>, K> Piece for Routed<&T, Via, K> {
    const IS_SCALAR: bool = Via::IS_SCALAR;

    #[inline]
    fn size(&self) -> usize {
        size::<T, Via>(self.0, Options::EMPTY)
    }

    #[inline]
    fn with_pen<'p>(&self, pen: Pen<'p>) -> Pen<'p> {
        with_pen::<T, Via, 0>(pen, self.0, PLAIN)
    }

    #[inline(always)]
    fn write(&self, out: &mut Output<'_>) {
        write::<T, Via, 0>(out, self.0, PLAIN);
    }

    #[inline(always)]
    fn write_at<'c>(&self, cursor: Cursor<'c>, out: &mut CursorOutput<'c, '_>) -> Cursor<'c> {
        write_at::<T, Via, 0>(cursor, out, self.0, PLAIN)
    }

    #[inline(never)]
    fn send(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        send_if_scalar::<T, Via>(self.0, Options::EMPTY, f).unwrap_or_else(|| Via::send(self.0, f))
    }
}

/// `{x}` of a `Display` value.
impl Piece for Displayed<'_> {
    #[inline(never)]
    fn write(&self, out: &mut Output<'_>) {
        format_args!("{}", FromFn(move |f| self.0.send(f))).write(out);
    }

    #[inline]
    fn send(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.send(f)
    }
}

/// `{x:>10}`, or `{x:%Y}`.
impl<T: ?Sized, Via: Route<T>, const STYLE: u64> Piece for Checked<&T, Via, Style<STYLE>> {
    const IS_SCALAR: bool = is_scalar::<T, Via, STYLE>();

    #[inline]
    fn size(&self) -> usize {
        size::<T, Via>(self.field.0, self.style.options())
    }

    #[inline]
    fn with_pen<'p>(&self, pen: Pen<'p>) -> Pen<'p> {
        with_pen::<T, Via, STYLE>(pen, self.field.0, self.style)
    }

    #[inline(always)]
    fn write(&self, out: &mut Output<'_>) {
        if const { Via::Kind::READS_TEXT } {
            let text = self.text.unwrap_or_default();
            // A `p` at the end is not in the style, nor in the mini-language.
            let options = (STYLE != CUSTOM && !text.ends_with('p')).then(|| self.style.options());
            format::<T, Via>(out, self.field.0, &Spec::parsed(text, options));
        } else {
            write::<T, Via, STYLE>(out, self.field.0, self.style);
        }
    }

    #[inline(always)]
    fn write_at<'c>(&self, cursor: Cursor<'c>, out: &mut CursorOutput<'c, '_>) -> Cursor<'c> {
        write_at::<T, Via, STYLE>(cursor, out, self.field.0, self.style)
    }

    #[inline]
    fn send(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if const { Via::Kind::READS_TEXT } {
            send::<T, Via>(self.field.0, &|out| self.write(out), f)
        } else {
            send_styled::<T, Via>(self.field.0, self.style.options(), f)
        }
    }
}

/// [`Piece::IS_SCALAR`] for a field. A spec after a conversion applies to the converted text, which a pen does not
/// have. The code `c` is left out because it fails for a number that is no character.
pub(super) const fn is_scalar<T: ?Sized, Via: Route<T>, const STYLE: u64>() -> bool {
    Via::IS_SCALAR
        && (STYLE == 0
            || Via::CONVERSION.is_none()
                && !Via::Kind::READS_TEXT
                && Options::code_of(STYLE) != b'c')
}

#[inline(always)]
pub(super) fn size<T: ?Sized, Via: Route<T>>(value: &T, options: Options) -> usize {
    let known = Via::with_scalar(
        value,
        #[inline(always)]
        |scalar| scalar.size(options, Via::CONVERSION == Some(Conversion::Repr)),
    );
    match known {
        Some(Some(size)) => size,
        _ => FIELD_GUESS + options.width() * options.fill().len_utf8(),
    }
}

/// [`Piece::with_pen`] for a field. `style` must suit the kind of the value.
#[inline]
pub(super) fn with_pen<'p, T: ?Sized, Via: Route<T>, const STYLE: u64>(
    mut pen: Pen<'p>,
    value: &T,
    style: Style<STYLE>,
) -> Pen<'p> {
    if const { STYLE != 0 && matches!(Via::Kind::USUALLY, Usually::Int) } {
        return int_with_pen::<T, Via, STYLE>(pen, value, style);
    }
    let written = Via::with_scalar(
        value,
        #[inline(always)]
        |scalar| {
            let pen = pen.take();
            if const { STYLE == 0 } {
                let is_repr = const { matches!(Via::CONVERSION, Some(Conversion::Repr)) };
                return styled::plain(pen, scalar, is_repr);
            }
            if const { matches!(Via::Kind::USUALLY, Usually::Text) }
                && let Scalar::Str(text) = scalar
            {
                return styled::text::<STYLE>(pen, text, style.0);
            }
            if const { matches!(Via::Kind::USUALLY, Usually::Float) && Options::rounds(STYLE) }
                && let Scalar::Float(float) = scalar
            {
                return styled::rounded::<STYLE>(pen, float.to_f64(), style.0);
            }
            match scalar {
                Scalar::Float(float) => styled::any_float(pen, float, style.options()),
                Scalar::None => styled::none(pen, style.options()),
                other => styled::any(pen, &other, style.options()),
            }
        },
    );
    written.expect(ALWAYS_A_SCALAR)
}

/// Compiled for each type of integer, since a narrow type needs less work.
#[inline(never)]
fn int_with_pen<'p, T: ?Sized, Via: Route<T>, const STYLE: u64>(
    mut pen: Pen<'p>,
    value: &T,
    style: Style<STYLE>,
) -> Pen<'p> {
    #[cold]
    #[inline(never)]
    fn any<'p, T: ?Sized, Via: Route<T>>(mut pen: Pen<'p>, value: &T, options: Options) -> Pen<'p> {
        let written = Via::with_scalar(value, |scalar| match scalar {
            Scalar::None => styled::none(pen.take(), options),
            _ => styled::any(pen.take(), &scalar, options),
        });
        written.expect(ALWAYS_A_SCALAR)
    }
    if let Some(Some(int)) = Via::with_scalar(value, styled::as_int)
        && pen.attempt(
            #[inline(always)]
            |pen| styled::int::<STYLE>(pen, int, style.0),
        )
    {
        return pen;
    }
    any::<T, Via>(pen, value, style.options())
}

/// [`Piece::write_at`] for a field.
#[inline(never)]
fn write_at<'c, T: ?Sized, Via: Route<T>, const STYLE: u64>(
    cursor: Cursor<'c>,
    out: &mut CursorOutput<'c, '_>,
    value: &T,
    style: Style<STYLE>,
) -> Cursor<'c> {
    let written = cursor.attempt(
        #[inline(always)]
        |mut pen| {
            if const {
                STYLE == 0
                    && Via::CONVERSION.is_none()
                    && !matches!(Via::Kind::USUALLY, Usually::Float)
            } {
                // The writer is small, and a second call would take a tenth of the time of a line.
                let written = Via::with_scalar(
                    value,
                    #[inline(always)]
                    |scalar| styled::plain_inlined(pen.take(), scalar),
                );
                written.expect(ALWAYS_A_SCALAR)
            } else {
                with_pen::<T, Via, STYLE>(pen, value, style)
            }
        },
    );
    match written {
        Ok(cursor) => cursor,
        Err(cursor) => {
            cursor.on_the_output(out, |out| write_without_room::<T, Via, STYLE>(out, value, style))
        }
    }
}

/// [`Piece::write`] for a field.
#[inline(never)]
pub(super) fn write<T: ?Sized, Via: Route<T>, const STYLE: u64>(
    out: &mut Output<'_>,
    value: &T,
    style: Style<STYLE>,
) {
    if const { !is_scalar::<T, Via, STYLE>() } {
        format::<T, Via>(out, value, &Spec::parsed("", Some(style.options())));
    } else if !out.attempt(|pen| with_pen::<T, Via, STYLE>(pen, value, style)) {
        write_without_room::<T, Via, STYLE>(out, value, style);
    }
}

/// Goes by the stack if the field is short, and otherwise by the general writers, which need no room.
#[cold]
#[inline(never)]
fn write_without_room<T: ?Sized, Via: Route<T>, const STYLE: u64>(
    out: &mut Output<'_>,
    value: &T,
    style: Style<STYLE>,
) {
    if on_stack::<128, _>(
        |pen| with_pen::<T, Via, STYLE>(pen, value, style),
        |text| out.push_out_of_line(text),
    )
    .is_some()
    {
        return;
    }
    let options = style.options();
    let written = Via::with_scalar(value, |scalar| match (Via::CONVERSION, scalar) {
        (Some(Conversion::Repr), Scalar::Str(text)) => repr::write_str(out, text),
        _ => scalar.write_in_general(out, options),
    });
    written.expect(ALWAYS_A_SCALAR);
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn format<T: ?Sized, Via: Route<T>>(out: &mut Output<'_>, value: &T, spec: &Spec<'_>) {
    if !out.has_failed() {
        let result = Via::format(value, out, spec);
        out.record(result);
    }
}

/// Sends the value if it is a scalar, and what applies to it is either a conversion or `options`.
#[cfg_attr(not(debug_assertions), inline(always))]
fn send_if_scalar<T: ?Sized, Via: Route<T>>(
    value: &T,
    options: Options,
    f: &mut fmt::Formatter<'_>,
) -> Option<fmt::Result> {
    Via::with_scalar(
        value,
        #[inline(always)]
        |scalar| match Via::CONVERSION {
            // A spec applies to the converted text, which is the scalar itself only for `!s` of a text.
            Some(Conversion::Str) if !options.is_empty() && !matches!(scalar, Scalar::Str(_)) => {
                None
            }
            Some(Conversion::Repr) => options.is_empty().then(|| send_repr(scalar, f)),
            _ => Some(send_scalar(scalar, options, f)),
        },
    )?
}

/// Compiled once for each type, whatever the style. `options` must suit the kind of the value.
#[inline(never)]
fn send_styled<T: ?Sized, Via: Route<T>>(
    value: &T,
    options: Options,
    f: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    match send_if_scalar::<T, Via>(value, options, f) {
        Some(result) => result,
        None if Via::with_scalar(value, |_| ()).is_none() => Via::send_with(value, options, f),
        None => {
            send_whole(&|out| format::<T, Via>(out, value, &Spec::parsed("", Some(options))), f)
        }
    }
}

/// Sends what `write` makes of `value`: a scalar as one piece, and any other as it writes itself.
#[inline]
pub(super) fn send<T: ?Sized, Via: Route<T>>(
    value: &T,
    write: &dyn Fn(&mut Output<'_>),
    f: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    if Via::with_scalar(value, |_| ()).is_some() {
        send_whole(write, f)
    } else {
        send_each(write, f)
    }
}

/// `{x:{spec}}`
impl<T: ?Sized, Via: Route<T>, P: Piece> Piece for Late<'_, T, Via, P> {
    fn write(&self, out: &mut Output<'_>) {
        spell_out(out, &|text| self.1.write(text), &|out, spec| {
            format::<T, Via>(out, self.0, spec)
        });
    }

    fn send(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        send::<T, Via>(self.0, &|out| self.write(out), f)
    }
}

/// Has `write` put the text of a spec together, and `format` apply that.
pub(super) fn spell_out(
    out: &mut Output<'_>,
    write: &dyn Fn(&mut Output<'_>),
    format: &dyn Fn(&mut Output<'_>, &Spec<'_>),
) {
    if !out.has_failed() {
        let mut buffer: Buffer = Buffer::new();
        let mut text = Output::new(&mut buffer);
        write(&mut text);
        out.record(text.status());
        format(out, &Spec::new(text.as_str()));
    }
}
