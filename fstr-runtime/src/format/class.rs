//! Makes a constant spec that does not suit its value a type error.
//!
//! The macro sorts each spec into a class, by the checks in `base::check` that it passes. Each
//! value has a [`kind`]. A class [`Suits`] some kinds, through a trait that exists only to carry the
//! message for all others. `T` is the user's type, which only that message needs.

/// The sorts of value, by the specs that they take.
pub mod kind {
    /// A sort of value.
    pub trait Kind {
        /// Whether formatting needs the spec's text besides its options.
        const READS_TEXT: bool = false;
        /// What a spec of class `C` is known to be when a value of this kind fills a hole in it.
        type Filling<C>;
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
        type Filling<C> = C;
    }

    // Such a value may bring any part of a spec with it, so nothing is known in advance.
    macro_rules! fills_with_text {
        ($($kind:ident: $reads_text:literal),*) => {$(
            impl Kind for $kind {
                const READS_TEXT: bool = $reads_text;
                type Filling<C> = super::Padding;
            }
        )*};
    }
    fills_with_text!(Float: false, Text: false, Displayed: false, Padded: false, Any: true);
}

/// Holds where values of kind `K` take the specs of this class.
pub trait Suits<K, T: ?Sized> {}

/// Fill, align and width, which every value takes.
pub struct Padding;

impl<K, T: ?Sized> Suits<K, T> for Padding {}

macro_rules! classes {
    ($($(#[$doc:meta])* $class:ident, $takes:ident for $($kind:ident)+ { $($diagnostic:tt)* })*) => {$(
        $(#[$doc])*
        pub struct $class;

        #[diagnostic::on_unimplemented($($diagnostic)*)]
        pub trait $takes<T: ?Sized> {}

        $(
            #[diagnostic::do_not_recommend]
            impl<T: ?Sized> $takes<T> for kind::$kind {}
        )+

        impl<K: $takes<T>, T: ?Sized> Suits<K, T> for $class {}
    )*};
}

classes! {
    /// `05`
    ZeroPadding, TakesZeroPadding for Int Float Text Any {
        message = "`{T}` takes only fill, align and width, not the `0` flag or a separator",
        label = "this spec is for numbers and text",
        note = "to pad with zeros, name the fill and the alignment: `{{x:0>5}}`"
    }
    /// `.2`
    Precision, TakesPrecision for Float Text Displayed Any {
        message = "`{T}` cannot take a precision",
        label = "a precision alone is for floats, text and `Display` values",
        note = "for decimals on an integer write `{{x:.2f}}`, and for leading zeros `{{x:02}}`",
        note = "to cut any value's text short, convert it first: `{{x!s:.2}}`"
    }
    /// `05.2`
    ZeroPrecision, TakesZeroPrecision for Float Text Any {
        message = "`{T}` cannot take a precision together with the `0` flag or a separator",
        label = "this spec is for floats and text",
        note = "for decimals on an integer write `{{x:05.2f}}`",
        note = "for any other value, convert it to text first: `{{x!s:05.2}}`"
    }
    /// `s`
    Text, TakesTextSpec for Text Any {
        message = "`{T}` cannot take the format code `s`",
        label = "`s` is for text",
        note = "leave the `s` out, or convert the value first: `{{x!s:>10}}`"
    }
    /// `+`, `,`, `.2f`
    Number, TakesNumberSpec for Int Float Any {
        message = "`{T}` cannot take a spec for numbers",
        label = "a sign, `=`, `#`, `,`, `_` and the codes `e` `f` `g` `n` `%` are for numbers",
        note = "keep to fill, align and width, as in `{{x:>10}}`, or put a number in the field",
        note = "for a container, format each item; for a type of your own, implement `fstr::Format`"
    }
    /// `z`, `+.2`
    Float, TakesFloatSpec for Float Any {
        message = "`{T}` cannot take a spec for floats",
        label = "`z`, and a precision with a sign, `=`, `#`, `,`, `_` or `n`, are for floats",
        note = "for decimals on an integer add the code `f`: `{{x:+.2f}}`",
        note = "for any other value keep to fill, align and width, as in `{{x:>10}}`"
    }
    /// `d`, `#x`
    Integer, TakesIntegerSpec for Int Any {
        message = "`{T}` cannot take a spec for integers",
        label = "the codes `d` `x` `X` `o` `b` `c` are for integers",
        note = "for a float write `{{x:.0f}}`, or cast it: `{{x as i64:x}}`",
        note = "for any other value leave the code out, or implement `fstr::Format`"
    }
}

/// Holds for the kind that can be the width or precision of a `format!` spec.
#[diagnostic::on_unimplemented(
    message = "`{T}` cannot be the width or precision of a spec that ends in `?`",
    label = "this needs an integer"
)]
pub trait Counts<T: ?Sized> {}

#[diagnostic::do_not_recommend]
impl<T: ?Sized> Counts<T> for kind::Int {}
