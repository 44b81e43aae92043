//! What a call's texts and fields have in common.
//!
//! Real calls hardly ever share a tuple of types, so code that is compiled for a tuple is compiled for nearly every
//! call. Each method of a tuple is therefore only one call for each piece, and the work is done in functions that are
//! compiled once for each type of value.

use core::fmt;

use crate::base::output::{Cursor, CursorOutput, Output, Pen};
use crate::types::define::for_each_tuple;

/// The bytes that a field is expected to take, where its value does not tell.
pub(super) const FIELD_GUESS: usize = 24;

/// A text, a field, or a tuple of pieces.
pub trait Piece: Sized {
    /// Whether the piece is only text and scalars, and so can be given to a pen. Such a piece knows about how long it
    /// is, runs none of the user's formatting code, and can be written a second time.
    const IS_SCALAR: bool = false;

    /// Whether the piece has to be asked [`Self::suits_a_pen`] as well.
    const MAY_FAIL: bool = false;

    /// False where writing could end in an error, which a pen cannot report: for `{x:{width}}`, if `width` is too large.
    #[inline(always)]
    fn suits_a_pen(&self) -> bool {
        Self::IS_SCALAR
    }

    /// About how many bytes the piece writes at most. Only speed depends on the number.
    #[inline(always)]
    fn size(&self) -> usize {
        FIELD_GUESS
    }

    /// Writes a piece that suits a pen, and gives up only for want of room.
    #[inline(always)]
    fn with_pen<'p>(&self, pen: Pen<'p>) -> Pen<'p> {
        pen.give_up()
    }

    /// Writes the piece, unless `out` has failed. An error stays in `out`.
    fn write(&self, out: &mut Output<'_>);

    /// [`Self::write`] with a cursor, for a piece that [is a scalar](Self::IS_SCALAR).
    #[inline(never)]
    fn write_at<'c>(&self, cursor: Cursor<'c>, out: &mut CursorOutput<'c, '_>) -> Cursor<'c> {
        cursor.on_the_output(out, |out| self.write(out))
    }

    /// Writes the piece to a formatter's sink at once, as `write!` would.
    fn send(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result;
}

/// Evaluates to `$with_a_pen` if the pieces suit a pen, and otherwise to `$in_general`. Where their type tells,
/// only one of the two is compiled.
#[cfg(feature = "alloc")]
macro_rules! if_it_suits_a_pen {
    ($pieces:ident: $P:ty, $with_a_pen:expr, $in_general:expr) => {
        if const { !<$P>::IS_SCALAR } {
            $in_general
        } else if const { !<$P>::MAY_FAIL } {
            $with_a_pen
        } else if $pieces.suits_a_pen() {
            $with_a_pen
        } else {
            $in_general
        }
    };
}

#[cfg(feature = "alloc")]
pub(crate) use if_it_suits_a_pen;

/// A field under `!d`, or with a spec that ends in `?`.
impl Piece for fmt::Arguments<'_> {
    #[inline]
    fn write(&self, out: &mut Output<'_>) {
        if !out.has_failed() && fmt::write(out, *self).is_err() {
            out.fail(fmt::Error.into());
        }
    }

    #[inline(always)]
    fn send(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_fmt(*self)
    }
}

macro_rules! tuple {
    ($($name:ident $index:tt)*) => {
        #[allow(unused_variables, reason = "the empty tuple writes nothing")]
        impl<$($name: Piece),*> Piece for ($($name,)*) {
            const IS_SCALAR: bool = true $(&& $name::IS_SCALAR)*;
            const MAY_FAIL: bool = false $(|| $name::MAY_FAIL)*;

            #[inline(always)]
            fn suits_a_pen(&self) -> bool {
                true $(&& self.$index.suits_a_pen())*
            }

            #[inline(always)]
            fn size(&self) -> usize {
                0_usize $(.wrapping_add(self.$index.size()))*
            }

            #[inline(always)]
            fn with_pen<'p>(&self, pen: Pen<'p>) -> Pen<'p> {
                $(let pen = self.$index.with_pen(pen);)*
                pen
            }

            #[inline(always)]
            fn write(&self, out: &mut Output<'_>) {
                $(self.$index.write(out);)*
            }

            #[inline(always)]
            fn write_at<'c>(&self, cursor: Cursor<'c>, out: &mut CursorOutput<'c, '_>) -> Cursor<'c> {
                $(let cursor = self.$index.write_at(cursor, out);)*
                cursor
            }

            #[inline(always)]
            fn send(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                $(self.$index.send(f)?;)*
                Ok(())
            }
        }
    };
}

// The macro nests longer ones.
for_each_tuple!(tuple);

#[cfg(all(test, feature = "alloc"))]
mod tests {
    use alloc::format;
    use alloc::string::String;
    use core::cell::Cell;

    use super::*;
    use crate::private::{Direct, f};

    /// Is one text until its size has been taken, and then another. No public type can do that.
    struct Changing<'a>(Cell<&'a str>, &'a str);

    impl Piece for Changing<'_> {
        const IS_SCALAR: bool = true;

        fn size(&self) -> usize {
            self.0.replace(self.1).len()
        }

        fn with_pen<'p>(&self, pen: Pen<'p>) -> Pen<'p> {
            pen.text(self.0.get())
        }

        fn write(&self, out: &mut Output<'_>) {
            self.0.get().write(out);
        }

        fn send(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            self.0.get().send(f)
        }
    }

    #[test]
    fn a_value_that_changes_after_its_size_was_taken_is_written_whole() {
        for (before, after) in [(0, 1), (1, 20), (1, 3000), (3000, 1), (30, 31)] {
            let [before, after] = [before, after].map(|len| "é".repeat(len));
            let pieces = || ("[", Changing(Cell::new(&before), &after), "]");
            assert_eq!(f(&pieces()), format!("[{after}]"));

            let mut appended = String::with_capacity(70);
            let pieces = pieces();
            Direct::write(&mut appended, &pieces).unwrap();
            assert_eq!(appended, format!("[{}]", pieces.1.0.get()));
        }
    }
}
