//! Makes a constant spec that does not suit its value a type error.
//!
//! The macro sorts each spec into a class, by the checks in `base::check` that it passes, and sends
//! the field through a function of that class's trait. The trait is implemented only for some
//! [`kind`]s of value, and carries the message for all others. A bound on a plain function would
//! do the same, but the compiler would then quote that function in every error.
//!
//! Stable Rust cannot point into a literal, so `F` is a type that says which field is meant.

use super::habit::{Judge, Judged};
use crate::dispatch::choice::{Choose, Probe};
use crate::dispatch::probe::Routed;
use crate::dispatch::route::Route;
use crate::literal::nested::{Hole, Holes};
use crate::protocol::kind::{self, Kind};

/// Stands in an error for a literal's field number `N`, counted from 1.
pub struct AtPosition<const N: usize>;

/// A value `V` that prints by route `R`, with a spec that suits it.
pub struct Checked<V, R, S> {
    pub(crate) field: Routed<V, R>,
    /// The spec as written, for a value that reads it.
    pub(crate) text: Option<&'static str>,
    pub(crate) style: S,
}

impl<V: Copy, R, S: Copy> Copy for Checked<V, R, S> {}

impl<V: Copy, R, S: Copy> Clone for Checked<V, R, S> {
    fn clone(&self) -> Self {
        *self
    }
}

/// The type of a field, which awaits a verdict if its class has a habit.
macro_rules! judged {
    ($field:ty) => { $field };
    ($field:ty, $habit:ident) => { Judged<kind::$habit, Verdict, $field> };
}

macro_rules! classes {
    ($($(#[$meta:meta])* $class:ident $(($habit:ident by $answer:ident, $verdict:ident))? for $($kind:ident)*;)*) => {$(
        $(#[$meta])*
        pub trait $class<T: ?Sized, F>: Kind + Sized {
            /// `{x:spec}`
            #[inline]
            fn format_with_spec<'a, Q: ?Sized, W: ?Sized, A: ?Sized, R, S $(, $answer: ?Sized, $verdict: ?Sized)?>(
                _name: F,
                value: &'a T,
                _: fn() -> Probe<Q, W>,
                text: &'static str,
                style: S,
            ) -> judged!(Checked<&'a T, R, S> $(, $habit)?)
            where
                T: Choose<Q, W, A, R>,
                R: Route<T, Kind = Self> $(+ Judge<T, kind::$habit, W, $answer, $verdict>)?,
            {
                let text = if Self::READS_TEXT { Some(text) } else { None };
                Checked { field: Routed::new(value), text, style }.into()
            }

            /// `{x:>{width}.{precision}f}`
            #[inline]
            fn format_with_holes<Q: ?Sized, W: ?Sized, A: ?Sized, R, Width: Hole, Precision: Hole, S $(, $answer: ?Sized, $verdict: ?Sized)?>(
                _name: F,
                value: &T,
                _: fn() -> Probe<Q, W>,
                holes: Holes<Width, Precision>,
                style: S,
            ) -> judged!(Checked<(&T, Holes<Width, Precision>), R, S> $(, $habit)?)
            where
                T: Choose<Q, W, A, R>,
                R: Route<T> $(+ Judge<T, kind::$habit, W, $answer, $verdict>)?,
                Width::Kind: Kind<Filling<<Precision::Kind as Kind>::Filling<R::Kind>> = Self>,
            {
                Checked { field: Routed::new((value, holes)), text: None, style }.into()
            }

            /// A field in the spec of another.
            #[inline]
            fn format_nested<Q: ?Sized, W: ?Sized, A: ?Sized, R>(
                _name: F,
                value: &T,
                _: fn() -> Probe<Q, W>,
            ) -> Routed<&T, R>
            where
                T: Choose<Q, W, A, R>,
                R: Route<T, Kind = Self>,
            {
                Routed::new(value)
            }
        }

        $(
            #[diagnostic::do_not_recommend]
            impl<T: ?Sized, F> $class<T, F> for kind::$kind {}
        )*
    )*};
}

classes! {
    /// Only fill, align and width.
    #[diagnostic::on_unimplemented(
        message = "field `{F}`: `{T}` cannot be printed: it implements none of `Display`, `Debug` and `fstr::Pretty`",
        label = "a value here has no way to print itself",
        note = "add `#[derive(Debug)]` or `#[derive(fstr::Pretty)]` to the type, or implement `Display`",
        note = "a container needs a trait of its items; `fstr::Format` serves only a field with no conversion"
    )]
    PaddingSpec(Padding by X, Verdict) for Bool Int Float Complex Fraction Text Displayed Coded Padded Any;

    /// `05`
    #[diagnostic::on_unimplemented(
        message = "field `{F}`: `{T}` takes only fill, align and width, not the `0` flag",
        label = "this spec is for numbers, text and `Display` values",
        note = "to pad with zeros, name the fill and the alignment: `{{x:0>5}}`",
        note = "for each item of a list, write `{{fstr::join(&x, ', '):05}}`"
    )]
    ZeroPaddingSpec for Bool Int Float Text Displayed Coded Any;

    /// `.2`, `05.2`
    #[diagnostic::on_unimplemented(
        message = "field `{F}`: `{T}` cannot take a precision",
        label = "a precision alone is for floats, text and `Display` values",
        note = "for decimals on an integer or a fraction write `{{x:.2f}}`, and for leading zeros `{{x:02}}`",
        note = "for a `Duration` or another `Debug` value write `{{x:.2?}}`",
        note = "to cut any value's text short, convert it first: `{{x!s:.2}}`"
    )]
    PrecisionSpec(Precision by X, Verdict) for Float Complex Text Displayed Coded Any;

    /// `s`
    #[diagnostic::on_unimplemented(
        message = "field `{F}`: `{T}` cannot take the format code `s`",
        label = "`s` is for text",
        note = "leave the `s` out, or convert the value first: `{{x!s:>10}}`"
    )]
    TextSpec for Text Any;

    /// `+`, `#`
    #[diagnostic::on_unimplemented(
        message = "field `{F}`: `{T}` cannot take a sign or `#`",
        label = "this spec is for numbers and `Display` values",
        note = "to spread a value over several lines, write `{{x!p}}` or `{{x:#?}}`",
        note = "for each item of a list, write `{{fstr::join(&x, ', '):+}}`"
    )]
    SignSpec for Bool Int Float Complex Fraction Displayed Coded Any;

    /// `+.2`
    #[diagnostic::on_unimplemented(
        message = "field `{F}`: `{T}` cannot take a precision with a sign or `#`",
        label = "this spec is for floats and `Display` values",
        note = "for decimals on an integer add the code `f`: `{{x:+.2f}}`",
        note = "for a `Duration` or another `Debug` value write `{{x:+.2?}}`"
    )]
    SignedPrecisionSpec(Precision by X, Verdict) for Float Complex Displayed Coded Any;

    /// `,`, `.2f`
    #[diagnostic::on_unimplemented(
        message = "field `{F}`: `{T}` cannot take a spec for numbers",
        label = "`=`, `,`, `_` and the codes `e` `f` `g` `n` `%` are for numbers",
        note = "for a `Display` value leave the code out, as in `{{x:.1}}`; for a newtype, `#[derive(fstr::Format)]`",
        note = "for a `Duration` or another `Debug` value write `{{x:.1?}}`",
        note = "for each item of a list, write `{{fstr::join(&x, ', '):.1f}}`"
    )]
    NumberSpec for Bool Int Float Complex Fraction Coded Any;

    /// `z`, `,.2`
    #[diagnostic::on_unimplemented(
        message = "field `{F}`: `{T}` cannot take a spec for floats",
        label = "`z`, and a precision with `=`, `,`, `_` or `n`, are for floats",
        note = "for decimals on an integer add the code `f`: `{{x:,.2f}}`",
        note = "for any other value keep to fill, align and width, as in `{{x:>10}}`"
    )]
    FloatSpec for Float Complex Any;

    /// `d`, `#x`
    #[diagnostic::on_unimplemented(
        message = "field `{F}`: `{T}` cannot take this spec, which needs an integer",
        label = "the codes `d` `x` `X` `o` `b` `c` are for integers",
        note = "for a float write `{{x:.0f}}`, or cast it: `{{x as i64:x}}`",
        note = "for each item of a list, write `{{fstr::join(&x, ''):02x}}`",
        note = "for any other value leave the code out, or implement `LowerHex` and its kin or `fstr::Format`"
    )]
    IntegerSpec for Bool Int Coded Any;

    /// A width or precision in a spec of `format!`.
    #[diagnostic::on_unimplemented(
        message = "field `{F}`: `{T}` cannot be the width or precision of a spec of `format!`",
        label = "this needs an integer"
    )]
    CountField for Bool Int Coded;

    // No built-in value takes the specs of the remaining classes. They differ in what was likely meant.

    /// `p`
    #[diagnostic::on_unimplemented(
        message = "field `{F}`: `{T}` cannot take the format code `p`, which needs a pointer",
        label = "`p` prints an address",
        note = "for the value's own address write `{{&x:p}}`, and to pretty print it `{{x!p}}`"
    )]
    PointerSpec for Coded Any;

    /// `,x`, `.2d`
    #[diagnostic::on_unimplemented(
        message = "field `{F}`: `{T}` cannot take this spec, whose parts do not go together",
        label = "no number and no text takes this",
        note = "group `x`, `o` and `b` with `_`, as in `{{x:_x}}`; `n`, `c` and `s` take no separator",
        note = "integer codes take no precision: for leading zeros write `{{x:05d}}`, for decimals `{{x:.2f}}`",
        note = "a type that implements `fstr::Format` can take any spec"
    )]
    ClashingSpec for Coded Any;

    /// `%Y`
    #[diagnostic::on_unimplemented(
        message = "field `{F}`: `{T}` cannot take a strftime pattern",
        label = "a spec that starts with `%` is for dates and times",
        note = "dates need fstr's feature `chrono`, `jiff` (for jiff 0.2) or `jiff1`",
        note = "for printf's `%5d` write `{{x:5d}}`, and for a percentage `{{x:.1%}}`",
        note = "a type that implements `fstr::Format` can take any spec"
    )]
    DateSpec for Coded Any;

    /// `width$`, `.*`
    #[diagnostic::on_unimplemented(
        message = "field `{F}`: `{T}` cannot take this spec: `name$` and `.*` belong to `format!`",
        label = "here a width or precision is a nested field",
        note = "for `{{x:width$}}` write `{{x:{{width}}}}`, and for `{{x:.*}}` write `{{x:.{{places}}f}}`",
        note = "a type that implements `fstr::Format` can take any spec"
    )]
    CountedSpec for Coded Any;

    /// `q`
    #[diagnostic::on_unimplemented(
        message = "field `{F}`: `{T}` cannot take this spec: unknown format code, or parts out of order",
        label = "this is not in Python's mini-language",
        note = "write `[[fill]align][sign][z][#][0][width][,|_][.precision][code]`, with a code from `bcdeEfFgGnosxX%`",
        note = "`r` and `p` are conversions, and follow a `!`: `{{x!r}}`, `{{x!p}}`",
        note = "a type that implements `fstr::Format` can take any spec"
    )]
    UnknownSpec for Coded Any;
}
