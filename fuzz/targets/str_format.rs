//! `str.format`.
#![no_main]

use fstr::{Arguments, FormatString, Pretty, value};

#[derive(Pretty)]
struct User {
    a: std::collections::BTreeMap<&'static str, (f64, &'static str)>,
    #[pretty(skip)]
    _s: &'static str,
    #[pretty(redact)]
    _r: &'static str,
}

libfuzzer_sys::fuzz_target!(|source: &str| {
    let user = User { a: [("b", (1.5, "é"))].into(), _s: "☠", _r: "☠" };
    let (positional, named) = ([value!(7), value!(user), value!(">9")], [("a", value!(user))]);
    let parsed = FormatString::parse(source).map(|parsed| parsed.limit(100_000));
    for field in parsed.iter().flat_map(FormatString::fields) {
        assert!(source[field.range()].ends_with('}'));
    }
    match parsed.and_then(|parsed| parsed.format(Arguments::new(&positional, &named))) {
        Ok(text) => {
            assert!(source.contains('☠') || !text.contains('☠'));
            assert_eq!(fstr::str_format!(source, 7, user, ">9", a = user).unwrap(), text);
        }
        Err(error) => assert!(error.range().is_none_or(|range| source.get(range).is_some())),
    }
});
