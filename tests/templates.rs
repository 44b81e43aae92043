//! `t!` and what a consumer can learn from a template.

use std::cell::RefCell;

use fstr::{Bytes, Conversion, Part, Pretty, Template, Value, ValueKind, f, t};

#[test]
fn repr_is_pythons() {
    let (x, w) = (1, 3);
    let expected = "Template(strings=('a', ' x = ', 'x=', ''), interpolations=(Interpolation('q', \"'q'\", 's', '>3'), \
                    Interpolation(1, ' x', 'r', ''), Interpolation(1, 'x', None, 'x=1')))";
    assert_eq!(f!("{template!r}", template = t!("a{'q'!s:>{w}}{ x = }{x=:{x=}}")), expected);
    assert_eq!(format!("{:?}", t!("")), "Template(strings=('',), interpolations=())");
}

#[test]
fn render_gives_what_f_gives() {
    macro_rules! agree {
        ($($literal:literal),*) => {$(assert_eq!(t!($literal).render().unwrap(), f!($literal));)*};
    }
    let (name, list, w) = (String::from("é"), vec![0.5; 30], 7_usize);
    agree!(
        "{name!a:>{w}}{{}}{list=!p}",
        "<w:#b> <<<None::<u8>:>5>",
        "{list[0]:>{w}.2?} {name:w$?} {name:?}"
    );
}

#[test]
fn iteration_leaves_out_empty_strings() {
    let template = t!("{1}{2!p}a");
    let parts = (&template).into_iter().map(|part| match part {
        Part::Text(text) => (text, None),
        Part::Interpolation(field) => (field.expression(), field.conversion()),
    });
    assert_eq!(
        parts.collect::<Vec<_>>(),
        [("1", None), ("2", Some(Conversion::Pretty)), ("a", None)]
    );
    assert_eq!(Template::default().iter().count(), 0);
}

#[test]
fn joining_merges_the_strings_that_meet() {
    let mut joined = t!("a") + t!("b{1}c") + t!("") + t!("d");
    joined += t!("{2}");
    assert_eq!(joined.strings().collect::<Vec<_>>(), ["ab", "cd", ""]);
}

#[test]
fn a_spec_is_the_consumers_to_read() {
    let template = t!("{'users':identifier}");
    assert_eq!(template.interpolations().next().unwrap().format_spec(), "identifier");
    assert_eq!(template.render().unwrap_err().kind(), fstr::ErrorKind::Spec);
}

#[test]
fn values_keep_their_types() {
    let (cell, missing) = (RefCell::new(String::from("r")), None::<std::net::Ipv4Addr>);
    let template = t!(
        "{missing}{true}{u128::MAX}{-1_i8}{0.5_f32}{Some('c')}{cell}{Bytes(b\"b\")}{[1_u8]}{(1, 'xy')}{t!('in')}{0..1}"
    );
    let values: Vec<&Value<'_>> = template.values().collect();
    use ValueKind as K;
    let kinds = [
        K::None,
        K::Bool,
        K::Int,
        K::Int,
        K::Float,
        K::Str,
        K::Str,
        K::Bytes,
        K::Sequence,
        K::Sequence,
        K::Template,
        K::Other,
    ];
    assert_eq!(values.iter().map(|value| value.kind()).collect::<Vec<_>>(), kinds);
    assert_eq!(
        (values[1].as_bool(), values[1].as_i64(), values[4].as_f64()),
        (Some(true), None, Some(0.5))
    );
    assert_eq!(
        (values[2].as_u128(), values[2].as_i128(), values[3].as_i64(), values[3].as_u128()),
        (Some(u128::MAX), None, Some(-1), None)
    );
    assert_eq!(
        [5, 6, 7, 11].map(|index| values[index].as_str()),
        [Some("c"), Some("r"), None, None]
    );
    assert_eq!(
        [7, 8, 5].map(|index| values[index].as_bytes()),
        [Some(&b"b"[..]), Some(&[1]), None]
    );
    assert_eq!(values[9].items().unwrap()[1].as_str(), Some("xy"));
    assert_eq!(values[10].as_template().unwrap().render().unwrap(), "in");
}

#[test]
fn a_marker_is_recognised_through_pointers_and_sequences() {
    #[derive(Pretty, PartialEq, Debug)]
    #[pretty(marker, transparent)]
    struct Trusted(&'static str);
    let trusted = Trusted("a");
    let template = t!("{trusted}{Some(Box::new(&trusted))}{[&trusted]}{trusted.0}");
    let values: Vec<_> = template.values().collect();
    assert_eq!(
        [0, 1, 2, 3].map(|index| values[index].downcast_ref()),
        [Some(&trusted), Some(&trusted), None, None]
    );
    assert_eq!(values[2].items().unwrap()[0].downcast_ref(), Some(&trusted));
    assert_eq!((values[0].kind(), values[0].downcast_ref::<String>()), (ValueKind::Other, None));
}

#[test]
fn a_template_outlives_the_locals_that_it_copies_or_owns() {
    fn item(name: &str, count: usize) -> Template<'_> {
        let upper = name.to_uppercase();
        t!("{name}{count}{ {upper} }{lower}", lower = name.to_lowercase())
    }
    let names = [String::from("Ab")];
    let items: Vec<_> =
        names.iter().enumerate().map(|(index, name)| t!("{name}{item(name, index)}")).collect();
    let nested = items[0].values().nth(1).unwrap().as_template().unwrap();
    assert_eq!(nested.render().unwrap(), "Ab0ABab");
}

#[test]
fn fields_are_evaluated_in_order() {
    let mut next = 1..;
    assert_eq!(t!("{next.next():{next.next()}}{next.next()}").render().unwrap(), " 13");
}

#[test]
fn a_value_is_a_u64_if_it_fits() {
    let template = t!("{u64::MAX} {-1} {1.0}");
    assert_eq!(
        template.values().map(fstr::Value::as_u64).collect::<Vec<_>>(),
        [Some(u64::MAX), None, None]
    );
}
