//! The scanners of `Html`, `Query` and `command`, on any literal text with a field at each `\x01`.
#![no_main]

use fstr::sql::{Dialect, Query};
use fstr::{Html, Template, command, t};

fn filled(pieces: &[&'static str], value: &'static str) -> Template<'static> {
    let text = |text| fstr::__private::build_template([], text);
    let rest = pieces[1..].iter().map(|piece| t!("{value}") + text(piece));
    rest.fold(text(pieces[0]), |all, next| all + next)
}

libfuzzer_sys::fuzz_target!(|input: &str| {
    // Literal text is `'static`. The script turns the check for leaks off.
    let text: &'static str = String::from(input).leak();
    let (source, value) = text.split_once('\x02').unwrap_or((text, "'\"<x> -y"));
    let pieces: Vec<&str> = source.split('\x01').collect();
    let both = || [filled(&pieces, "word"), filled(&pieces, value)];

    if let [Ok(harmless), Ok(page)] = both().map(Html::new) {
        let marks = |page: &Html| page.as_str().matches(['<', '>', '"', '\'']).collect::<String>();
        assert_eq!(marks(&harmless), marks(&page));
    }
    for dialect in [Dialect::Sqlite, Dialect::Postgres, Dialect::MySql] {
        let [harmless, query] = both().map(|template| Query::new(dialect, template).ok());
        assert_eq!(harmless.as_ref().map(Query::text), query.as_ref().map(Query::text));
        assert!(query.is_none_or(|query| query.parameters().len() == pieces.len() - 1));
    }
    if let [Ok(harmless), Ok(command)] = both().map(command) {
        let options = |command: &std::process::Command| {
            let arguments = command.get_args().take_while(|word| *word != "--");
            arguments.map(|word| word.as_encoded_bytes().starts_with(b"-")).collect::<Vec<_>>()
        };
        assert_eq!(harmless.get_args().len(), command.get_args().len());
        assert_eq!(options(&harmless), options(&command));
    }
});
