//! Format strings known only at run time, beside `format!` and the crates that do the same.

use std::hint::black_box;

use fstr::{Arguments, FormatString, str_format, value};
use rustpython_format::{CharLen, FormatPart, FormatSpec, FromTemplate};

use crate::inputs::Row;
use crate::race::{Race, contestant};

struct Text<'a>(&'a str);

impl CharLen for Text<'_> {
    fn char_len(&self) -> usize {
        self.0.chars().count()
    }
}

impl std::ops::Deref for Text<'_> {
    type Target = str;

    fn deref(&self) -> &str {
        self.0
    }
}

/// `rustpython-format` parses, and leaves it to its caller to apply each field.
fn rustpython(source: &str, row: &Row) -> String {
    let (mut line, mut field) = (String::with_capacity(64), 0);
    for part in rustpython_format::FormatString::from_str(source).unwrap().format_parts {
        match part {
            FormatPart::Literal(text) => line.push_str(&text),
            FormatPart::Field { format_spec, .. } => {
                let spec = FormatSpec::parse(&format_spec).unwrap();
                let text = match field {
                    0 => spec.format_string(&Text(&row.user)),
                    1 => spec.format_int(&row.medium.into()),
                    _ if format_spec.is_empty() => spec.format_string(&Text(&row.host)),
                    _ => spec.format_float(row.amounts[0]),
                };
                line.push_str(&text.unwrap());
                field += 1;
            }
        }
    }
    line
}

macro_rules! line {
    ($race:ident, $rows:ident, $line:literal, $python:literal, $rust:literal, |$row:ident| $($value:expr),*) => {
        let parsed = FormatString::parse($python).unwrap();
        let reuse = |$row: &Row| parsed.format(Arguments::new(&[$(value!($value)),*], &[])).unwrap();
        let once = |$row: &Row| str_format!(black_box($python), $($value),*).unwrap();
        let built_in = |$row: &Row| format!($rust, $($value),*);
        let formatx = |$row: &Row| formatx::formatx!(black_box($rust), $(&$value),*).unwrap();
        let rustpython = |row: &Row| rustpython(black_box($python), row);
        for row in $rows {
            assert_eq!([reuse(row), once(row), formatx(row), rustpython(row)], [(); 4].map(|()| built_in(row)));
        }
        $race.line(concat!($line, ", parsed before"), vec![contestant("fstr", $rows, reuse), contestant("format!", $rows, built_in)]);
        $race.line(concat!($line, ", parsed each time"), vec![
            contestant("fstr", $rows, once),
            contestant("format!", $rows, built_in),
            contestant("rustpython-format", $rows, rustpython),
            contestant("formatx", $rows, formatx),
        ]);
    };
}

pub fn run(race: &mut Race, rows: &[Row]) {
    line!(
        race,
        rows,
        "message",
        "Hello {}, you have {} new messages from {}.",
        "Hello {}, you have {} new messages from {}.",
        |r| r.user,
        r.medium,
        r.host
    );
    line!(
        race,
        rows,
        "row",
        "| {:<12} | {:>11} | {:>12.2f} |",
        "| {:<12} | {:>11} | {:>12.2} |",
        |r| r.user,
        r.medium,
        r.amounts[0]
    );
}
