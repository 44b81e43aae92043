//! Control flow between literals: two pages beside four template engines, and text beside a loop by hand.

use askama::Template;
use fstr::{f, fhtml, fwrite};
use hypertext::prelude::*;
use sailfish::TemplateSimple;

use crate::inputs::Row;
use crate::race::{Race, contestant};

/// One way to make the same text.
type Maker<I> = (&'static str, fn(&I) -> String);

fn line<I: ?Sized>(race: &mut Race, name: &'static str, inputs: &[&I], makers: &[Maker<I>]) {
    for (input, (peer, make)) in
        inputs.iter().flat_map(|input| makers.iter().map(move |maker| (input, maker)))
    {
        assert_eq!(make(input), makers[0].1(input), "{peer}");
    }
    let each =
        makers.iter().map(|&(name, make)| contestant(name, inputs, move |input| make(input)));
    race.line(name, each.collect());
}

#[derive(Template)]
#[template(
    ext = "html",
    source = "<table>{% for row in table %}<tr>{% for cell in row %}<td>{{ cell }}</td>{% endfor %}</tr>{% endfor %}</table>"
)]
struct AskamaTable<'a> {
    table: &'a [Vec<usize>],
}

#[derive(TemplateSimple)]
#[template(path = "table.stpl")]
struct SailfishTable<'a> {
    table: &'a [Vec<usize>],
}

const TABLES: [Maker<[Vec<usize>]>; 5] = [
    ("fstr", |table| {
        fhtml!("<table>" for row in table { "<tr>" for cell in row { "<td>{cell}</td>" } "</tr>" } "</table>").into()
    }),
    ("maud", |table| {
        maud::html! { table { @for row in table { tr { @for cell in row { td { (cell) } } } } } }
            .into_string()
    }),
    ("askama", |table| AskamaTable { table }.render().unwrap()),
    ("sailfish", |table| SailfishTable { table }.render_once().unwrap()),
    ("hypertext", |rows| {
        maud! { table { @for row in rows { tr { @for cell in row { td { (cell) } } } } } }
            .render()
            .into_inner()
    }),
];

#[derive(Template)]
#[template(
    ext = "html",
    source = "<ul>{% for r in rows %}<li class=\"row{% if r.small < 128 %} low{% endif %}\"><b>{{ r.user }}</b>{% if r.medium > 0 %}<i>{{ r.level }}</i>{% endif %}<ol>{% for n in r.list %}<li>{{ n }}</li>{% endfor %}</ol></li>{% endfor %}</ul>"
)]
struct AskamaList<'a> {
    rows: &'a [Row],
}

#[derive(TemplateSimple)]
#[template(path = "list.stpl")]
struct SailfishList<'a> {
    rows: &'a [Row],
}

const LISTS: [Maker<[Row]>; 5] = [
    ("fstr", |rows| {
        fhtml!(
            "<ul>"
            for r in rows {
                "<li class=\"row" if r.small < 128 { " low" } "\"><b>{r.user}</b>"
                if r.medium > 0 { "<i>{r.level}</i>" }
                "<ol>" for n in &r.list { "<li>{n}</li>" } "</ol></li>"
            }
            "</ul>"
        )
        .into()
    }),
    ("maud", |rows| {
        let page = maud::html! {
            ul { @for r in rows {
                li class={ "row" @if r.small < 128 { " low" } } {
                    b { (r.user) } @if r.medium > 0 { i { (r.level) } } ol { @for n in &r.list { li { (n) } } }
                }
            } }
        };
        page.into_string()
    }),
    ("askama", |rows| AskamaList { rows }.render().unwrap()),
    ("sailfish", |rows| SailfishList { rows }.render_once().unwrap()),
    ("hypertext", |rows| {
        let page = maud! {
            ul { @for r in rows {
                li class={ "row" @if r.small < 128 { " low" } } {
                    b { (r.user) } @if r.medium > 0 { i { (r.level) } } ol { @for n in &r.list { li { (n) } } }
                }
            } }
        };
        page.render().into_inner()
    }),
];

pub fn pages(race: &mut Race, rows: &[Row]) {
    let table: Vec<Vec<usize>> = vec![(0..100).collect(); 100];
    line(race, "a table of 100 by 100 integers", &[&table[..]], &TABLES);
    line(
        race,
        "a list with loops and conditions",
        &rows.chunks_exact(100).collect::<Vec<_>>(),
        &LISTS,
    );
}

const NUMBERS: [Maker<Row>; 2] = [
    ("fstr", |r| f!("[" for n in &r.list { "{n}" } join { ", " } "]")),
    ("fwrite! by hand", |r| {
        let mut text = String::from("[");
        for (index, n) in r.list.iter().enumerate() {
            if index > 0 {
                fwrite!(text, ", ").unwrap();
            }
            fwrite!(text, "{n}").unwrap();
        }
        fwrite!(text, "]").unwrap();
        text
    }),
];

const REPORTS: [Maker<[Row]>; 2] = [
    (
        "fstr",
        |rows| f!(for r in rows { "{r.user:<12} {r.amounts[0]:>14,.2f}" if r.small < 128 { " low" } "\n" }),
    ),
    ("fwrite! by hand", |rows| {
        let mut text = String::new();
        for r in rows {
            fwrite!(text, "{r.user:<12} {r.amounts[0]:>14,.2f}").unwrap();
            if r.small < 128 {
                fwrite!(text, " low").unwrap();
            }
            fwrite!(text, "\n").unwrap();
        }
        text
    }),
];

pub fn text(race: &mut Race, rows: &[Row]) {
    line(race, "a loop over a few numbers", &rows.iter().collect::<Vec<_>>(), &NUMBERS);
    line(race, "a loop over 100 rows", &rows.chunks_exact(100).collect::<Vec<_>>(), &REPORTS);
}
