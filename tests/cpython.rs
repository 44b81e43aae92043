//! Compares with CPython 3.14's answers in `tests/cases`, or in the folder that `FSTR_CASES` names.
//! `scripts/cpython_cases.py` writes them.
#![allow(deprecated, reason = "specs that a habit from Rust misreads are tested too")]

use fstr::{Arguments, Bytes, FormatString, Pretty, PrettyPrinter, Shape, Value, f};
use serde_json::Value as Json;

/// `run` gives `None` for an error, which is right where the answer is null.
fn compare<T: Into<Json>>(kind: &str, run: impl Fn(&Json) -> Option<T>) {
    let folder = std::env::var("FSTR_CASES").unwrap_or_else(|_| "tests/cases".into());
    let cases = std::fs::read_to_string(format!("{folder}/{kind}.jsonl")).unwrap();
    let differs = |line: &str| {
        let case: Json = serde_json::from_str(line).unwrap();
        let got = Json::from(run(&case));
        (got != case["answer"]).then(|| format!("{line}\n  got {got}"))
    };
    let wrong: Vec<String> = cases.lines().filter_map(differs).collect();
    let count = cases.lines().count();
    println!("{kind}: {} of {count} differ", wrong.len());
    assert!(count > 0 && wrong.is_empty(), "{}", wrong[..wrong.len().min(8)].join("\n"));
}

fn text<'a>(case: &'a Json, key: &str) -> &'a str {
    case[key].as_str().unwrap()
}

/// A Python value in the script's notation, where an array starts with the name of its type.
struct Python<'a>(&'a Json);

impl Pretty for Python<'_> {
    fn pretty(&self, shape: &mut Shape<'_>) -> fstr::Result {
        let (tag, items) = match self.0 {
            Json::Null => return None::<bool>.pretty(shape),
            Json::Bool(value) => return value.pretty(shape),
            Json::Number(value) if value.is_f64() => return value.as_f64().pretty(shape),
            Json::Number(value) => return value.as_i64().pretty(shape),
            Json::String(value) => return value.pretty(shape),
            Json::Object(map) => {
                return shape
                    .dict()
                    .entries(map.iter().map(|(key, value)| (key, Python(value))))
                    .finish();
            }
            Json::Array(array) => (array[0].as_str(), &array[1..]),
        };
        match tag {
            Some("list") => shape.list().items(items.iter().map(Python)).finish(),
            Some("tuple") => shape.tuple().items(items.iter().map(Python)).finish(),
            Some("set") => shape.set().items(items.iter().map(Python)).finish(),
            Some("dict") => shape
                .dict()
                .entries(items.iter().map(|pair| (Python(&pair[0]), Python(&pair[1]))))
                .finish(),
            Some("bytes") => {
                Bytes(&serde_json::from_value::<Vec<u8>>(items.into()).unwrap()).pretty(shape)
            }
            Some("object") => {
                let mut object = shape.object(items[0].as_str().unwrap());
                for pair in &items[1..] {
                    object.keyword(pair[0].as_str().unwrap(), &Python(&pair[1]));
                }
                object.finish()
            }
            _ => shape.list().items(self.0.as_array().unwrap().iter().map(Python)).finish(),
        }
    }
}

#[test]
fn specs_at_run_time() {
    compare("spec", |case| {
        let (value, spec) = (text(case, "value"), text(case, "spec"));
        macro_rules! format_as {
            ($($type:ident)*) => { match text(case, "type") {
                $(stringify!($type) => fstr::format(&value.parse::<$type>().unwrap(), spec),)*
                _ => fstr::format(value, spec),
            } };
        }
        format_as!(i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f64 bool).ok()
    });
}

#[test]
fn specs_in_literals_and_every_other_path_agree() {
    macro_rules! case {
        ($value:ident: $type:ty = $text:literal, $literal:literal, $answer:literal) => {{
            fn check() {
                let $value: $type = $text.parse().unwrap();
                let spec = &$literal["{value:".len()..$literal.len() - 1];
                assert_eq!(f!($literal), $answer, "{}", $literal);
                assert_eq!(fstr::t!($literal).render().unwrap(), $answer);
                assert_eq!(fstr::str_format!($literal, $value = $value).unwrap(), $answer);
                assert_eq!(fstr::format(&$value, spec).unwrap(), $answer);
            }
            check();
        }};
    }
    include!("cases/literals.rs");
}

#[test]
fn repr_and_ascii() {
    compare("repr", |case| {
        let value = text(case, "value");
        Some(f!("{value!r} {value!a} {fstr::is_printable(value)} {Bytes(value.as_bytes())}"))
    });
}

#[test]
fn pprint() {
    compare("pprint", |case| {
        let options = case["options"].as_object().unwrap().iter();
        let printer = options.fold(PrettyPrinter::new(), |printer, (name, value)| {
            let number = || value.as_u64().unwrap() as usize;
            match name.as_str() {
                "width" => printer.width(number()),
                "indent" => printer.indent(number()),
                "depth" => printer.depth(number()),
                "compact" => printer.compact(value == true),
                "sort_dicts" => printer.sort_dicts(value == true),
                _ => printer.underscore_numbers(value == true),
            }
        });
        Some(printer.pformat(&Python(&case["value"])))
    });
}

#[test]
fn str_format() {
    compare("str_format", |case| {
        let source = text(case, "source");
        let [a, b, c] = [0, 1, 2].map(|index| Python(&case["args"][index]));
        let [name, width, doc] = ["name", "width", "doc"].map(|key| Python(&case["named"][key]));
        let positional = [&a, &b, &c].map(Value::new);
        let named = [("name", &name), ("width", &width), ("doc", &doc)]
            .map(|(key, value)| (key, Value::new(value)));
        let parsed = FormatString::parse(source)
            .and_then(|parsed| parsed.format(Arguments::new(&positional, &named)))
            .ok();
        let [a, b, c] = positional;
        let [name, width, doc] = named.map(|(_, value)| value);
        assert_eq!(
            fstr::str_format!(source, a, b, c, name = name, width = width, doc = doc).ok(),
            parsed
        );
        parsed
    });
}

#[test]
fn percent() {
    compare("percent", |case| {
        let (source, on_bytes) = (text(case, "source"), case["bytes"] == true);
        let values = case["args"].as_array().unwrap().iter().map(|value| match value {
            Json::String(text) if on_bytes => fstr::value!(Bytes(text.as_bytes())),
            Json::String(text) => fstr::value!(*text),
            Json::Bool(flag) => fstr::value!(*flag),
            number if number.is_f64() => fstr::value!(number.as_f64()),
            number => fstr::value!(number.as_i64()),
        });
        macro_rules! by_count {
            ($([$($value:ident)*])*) => { match &values.collect::<Vec<_>>()[..] {
                $([$($value),*] if on_bytes => fstr::percent_format_bytes!(source $(, $value)*).map(Json::from),)*
                $([$($value),*] => fstr::percent_format!(source $(, $value)*).map(Json::from),)*
                _ => unreachable!(),
            } };
        }
        by_count!([] [a] [a b] [a b c] [a b c d] [a b c d e] [a b c d e g]).ok()
    });
}

#[cfg(feature = "rust_decimal")]
#[test]
fn decimals() {
    compare("decimal", |case| {
        let value = rust_decimal::Decimal::from_str_exact(text(case, "value")).unwrap();
        fstr::format(&value, text(case, "spec")).ok()
    });
}

#[cfg(any(feature = "chrono", feature = "jiff", feature = "jiff1"))]
macro_rules! compare_dates {
    ($date:ty, $time:ty, $naive:ty, $aware:expr, $at_offset:expr) => {
        fn show(value: impl fstr::Format + Pretty, case: &Json) -> Option<String> {
            fstr::try_f!("{value:{text(case, 'spec')}}|{value!r}").ok()
        }
        let run = |case: &Json| match (text(case, "kind"), text(case, "value")) {
            ("date", value) => show(value.parse::<$date>().unwrap(), case),
            ("time", value) => show(value.parse::<$time>().unwrap(), case),
            ("naive", value) => show(value.parse::<$naive>().unwrap(), case),
            (_, value) => match case["offset"].as_i64() {
                Some(offset) => {
                    show($at_offset(value.parse::<$naive>().unwrap(), offset as i32).unwrap(), case)
                }
                None => show($aware(value).unwrap(), case),
            },
        };
        compare("date", run);
        compare("strftime", run);
    };
}

#[cfg(feature = "chrono")]
#[test]
fn chrono_dates() {
    compare_dates!(
        chrono::NaiveDate,
        chrono::NaiveTime,
        chrono::NaiveDateTime,
        chrono::DateTime::parse_from_rfc3339,
        |time: chrono::NaiveDateTime, offset| time
            .and_local_timezone(chrono::FixedOffset::east_opt(offset).unwrap())
    );
}

#[cfg(feature = "jiff")]
#[test]
fn jiff_dates() {
    use jiff::civil::{Date, DateTime, Time};
    let zoned = |text: &str| f!("{text}[{text[text.len() - 6..]}]").parse::<jiff::Zoned>();
    let at_offset =
        |time, offset| jiff::tz::Offset::from_seconds(offset)?.to_time_zone().to_zoned(time);
    compare_dates!(Date, Time, DateTime, zoned, at_offset);
}

#[cfg(feature = "jiff1")]
#[test]
fn jiff1_dates() {
    use jiff1::civil::{Date, DateTime, Time};
    let zoned = |text: &str| f!("{text}[{text[text.len() - 6..]}]").parse::<jiff1::ZonedDateTime>();
    let at_offset = |time, offset| {
        let offset = jiff1::tz::Offset::from_seconds(offset)?;
        offset
            .to_timestamp(time)
            .map(|instant| jiff1::ZonedDateTime::new(instant, offset.to_time_zone()))
    };
    compare_dates!(Date, Time, DateTime, zoned, at_offset);
}

/// The case's `repr`, or its text under its spec.
#[cfg(any(feature = "num-bigint", feature = "num-complex", feature = "num-rational"))]
fn number<T: std::str::FromStr, N: fstr::Format + Pretty>(
    case: &Json,
    make: fn(Vec<T>) -> N,
) -> Option<String> {
    let parts = case["parts"].as_array().unwrap().iter();
    let value = make(parts.map(|part| part.as_str().unwrap().parse().ok().unwrap()).collect());
    case["spec"]
        .as_str()
        .map_or_else(|| Some(fstr::repr(&value)), |spec| fstr::format(&value, spec).ok())
}

#[cfg(feature = "num-bigint")]
#[test]
fn big_integers() {
    compare("bigint", |case| number(case, |mut parts: Vec<num_bigint::BigInt>| parts.remove(0)));
}

#[cfg(feature = "num-complex")]
#[test]
fn complex_numbers() {
    compare("complex", |case| {
        number(case, |parts| num_complex::Complex64::new(parts[0], parts[1]))
    });
}

#[cfg(feature = "num-rational")]
#[test]
fn fractions() {
    compare("fraction", |case| {
        number(case, |mut parts| num_rational::BigRational::new(parts.remove(0), parts.remove(0)))
    });
}

#[cfg(feature = "chrono")]
#[test]
fn timedeltas() {
    compare("timedelta", |case| {
        let value =
            fstr::Timedelta::from(chrono::TimeDelta::microseconds(case["microseconds"].as_i64()?));
        Some(f!("{value}|{value!r}"))
    });
}
