//! The stack that one level of a recursive printer takes. It matters most in a debug build.

use std::cell::Cell;
use std::fmt::{self, Display, Formatter};
use std::hint::black_box;

use fstr::fwrite;

thread_local!(static DEEPEST: Cell<usize> = const { Cell::new(0) });

/// Prints the level below it by `print`.
#[derive(Clone, Copy)]
struct Level(u32, Printer);

impl Display for Level {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if let Some(below) = self.0.checked_sub(1) {
            return self.1(f, Self(below, self.1));
        }
        let here = 0_u8;
        DEEPEST.set(black_box(&raw const here).addr());
        f.write_str("x")
    }
}

fn erased<'a>(f: &'a mut Formatter<'_>) -> &'a mut dyn fmt::Write {
    f
}

type Printer = fn(&mut Formatter<'_>, Level) -> fmt::Result;

macro_rules! assert_a_level_takes_under {
    ($limit:expr, $(|$f:ident, $child:ident| $print:expr,)*) => {$(
        let bytes = bytes_per_level(|$f, $child| $print);
        assert!(bytes < $limit, "{} takes {bytes} bytes", stringify!($print));
    )*};
}

fn bytes_per_level(print: Printer) -> usize {
    let [shallow, deep] = [1, 11].map(|depth| (Level(depth, print).to_string(), DEEPEST.get()).1);
    shallow.abs_diff(deep) / 10
}

#[test]
fn a_level_that_only_passes_its_text_on_takes_under_two_kibibytes() {
    assert_a_level_takes_under! {
        2048,
        |f, child| fwrite!(f, "({child})"),
        |f, child| fwrite!(f, "({child:#})"),
        |f, child| fwrite!(f, "({child:+.3})"),
        |f, child| fwrite!(f, "({child!d:#})"),
        |f, child| fwrite!(f, "({Some(child)})"),
        |f, child| fwrite!(f, "({Some(child):#})"),
        |f, child| fwrite!(f, "({child.0 + 1} {child})"),
        |f, child| fwrite!(erased(f), "({child})"),
    }
}

#[test]
fn one_that_counts_its_text_or_holds_it_takes_under_four() {
    assert_a_level_takes_under! {
        4096,
        |f, child| fwrite!(f, "({child:<9})"),
        |f, child| fwrite!(f, "({child!s})"),
        |f, child| fwrite!(erased(f), "({child:#})"),
        |f, child| fwrite!(erased(f), "({child.0 + 1} {child})"),
        |f, child| fwrite!(erased(f), "({child} {child.0 + 1})"),
    }
}
