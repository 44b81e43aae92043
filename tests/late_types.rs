//! A field whose type is inferred only later prints what it prints when the type is written.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet, HashMap, VecDeque};
use std::fmt;
use std::net::Ipv4Addr;
use std::rc::Rc;
use std::sync::{Arc, Mutex};

use fstr::{f, fargs, fwrite, join, str_format, t, try_f, value};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Step(u8);

const HOST: Ipv4Addr = Ipv4Addr::LOCALHOST;

/// Calls a closure that has `$x` in its body with the value, once with no type for `$x` and once with it.
macro_rules! same {
    (|$x:ident| $body:expr, $($value:expr),+) => {$(
        let late = |$x| $body;
        let $x = $value;
        let known = $body;
        assert_eq!(late($value), known, "{}", stringify!($value));
    )+};
}

#[test]
fn the_error_of_a_call_whose_type_comes_from_its_result() {
    fn port(text: &str) -> Result<u16, String> {
        text.parse().inspect_err(|e| drop(f!("{e}"))).map_err(|e| f!("{text!r}: {e}"))
    }
    assert_eq!(port("x").unwrap_err(), "'x': invalid digit found in string");
}

#[test]
fn every_conversion_and_spec() {
    let width = 12;
    same!(
        |x| f!("{x} {x!s} {x!r} {x!a} {x!p} {x=} {x:>12} {x:^{width}} {x!r:.3} {x:{'<'}{width}}"),
        "é",
        1.0,
        HOST,
        Step(1),
        vec![Some(Step(1)), None],
        Rc::new(RefCell::new(Some(HOST)))
    );
    same!(|x| f!("{x:,.2f} {x:e} {x:+}"), 1000, 1000.0, &Some(1e3_f32));
    same!(|x| f!("{x:#06x}"), 255, Some(255), std::num::Wrapping(255));
    same!(|x| f!("{1:>{x}} {1:{x}?}"), 3, Some(4));
}

#[test]
fn every_macro() {
    same!(|x| fargs!("{x} {x!r}").to_string(), true, String::from("a"), HOST, Step(1));
    same!(|x| t!("{x} {x!r} {x:?}").render().unwrap(), true, String::from("a"), HOST, Step(1));
    same!(|x| str_format!("{0} {0[0]!r}", x).unwrap(), [true], vec![HOST], vec![Step(1)]);
    same!(|x| fstr::repr(&value!(x)), true, HOST, Step(1));
    same!(|x| try_f!("{x}").unwrap(), true, HOST, Step(1));
    same!(
        |x| {
            let mut out = String::new();
            fwrite!(out, "{x}").map(|()| out).unwrap()
        },
        true,
        HOST
    );
}

#[test]
fn inside_pointers_tuples_and_collections() {
    same!(|x| f!("{&x} {Box::new(&x)} {Arc::new(Mutex::new(Some(&x)))}"), true, HOST, Step(1));
    same!(|x| f!("{(1, 2, 3, 4, 5, &x)} {[&x]} {VecDeque::from([&x])}"), true, HOST, Step(1));
    same!(|x| f!("{BTreeSet::from([&x])} {BTreeMap::from([(&x, 1)])}"), true, Step(1));
    same!(|x| f!("{Err::<u8, _>(&x)} {&x..&x} {std::cmp::Reverse(&x)}"), true, Step(1));
    same!(|x| f!("{join([&x, &x], '+')}"), true, HOST, Step(1));
}

#[test]
fn a_container_that_is_filled_later() {
    let mut last = None;
    let mut table = HashMap::new();
    assert_eq!(f!("{last} {table}"), "None {}");
    last = Some(HOST);
    table.insert(1, Step(2));
    assert_eq!(f!("{last} {table}"), "127.0.0.1 {1: Step(2)}");
}

#[test]
fn holders_nest_to_any_depth() {
    let deep = Some(RefCell::new(Some(Mutex::new(Some(RefCell::new(HOST))))));
    assert_eq!(f!("{deep:>10}"), " 127.0.0.1");
}

#[test]
fn a_late_join_is_shown_twice() {
    struct Unique(u8);
    impl fmt::Display for Unique {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            self.0.fmt(f)
        }
    }
    let twice = |x| f!("{x}|{x}");
    assert_eq!(twice(join(vec![Unique(1), Unique(2)], ',')), "1,2|1,2");
}

#[test]
fn a_field_settles_a_type_as_an_argument_of_format_does() {
    struct Only<T>(T);
    impl fmt::Display for Only<u8> {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            self.0.fmt(f)
        }
    }
    assert_eq!(f!("{Only(1)}"), "1");
    let large = 5_000_000_000;
    assert_eq!(f!("{large:,}"), "5,000,000,000");
    let _: i64 = large;
}
