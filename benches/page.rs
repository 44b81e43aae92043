//! A page with a table of 100 rows, beside `format!` with escaping by hand, and maud.

use fstr::{Html, t};

use crate::inputs::Row;
use crate::race::{Race, contestant};

fn with_fstr(rows: &[Row]) -> String {
    let rows: Vec<_> = rows.iter().map(|r| t!("<tr><td><a href=\"/users/{r.small}\">{r.user}</a></td><td>{r.host}</td><td>{r.medium}</td></tr>")).collect();
    Html::new(t!("<table>{rows}</table>")).unwrap().into()
}

fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '"' => escaped.push_str("&quot;"),
            '\'' => escaped.push_str("&#39;"),
            _ => escaped.push(c),
        }
    }
    escaped
}

fn with_format(rows: &[Row]) -> String {
    let row = |r: &Row| {
        format!(
            "<tr><td><a href=\"/users/{}\">{}</a></td><td>{}</td><td>{}</td></tr>",
            r.small,
            escape(&r.user),
            escape(&r.host),
            r.medium
        )
    };
    format!("<table>{}</table>", rows.iter().map(row).collect::<String>())
}

fn with_maud(rows: &[Row]) -> String {
    let page = maud::html! {
        table { @for r in rows { tr { td { a href={ "/users/" (r.small) } { (r.user) } } td { (r.host) } td { (r.medium) } } } }
    };
    page.into_string()
}

pub fn run(race: &mut Race, rows: &[Row]) {
    let pages: Vec<&[Row]> = rows.chunks_exact(100).collect();
    for page in &pages {
        assert_eq!([with_format(page), with_maud(page)], [with_fstr(page), with_fstr(page)]);
    }
    race.line(
        "a page of 100 rows",
        vec![
            contestant("fstr", &pages, |page| with_fstr(page)),
            contestant("format!", &pages, |page| with_format(page)),
            contestant("maud", &pages, |page| with_maud(page)),
        ],
    );
}
