//! A scalar takes another way to each destination, and another again where a pen cannot write it or has no room.

use std::fmt;

use fstr::{f, fargs, fwrite, str_format, try_f};

/// Checks one literal in each destination against the run-time formatter.
macro_rules! everywhere {
    ($literal:tt, $value:expr) => {{
        let x = $value;
        let expected = str_format!($literal, x = x).unwrap();
        assert_eq!(f!($literal, x = x), expected);
        assert_eq!(try_f!($literal, x = x).unwrap(), expected);
        assert_eq!(f!("{String::new()}" $literal "{String::new()}", x = x), expected);
        assert_eq!(f!("{Nothing}" $literal, x = x), expected);
        assert_eq!(fargs!($literal, x = x).to_string(), expected);
        for spare in (0..40).chain([expected.len(), expected.len() + 17, 2000]) {
            let mut string = String::with_capacity(spare);
            let capacity = string.capacity();
            fwrite!(string, $literal, x = x).unwrap();
            assert_eq!(string, expected);
            assert!(string.capacity() == capacity || expected.len() > capacity);
        }
        for before in (980..1030).step_by(7).map(|len| "-".repeat(len)) {
            let (mut bytes, mut array) = (Vec::new(), [0; 12_000]);
            fwrite!(bytes, "{before}" $literal, x = x).unwrap();
            fwrite!(&mut array[..], "{before}" $literal, x = x).unwrap();
            assert_eq!(bytes, f!("{before}{expected}").as_bytes());
            assert!(array.starts_with(&bytes) && array[bytes.len()] == 0);
        }
    }};
}

struct Nothing;

impl fmt::Display for Nothing {
    fn fmt(&self, _: &mut fmt::Formatter<'_>) -> fmt::Result {
        Ok(())
    }
}

#[test]
fn a_float_is_the_same_in_each_destination() {
    for value in [0.125, -2.5, 12_345_678.9, 1e15, 1e300, 5e-324, f64::NEG_INFINITY, f64::NAN] {
        everywhere!("x={x}, {x:>12} and {x:.2f}/{x:+.1%}", value);
        everywhere!("{x:.3e}{x:g} is about {x:é^30,.1f}; {x:#.900f}", value);
    }
}

#[test]
fn an_integer_is_the_same_in_each_destination() {
    for value in [0, -1, i128::from(i64::MIN), i128::from(u64::MAX), i128::MIN, i128::MAX] {
        everywhere!("[{x}] {x:>5}|{x:#_x}|{x:015,}|{x:→>3000}|{x:.1f}|{x:n}", value);
    }
    everywhere!("{x} {x:>6d} {x!s:>6} {x!r}", true);
    everywhere!("{x} {x:c} {x:04b}", 65_u8);
}

#[test]
fn a_text_and_a_none_are_the_same_in_each_destination() {
    for value in [None, Some(String::new()), Some("é\n'".repeat(500))] {
        everywhere!("<{x}> {x!r} {x:>8}{x:«<9.3}, fifteen bytes", value.as_deref());
    }
    everywhere!("{x} {x:>7.2f} {x:·^7.2f}", None::<f32>);
    everywhere!("{x} {x!r} {x:>3}", Some(Box::new(Some('é'))));
}

#[test]
fn nothing_is_appended_after_a_field_that_fails() {
    let (mut string, surrogate, width) = (String::with_capacity(200), 0xd800, 1 << 30);
    assert!(fwrite!(string, "a{1}{surrogate:c}b{2}").is_err());
    assert!(fwrite!(string, "c{3:{width}}d{4}").is_err());
    assert!(fwrite!(string, "e{surrogate + 0:c}f{5 + 0}").is_err());
    assert_eq!(string, "a1ce");
}
