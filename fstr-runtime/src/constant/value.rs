//! The value of a field, with its type erased.
//!
//! A `const fn` cannot turn a generic `T` into a number, but generated code can, with `as`. So `{X}` becomes
//!
//! ```text
//! match Typed(Constant::TAG, X).split() { (value, number) => value.with_bits(number as u128) }
//! ```
//!
//! For a `&str` the number is 0, and the value has the text. For any other type the number is `X` itself. One `split`
//! serves all those other types, so that an integer such as `0x41` may learn its type last, as it does in `f!`.

use core::marker::PhantomData;
use core::ops::Deref;

use super::writer::Writer;
use super::{as_str, number};
use crate::base::options::Options;

#[derive(Clone, Copy)]
pub(super) enum Kind {
    Str,
    Char,
    Bool,
    Signed,
    Unsigned,
}

/// What a field of `const_f!` may be.
#[diagnostic::on_unimplemented(
    message = "`const_f!` cannot format a `{Self}`",
    label = "a field must be a `&str`, a `char`, a `bool` or an integer",
    note = "cast the value, as in `{{x as i64}}`, or format it at run time with `f!`"
)]
pub trait Constant {
    /// Generated code names this item, since an error about a function's bound would quote that function.
    const TAG: Tag<Self>;
}

pub struct Tag<T: ?Sized>(Kind, PhantomData<T>);

/// A constant that `as` can turn into a `u128`.
pub trait Castable: Copy {}

macro_rules! constants {
    ($($kind:ident: $($type:ty)*;)*) => {$($(
        impl Castable for $type {}

        #[diagnostic::do_not_recommend]
        impl Constant for $type {
            const TAG: Tag<Self> = Tag(Kind::$kind, PhantomData);
        }
    )*)*};
}

constants! {
    Char: char;
    Bool: bool;
    Signed: i8 i16 i32 i64 i128 isize;
    Unsigned: u8 u16 u32 u64 u128 usize;
}

#[diagnostic::do_not_recommend]
impl Constant for &str {
    const TAG: Tag<Self> = Tag(Kind::Str, PhantomData);
}

/// The value of a field, before its type is erased.
pub struct Typed<T>(pub Tag<T>, pub T);

impl<'a> Typed<&'a str> {
    /// The text, and a number that means nothing.
    pub const fn split(&self) -> (Value<'a>, u8) {
        (Value { kind: self.0.0, text: self.1, bits: 0 }, 0)
    }
}

impl<T: Castable> Typed<T> {
    /// A value that lacks its number, and that number.
    pub const fn split<'a>(&self) -> (Value<'a>, T) {
        (Value { kind: self.0.0, text: "", bits: 0 }, self.1)
    }
}

/// Lends a `split` to a type that is no [`Constant`], so that the missing trait is its only error.
pub struct NoConstant;

impl NoConstant {
    pub const fn split(&self) -> (Value<'static>, u8) {
        Typed(<&str>::TAG, "").split()
    }
}

impl<T> Deref for Typed<T> {
    type Target = NoConstant;

    fn deref(&self) -> &NoConstant {
        &NoConstant
    }
}

/// A `&str`, a `char`, a `bool` or an integer.
#[derive(Clone, Copy)]
pub struct Value<'a> {
    pub(super) kind: Kind,
    pub(super) text: &'a str,
    /// A negative number is here in two's complement.
    pub(super) bits: u128,
}

impl<'a> Value<'a> {
    /// Completes the value that `split` gave.
    #[must_use]
    pub const fn with_bits(self, bits: u128) -> Self {
        Self { bits, ..self }
    }

    pub(super) const fn is_negative(self) -> bool {
        matches!(self.kind, Kind::Signed) && (self.bits as i128) < 0
    }

    pub(super) const fn magnitude(self) -> u128 {
        if self.is_negative() { self.bits.wrapping_neg() } else { self.bits }
    }

    /// Python's `str` of the value, or what its `Display` prints if `as_rust`.
    pub(super) const fn to_str(self, buffer: &'a mut [u8; 40], as_rust: bool) -> &'a str {
        match (self.kind, self.bits, as_rust) {
            (Kind::Str, ..) => self.text,
            (Kind::Char, ..) => char::from_u32(self.bits as u32).unwrap().encode_utf8(buffer),
            (Kind::Bool, 0, false) => "False",
            (Kind::Bool, _, false) => "True",
            (Kind::Bool, 0, true) => "false",
            (Kind::Bool, _, true) => "true",
            (Kind::Signed | Kind::Unsigned, ..) => {
                let mut digits = Writer::new(buffer);
                // Only the code `c` can fail.
                let _ = number::write(
                    &mut digits,
                    self.is_negative(),
                    self.magnitude(),
                    Options::EMPTY,
                );
                let len = digits.len;
                as_str(buffer.split_at(len).0)
            }
        }
    }
}
