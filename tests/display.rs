//! `#[derive(Display)]`.
#![deny(warnings, unfulfilled_lint_expectations)]
#![warn(clippy::pedantic, clippy::nursery)]

use std::marker::PhantomData;

use fstr::{Display, Pretty};

struct Opaque;

#[test]
fn fields_are_in_scope_by_name_or_number() {
    #[derive(Display)]
    enum Shape {
        #[display("{0:>{1}}|{_0 + 1}|{0=}")]
        Tuple(u8, usize),
        #[display("{f} {type} {self.kind()} {twice}{bound}", twice = f * 2, bound = "!")]
        Named { f: u8, r#type: bool },
        #[display(dedent "
            <usage> " "{N}")]
        #[allow(non_snake_case)]
        Shouted { N: u8 },
    }
    impl Shape {
        const fn kind(&self) -> bool {
            matches!(self, Self::Tuple(..))
        }
    }
    assert_eq!(Shape::Tuple(1, 3).to_string(), "  1|2|0=1");
    assert_eq!(format!("{:>30}", Shape::Named { f: 2, r#type: true }), "2 True False 4!");
    assert_eq!(Shape::Shouted { N: 1 }.to_string(), "<usage> 1");
}

#[test]
fn without_a_literal_a_variant_is_its_name_or_its_field() {
    macro_rules! renamed {
        ($($case:literal)*) => {[$({
            #[derive(Display)]
            #[display(rename_all = $case)]
            struct ReadOnly2;
            ReadOnly2.to_string()
        }),*]};
    }
    #[derive(Debug, Display, thiserror::Error)]
    #[display("default")]
    enum Mode {
        Unit,
        #[display(transparent)]
        Ratio {
            value: f32,
        },
        #[error(transparent)]
        Inner(std::fmt::Error),
    }
    #[derive(Display)]
    struct Plain;

    let all = renamed!("lowercase" "UPPERCASE" "PascalCase" "camelCase" "snake_case" "SCREAMING_SNAKE_CASE" "kebab-case" "SCREAMING-KEBAB-CASE");
    assert_eq!(
        all.join(" "),
        "readonly2 READONLY2 ReadOnly2 readOnly2 read_only2 READ_ONLY2 read-only2 READ-ONLY2"
    );
    let text = format!(
        "{} {:.2} {:.2} {Plain:>6.4}",
        Mode::Unit,
        Mode::Ratio { value: 1.0 },
        Mode::Inner(std::fmt::Error)
    );
    assert_eq!(text, "default 1.00 an   Plai");
}

#[test]
fn a_parameter_gets_the_bound_that_its_field_needs() {
    #[derive(Display)]
    #[display("{shown:>2} {debug:?} {pretty!r} {number:,} {hex!d:x} {counted.len()}")]
    struct All<A, B, C, D, E, F> {
        shown: Option<A>,
        debug: B,
        pretty: Vec<C>,
        number: D,
        hex: E,
        counted: Vec<F>,
    }
    #[derive(Display)]
    #[display("{_0.as_ref().len()}", bound = "T: AsRef<str>")]
    struct Bounded<T, U>(T, PhantomData<U>);
    #[derive(Display)]
    enum List<'a, T: ?Sized> {
        End,
        #[display("{0} {1}")]
        Link(&'a T, Box<Self>),
    }
    let all = All {
        shown: Some('a'),
        debug: "b",
        pretty: vec!["c"],
        number: 1500,
        hex: -1_i8,
        counted: vec![Opaque],
    };
    assert_eq!(all.to_string(), " a \"b\" ['c'] 1,500 ff 1");
    assert_eq!(Bounded("ab", PhantomData::<Opaque>).to_string(), "2");
    assert_eq!(List::Link("a", Box::new(List::End)).to_string(), "a End");
}

#[test]
fn awkward_types_draw_no_warning() {
    #[derive(Display)]
    #[display("{0}:{1:x}")]
    #[repr(C, packed)]
    struct Packed<T>(u8, T);
    #[derive(Display)]
    enum Never {}
    #[deprecated]
    #[derive(Display)]
    #[display("{old}")]
    struct Old {
        #[deprecated]
        old: u8,
    }
    #[derive(Display, Pretty)]
    #[display("an unused {self!r} {key.len()}")]
    struct Login {
        #[pretty(skip)]
        #[expect(dead_code)]
        unused: u8,
        #[pretty(redact)]
        key: &'static str,
    }
    #[allow(deprecated)]
    let old = Old { old: 1 }.to_string();
    assert_eq!([Packed(1, 255_u32).to_string(), old], ["1:ff", "1"]);
    assert_eq!(None::<Never>.map(|never| never.to_string()), None);
    assert_eq!(Login { unused: 0, key: "ab" }.to_string(), "an unused Login(key=***) 2");
}

#[test]
fn a_literal_may_come_from_outside_a_macro() {
    macro_rules! unit {
        ($name:ident, $text:literal) => {
            #[derive(Display)]
            #[display($text)]
            struct $name(u8);
        };
    }
    unit!(Metres, "{0} m, {self.0 * 2}");
    assert_eq!(Metres(2).to_string(), "2 m, 4");
}

#[test]
fn warnings_and_lints_reach_into_the_attribute() {
    #[expect(deprecated, clippy::unwrap_used)]
    mod inner {
        #[derive(fstr::Display)]
        #[display("{0:.2} {_1.unwrap()}")]
        pub struct Price(pub f64, pub Option<u8>);
    }
    assert_eq!(inner::Price(99.5, Some(1)).to_string(), "1e+02 1");
}

#[test]
fn the_literal_of_an_enum_can_go_around_each_variant() {
    #[derive(fstr::Display)]
    #[display("[{_variant:>12}] {_variant.to_string().len()}", rename_all = "snake_case")]
    enum Event<T> {
        #[display("{count:,} left")]
        Left {
            count: u32,
        },
        TimedOut,
        #[display(transparent)]
        Other(T),
    }
    #[derive(fstr::Display)]
    #[display("{_variant}!")]
    enum Named {
        Only { _variant: u8 },
    }
    let events = [Event::Left { count: 1000 }, Event::TimedOut, Event::Other('x')];
    assert_eq!(
        events.map(|event| event.to_string()),
        ["[  1,000 left] 10", "[   timed_out] 9", "[           x] 1"]
    );
    assert_eq!(Named::Only { _variant: 1 }.to_string(), "1!");
}
