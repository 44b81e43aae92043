//! Whatever `format!` and `write!` can print, fstr can, and with the same text.

mod shown;

use std::cell::{Cell, RefCell};
use std::fmt::{self, Write};

use fstr::{ErrorKind, f, fargs, fassert, fpanic, fwrite, fwriteln, str_format, t, try_f};

/// Hands its formatter to the value inside, and so has `core::fmt`'s traits but none of fstr's.
#[derive(Clone, Copy)]
struct Newtype<T>(T);

macro_rules! delegate {
    ($($trait:ident)*) => {$(
        impl<T: fmt::$trait> fmt::$trait for Newtype<T> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.0.fmt(f)
            }
        }
    )*};
}
delegate!(Display Binary Octal LowerHex UpperHex LowerExp UpperExp);

#[test]
fn random_values_and_counts_print_as_in_format() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..200 {
        let (w, p) = (rng.usize(1..24), rng.usize(..9));
        let (int, float) =
            (rng.i64(..) >> rng.u32(..64), (rng.f64() - 0.5) * 10_f64.powi(rng.i32(-9..12)));
        let (text, flag): (String, bool) =
            ((0..rng.usize(..9)).map(|_| rng.char(' '..'ж')).collect(), rng.bool());
        macro_rules! agree {
            ($x:ident in [$($value:expr),*], $ours:literal, $theirs:literal) => {$({
                let $x = &$value;
                assert_eq!(f!($ours), format!($theirs));
                assert_eq!(fargs!($ours).to_string(), format!($theirs));
            })*};
        }
        agree!(
            x in [int, int as i8, float, float as f32, text, flag, 'é', Newtype(float)],
            "{x!d}|{x!d:{w}}|{x!d:.{p}}|{x!d:é^+{w}.{p}}|{x!d:<#0w$}|{x!d:>9.2}",
            "{x}|{x:w$}|{x:.p$}|{x:é^+w$.p$}|{x:<#0w$}|{x:>9.2}"
        );
        agree!(
            x in [int, int as i8, int as u16],
            "{x!d:x}|{x!d:#0{w}X}|{x!d:b}|{x!d:#o}|{x!d:.{p}e}|{x!d:#x?}",
            "{x:x}|{x:#0w$X}|{x:b}|{x:#o}|{x:.p$e}|{x:#x?}"
        );
        agree!(
            x in [Newtype(int), Newtype(float), Newtype(&text), Newtype(flag)],
            "{x}|{x:{w}}|{x:.{p}}|{x:é^+{w}.{p}}|{x:#0{w}}|{x:<+09.2}|{x:>{w}}|{x:^}",
            "{x}|{x:w$}|{x:.p$}|{x:é^+w$.p$}|{x:#0w$}|{x:<+09.2}|{x:>w$}|{x:^}"
        );
        agree!(
            x in [Newtype(int), Newtype(int as i8)],
            "{x:x}|{x:#0{w}X}|{x:*<{w}b}|{x:#o}|{x:+.{p}e}|{x:{w}E}",
            "{x:x}|{x:#0w$X}|{x:*<w$b}|{x:#o}|{x:+.p$e}|{x:w$E}"
        );
    }
}

#[test]
fn a_run_time_spec_reaches_a_display_value_as_a_literal_one_does() {
    let x = Newtype(-1.5);
    assert_eq!(
        str_format!("{0:8}|{0:08.2}|{0:+#}|{0:*<7}", x).unwrap(),
        format!("{x:8}|{x:08.2}|{x:+#}|{x:*<7}")
    );
    assert_eq!(str_format!("{:,}", x).unwrap_err().kind(), ErrorKind::Spec);
    assert_eq!(str_format!("{!d}", x).unwrap_err().kind(), ErrorKind::Syntax);
    assert_eq!(f!("{x:70000}").trim_end().len() + f!("{x:70000}").len(), 70_004);
}

#[test]
fn d_needs_no_type_and_goes_into_templates() {
    let report = |error| f!("failed: {error!d:>3}");
    assert_eq!(report(std::io::Error::other("no")), "failed:  no");
    let (x, w) = (1.0, 4);
    let outer = t!("{t!('{x=!d:>{w}.1}{true!d}')}");
    let inner = outer.values().next().unwrap().as_template().unwrap();
    let field = inner.interpolations().next().unwrap();
    assert_eq!(
        (field.conversion(), field.format_spec()),
        (Some(fstr::Conversion::Display), ">4.1")
    );
    assert_eq!(inner.render().unwrap(), "x= 1.0true");
    assert_eq!(try_f!("{x!d:{70_000}}").unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn an_address_is_that_of_the_same_pointer_in_every_macro() {
    let (boxed, w) = (Box::new(1), 20);
    let expected = format!("{boxed:p} {boxed:>20p}");
    assert_eq!(f!("{boxed:p} {boxed:>{w}p}"), expected);
    assert_eq!(fargs!("{boxed:p} {boxed!d:>20p}").to_string(), expected);
    assert_eq!(t!("{boxed!d:p} {boxed!d:>{w}p}").render().unwrap(), expected);
}

#[test]
fn escape_codes_take_no_room_where_the_whole_is_padded() {
    let link = "\x1b]8;;https://example.org\x1b\\\x1b[1;31mok\x1b[0m\x1b]8;;\x07\x1b(B";
    let painted = shown::from_fn(|f| link.chars().try_for_each(|c| f.write_char(c)));
    assert_eq!(f!("{painted:>4}|{painted:*<4}"), format!("  {link}|{link}**"));
}

/// Keeps each piece apart, and fails once it has this many.
struct Pieces(usize, Vec<String>);

impl Write for Pieces {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0 = self.0.checked_sub(1).ok_or(fmt::Error)?;
        self.1.push(text.into());
        Ok(())
    }
}

#[test]
fn a_formatter_gets_each_piece_at_once_and_nothing_after_an_error() {
    let (evaluated, two) =
        (Cell::new(0), shown::from_fn(|f| f.write_str("a").and(f.write_str("b"))));
    let shown = shown::from_fn(|f| {
        fwrite!(
            f,
            "({-1:>3}{Some(&two)}, {f.alternate()}{evaluated.replace(1)}{evaluated.replace(2)})"
        )
    });
    for (room, expected) in [(9, "(| -1|a|b|, |True|0|1|)"), (3, "(| -1|a")] {
        evaluated.set(0);
        let mut sink = Pieces(room, Vec::new());
        assert_eq!(write!(sink, "{shown:#}").is_ok(), room == 9);
        assert_eq!((sink.1.join("|").as_str(), evaluated.get()), (expected, 2));
    }
}

#[test]
fn a_field_sees_the_destination_as_it_was_before_the_call() {
    struct Printer<W>(W);
    let (long, mut text, mut bytes) =
        ("x".repeat(2000), Printer(String::from("a")), Printer(vec![0]));
    fwrite!(text.0, "{text.0.len()}{long}{text.0.len()}").unwrap();
    fwrite!(bytes.0, "{bytes.0.len()}{long}{bytes.0.len()}").unwrap();
    assert_eq!((&text.0[1..], &bytes.0[1..]), (&*f!("1{long}1"), f!("1{long}1").as_bytes()));
}

#[test]
fn a_sink_needs_only_write_fmt() {
    struct Log(RefCell<String>);
    impl Log {
        fn write_fmt(&self, text: fmt::Arguments<'_>) -> usize {
            self.0.replace(text.to_string()).len()
        }
    }
    let log = Log(RefCell::default());
    assert_eq!([fwrite!(&log, "{1234:,}"), fwriteln!(&log, "{1 + 1}{2 + 2}")], [0, 5]);
    assert_eq!(log.0.into_inner(), "24\n");
}

#[test]
fn a_keyword_is_a_name_and_a_binding_hides_a_constant() {
    const WIDTH: u8 = 1;
    let (r#type, r#in) = ("ab", 3);
    assert_eq!(f!("{type} {type.len()} {in!r} {type:>{in}} {match}", match = 7), "ab 2 3  ab 7");
    assert_eq!(f!("{WIDTH} {WIDTH * 2}", WIDTH = WIDTH + 1), "2 4");
    assert_eq!(fargs!("{WIDTH}", WIDTH = WIDTH + 1).to_string(), "2");
}

#[test]
fn a_panic_has_the_callers_place_and_a_message_made_only_then() {
    let line = std::sync::Arc::new(std::sync::atomic::AtomicU32::new(0));
    let (seen, hook, thread) = (line.clone(), std::panic::take_hook(), std::thread::current().id());
    std::panic::set_hook(Box::new(move |info| match info.location() {
        Some(at) if std::thread::current().id() == thread && at.file() == file!() => {
            seen.store(at.line(), std::sync::atomic::Ordering::Relaxed);
        }
        _ => hook(info),
    }));
    let fail = |run: fn(), at: u32| {
        let message = std::panic::catch_unwind(run).unwrap_err().downcast::<String>().unwrap();
        f!("{message} {line.load(std::sync::atomic::Ordering::Relaxed) == at}")
    };
    assert_eq!(fail(|| fpanic!("{1000:,} <left>"), line!()), "1,000 <left> True");
    assert_eq!(fail(|| fassert!(f!("").len() > 1, "{[1]}"), line!()), "[1] True");
    let mut calls = Vec::new();
    fassert!(calls.is_empty(), "{calls.push(1)}");
    fassert!(calls.is_empty());
}

#[test]
fn a_message_with_no_field_stays_a_literal() {
    const fn half(n: u32) -> u32 {
        fassert!(n > 0, "not {{zero}}");
        if n % 2 == 1 { fpanic!("<odd>") } else { n / 2 }
    }
    let payload =
        |n| *std::panic::catch_unwind(|| half(n)).unwrap_err().downcast::<&str>().unwrap();
    assert_eq!((const { half(8) }, payload(0), payload(3)), (4, "not {zero}", "<odd>"));
}
