//! Each rule for a value is written on types for the macros, and on values for `Html::new` and `Query::new`. These tables
//! put each sort of value in each place, and run through both.
#![cfg(all(
    feature = "html",
    feature = "serde_json",
    feature = "rusqlite",
    feature = "rust_decimal"
))]
#![allow(deprecated)]

use std::cell::{Cell, RefCell};
use std::net::Ipv4Addr;

use fstr::sql::{Dialect, Identifier, Query, fsqlite};
use fstr::{Html, Segment, Trusted, fhtml, join, t};
use rust_decimal::Decimal;
use serde_json::json;

/// Calls `$check!` with each literal, for `x` as each value.
macro_rules! table {
    ($check:ident, $x:ident in [$($value:expr),* $(,)?] $places:tt) => {$({
        let $x = $value;
        table!(@each $check $places);
    })*};
    (@each $check:ident [$($text:literal)*]) => { $($check!($text);)* };
}

/// Both forms write the same. What one refuses as a link, the other makes `about:invalid`.
macro_rules! same_page {
    ($text:literal) => {{
        let page = fhtml!($text);
        match Html::new(t!({} $text)) {
            Ok(other) => assert_eq!(page, other),
            Err(error) => assert!(page.as_str().contains("about:invalid"), "{page}: {error}"),
        }
    }};
}

#[test]
fn a_number_stands_anywhere() {
    table!(same_page, x in [0, -7_i64, 0.0, 2.5, Some(1), None::<u8>, Decimal::ZERO, Decimal::new(15, 1)] [
        "<p style='top: {x}px'><svg width='{x}'></svg><img srcset='a.png {x}w'>"
        "<meta http-equiv=refresh content='{x}; url=/'>"
    ]);
}

#[test]
fn one_value_stands_in_text_and_in_an_attribute() {
    table!(same_page, x in [
        "", "\n<a> & 100% ", 'c', 0, 2.5, true, false, None::<&str>, Some(0), Ipv4Addr::LOCALHOST, Decimal::ZERO,
        Cell::new(false), Cell::new(0), RefCell::new(None::<u8>), Segment("a/b"), Trusted("a:'b?"), Some(Trusted(1)),
        json!(null), json!(0), json!(true), json!("a"), json!({"a": [1]}), join(["a", "<"], ", "), join([1, 2], fhtml!("<br>")),
    ] [
        "<p>{x}</p><pre>{x}\n</pre><title>{x}</title><svg><text>{x}</text></svg>{fhtml!('a &')}{x}"
        "<p title={x} lang='a{x}' class='{x}' v-if='{x}'>"
        "<input checked={x} required='{x}' nowrap={x}><my-input open={x} compact={x}><script defer={x}></script>"
        "<a href={x}>" "<a href='/in/{x}?q={x}'>" "<a href='{x}/in'>"
    ]);
}

#[test]
fn a_spec_makes_text_of_all_but_none() {
    table!(same_page, x in ["<", 1.5, None::<u8>, RefCell::new(None::<u8>), Box::new(Some(None::<u8>)), json!(null), Segment("/")] [
        "<p title='{x:>4}'>{x:>4} {x!s}</p>"
    ]);
}

#[test]
fn a_list_markup_and_json_stand_in_their_own_places() {
    table!(same_page, x in [["a", "<"], vec![Some(1), None], [0_u8; 0], json!(["a", [1]])] ["<p class='{x}'>{x}</p><title>{x}</title>"]);
    table!(same_page, x in [fhtml!("<tr>"), None::<Html>, [fhtml!("<tr>")], join([fhtml!("<tr>"), fhtml!("<tr>")], fhtml!("<!---->"))] [
        "<table>{x}</table>" "<p>{x}"
    ]);
    table!(same_page, x in [json!(5), json!(null), json!("</script>"), json!({"imports": {}}), Some(json!(1.5))] [
        "<script type='application/json'>{x}</script><script type=importmap>{x}</script>"
    ]);
    table!(same_page, x in [Trusted("a'b"), Some(Trusted("//cdn.example/"))] [
        "<p style='{x}'><img srcset='{x}'><script src='{x}.js?v={1}'></script><link href={x} rel=stylesheet>"
        "<meta http-equiv=refresh content='0; url={x}'>"
    ]);
}

#[test]
fn the_tables_agree_on_the_right_text() {
    let (on, zero, br) = (true, 0, fhtml!("<br>"));
    assert_eq!(
        fhtml!("<input checked={on} required={zero} hidden={'until-found'}>").as_str(),
        "<input checked=\"\" hidden=\"until-found\">"
    );
    assert_eq!(
        fhtml!("<my-slider default={zero} open={on} compact={false}>").as_str(),
        "<my-slider default=\"0\" open=\"true\" compact=\"false\">"
    );
    assert_eq!(
        fhtml!("<p title='{join(1..3, &br)}'>{join(['<', '>'], &br)}").as_str(),
        "<p title='1&lt;br&gt;2'>&lt;<br>&gt;"
    );
    assert_eq!(
        fhtml!("<textarea>{join(1..3, &br)}</textarea>").as_str(),
        "<textarea>1&lt;br&gt;2</textarea>"
    );
}

#[test]
fn a_parser_finds_a_value_as_it_was_given_whatever_an_earlier_call_ends_in() {
    for (start, value) in
        [("a &", "lt;"), ("a &l", "t;"), ("a &#", "60;"), ("a &", "#60;"), ("<pre class=a>", "\nb")]
    {
        let (piece, mut page) = (fhtml!("{value}"), Html::trusted(start));
        let mut pages = vec![fhtml!("{page}{value}"), Html::new(t!("{page}{value}")).unwrap()];
        pages.extend(start.contains('&').then(|| fhtml!("{[&page, &piece]}")));
        fhtml!(page, "{value}");
        for page in pages.into_iter().chain([page]) {
            let text: String =
                scraper::Html::parse_fragment(page.as_str()).root_element().text().collect();
            assert!(text.ends_with(value), "{page}");
        }
    }
}

/// Both forms give the same text, and a row with the same types and values.
macro_rules! same_query {
    ($text:literal) => {{
        let (db, query, other) = (rusqlite::Connection::open_in_memory().unwrap(), fsqlite!($text), Query::new(Dialect::Sqlite, t!({} $text)).unwrap());
        let first = |row: &rusqlite::Row<'_>| row.get::<_, String>(0);
        assert_eq!(query.text(), other.text());
        let expected = db.query_row(other.text(), rusqlite::params_from_iter(other.parameters()), first).unwrap();
        assert_eq!(db.query_row(query.text(), query.parameters(), first).unwrap(), expected);
    }};
}

#[test]
fn a_value_is_bound_alike() {
    table!(same_query, x in [1, 2.5, true, "a'b", String::from("c"), None::<i64>, Some(3), vec![1_u8, 2]] ["SELECT quote({x})" "SELECT quote({x!r})"]);
    table!(same_query, x in [1, "a", None::<f64>, RefCell::new(None::<u8>)] ["SELECT quote({x:>4})"]);
    table!(same_query, x in [[1, 2], vec!["a"], vec![1_u8], Some(1), None::<i64>] ["SELECT quote(1 NOT IN ({x}))"]);
    table!(same_query, x in [Identifier("a`b")] ["SELECT 'one' AS {x} ORDER BY {x}"]);
}
