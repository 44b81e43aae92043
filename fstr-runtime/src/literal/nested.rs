//! Specs that have fields in them.
//!
//! Usually the nested fields are the width and the precision, as in `{x:>{w}.{p}f}`. The macro then parses the rest of
//! the spec, and only the two integers are filled in at run time. If a nested value is no integer, the spec is written
//! out as text and parsed.

use core::fmt;
use core::marker::PhantomData;

use super::check::spec::Checked;
use super::field::{self, format, spell_out};
use super::piece::{FIELD_GUESS, Piece};
use super::style::Style;
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::options::MAX_COUNT;
use crate::base::output::{Collected, Output, Pen};
use crate::dispatch::probe::Routed;
use crate::dispatch::route::Route;
use crate::protocol::kind::{self, Kind};
use crate::write::display::{core_count, exponent_precision};
use crate::write::formatter::send_whole;
use crate::write::int::Int;
use crate::write::scalar::Scalar;
use crate::write::stream::FromFn;

/// What stands where a spec has its width or precision.
pub trait Nested: Piece {
    /// The kind of the value.
    type Kind: Kind;
    /// False for `()`, which stands for no field.
    const IS_FIELD: bool = true;

    /// The value, if it is an integer that is not negative.
    fn count(&self) -> Option<usize>;
}

impl Nested for () {
    type Kind = kind::Int;
    const IS_FIELD: bool = false;

    fn count(&self) -> Option<usize> {
        None
    }
}

impl<T: ?Sized, Via: Route<T>> Nested for Routed<&T, Via> {
    type Kind = Via::Kind;

    #[inline(always)]
    fn count(&self) -> Option<usize> {
        Via::with_scalar(self.0, |scalar| match scalar {
            Scalar::Int(int) if Via::CONVERSION.is_none() => int.to(),
            _ => None,
        })?
    }
}

/// A nested field of kind `K` that no longer borrows its value.
pub struct Captured<K> {
    count: Option<usize>,
    /// Empty if there is a count.
    text: Collected<512>,
    kind: PhantomData<fn() -> K>,
}

/// Keeps what a nested field gives, so that its temporaries can end before the next is evaluated.
#[inline]
pub fn capture<H: Nested>(field: H) -> Captured<H::Kind> {
    let mut captured = Captured { count: field.count(), text: Collected::new(), kind: PhantomData };
    if captured.count.is_none() {
        captured.text.append(|out| field.write(out));
    }
    captured
}

/// A tuple of pieces, for a nested field with a spec of its own.
impl<Precision: Piece> Nested for (Precision,) {
    type Kind = kind::Text;

    fn count(&self) -> Option<usize> {
        None
    }
}

impl<K> Piece for &Captured<K> {
    fn write(&self, out: &mut Output<'_>) {
        match (self.count, self.text.status()) {
            (Some(count), _) => Scalar::Int(Int::unsigned(count as u128)).write(out),
            (None, Ok(())) => out.push_out_of_line(self.text.text()),
            (None, Err(error)) => out.fail(error),
        }
    }

    fn send(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        send_whole(&|out| self.write(out), f)
    }
}

impl<K: Kind> Nested for &Captured<K> {
    type Kind = K;

    #[inline(always)]
    fn count(&self) -> Option<usize> {
        self.count
    }
}

/// What stands before, between and after the two nested of a spec, and what fills them.
#[derive(Clone, Copy)]
pub struct NestedCounts<Width, Precision>(pub &'static [&'static str; 3], pub Width, pub Precision);

impl<Width: Nested, Precision: Nested> NestedCounts<Width, Precision> {
    /// `style` with the nested filled, if parsing the text would give that.
    #[inline(always)]
    fn fill<const STYLE: u64>(&self, style: Style<STYLE>) -> Option<Style<STYLE>> {
        let count = |count: Option<usize>, least: usize| {
            count.filter(|count| (least..=MAX_COUNT).contains(count))
        };
        let mut options = style.options();
        if Width::IS_FIELD {
            // A width of 0 would be read as the `0` flag.
            options = options.with_width(count(self.1.count(), 1)?);
        }
        if Precision::IS_FIELD {
            options = options.with_precision(Some(count(self.2.count(), 0)?));
        }
        Some(Style(options.split().1))
    }
}

/// `{x:>{w}.{p}f}`
impl<T: ?Sized, Via: Route<T>, Width: Nested, Precision: Nested, const STYLE: u64> Piece
    for Checked<(&T, NestedCounts<Width, Precision>), Via, Style<STYLE>>
{
    const IS_SCALAR: bool =
        field::is_scalar::<T, Via, STYLE>() && is_checked::<T, Via, Width, Precision>();
    const MAY_FAIL: bool = true;

    #[inline]
    fn suits_a_pen(&self) -> bool {
        Self::IS_SCALAR && self.field.0.1.fill(self.style).is_some()
    }

    #[inline]
    fn size(&self) -> usize {
        let (value, nested) = &self.field.0;
        nested
            .fill(self.style)
            .map_or(FIELD_GUESS, |style| field::size::<T, Via>(value, style.options()))
    }

    #[inline]
    fn with_pen<'p>(&self, pen: Pen<'p>) -> Pen<'p> {
        let (value, nested) = &self.field.0;
        match nested.fill(self.style) {
            Some(style) => field::with_pen::<T, Via, STYLE>(pen, value, style),
            None => pen.give_up(),
        }
    }

    #[inline(always)]
    fn write(&self, out: &mut Output<'_>) {
        let (value, nested @ NestedCounts([before, between, after], width, precision)) =
            &self.field.0;
        match nested.fill(self.style) {
            Some(style) if is_checked::<T, Via, Width, Precision>() => {
                field::write::<T, Via, STYLE>(out, value, style);
            }
            _ => {
                let text = |text: &mut Output<'_>| {
                    before.write(text);
                    width.write(text);
                    between.write(text);
                    precision.write(text);
                    after.write(text);
                };
                spell_out(out, &text, &|out, spec| format::<T, Via>(out, value, spec));
            }
        }
    }

    fn send(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        field::send::<T, Via>(self.field.0.0, &|out| self.write(out), f)
    }
}

/// Whether the spec was checked against the value. It is not if a nested field's type does not promise an
/// integer, as that of a JSON value does not, even if it then holds one.
const fn is_checked<T: ?Sized, Via: Route<T>, Width: Nested, Precision: Nested>() -> bool {
    !<<Width::Kind as Kind>::Filling<<Precision::Kind as Kind>::Filling<Via::Kind>> as Kind>::READS_TEXT
}

/// The width or precision of a spec of `format!`.
pub struct Count(Result<usize>);

/// Reads a nested field as a `Count`.
pub fn count(field: impl Nested) -> Count {
    let invalid = Error::fixed(ErrorKind::Spec, "a width or precision must be 0 or more");
    Count(field.count().ok_or(invalid).and_then(core_count))
}

impl Count {
    /// As the precision of `e` or `E`.
    #[must_use]
    pub fn before_exponent(self) -> Self {
        Self(self.0.and_then(exponent_precision))
    }

    /// The number, or 0 if there is none.
    pub fn get(&self) -> usize {
        *self.0.as_ref().unwrap_or(&0)
    }
}

/// A field with a spec of `format!`, and that spec's `N` counts.
pub struct WithCounts<'a, T: ?Sized, const N: usize>(&'a T, [Count; N], CountedWriter<T, N>);

type CountedWriter<T, const N: usize> = fn(&T, [usize; N], &mut fmt::Formatter<'_>) -> fmt::Result;

/// `{x!d:{w}}` or `{x:.{p}?}`
pub fn format_with_counts<T: ?Sized, const N: usize>(
    value: &T,
    counts: [Count; N],
    write: CountedWriter<T, N>,
) -> WithCounts<'_, T, N> {
    WithCounts(value, counts, write)
}

impl<T: ?Sized, const N: usize> Piece for WithCounts<'_, T, N> {
    fn write(&self, out: &mut Output<'_>) {
        self.1.iter().for_each(|count| out.record(count.0.clone().map(drop)));
        format_args!("{}", FromFn(|f| self.send(f))).write(out);
    }

    fn send(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.1.iter().any(|count| count.0.is_err()) {
            return Err(fmt::Error);
        }
        self.2(self.0, self.1.each_ref().map(Count::get), f)
    }
}

/// In the text of a template's spec, it is its digits.
impl Piece for &Count {
    fn write(&self, out: &mut Output<'_>) {
        match &self.0 {
            Ok(count) => Scalar::Int(Int::unsigned(*count as u128)).write(out),
            Err(error) => out.fail(error.clone()),
        }
    }

    fn send(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        send_whole(&|out| self.write(out), f)
    }
}
