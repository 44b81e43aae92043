//! The value table, and the order in which a value's traits are tried.
#![allow(deprecated, reason = "specs that a habit from Rust misreads are tested too")]

use std::borrow::Cow;
use std::cell::{Cell, RefCell};
use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::fmt::{self, Write};
use std::num::NonZero;
use std::rc::Rc;
use std::sync::{Arc, Mutex, RwLock};

use fstr::{Bytes, ErrorKind, Format, Output, Pretty, Shape, Spec, ViaDebug, ViaDisplay, f, try_f};

#[test]
fn scalars_print_as_in_python() {
    assert_eq!(
        f!("{true} {true:>2} {-255:#x} {NonZero::<u8>::MAX:_b} {i128::MIN}"),
        format!("True  1 -0xff 1111_1111 {}", i128::MIN)
    );
    assert_eq!(
        f!("{1.0} {1e16} {1e-5} {-0.0} {-f64::NAN} {f32::INFINITY}"),
        "1.0 1e+16 1e-05 -0.0 nan inf"
    );
    assert_eq!(
        f!("{0.1f32} {0.1f32:>5} {0.1f32:.10f} {1e15f32} {f32::MAX}"),
        "0.1   0.1 0.1000000015 1000000000000000.0 3.4028235e+38"
    );
    let (path, name) = (std::path::Path::new("a/é"), std::ffi::OsString::from("b"));
    assert_eq!(f!("{path:>4}{path!r}{name}{'c':^3}{Cow::from('it')!r}"), " a/é'a/é'b c 'it'");
}

#[test]
fn integers_are_right_at_every_length_and_radix() {
    let edges =
        (0..128).map(|bits| 1_u128 << bits).chain((0..39).map(|digits| 10_u128.pow(digits)));
    for n in edges.flat_map(|n| [n - 1, n, n + 1]).chain([u128::MAX]) {
        assert_eq!(f!("{n} {n:x} {n:#o} {n:b} {n:X}"), format!("{n} {n:x} {n:#o} {n:b} {n:X}"));
        assert_eq!(
            f!("{n:02}|{n:08}|{n:09}|{n:025}|{n:>8}|{n:3}"),
            format!("{n:02}|{n:08}|{n:09}|{n:025}|{n:>8}|{n:3}")
        );
        assert_eq!(
            f!("{n:02x}|{n:#018x}|{n:040x}|{n:070b}|{n:030o}"),
            format!("{n:02x}|{n:#018x}|{n:040x}|{n:070b}|{n:030o}")
        );
        let (signed, plain) = (-(n as i64 >> 1), n.to_string());
        assert_eq!(
            f!("{signed} {signed:07} {signed:^+9} {signed:8}"),
            format!("{signed} {signed:07} {signed:^+9} {signed:8}")
        );
        let groups: Vec<_> =
            plain.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
        assert_eq!(f!("{n:,}"), groups.join(","));
    }
}

#[test]
fn text_is_copied_counted_and_escaped_at_every_length_and_offset() {
    for len in (0..70).chain(250..262).chain(500..520) {
        let text: String = ('a'..='z').cycle().take(len).collect();
        assert_eq!(
            f!("[{text}]{len}{text:>20}|{text:é^70}"),
            format!("[{text}]{len}{text:>20}|{text:é^70}")
        );
        for (odd, escaped) in [
            ("é", "é"),
            ("🐍", "🐍"),
            ("\n", r"\n"),
            ("\\", r"\\"),
            ("\x7f", r"\x7f"),
            ("\u{a0}", r"\xa0"),
        ] {
            for (head, tail) in (0..=len.min(40)).map(|at| text.split_at(at)) {
                let text = [head, odd, tail].concat();
                assert_eq!(f!("{text!r}{text:>45}"), format!("'{head}{escaped}{tail}'{text:>45}"));
            }
        }
    }
}

#[test]
fn containers_print_their_items_with_repr() {
    let map = BTreeMap::from([("a", vec![(1,)])]);
    assert_eq!(
        f!("{map} {BTreeSet::from(['x'])} {BTreeSet::<u8>::new()} {()}"),
        "{'a': [(1,)]} {'x'} set() ()"
    );
    assert_eq!(
        f!("{VecDeque::from([1u8])} {[Some(0.5), None][..]:>12} {Bytes(b\"'\")}"),
        "[1]  [0.5, None] b\"'\""
    );
    assert_eq!(
        f!("{[Ok(1), Err('no')]} {'x y'.parse::<u8>()}"),
        "[Ok(1), Err('no')] Err(ParseIntError { kind: InvalidDigit })"
    );
}

#[test]
fn none_takes_only_the_padding_of_a_spec() {
    let (some, none) = (Some(2.5), None::<f64>);
    assert_eq!(
        f!("{some:>6.2f}|{none:*>6.2f}|{none:+06.1f}|{none:.2}|{Some(Some('ab'))!r}"),
        "  2.50|**None|None  |None|'ab'"
    );
}

#[test]
fn pointers_cells_and_locks_show_the_value_inside() {
    let (cell, lock, shared) = (RefCell::new(1.5), Mutex::new("a"), Arc::new(RwLock::new(255)));
    assert_eq!(
        f!("{&&Box::new(Rc::new(2)):02} {Cell::new(true)} {cell:.2f} {lock!r} {shared:x}"),
        "02 True 1.50 'a' ff"
    );
    let guards = (cell.borrow_mut(), lock.lock().unwrap(), shared.write().unwrap());
    assert_eq!(
        f!("{cell:>9.2f} {lock!r} {[&shared]} {guards}"),
        " <locked> <locked> [<locked>] (1.5, 'a', 255)"
    );
}

#[test]
fn a_poisoned_lock_shows_its_value() {
    let lock = Mutex::new(1);
    std::panic::catch_unwind(|| std::panic::panic_any(*lock.lock().unwrap())).unwrap_err();
    assert!(lock.is_poisoned());
    assert_eq!(f!("{lock}"), "1");
}

/// A type that prints the name of the trait through which it is printed.
macro_rules! with_traits {
    ($name:ident: $($trait:ident)*) => {
        #[derive(Clone, Copy)]
        struct $name;
        $(with_traits!(@$trait $name);)*
    };
    (@Format $name:ident) => {
        impl Format for $name {
            fn format(&self, out: &mut Output<'_>, spec: &Spec<'_>) -> fstr::Result {
                Ok(write!(out, "Format{}", spec.as_str())?)
            }
        }
    };
    (@Pretty $name:ident) => {
        impl Pretty for $name {
            fn pretty(&self, shape: &mut Shape<'_>) -> fstr::Result {
                shape.text("Pretty")
            }
        }
    };
    (@$trait:ident $name:ident) => {
        impl fmt::$trait for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str(stringify!($trait))
            }
        }
    };
}
with_traits!(All: Format Display Pretty Debug);
with_traits!(Std: Display Debug);
with_traits!(Described: Pretty Debug);
with_traits!(Shown: Display);
with_traits!(Debugged: Debug);
with_traits!(Formatted: Format);

#[test]
fn each_field_takes_the_first_trait_in_its_order_through_any_wrapper() {
    macro_rules! check {
        ($value:expr, $expected:literal) => {
            check!(@each $expected, $value, &&$value, Some($value), Box::new(Some(&$value)), Rc::new(RefCell::new($value)),
                Mutex::new(Some($value)), RefCell::new(Some(Rc::new(Cell::new($value)))))
        };
        (@each $expected:literal, $($value:expr),*) => {$(
            assert_eq!(f!("{x} {x!s} {x!r} {x!a} {x!p}", x = $value), $expected);
            assert_eq!(fstr::str_format!("{0} {0!s} {0!r} {0!a} {0!p}", $value).unwrap(), $expected);
            assert_eq!(fstr::t!("{x} {x!s} {x!r} {x!a} {x!p}", x = $value).render().unwrap(), $expected);
        )*};
    }
    check!(All, "Format Display Pretty Pretty Pretty");
    check!(Std, "Display Display Debug Debug Debug");
    check!(Described, "Pretty Pretty Pretty Pretty Pretty");
    check!(Shown, "Display Display Display Display Display");
    check!(Debugged, "Debug Debug Debug Debug Debug");
    assert_eq!(
        f!("{None::<Shown>:>5} {None::<Debugged>!r} {None::<Formatted>:%Y}"),
        " None None None"
    );
    assert_eq!(f!("{ViaDisplay(&All)!r} {ViaDebug(&All)}"), "Display Debug");
}

#[test]
fn format_gets_any_spec_with_its_fields_filled_in() {
    let (x, w) = (Formatted, 8);
    assert_eq!(
        f!("{x:>5d} {x:%H:%M} {x:{w}.{w}f} {x:a{w}b} {x:US$} {x:why?}"),
        "Format>5d Format%H:%M Format8.8f Formata8b FormatUS$ Formatwhy?"
    );
    assert_eq!(fstr::str_format!("{0!r} {0!s}", x).unwrap(), "Format Format");
}

#[test]
fn padding_works_where_the_trait_ignores_it() {
    assert_eq!(
        f!("{Shown:*^9}|{Debugged:>6}|{Described:7}|{Shown!s:.4}|{Debugged!r:07}"),
        "*Display*| Debug|Pretty |Disp|Debug00"
    );
    let long = vec![7; 200];
    assert_eq!(f!("{long:>700}"), format!("{:>700}", format!("{long:?}")));
}

#[test]
fn display_gets_the_precision() {
    assert_eq!(f!("{ViaDisplay(&1.0):>6.2}"), "  1.00");
    assert_eq!(try_f!("{ViaDisplay(&1.0):.70000}").unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(try_f!("{Shown:{'+'}}").unwrap(), "Display");
}

#[test]
fn generic_code_uses_the_trait_in_its_bound() {
    fn show<A: fmt::Display, B: fmt::Debug, C: Pretty + ?Sized>(
        a: A,
        b: B,
        c: &C,
        d: &dyn Format,
    ) -> String {
        f!("{a} {b} {c!r} {d:.1f}")
    }
    assert_eq!(show(true, Some("b"), "c", &1), "true Some(\"b\") 'c' 1.0");
    let values: [&dyn Pretty; 2] = [&1, &"a"];
    assert_eq!(f!("{values}"), "[1, 'a']");
}

#[test]
fn ascii_escapes_whatever_the_trait_wrote() {
    assert_eq!(
        f!("{ViaDisplay('é日')!a:>11}|{[ViaDebug('🐍 ')]!a}"),
        r#" \xe9\u65e5|["\U0001f40d "]"#
    );
    assert_eq!(fstr::ascii(&"é".repeat(2000)), f!("'{r\"\\xe9\".repeat(2000)}'"));
    assert!(matches!(fstr::backslash_replace("plain\n"), Cow::Borrowed("plain\n")));
}

#[test]
fn str_of_a_value_is_not_its_format() {
    struct Both;
    impl fstr::Format for Both {
        fn format(&self, out: &mut fstr::Output<'_>, spec: &fstr::Spec<'_>) -> fstr::Result {
            "format".format(out, spec)
        }
    }
    impl fmt::Display for Both {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str("str")
        }
    }
    let value = fstr::value!(Both);
    assert_eq!(f!("{value} {value!s} {Some(&value)!s}"), "format str str");
    assert_eq!(fstr::str_format!("{0} {0!s}", value).unwrap(), "format str");
}
