//! What the compiler and clippy see in a field. Each `expect` fails the build under clippy, and those of
//! the compiler's own lints under `cargo test` too, if its lint does not fire.
#![deny(warnings, unfulfilled_lint_expectations)]

use std::hint::black_box;

use fstr::{f, fargs, t};

#[test]
fn lints_fire_in_a_field() {
    let (maybe, price, items) = (black_box(Some(1)), black_box(1.5_f64), [Some(2)]);
    #[expect(overflowing_literals)]
    let text = f!("{3_000_000_000:,}");
    assert_eq!(text, "-1,294,967,296");
    #[expect(deprecated)]
    let text = f!("{' a'.trim_left()}");
    assert_eq!(text, "a");
    #[expect(clippy::unwrap_used)]
    let text = f!("{maybe.unwrap() + 1}");
    assert_eq!(text, "2");
    #[expect(clippy::expect_used)]
    let text = fargs!("{items.iter().map(|item| item.expect('there')).sum::<u8>()}").to_string();
    assert_eq!(text, "2");
    #[expect(clippy::cast_possible_truncation)]
    let text = f!("{1:>{price.ceil() as u8}}");
    assert_eq!(text, " 1");
}

#[test]
fn a_method_of_ones_own_named_expect_is_called_as_written() {
    struct Parser(Vec<String>);
    impl Parser {
        fn expect(&mut self, wanted: &mut String) -> &str {
            self.0.push(std::mem::take(wanted));
            &self.0[0]
        }
    }
    let (mut parser, wanted) = (Parser(Vec::new()), &mut String::from("a"));
    assert_eq!(
        f!("{parser.expect(wanted)}{Parser(vec![]).expect(&mut 'bc'.into())}{wanted}"),
        "abc"
    );
}

#[test]
fn a_habit_from_rust_draws_a_warning() {
    let (price, ok, places, label) = (99.5, true, 2, 1);
    #[expect(deprecated)]
    let text = f!("{price:.2}");
    assert_eq!(text, "1e+02");
    #[expect(deprecated)]
    let text = f!("{Some(99.5_f32):+.{places}}");
    assert_eq!(text, "+1e+02");
    #[expect(deprecated)]
    let text = f!("{price * 2.0:.3}");
    assert_eq!(text, "1.99e+02");
    #[expect(deprecated)]
    let text = f!("{2.0 * black_box(&0.5_f64) + 1.0:.3}");
    assert_eq!(text, "2.0");
    #[expect(deprecated)]
    let text = f!("{&Some(1.5):.3}");
    assert_eq!(text, "1.5");
    #[expect(deprecated)]
    let text = f!("{ok:<2}");
    assert_eq!(text, "1 ");
    #[expect(deprecated)]
    let text = f!("{&Some(std::sync::Mutex::new(ok)):<2}");
    assert_eq!(text, "1 ");
    #[expect(deprecated)]
    let text = t!("<label>").render().unwrap();
    assert_eq!(text, "1");
    #[expect(deprecated)]
    let text = f!(dedent "a <label>");
    assert_eq!(text, "a 1");
    #[expect(deprecated)]
    let text = f!("cat <<EOF");
    assert_eq!(text, "cat <EOF");
}

#[test]
fn what_is_meant_as_written_draws_none() {
    let (name, ok, x, address) = ("abc", true, 1, std::net::Ipv4Addr::LOCALHOST);
    assert_eq!(f!("{name:.2} {address:.2} {ok!s:<5} {ok:<2d} {x:<2}|"), "ab 12 True  1  1 |");
    assert_eq!(
        [f!("<x>"), f!("<<a>>"), f!(<> "<<a"), f!(dedent "<x=>")],
        ["1", "<a>", "<a", "x=1"]
    );
}

#[test]
fn a_type_that_is_inferred_later_may_be_any_built_in_one() {
    let row = |a, b, c, d| f!("{a:.2} {b:.2} {c:<2} {d:<2}|");
    assert_eq!(row("abc", 0.125, true, "a"), "ab 0.12 1  a |");
}
