//! A page with a table of 100 rows, beside `format!` with escaping by hand, maud, askama and sailfish.

use askama::Template;
use fstr::{Html, fhtml, t};
use sailfish::TemplateSimple;

use crate::inputs::Row;
use crate::race::{Race, contestant};

fn appending(rows: &[Row]) -> String {
    let mut page = fhtml!("<table>");
    for r in rows {
        fhtml!(
            page,
            "<tr><td><a href=\"/users/{r.small}\">{r.user}</a></td><td>{r.host}</td><td>{r.medium}</td></tr>"
        );
    }
    fhtml!(page, "</table>");
    page.into()
}

fn by_pieces(rows: &[Row]) -> String {
    let row = |r: &Row| {
        fhtml!(
            "<tr><td><a href=\"/users/{r.small}\">{r.user}</a></td><td>{r.host}</td><td>{r.medium}</td></tr>"
        )
    };
    fhtml!("<table>{rows.iter().map(row)}</table>").into()
}

#[derive(Template)]
#[template(
    ext = "html",
    source = "<table>{% for r in rows %}<tr><td><a href=\"/users/{{ r.small }}\">{{ r.user }}</a></td><td>{{ r.host }}</td><td>{{ r.medium }}</td></tr>{% endfor %}</table>"
)]
struct Askama<'a> {
    rows: &'a [Row],
}

#[derive(TemplateSimple)]
#[template(path = "page.stpl")]
struct Sailfish<'a> {
    rows: &'a [Row],
}

fn with_templates(rows: &[Row]) -> String {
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

fn title(row: &Row) -> Option<&str> {
    row.small.is_multiple_of(2).then_some(row.level)
}

fn optional_attribute(race: &mut Race, rows: &[Row]) {
    let ours = |r: &Row| String::from(fhtml!("<li title={title(r)}>{r.user}</li>"));
    let maud = |r: &Row| maud::html! { li title=[title(r)] { (r.user) } }.into_string();
    rows.iter().for_each(|row| assert_eq!(ours(row), maud(row)));
    race.line(
        "a row with an optional attribute",
        vec![contestant("fstr", rows, ours), contestant("maud", rows, maud)],
    );
}

pub fn run(race: &mut Race, rows: &[Row]) {
    let pages: Vec<&[Row]> = rows.chunks_exact(100).collect();
    for page in &pages {
        assert_eq!([with_format(page), with_maud(page)], [appending(page), by_pieces(page)]);
        assert_eq!(with_templates(page), appending(page));
    }
    race.line(
        "a page of 100 rows",
        vec![
            contestant("fstr", &pages, |page| appending(page)),
            contestant("fstr, by pieces", &pages, |page| by_pieces(page)),
            contestant("fstr, Html::new", &pages, |page| with_templates(page)),
            contestant("format!", &pages, |page| with_format(page)),
            contestant("maud", &pages, |page| with_maud(page)),
            contestant("askama", &pages, |rows| Askama { rows }.render().unwrap()),
            contestant("sailfish", &pages, |rows| Sailfish { rows }.render_once().unwrap()),
        ],
    );
    optional_attribute(race, rows);
}
