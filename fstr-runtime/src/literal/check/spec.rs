//! Makes a constant spec that does not suit its value a type error.
//!
//! For `{name:x}` the macro writes `IntegerSpec::format_with_spec(&name, …)`. The macro picks the trait by which
//! checks of `base::check` the spec passes. `Self` is the kind of the value, and `IntegerSpec` is implemented only for
//! the kinds that take `x`. For any other kind rustc prints the trait's message. A bound on a plain function would do
//! the same, but rustc would then quote that function in every error.
//!
//! Stable Rust cannot point into a literal, so `Name` is a type that says which field is meant.

use super::lint::{Judge, Judged};
use crate::dispatch::choice::{Choose, Probe};
use crate::dispatch::probe::Routed;
use crate::dispatch::route::Route;
use crate::literal::nested::{Nested, NestedCounts};
use crate::literal::style::{Named, Style};
use crate::protocol::kind::{self, Kind};

/// A value `Value` that prints by route `Via`, with a spec that suits it.
pub struct Checked<Value, Via, TheStyle> {
    pub(crate) field: Routed<Value, Via>,
    /// The spec as written, for a value that reads it.
    pub(crate) text: Option<&'static str>,
    pub(crate) style: TheStyle,
}

impl<Value: Copy, Via, TheStyle: Copy> Copy for Checked<Value, Via, TheStyle> {}

impl<Value: Copy, Via, TheStyle: Copy> Clone for Checked<Value, Via, TheStyle> {
    fn clone(&self) -> Self {
        *self
    }
}

/// The type of a field. If its spec has a lint, the type also holds the verdict of `lint.rs`.
macro_rules! judged {
    ($field:ty) => { $field };
    ($field:ty, $lint:ident) => { Judged<kind::$lint, Verdict, $field> };
}

macro_rules! spec_traits {
    ($($(#[$meta:meta])* $trait:ident $(($lint:ident by $answer:ident, $verdict:ident))? for $($kind:ident)*;)*) => {$(
        $(#[$meta])*
        pub trait $trait<T: ?Sized, Name>: Kind + Sized {
            /// `{x:spec}`
            #[inline]
            fn format_with_spec<'a, Choice: ?Sized, Witness: ?Sized, Answers: ?Sized, Via, const STYLE: u64 $(, $answer: ?Sized, $verdict: ?Sized)?>(
                Named::Style(numbers): Named<STYLE, Name>,
                value: &'a T,
                _: fn() -> Probe<Choice, Witness>,
                text: &'static str,
            ) -> judged!(Checked<&'a T, Via, Style<STYLE>> $(, $lint)?)
            where
                T: Choose<Choice, Witness, Answers, Via>,
                Via: Route<T, Kind = Self> $(+ Judge<T, kind::$lint, Witness, $answer, $verdict>)?,
            {
                let text = if Self::READS_TEXT { Some(text) } else { None };
                Checked { field: Routed::new(value), text, style: Style(numbers) }.into()
            }

            /// `{x:>{width}.{precision}f}`
            #[inline]
            fn format_with_nested_counts<Choice: ?Sized, Witness: ?Sized, Answers: ?Sized, Via, Width: Nested, Precision: Nested, const STYLE: u64 $(, $answer: ?Sized, $verdict: ?Sized)?>(
                Named::Style(numbers): Named<STYLE, Name>,
                value: &T,
                _: fn() -> Probe<Choice, Witness>,
                nested: NestedCounts<Width, Precision>,
            ) -> judged!(Checked<(&T, NestedCounts<Width, Precision>), Via, Style<STYLE>> $(, $lint)?)
            where
                T: Choose<Choice, Witness, Answers, Via>,
                Via: Route<T> $(+ Judge<T, kind::$lint, Witness, $answer, $verdict>)?,
                Width::Kind: Kind<Filling<<Precision::Kind as Kind>::Filling<Via::Kind>> = Self>,
            {
                Checked { field: Routed::new((value, nested)), text: None, style: Style(numbers) }.into()
            }

            /// A field in the spec of another.
            #[inline]
            fn format_nested<Choice: ?Sized, Witness: ?Sized, Answers: ?Sized, Via>(
                _name: Name,
                value: &T,
                _: fn() -> Probe<Choice, Witness>,
            ) -> Routed<&T, Via>
            where
                T: Choose<Choice, Witness, Answers, Via>,
                Via: Route<T, Kind = Self>,
            {
                Routed::new(value)
            }
        }

        $(
            #[diagnostic::do_not_recommend]
            impl<T: ?Sized, Name> $trait<T, Name> for kind::$kind {}
        )*
    )*};
}

spec_traits! {
    /// Only fill, align and width.
    #[diagnostic::on_unimplemented(
        message = "{Name}: `{T}` cannot be printed: it implements none of `Display`, `Debug` and `fstr::Pretty`",
        label = "a value here has no way to print itself",
        note = "add `#[derive(Debug)]` or `#[derive(fstr::Pretty)]` to the type, or implement `Display`",
        note = "a container needs a trait of its items; `fstr::Format` serves only a field with no conversion"
    )]
    PaddingSpec(Padding by Answer, Verdict) for Bool Int Float Complex Fraction Text Displayed Coded Padded Any;

    /// `05`
    #[diagnostic::on_unimplemented(
        message = "{Name}: `{T}` takes only fill, align and width, not the `0` flag",
        label = "this spec is for numbers, text and `Display` values",
        note = "to pad with zeros, name the fill and the alignment: `{{x:0>5}}`",
        note = "for each item of a list, write `{{fstr::join(&x, ', '):05}}`"
    )]
    ZeroPaddingSpec for Bool Int Float Text Displayed Coded Any;

    /// `.2`, `05.2`
    #[diagnostic::on_unimplemented(
        message = "{Name}: `{T}` cannot take a precision",
        label = "a precision alone is for floats, text and `Display` values",
        note = "for decimals on an integer or a fraction write `{{x:.2f}}`, and for leading zeros `{{x:02}}`",
        note = "for a `Duration` or another `Debug` value write `{{x:.2?}}`",
        note = "to cut any value's text short, convert it first: `{{x!s:.2}}`"
    )]
    PrecisionSpec(Precision by Answer, Verdict) for Float Complex Text Displayed Coded Any;

    /// `s`
    #[diagnostic::on_unimplemented(
        message = "{Name}: `{T}` cannot take the format code `s`",
        label = "`s` is for text",
        note = "leave the `s` out, or convert the value first: `{{x!s:>10}}`"
    )]
    TextSpec for Text Any;

    /// `+`, `#`
    #[diagnostic::on_unimplemented(
        message = "{Name}: `{T}` cannot take a sign or `#`",
        label = "this spec is for numbers and `Display` values",
        note = "to spread a value over several lines, write `{{x!p}}` or `{{x:#?}}`",
        note = "for each item of a list, write `{{fstr::join(&x, ', '):+}}`"
    )]
    SignSpec for Bool Int Float Complex Fraction Displayed Coded Any;

    /// `+.2`
    #[diagnostic::on_unimplemented(
        message = "{Name}: `{T}` cannot take a precision with a sign or `#`",
        label = "this spec is for floats and `Display` values",
        note = "for decimals on an integer add the code `f`: `{{x:+.2f}}`",
        note = "for a `Duration` or another `Debug` value write `{{x:+.2?}}`"
    )]
    SignedPrecisionSpec(Precision by Answer, Verdict) for Float Complex Displayed Coded Any;

    /// `,`, `.2f`
    #[diagnostic::on_unimplemented(
        message = "{Name}: `{T}` cannot take a spec for numbers",
        label = "`=`, `,`, `_` and the codes `e` `f` `g` `n` `%` are for numbers",
        note = "for a `Display` value leave the code out, as in `{{x:.1}}`; for a newtype, `#[derive(fstr::Format)]`",
        note = "for a `Duration` or another `Debug` value write `{{x:.1?}}`",
        note = "for each item of a list, write `{{fstr::join(&x, ', '):.1f}}`",
        note = "to colour a number, format it first: `{{fstr::fargs!('{{x:,}}').green():>8}}`"
    )]
    NumberSpec for Bool Int Float Complex Fraction Coded Any;

    /// `z`, `,.2`
    #[diagnostic::on_unimplemented(
        message = "{Name}: `{T}` cannot take a spec for floats",
        label = "`z`, and a precision with `=`, `,`, `_` or `n`, are for floats",
        note = "for decimals on an integer add the code `f`: `{{x:,.2f}}`",
        note = "for any other value keep to fill, align and width, as in `{{x:>10}}`"
    )]
    FloatSpec for Float Complex Any;

    /// `d`, `#x`
    #[diagnostic::on_unimplemented(
        message = "{Name}: `{T}` cannot take this spec, which needs an integer",
        label = "the codes `d` `x` `X` `o` `b` `c` are for integers",
        note = "for a float write `{{x:.0f}}`, or cast it: `{{x as i64:x}}`",
        note = "for each item of a list, write `{{fstr::join(&x, ''):02x}}`",
        note = "for any other value leave the code out, or implement `LowerHex` and the like or `fstr::Format`"
    )]
    IntegerSpec for Bool Int Coded Any;

    /// A width or precision in a spec of `format!`.
    #[diagnostic::on_unimplemented(
        message = "{Name}: `{T}` cannot be the width or precision of a spec of `format!`",
        label = "this needs an integer"
    )]
    CountField for Bool Int Coded;

    // No built-in value takes the specs of the remaining traits. They differ in what was likely meant.

    /// `p`
    #[diagnostic::on_unimplemented(
        message = "{Name}: `{T}` cannot take the format code `p`, which needs a pointer",
        label = "`p` prints an address",
        note = "for the value's own address write `{{&x:p}}`, and to pretty print it `{{x!p}}`"
    )]
    PointerSpec for Coded Any;

    /// `,x`, `.2d`
    #[diagnostic::on_unimplemented(
        message = "{Name}: `{T}` cannot take this spec, whose parts do not go together",
        label = "no number and no text takes this",
        note = "group `x`, `o` and `b` with `_`, as in `{{x:_x}}`; `n`, `c` and `s` take no separator",
        note = "integer codes take no precision: for leading zeros write `{{x:05d}}`, for decimals `{{x:.2f}}`",
        note = "a type that implements `fstr::Format` can take any spec"
    )]
    ClashingSpec for Coded Any;

    /// `%Y`
    #[diagnostic::on_unimplemented(
        message = "{Name}: `{T}` cannot take a strftime pattern",
        label = "a spec that starts with `%` is for dates and times",
        note = "dates need fstr's feature `chrono`, `jiff` (for jiff 0.2) or `jiff1`",
        note = "for printf's `%5d` write `{{x:5d}}`, and for a percentage `{{x:.1%}}`",
        note = "a type that implements `fstr::Format` can take any spec"
    )]
    DateSpec for Coded Any;

    /// `width$`, `.*`
    #[diagnostic::on_unimplemented(
        message = "{Name}: `{T}` cannot take this spec: `name$` and `.*` belong to `format!`",
        label = "here a width or precision is a nested field",
        note = "for `{{x:width$}}` write `{{x:{{width}}}}`, and for `{{x:.*}}` write `{{x:.{{places}}f}}`",
        note = "a type that implements `fstr::Format` can take any spec"
    )]
    CountedSpec for Coded Any;

    /// `q`
    #[diagnostic::on_unimplemented(
        message = "{Name}: `{T}` cannot take this spec: unknown format code, or parts out of order",
        label = "this is not in Python's mini-language",
        note = "write `[[fill]align][sign][z][#][0][width][,|_][.precision][code]`, with a code from `bcdeEfFgGnosxX%`",
        note = "`r` and `p` are conversions, and follow a `!`: `{{x!r}}`, `{{x!p}}`",
        note = "a type that implements `fstr::Format` can take any spec"
    )]
    UnknownSpec for Coded Any;
}
