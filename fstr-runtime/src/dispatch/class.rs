//! Makes a constant spec that does not suit its value a type error.
//!
//! The macro sorts each spec into a class, by the checks in `base::check` that it passes, and sends
//! the field through the function for that class. The function does nothing, but its bound allows
//! only some [`kind`]s of value, and the trait in that bound carries the message for all others.

/// The sorts of value, by the specs that they take.
pub mod kind {
    /// A sort of value.
    pub trait Kind {
        /// Whether formatting needs the spec's text besides its options.
        const READS_TEXT: bool = false;
        /// What a value of kind `K` is checked as, when one of this kind fills a hole in its spec.
        type Filling<K>;
    }

    /// Integers and `bool`.
    pub enum Int {}
    /// Floats and decimals.
    pub enum Float {}
    /// Text, and anything after a conversion.
    pub enum Text {}
    /// Values shown through `Display`.
    pub enum Displayed {}
    /// Containers, and values shown through `Pretty` or `Debug`.
    pub enum Padded {}
    /// Values that judge their spec at run time.
    pub enum Any {}

    impl Kind for Int {
        type Filling<K> = K;
    }

    // Such a value may bring any part of a spec with it, so nothing is known in advance.
    macro_rules! fills_with_text {
        ($($kind:ident: $reads_text:literal),*) => {$(
            impl Kind for $kind {
                const READS_TEXT: bool = $reads_text;
                type Filling<K> = Any;
            }
        )*};
    }
    fills_with_text!(Float: false, Text: false, Displayed: false, Padded: false, Any: true);
}

/// A field's value, on its way to be written.
pub trait Operand {
    /// Which specs it takes.
    type Kind;
    /// The user's type, for the message.
    type Value: ?Sized;
}

macro_rules! taken_by {
    ($takes:ident: $($kind:ident)+) => {$(
        #[diagnostic::do_not_recommend]
        impl<T: ?Sized> $takes<T> for kind::$kind {}
    )+};
}

// The compiler quotes the bound that failed, so these are written out: from a macro it would quote
// the macro.

/// `05`
#[inline]
pub fn zero_padding<O: Operand<Kind: TakesZeroPadding<T>, Value = T>, T: ?Sized>(field: O) -> O {
    field
}

#[diagnostic::on_unimplemented(
    message = "`{T}` takes only fill, align and width, not the `0` flag or a separator",
    label = "this spec is for numbers and text",
    note = "to pad with zeros, name the fill and the alignment: `{{x:0>5}}`"
)]
pub trait TakesZeroPadding<T: ?Sized> {}
taken_by!(TakesZeroPadding: Int Float Text Any);

/// `.2`
#[inline]
pub fn precision<O: Operand<Kind: TakesPrecision<T>, Value = T>, T: ?Sized>(field: O) -> O {
    field
}

#[diagnostic::on_unimplemented(
    message = "`{T}` cannot take a precision",
    label = "a precision alone is for floats, text and `Display` values",
    note = "for decimals on an integer write `{{x:.2f}}`, and for leading zeros `{{x:02}}`",
    note = "to cut any value's text short, convert it first: `{{x!s:.2}}`"
)]
pub trait TakesPrecision<T: ?Sized> {}
taken_by!(TakesPrecision: Float Text Displayed Any);

/// `05.2`
#[inline]
pub fn zero_precision<O: Operand<Kind: TakesZeroPrecision<T>, Value = T>, T: ?Sized>(
    field: O,
) -> O {
    field
}

#[diagnostic::on_unimplemented(
    message = "`{T}` cannot take a precision together with the `0` flag or a separator",
    label = "this spec is for floats and text",
    note = "for decimals on an integer write `{{x:05.2f}}`",
    note = "for any other value, convert it to text first: `{{x!s:05.2}}`"
)]
pub trait TakesZeroPrecision<T: ?Sized> {}
taken_by!(TakesZeroPrecision: Float Text Any);

/// `s`
#[inline]
pub fn text_spec<O: Operand<Kind: TakesTextSpec<T>, Value = T>, T: ?Sized>(field: O) -> O {
    field
}

#[diagnostic::on_unimplemented(
    message = "`{T}` cannot take the format code `s`",
    label = "`s` is for text",
    note = "leave the `s` out, or convert the value first: `{{x!s:>10}}`"
)]
pub trait TakesTextSpec<T: ?Sized> {}
taken_by!(TakesTextSpec: Text Any);

/// `+`, `,`, `.2f`
#[inline]
pub fn number_spec<O: Operand<Kind: TakesNumberSpec<T>, Value = T>, T: ?Sized>(field: O) -> O {
    field
}

#[diagnostic::on_unimplemented(
    message = "`{T}` cannot take a spec for numbers",
    label = "a sign, `=`, `#`, `,`, `_` and the codes `e` `f` `g` `n` `%` are for numbers",
    note = "keep to fill, align and width, as in `{{x:>10}}`, or put a number in the field",
    note = "for a container, format each item; for a type of your own, implement `fstr::Format`"
)]
pub trait TakesNumberSpec<T: ?Sized> {}
taken_by!(TakesNumberSpec: Int Float Any);

/// `z`, `+.2`
#[inline]
pub fn float_spec<O: Operand<Kind: TakesFloatSpec<T>, Value = T>, T: ?Sized>(field: O) -> O {
    field
}

#[diagnostic::on_unimplemented(
    message = "`{T}` cannot take a spec for floats",
    label = "`z`, and a precision with a sign, `=`, `#`, `,`, `_` or `n`, are for floats",
    note = "for decimals on an integer add the code `f`: `{{x:+.2f}}`",
    note = "for any other value keep to fill, align and width, as in `{{x:>10}}`"
)]
pub trait TakesFloatSpec<T: ?Sized> {}
taken_by!(TakesFloatSpec: Float Any);

/// `d`, `#x`
#[inline]
pub fn integer_spec<O: Operand<Kind: TakesIntegerSpec<T>, Value = T>, T: ?Sized>(field: O) -> O {
    field
}

#[diagnostic::on_unimplemented(
    message = "`{T}` cannot take a spec for integers",
    label = "the codes `d` `x` `X` `o` `b` `c` are for integers",
    note = "for a float write `{{x:.0f}}`, or cast it: `{{x as i64:x}}`",
    note = "for any other value leave the code out, or implement `fstr::Format`"
)]
pub trait TakesIntegerSpec<T: ?Sized> {}
taken_by!(TakesIntegerSpec: Int Any);

// No built-in value takes the specs of the remaining classes. They differ in what was likely meant.

/// `,x`, `.2d`
#[inline]
pub fn clashing_spec<O: Operand<Kind: TakesClashingSpec<T>, Value = T>, T: ?Sized>(field: O) -> O {
    field
}

#[diagnostic::on_unimplemented(
    message = "`{T}` cannot take this spec, whose parts do not go together",
    label = "no number and no text takes this",
    note = "group `x`, `o` and `b` with `_`, as in `{{x:_x}}`; `n`, `c` and `s` take no separator",
    note = "integer codes take no precision: for leading zeros write `{{x:05d}}`, for decimals `{{x:.2f}}`",
    note = "a type that implements `fstr::Format` can take any spec"
)]
pub trait TakesClashingSpec<T: ?Sized> {}
taken_by!(TakesClashingSpec: Any);

/// `%Y`
#[inline]
pub fn date_spec<O: Operand<Kind: TakesDateSpec<T>, Value = T>, T: ?Sized>(field: O) -> O {
    field
}

#[diagnostic::on_unimplemented(
    message = "`{T}` cannot take a strftime pattern",
    label = "a spec that starts with `%` is for dates and times",
    note = "dates need fstr's feature `chrono`, `jiff` (for jiff 0.2) or `jiff1`",
    note = "for printf's `%5d` write `{{x:5d}}`, and for a percentage `{{x:.1%}}`",
    note = "a type that implements `fstr::Format` can take any spec"
)]
pub trait TakesDateSpec<T: ?Sized> {}
taken_by!(TakesDateSpec: Any);

/// `width$`, `.*`
#[inline]
pub fn counted_spec<O: Operand<Kind: TakesCountedSpec<T>, Value = T>, T: ?Sized>(field: O) -> O {
    field
}

#[diagnostic::on_unimplemented(
    message = "`{T}` cannot take this spec: `name$` and `.*` belong to `format!`",
    label = "here a width or precision is a nested field",
    note = "for `{{x:width$}}` write `{{x:{{width}}}}`, and for `{{x:.*}}` write `{{x:.{{places}}f}}`",
    note = "a type that implements `fstr::Format` can take any spec"
)]
pub trait TakesCountedSpec<T: ?Sized> {}
taken_by!(TakesCountedSpec: Any);

/// `q`
#[inline]
pub fn unknown_spec<O: Operand<Kind: TakesUnknownSpec<T>, Value = T>, T: ?Sized>(field: O) -> O {
    field
}

#[diagnostic::on_unimplemented(
    message = "`{T}` cannot take this spec: unknown format code, or parts out of order",
    label = "this is not in Python's mini-language",
    note = "write `[[fill]align][sign][z][#][0][width][,|_][.precision][code]`, with a code from `bcdeEfFgGnosxX%`",
    note = "`r` and `p` are conversions, and follow a `!`: `{{x!r}}`, `{{x!p}}`",
    note = "a type that implements `fstr::Format` can take any spec"
)]
pub trait TakesUnknownSpec<T: ?Sized> {}
taken_by!(TakesUnknownSpec: Any);

/// Holds for the kind that can be the width or precision of a `format!` spec.
#[diagnostic::on_unimplemented(
    message = "`{T}` cannot be the width or precision of a spec that ends in `?`",
    label = "this needs an integer"
)]
pub trait Counts<T: ?Sized> {}

taken_by!(Counts: Int);
