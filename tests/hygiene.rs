//! An expansion needs no name of the user's, takes none, and raises no warning.
//!
//! `.ci/users` also builds this file in each edition with the dependency renamed, under pedantic
//! clippy, and checks that `cargo fix` leaves it alone.
#![forbid(unsafe_code)]
#![deny(warnings, rust_2018_idioms, unused_qualifications, unused_results, trivial_casts)]

use fstr as py;

mod facade {
    pub(crate) use super::py::{self as inner, f as text};
}

mod hostile {
    #![no_implicit_prelude]
    #![allow(dead_code, non_camel_case_types, non_upper_case_globals, unused_macros)]

    struct String;
    struct str;
    struct usize;
    struct Sized;
    struct Ok;
    struct Some;
    struct None;
    const out: u8 = 1;
    const value: u8 = 2;
    mod core {}
    mod std {}
    macro_rules! format_args {
        () => {};
    }

    #[derive(super::py::Pretty)]
    #[pretty(crate = super::facade::inner, marker)]
    pub struct Named<T> {
        #[pretty(default)]
        pub shape: T,
        #[pretty(redact)]
        pub object: u8,
    }

    impl Named<u8> {
        pub fn show(&self) -> ::std::string::String {
            use super::py;
            let (spec, r#type, mut text) = (3, py::value!(out), py::f!(""));
            py::fwrite!(text, "{out}{value:{spec}}{spec:?}{out:{'*'}<2}|").unwrap();
            let template = py::t!("{self!r}{spec:{spec}?}").render().unwrap();
            let late = py::str_format!("{}{a}", out, a = value).unwrap();
            let none = ::std::option::Option::None::<py::Value<'_>>;
            py::f!(
                "{text}{template}{late}{r#type:d}{none:%Y}{lazy}",
                lazy = py::fargs!("{out!p:|_| 'ab'}")
            )
        }
    }
}

#[test]
fn no_name_is_needed_or_taken() {
    assert_eq!(
        hostile::Named { shape: 5, object: 6 }.show(),
        "1  231*|Named(shape=5, object=***)  3121Noneab"
    );
}

#[test]
fn names_resolve_where_the_literal_was_written() {
    macro_rules! forward {
        ($($text:expr),*) => {{
            let x = 0;
            facade::text!($($text)* "{x}{x + 1}{extra}", extra = x + 2)
        }};
    }
    macro_rules! offer {
        ($text:literal, $value:expr) => {
            py::f!($text, offered = $value)
        };
    }
    let x = 7;
    assert_eq!(forward!("{x}{x + 1}", "{py::f!('{x * 2}')}"), "7814012");
    assert_eq!(offer!("{offered * 2}{x:{offered}}", 1 + 1), "4 7");
}

#[test]
fn lints_have_nothing_to_fix_in_a_field() {
    let (a, b, flag, name, items) = (1_u32, 2, true, String::from("x"), vec![1]);
    let only_in_a_field = 0.5;
    let text = py::f!(
        "{(a + b)} {name.clone()} {a.clone()} {a as u32} {flag == true} {items.len() == 0} {*&a} {items.get(0)} "
        "{name.to_string().len()} {a * 1} {1000000} {only_in_a_field} {name!p:|s| str::trim(s)} {N}{n}",
        N = a,
        n = a + 1
    );
    assert_eq!(text, "3 x 1 1 True False 1 1 1 1 1000000 0.5 x 12");
}

#[test]
fn a_call_is_an_expression_in_any_position() -> std::fmt::Result {
    fn tail() -> py::Result<String> {
        let local = String::from("a");
        py::str_format!("{}", [&local])
    }
    let mut text = py::f!("{1}") + &tail().unwrap();
    if py::f!("{2}").len() == 1 {
        py::fwriteln!(text, "{3}")?;
    }
    py::fprint!("");
    assert_eq!(text, "1['a']3\n");
    Ok(())
}

#[test]
fn an_argument_does_not_hide_the_sink() {
    let mut out = String::new();
    let mut pair = (String::new(), 0);
    py::fwrite!(out, "{out} {out + 1}", out = 1).unwrap();
    py::fwrite!(&mut pair.0, "{pair} {pair}", pair = 2).unwrap();
    assert_eq!([out, pair.0], ["1 2", "2 2"]);
}

#[test]
fn an_argument_is_found_in_a_macro_of_any_syntax() {
    macro_rules! pair {
        ($key:expr => $text:literal) => {
            ($key, format!($text))
        };
    }
    let (one, two) = (1, 2);
    assert_eq!(py::f!(r#"{pair!(k => "{v}")}"#, k = one, v = two), "(1, '2')");
}

#[test]
fn a_raw_name_is_a_variable_like_any_other() {
    let mut r#type = String::from("ab");
    py::fwrite!(r#type, "{i32::abs(-7)} {type.len()} {r#in + 1}", r#in = 1).unwrap();
    assert_eq!(r#type, "ab7 2 2");
}
