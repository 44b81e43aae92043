//! A `Formatter` has scalar writers of its own. They must give the text of `f!`, in one piece.

mod shown;

use std::fmt::{self, Write};

use fstr::{f, fwrite};
use shown::from_fn;

#[derive(Default)]
struct Pieces(Vec<String>);

impl Write for Pieces {
    fn write_str(&mut self, piece: &str) -> fmt::Result {
        self.0.push(piece.to_owned());
        Ok(())
    }
}

#[track_caller]
fn check(shown: impl fmt::Display, expected: &str) {
    let mut pieces = Pieces::default();
    write!(pieces, "{shown}").unwrap();
    assert_eq!(pieces.0.concat(), expected);
    assert!(pieces.0.len() <= 1 || expected.len() > 256, "{:?}", pieces.0);
}

macro_rules! same {
    ($values:expr => $($literal:tt)*) => {
        for value in $values {$(
            check(from_fn(|f| fwrite!(f, $literal, x = value)), &f!($literal, x = value));
        )*}
    };
}

#[test]
fn integers_of_every_width() {
    macro_rules! each {
        ($($int:ty)*) => {$(
            same!([0, 1, 9, 10, 127, <$int>::MIN, <$int>::MAX / 7, <$int>::MAX] =>
                "{x}" "{x!r}" "{x:#x}" "{x:#010b}" "{x:+}" "{x: 04}" "{x:,}" "{x:012_}" "{x:é^9}" "{x:.2e}"
                "{x:#06x}" "{x:x}" "{x:04x}" "{x:02X}" "{x:03}" "{x:7}" "{x:>7}" "{x:*>7}" "{x:300}" "{x!s:>6}");
        )*};
    }
    each!(u8 i8 u16 i16 u32 i32 u64 i64 u128 i128 usize isize);
}

#[test]
fn the_other_scalars() {
    same!([0.0, -0.0, 0.1, -1234.5, 1e300, f64::NAN] => "{x}" "{x!r}" "{x:.2f}" "{x:#g}" "{x:012,.1f}" "{x:.1%}");
    same!([0.1_f32, f32::MAX] => "{x}" "{x:.3e}");
    same!(["", "it's", "Zoë\n", &"long ".repeat(60)] => "{x}" "{x!r}" "{x:→>8.3}" "{x!r:9}" "{x!s:9}");
    same!([true, false] => "{x}" "{x!r}" "{x:d}" "{x!s:<6}");
    same!([Some(-7), None] => "{x}" "{x!r}" "{x:>5}" "{x:#06x}");
    same!([fstr::Bytes(b"a\xff")] => "{x}" "{x!r}" "{x:>12}");
    same!([0x41, 0x1F3B8] => "{x:c}" "{x:>3c}");
}

#[test]
fn a_number_that_is_no_character_is_an_error() {
    let code = 0xD800;
    assert!(write!(String::new(), "{}", from_fn(|f| fwrite!(f, "{code:c}"))).is_err());
}

#[test]
fn a_field_that_writes_to_the_formatter_comes_after_the_earlier_fields() {
    struct Line;
    impl std::fmt::Display for Line {
        fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            fstr::fwrite!(f, "{1 + 1}{f.write_str(', ').map(|()| 3)?}")
        }
    }
    assert_eq!(Line.to_string(), "2, 3");
}
