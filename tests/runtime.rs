//! `str.format` and `%`: paths, errors, limits and the hook. `cpython.rs` has the bulk of their rules.

use std::collections::{BTreeMap, HashMap};
use std::fmt::Write;

use fstr::{Arguments, Bytes, Conversion, ErrorKind, Format, FormatString, Pretty, Value};
use fstr::{percent_format, percent_format_bytes, str_format, value};

#[derive(Pretty)]
struct Celsius(f64);

impl Format for Celsius {
    fn format(&self, out: &mut fstr::Output<'_>, spec: &fstr::Spec<'_>) -> fstr::Result {
        self.0.format(out, spec)?;
        Ok(out.write_str("°")?)
    }
}

#[derive(Pretty)]
struct Station {
    #[pretty(positional)]
    id: u8,
    #[pretty(rename = "now")]
    temperature: Celsius,
    #[pretty(default)]
    closed: bool,
    readings: std::cell::RefCell<BTreeMap<u8, (f64, &'static str)>>,
    #[pretty(redact)]
    _key: &'static str,
    #[pretty(skip)]
    _token: &'static str,
}

fn station() -> Station {
    let readings = BTreeMap::from([(3, (1.25, "né"))]).into();
    Station {
        id: 7,
        temperature: Celsius(21.46),
        closed: false,
        readings,
        _key: "secret",
        _token: "secret",
    }
}

#[test]
fn a_path_reaches_what_pretty_describes_and_formats_it_as_f_would() {
    let source = "{0.id:02} {0[0]} {0.now:.1f} {0.now!r} {0.now.0} {0.closed} {0.readings[3][0]:.1f} {0.readings[3][1][1]!a}";
    assert_eq!(
        str_format!(source, station()).unwrap(),
        r"07 7 21.5° Celsius(21.46) 21.46 False 1.2 '\xe9'"
    );
    let map = HashMap::from([("a b", Bytes(b"x")), ("c", Bytes(b""))]);
    assert_eq!(str_format!("{m[a b][0]} {m.c}", m = map).unwrap(), "120 b''");
}

#[test]
fn a_path_never_reaches_a_skipped_or_redacted_value() {
    assert_eq!(str_format!("{0._key} {0._key!r}", station()).unwrap(), "*** ***");
    for source in [
        "{0._token}",
        "{0[_token]}",
        "{0._key[0]}",
        "{0._key.0}",
        "{0[4]}",
        "{0[5]}",
        "{0.temperature}",
    ] {
        assert_eq!(
            str_format!(source, station()).unwrap_err().kind(),
            ErrorKind::Lookup,
            "{source}"
        );
    }
}

#[test]
fn an_arguments_text_is_never_read_as_a_format_string() {
    assert_eq!(str_format!("{0} {1}", "{1}", "%s").unwrap(), "{1} %s");
    assert_eq!(str_format!("{0:{1}}", 1, "{2}", 5).unwrap_err().kind(), ErrorKind::Spec);
    assert_eq!(percent_format!("%s %s", "%s", "{}").unwrap(), "%s {}");
}

#[test]
fn text_outside_fields_comes_through_unchanged() {
    assert_eq!(str_format!("\u{feff}a\r\n{}\0\\n<x>\r", 1).unwrap(), "\u{feff}a\r\n1\0\\n<x>\r");
    assert_eq!(percent_format!("\u{feff}a\r\n%s\0", 1).unwrap(), "\u{feff}a\r\n1\0");
}

#[test]
fn an_error_has_a_kind_a_place_and_plain_words() {
    let show = |source: &str, error: fstr::Error| {
        format!("{source:14} {:?} {:?}: {error}\n", error.kind(), &source[error.range().unwrap()])
    };
    let braces = [
        "é{0",
        "é}",
        "{0!é}",
        "{0!p:5}",
        "{}{0}",
        "{0:{0:{0}}}",
        "{0.}",
        "{0[a]b}",
        "{a{}",
        "{2}",
        "{é}",
        "{0.x}",
        "{0:s}",
        "{0:{é}}",
        "{0:2000000}",
    ];
    let percents = ["é%", "%é", "%(a", "%(a)s", "%s%s%s", "%s", "%s%x", "%s%*d", "%2000000d"];
    let mut errors: String =
        braces.map(|source| show(source, str_format!(source, 1, "a").unwrap_err())).concat();
    errors +=
        &percents.map(|source| show(source, percent_format!(source, 1, "a").unwrap_err())).concat();
    insta::assert_snapshot!(errors);
}

#[test]
fn a_path_through_a_cycle_is_bounded() {
    #[derive(Pretty)]
    struct Ring(&'static Ring);
    static RING: Ring = Ring(&RING);
    assert!(
        str_format!(format!("{{0{}!r:.4}}", ".0".repeat(64)), RING)
            .is_ok_and(|text| text == "Ring")
    );
    assert_eq!(
        str_format!(format!("{{0{}}}", ".0".repeat(100_000)), RING).unwrap_err().kind(),
        ErrorKind::Syntax
    );
}

#[test]
fn a_parsed_string_lists_its_fields() {
    let parsed: FormatString = "a{!r:>{}}{{{user.tags[0]}{}".parse().unwrap();
    let fields = parsed.fields().map(|field| {
        (field.index(), field.name(), field.path(), field.conversion(), field.spec(), field.range())
    });
    let expected = [
        (Some(0), None, "", Some(Conversion::Repr), ">{}", 1..9),
        (Some(1), None, "", None, "", 6..8),
        (None, Some("user"), ".tags[0]", None, "", 11..25),
        (Some(2), None, "", None, "", 25..27),
    ];
    assert_eq!(fields.collect::<Vec<_>>(), expected);
}

#[test]
fn a_parsed_string_takes_a_map_or_struct_and_either_kind_of_sink() {
    let (parsed, map) =
        (FormatString::parse("{id:>{id}}").unwrap(), HashMap::from([(String::from("id"), 2)]));
    assert_eq!(
        [parsed.format_map(&map).unwrap(), parsed.format_map(&station()).unwrap()],
        [" 2", "      7"]
    );
    let (mut text, mut bytes, named) = (String::new(), Vec::new(), vec![("id", Value::new(&3))]);
    parsed.write_to(&mut text, Arguments::from_map(&map)).unwrap();
    parsed.write_to_io(&mut bytes, Arguments::new(&[], &named)).unwrap();
    assert_eq!((text.as_str(), &bytes[..]), (" 2", &b"  3"[..]));
}

#[test]
fn the_limit_counts_the_result_exactly_also_for_a_sink() {
    let values = [value!("x".repeat(3000))];
    let (parsed, arguments) =
        (FormatString::parse("a{0}{0!r:.2}").unwrap(), Arguments::new(&values, &[]));
    for (limit, fits) in [(3003, true), (3002, false), (0, false)] {
        let (limited, mut sink) = (parsed.clone().limit(limit), String::new());
        assert_eq!(
            [limited.format(arguments).is_ok(), limited.write_to(&mut sink, arguments).is_ok()],
            [fits; 2]
        );
        assert!(sink.len() <= limit);
    }
}

#[test]
fn the_hook_sees_each_outer_field_after_its_path_and_conversion() {
    let (seen, values) = (std::cell::RefCell::new(Vec::new()), [value!(station()), value!(3)]);
    let hook = |value: &Value<'_>, spec: &fstr::Spec<'_>, out: &mut fstr::Output<'_>| {
        seen.borrow_mut().push(format!("{value:?} {}", spec.as_str()));
        match spec.as_str() {
            "own" => Ok(out.write_str("hooked").is_ok()),
            "fail" => Err(fstr::Error::custom("refused")),
            _ => Ok(false),
        }
    };
    let format =
        |source| FormatString::parse(source)?.format(Arguments::new(&values, &[]).hook(&hook));
    assert_eq!(format("{0.id:>{1}}|{1!r:own}|{1!r:2}").unwrap(), "  7|hooked|3 ");
    assert_eq!(*seen.borrow(), ["7 >3", "'3' own", "'3' 2"]);
    assert_eq!(format("a{1:fail}").unwrap_err().to_string(), "refused (at bytes 1..9)");
}

#[test]
fn percent_takes_names_or_one_map() {
    assert_eq!(
        percent_format!("%(a)s %(a)r %(type)03d", a = "x", r#type = 7, unused = 0).unwrap(),
        "x 'x' 007"
    );
    assert_eq!(percent_format!("%s", a = 1).unwrap(), "{'a': 1}");
    assert_eq!(percent_format!("%(id)d %(now)s", station()).unwrap(), "7 Celsius(21.46)");
    assert_eq!(percent_format!("%((a))s", HashMap::from([("(a)", (1, 2))])).unwrap(), "(1, 2)");
    assert!(percent_format!("%(a)s %s", a = 1).is_err());
    assert_eq!(percent_format!("100%%").unwrap(), "100%");
}

#[test]
fn percent_on_bytes_takes_bytes_of_any_kind_and_refuses_text() {
    let (vector, boxed) = (vec![0xff_u8], Box::<[u8]>::from(*b"cd"));
    let out = percent_format_bytes!(
        b"\xfe%s|%-3b|%3.1s|%s|%c%c|%r",
        vector,
        b"ab",
        boxed,
        Bytes(b""),
        0x80,
        b"z",
        "é"
    );
    assert_eq!(out.unwrap(), b"\xfe\xff|ab |  c||\x80z|'\\xe9'");
    assert_eq!(percent_format_bytes!(b"%(k)s", k = &vector[..]).unwrap(), vector);
    for refused in [value!("text"), value!(1), value!([1_u16]), value!(Vec::<i8>::new())] {
        assert_eq!(percent_format_bytes!(b"%s", refused).unwrap_err().kind(), ErrorKind::Spec);
    }
}

#[test]
fn percent_treats_a_mapping_as_cpython_does() {
    assert_eq!(percent_format!("none", BTreeMap::from([("n", 1)])).unwrap(), "none");
    assert!(percent_format!("none", 1).is_err() && percent_format!("none", "text").is_err());
    let (wrapped, plain) =
        (BTreeMap::from([(Bytes(b"\xff"), b"a")]), HashMap::from([(b"k".to_vec(), 1)]));
    assert_eq!(percent_format_bytes!(b"%(\xff)b", wrapped).unwrap(), b"a");
    assert_eq!(percent_format_bytes!(b"%(k)d", plain).unwrap(), b"1");
    assert!(percent_format!("%(k)d", plain).is_err());
}

#[test]
fn a_misspelt_name_is_shown_beside_the_names_that_exist() {
    let error =
        fstr::str_format!("hello, {nmae:>8}", name = "Ada", age = 36).unwrap_err().to_string();
    let (_, end) = error.split_once("in the field ").unwrap();
    assert!(
        end.starts_with("{nmae:>8}; the names are ")
            && end.matches("name").count() == 2
            && end.contains("age"),
        "{error}"
    );
}
