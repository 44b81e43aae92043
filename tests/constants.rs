//! `const_f!` prints what `f!` prints.

use fstr::__private::{Constant, Conversion, Part, Typed, write_into};
use fstr::{const_f, f, try_f};

const NAME: &str = "it's é\u{200b}";
const MAJOR: u32 = 1;
const LIMIT: usize = 1 << 20;
const AGENT: &str = const_f!("fetch/{MAJOR}.{MAJOR + 1}");

macro_rules! alike {
    ($([$($input:tt)*])*) => { $({
        const TEXT: &str = const_f!($($input)*);
        assert_eq!(TEXT, f!($($input)*));
    })* };
}

#[test]
fn the_text_is_that_of_f() {
    alike! {
        [""]
        ["{{}} {NAME} {NAME!r} {NAME!a:*^30} {NAME=} {NAME:.3} {'x':>3} {true} {true!d} {true:d} {false!s:>7}"]
        ["{LIMIT:,} {LIMIT:#_b} {u128::MAX} {i128::MIN:,} {0x41:c} {-5!r:>4} {LIMIT:.2e} {MAJOR:.1%} {LIMIT!d}"]
        ["{NAME:{'-'}>{MAJOR + 11:d}} {LIMIT:{','}} {NAME.len()} {env!('CARGO_PKG_NAME')}"]
        [<> "<MAJOR:03> {}"]
        ["{a} {a:x} {b}" " {c}", a = LIMIT / 2, b = NAME, c = const_f!("{MAJOR}!")]
        [dedent "
            {AGENT}
              {LIMIT:_}
        "]
        [block "
            start:
              {\"a\\n\\nb\\n\"}{''}{\"c\\r\\n\"};
              {\"d\\n\"}
            end
        "]
    }
}

#[test]
fn a_constant_can_be_a_pattern_a_static_or_the_message_of_a_panic() {
    static BANNER: &str = const_f!("{AGENT:*^13}");
    const fn checked(size: usize) -> usize {
        assert!(size <= LIMIT, "{}", const_f!("over {LIMIT:_} bytes"));
        size
    }
    assert!(matches!(&BANNER[2..11], AGENT));
    assert_eq!(const { checked(1) }, 1);
    let panic = std::panic::catch_unwind(|| checked(usize::MAX)).unwrap_err();
    let message =
        panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref().copied());
    assert_eq!(message, Some("over 1_048_576 bytes"));
}

#[test]
fn a_field_may_name_self() {
    struct Table;
    impl Table {
        const NAME: &str = "users";
        const COUNT: &str = const_f!("SELECT count(*) FROM {Self::NAME}");
    }
    assert_eq!(Table::COUNT, "SELECT count(*) FROM users");
}

fn random_spec(rng: &mut fastrand::Rng) -> String {
    let choices: [&[&str]; 9] = [
        &["<", ">", "^", "=", "0=", "0>", "é^", "*=", "\u{1f980}<"],
        &["+", "-", " "],
        &["z", "", "", ""],
        &["#"],
        &["0"],
        &["1", "2", "4", "5", "8", "9", "10", "13", "24", "60", "\u{667}"],
        &[",", "_"],
        &[".0", ".1", ".2", ".3", ".7", ".17", ".45", ".4,", "._"],
        &["b", "c", "d", "e", "E", "f", "F", "g", "G", "n", "o", "s", "x", "X", "%", "q"],
    ];
    let odds = [2, 4, 8, 3, 3, 1, 3, 2, 1];
    let part = |(choices, odds): (&[&'static str], u8)| {
        if rng.u8(0..=odds) == 0 { choices[rng.usize(..choices.len())] } else { "" }
    };
    choices.into_iter().zip(odds).map(part).collect()
}

/// A `const fn` runs at run time too, so these cases take the path of the macro's code with no build for each.
#[test]
#[allow(deprecated, reason = "a `bool` gets a width too")]
fn random_values_and_specs_give_the_text_or_the_refusal_of_f() {
    let (mut rng, mut printed) = (fastrand::Rng::with_seed(7), 0);
    macro_rules! compare {
        ($value:expr) => {{
            let (value, spec) = ($value, random_spec(&mut rng));
            let (erased, number) = Typed(Constant::TAG, value).split();
            let expected = [
                (None, try_f!("{value:{spec}}")),
                (Some(Conversion::Str), try_f!("{value!s:{spec}}")),
                (Some(Conversion::Repr), try_f!("{value!r:{spec}}")),
                (Some(Conversion::Ascii), try_f!("{value!a:{spec}}")),
            ];
            for (conversion, expected) in expected {
                let spec_len = usize::from(!spec.is_empty());
                let field = Part::Field("", erased.with_bits(number as u128), conversion, spec_len);
                let mut bytes = [0; 512];
                let len = write_into(&mut bytes, &[field, Part::Text(spec.as_bytes())]).ok();
                let text = len.map(|len| str::from_utf8(&bytes[..len]).unwrap());
                assert_eq!(text, expected.as_deref().ok(), "{value:?} {conversion:?} {spec:?}");
                printed += usize::from(text.is_some());
            }
        }};
    }
    for _ in 0..20_000 {
        let letter = |rng: &mut fastrand::Rng| match rng.u8(..4) {
            0 => rng.char(..),
            1 => rng.choice(['\'', '"', '\\', '\n', '\t', '\u{7f}', '\u{a0}', 'é']).unwrap(),
            _ => rng.alphanumeric(),
        };
        let text: String = (0..rng.usize(..6)).map(|_| letter(&mut rng)).collect();
        compare!(text.as_str());
        compare!(letter(&mut rng));
        compare!(rng.bool());
        compare!(rng.i8(..));
        compare!(rng.i128(..) >> rng.u32(..128));
        compare!(u128::MAX >> (rng.u32(..4) * rng.u32(..40)));
        // Ties, and nines that carry.
        compare!((rng.u64(..40) * 25 + rng.u64(..2) * 99_000) * 10_u64.pow(rng.u32(..12)));
    }
    assert!(printed > 100_000, "{printed}");
}
