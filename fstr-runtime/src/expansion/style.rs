//! A parsed spec as a tuple of its parts, by name: `#06x` is `(Alternate, Zero, Width(6), Hex)`.
//!
//! All but the fill and the two numbers are in the type. So a writer is compiled once for each style
//! of spec, with every test of the options folded away, and specs that differ only in their numbers
//! share it.

use crate::base::options::{Align, Flag, Options};
use crate::types::define::for_each_tuple;

/// A part of a spec, or a tuple of parts in the order of the grammar.
pub trait Style: Copy {
    /// Whether the spec is in the mini-language.
    const IS_STANDARD: bool = true;

    /// `options` with this part.
    fn apply(self, options: Options) -> Options;
}

macro_rules! parts {
    ($($(#[$doc:meta])* $part:ident $(($value:ident: $type:ty))? => $method:ident($argument:expr),)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy)]
        pub struct $part $((pub $type))?;

        impl Style for $part {
            #[inline(always)]
            fn apply(self, options: Options) -> Options {
                $(let $value = self.0;)?
                options.$method($argument)
            }
        }
    )*};
}

parts! {
    /// The character before the alignment.
    Fill(fill: char) => with_fill(fill),
    /// `<`
    Left => with_align(Align::Left),
    /// `>`
    Right => with_align(Align::Right),
    /// `^`
    Center => with_align(Align::Center),
    /// `=`
    AfterSign => with_align(Align::AfterSign),
    /// `+`
    Plus => with_sign(Some('+')),
    /// `-`
    Minus => with_sign(Some('-')),
    /// A space as the sign.
    Space => with_sign(Some(' ')),
    /// `z`
    NoNegativeZero => with(Flag::NoNegativeZero),
    /// `#`
    Alternate => with(Flag::Alternate),
    /// `0`
    Zero => with(Flag::Zero),
    /// The width.
    Width(width: u32) => with_width(width as usize),
    /// `,`
    Commas => with_grouping(Some(',')),
    /// `_`
    Underscores => with_grouping(Some('_')),
    /// The precision.
    Precision(precision: u32) => with_precision(Some(precision as usize)),
    /// `,` after the precision.
    FractionCommas => with_fraction_grouping(Some(',')),
    /// `_` after the precision.
    FractionUnderscores => with_fraction_grouping(Some('_')),
    /// `b`
    Binary => with_code('b'),
    /// `c`
    Character => with_code('c'),
    /// `d`
    Decimal => with_code('d'),
    /// `e`
    Scientific => with_code('e'),
    /// `E`
    UpperScientific => with_code('E'),
    /// `f`
    Fixed => with_code('f'),
    /// `F`
    UpperFixed => with_code('F'),
    /// `g`
    General => with_code('g'),
    /// `G`
    UpperGeneral => with_code('G'),
    /// `n`
    Localized => with_code('n'),
    /// `o`
    Octal => with_code('o'),
    /// `s`
    Str => with_code('s'),
    /// `x`
    Hex => with_code('x'),
    /// `X`
    UpperHex => with_code('X'),
    /// `%`
    Percent => with_code('%'),
}

/// A spec outside the mini-language.
#[derive(Clone, Copy)]
pub struct Custom;

impl Style for Custom {
    const IS_STANDARD: bool = false;

    #[inline(always)]
    fn apply(self, options: Options) -> Options {
        options
    }
}

macro_rules! tuple {
    ($($name:ident $index:tt)*) => {
        impl<$($name: Style),*> Style for ($($name,)*) {
            const IS_STANDARD: bool = true $(&& $name::IS_STANDARD)*;

            #[inline(always)]
            fn apply(self, options: Options) -> Options {
                $(let options = self.$index.apply(options);)*
                options
            }
        }
    };
}

for_each_tuple!(tuple);
