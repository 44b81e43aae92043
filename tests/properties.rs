//! Rules that hold for any input, tried on seeded random ones. Release builds try more.
#![allow(deprecated, reason = "specs that a habit from Rust misreads are tested too")]

use std::collections::BTreeMap;
use std::fmt;

use fastrand::Rng;
use fstr::{
    PrettyPrinter, ViaDebug, f, percent_format, percent_format_bytes, str_format, t, try_f,
};

fn for_many(mut check: impl FnMut(&mut Rng)) {
    let mut rng = Rng::with_seed(1);
    (0..if cfg!(debug_assertions) { 10_000 } else { 500_000 }).for_each(|_| check(&mut rng));
}

/// Up to `most` characters from `alphabet`, with a few from all of Unicode.
fn text(rng: &mut Rng, alphabet: &str, most: usize) -> String {
    let alphabet: Vec<char> = alphabet.chars().collect();
    (0..rng.usize(..=most))
        .map(|_| if rng.u8(..) < 8 { rng.char(..) } else { alphabet[rng.usize(..alphabet.len())] })
        .collect()
}

#[test]
fn no_format_string_panics_and_each_error_points_at_characters() {
    let map = BTreeMap::from([("a", ["é"])]);
    for_many(|rng| {
        let braces = text(rng, "{{{}}}[].!:01a rpé<", 12);
        let percent = text(rng, "%%%()*.-#01asdcxfé", 10);
        let results = [
            (&braces, str_format!(braces, 1.5, map, a = map)),
            (&percent, percent_format!(percent, 3, "é")),
            (&percent, percent_format!(percent, a = -1.5)),
        ];
        for (source, error) in
            results.into_iter().filter_map(|(source, result)| Some((source, result.err()?)))
        {
            assert!(source.get(error.range().unwrap()).is_some(), "{source}: {error}");
        }
        if let Err(error) = percent_format_bytes!(percent, 3, b"a") {
            assert!(percent.as_bytes().get(error.range().unwrap()).is_some(), "{percent}: {error}");
        }
    });
}

#[test]
fn every_way_to_apply_a_spec_agrees() {
    for_many(|rng| {
        let (spec, width, places) =
            (text(rng, "<>^=+ z#0012,_..defgsx%é", 5), rng.i8(-2..30), rng.i8(-1..25));
        macro_rules! agree {
            ($($value:expr),*) => {$(
                let x = $value;
                let expected = fstr::format(&x, &spec).ok();
                assert_eq!(try_f!("{x:{spec}}").ok(), expected, "{spec}");
                assert_eq!(str_format!("{:{}}", x, spec).ok(), expected, "{spec}");
                assert_eq!(t!("{x:{spec}}").render().ok(), expected, "{spec}");
                assert_eq!(try_f!("{x:*^{width}}").ok(), fstr::format(&x, &f!("*^{width}")).ok());
            )*};
        }
        let float = rng.f64() * 1e5;
        agree!(rng.i64(..) >> rng.u8(..64), float, rng.bool(), "né", Some(1_u8), None::<f32>, [1]);
        assert_eq!(
            try_f!("{float:0{width},.{places}f}").ok(),
            fstr::format(&float, &f!("0{width},.{places}f")).ok()
        );
    });
}

#[test]
fn the_repr_of_a_float_reads_back_as_the_same_bits() {
    for_many(|rng| {
        let (double, single) = (f64::from_bits(rng.u64(..)), f32::from_bits(rng.u32(..)));
        assert!(
            double.is_nan()
                || f!("{double!r}").parse::<f64>().unwrap().to_bits() == double.to_bits()
        );
        assert!(
            single.is_nan()
                || f!("{single!r}").parse::<f32>().unwrap().to_bits() == single.to_bits()
        );
    });
}

#[test]
fn ascii_is_ascii_and_repr_is_printable() {
    for_many(|rng| {
        let text = text(rng, "a'\"\\\n\x7fé\u{a0}🐍", 20);
        assert!(fstr::ascii(&text).is_ascii() && fstr::is_printable(&fstr::repr(&text)));
        assert_eq!(fstr::ascii(&text), fstr::backslash_replace(&fstr::repr(&text)));
    });
}

fn printer(rng: &mut Rng) -> PrettyPrinter {
    PrettyPrinter::new().width(rng.usize(..60)).indent(rng.usize(..5)).compact(rng.bool())
}

fn without(text: &str, dropped: &[char]) -> String {
    text.replace(dropped, "")
}

#[test]
fn wrapping_changes_only_white_space() {
    for_many(|rng| {
        let entry = |rng: &mut Rng| {
            (rng.u16(..), (Ok::<_, ()>(vec![rng.i32(..); rng.usize(..4)]), [rng.alphabetic()]))
        };
        let value: BTreeMap<_, _> = (0..rng.usize(..4)).map(|_| entry(rng)).collect();
        let (flat, printer) = (fstr::repr(&value), printer(rng));
        assert_eq!(without(&printer.pformat(&value), &[' ', '\n']), without(&flat, &[' ']));
        assert_eq!(
            without(&printer.expand(true).pformat(&value), &[' ', '\n', ',']),
            without(&flat, &[' ', ','])
        );
    });
}

#[test]
fn rewrapping_any_debug_text_loses_no_character() {
    struct Raw(String);
    impl fmt::Debug for Raw {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str(&self.0)
        }
    }
    for_many(|rng| {
        let inside = text(rng, "(())[]{},,,   aé\"'\\", 14);
        let (raw, printer) = (Raw(f!("[{inside}]")), printer(rng));
        assert_eq!(printer.width(1000).pformat(&ViaDebug(&raw)), raw.0);
        assert_eq!(
            without(&printer.pformat(&ViaDebug(&raw)), &[' ', '\n']),
            without(&raw.0, &[' ', '\n'])
        );
        let expanded = printer.expand(true).pformat(&ViaDebug(&raw));
        assert_eq!(without(&expanded, &[' ', '\n', ',']), without(&raw.0, &[' ', '\n', ',']));
    });
}
