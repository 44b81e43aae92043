//! Applies each remedy that an error or a warning spells out, and checks the text or the rows that result.
//!
//! A test in `ui-tests/ui.rs` fails if a message has a remedy that is not here.

use std::net::Ipv4Addr;
use std::time::Duration;

use fstr::{PrettyPrinter, const_f, f, fwrite, percent_format, str_format};
use owo_colors::OwoColorize;

#[test]
fn for_pythons_expressions() {
    let (name, names, a, b, c, items) = ("Ada", ["a", "b"], -7_i32, 2, true, [1, 2]);
    assert_eq!(f!("{name} {name:>8} {name[..2]} {names.join(', ')}"), "Ada      Ada Ad a, b");
    assert_eq!(
        f!("{a.div_euclid(b)} {if c { a } else { b }} {(|x| x + 1)(a)} {f!(\"…\")}"),
        "-4 -7 -6 …"
    );
    assert_eq!(f!(for x in items { "{x + 1}" } join { ", " }), "2, 3");
    let [note, _] = [None, Some("")];
    assert_eq!(f!("{note.unwrap_or('n/a')}"), "n/a");
    let x = 3_i32;
    assert_eq!(f!("{x.pow(2)} {2_u64.pow(10)}"), "9 1024");
    let x = 9.0_f64;
    assert_eq!(f!("{x.powf(0.5)}"), "3.0");
}

#[test]
fn for_arguments() {
    let (name, value, mut out) = ("Ada", 1, String::new());
    fwrite!(out, "{value}").unwrap();
    assert_eq!(out, "1");
    assert_eq!(percent_format!("%s", name).unwrap(), "Ada");
    assert_eq!(str_format!("{}", name).unwrap(), "Ada");
    let template = fstr::t!("{text}", text = f!("a" if value > 0 { "b" }));
    assert_eq!(template.render().unwrap(), "ab");
}

#[test]
fn for_lists_and_callables() {
    fn show(bytes: &impl AsRef<[u8]>) -> String {
        f!("<{bytes.as_ref().len()}>")
    }
    let (x, fill, printer) = (vec![1_u8, 10], '*', PrettyPrinter::new());
    assert_eq!(f!("{fstr::join(&x, ''):02x} {fstr::join(&x, ', '):+}"), "010a +1, +10");
    assert_eq!(
        f!("{fstr::join(&x, ', '):.1f} {fstr::join(&x, ', '):05}"),
        "1.0, 10.0 00001, 00010"
    );
    assert_eq!(f!("{show(&x)} {x!p:show} {x!p:|x| printer.pformat(x)}"), "<2> <2> [1, 10]");
    assert_eq!(f!("{x!p:|x| x.len().to_string()} {x.len()}") + &f!("<x!p:show>"), "2 2<2>");
    assert_eq!(f!("{x} {x!p} {x!r} {x:?} {x!s:.2}"), "[1, 10] [1, 10] [1, 10] [1, 10] [1");
    assert_eq!(
        f!("{x!r:>10}{x!r:{fill}>10}{x!s:>10}{x:>10}"),
        "   [1, 10]***[1, 10]   [1, 10]   [1, 10]"
    );
    assert_eq!(f!("{x=!r:>10} {x:#?}"), "x=   [1, 10] [\n    1,\n    10,\n]");
}

#[test]
#[allow(deprecated, reason = "that is one of the remedies")]
fn for_specs() {
    let (x, ok, ratio, width, places) = (1234.5, true, 0.5, 8, 3);
    assert_eq!(f!("{ok!s:<6}|{ok:<6d}|{ratio:5.2f}"), "True  |1     | 0.50");
    assert_eq!(
        f!("{x as i64:x} {x!d} {x:,.2f} {x:.0f} {x:.1%}"),
        "4d2 1234.5 1,234.50 1234 123450.0%"
    );
    assert_eq!(
        f!("{x:.2f} {x:.2} {x:.{places}f} {x:{width}}"),
        "1234.50 1.2e+03 1234.500   1234.5"
    );
    let x = 7;
    assert_eq!(f!("{x:02} {x:05d} {x:5d} {x:0>5} {x:+.2f}"), "07 00007     7 00007 +7.00");
    let x = 0x12345;
    assert_eq!(f!("{x:_x}"), "1_2345");
    assert_eq!(f!("{fstr::fargs!('{x:,}').green():>8}"), "  \x1b[32m74,565\x1b[39m");
    let x = Duration::from_millis(1260);
    assert_eq!(f!("{x:.1?} {x:.2?} {x:+.2?}"), "1.3s 1.26s +1.26s");
    let x = Ipv4Addr::LOCALHOST;
    assert_eq!(f!("{x:.1}"), "1");
}

#[test]
#[allow(non_upper_case_globals, reason = "the names are those of the messages")]
fn for_constants() {
    const x: f64 = 2.5;
    assert_eq!(const_f!("{x as i64}"), "2");
}

#[test]
fn for_derives() {
    #[derive(Debug, fstr::Display)]
    #[display("{self:?}")]
    struct Unit;

    #[derive(fstr::Display)]
    #[display("disk: {_variant}")]
    enum Fault {
        #[display("full")]
        Full,
    }
    assert_eq!(f!("{Unit} {Fault::Full}"), "Unit disk: full");
}

#[test]
#[cfg(feature = "html")]
fn for_pages() {
    use fstr::fhtml;

    let (x, hot) = (["a", "<"], true);
    assert_eq!(
        fhtml!("<b title='{fstr::join(&x, ',')}'>{ {x} }</b>").as_str(),
        "<b title='a,&lt;'>a&lt;</b>"
    );
    assert_eq!(
        fhtml!("<script type='application/json'>1</script>").as_str(),
        "<script type='application/json'>1</script>"
    );
    assert_eq!(
        fhtml!("<b style='" "color: " if hot { "red" } else { "blue" } "'></b>").as_str(),
        "<b style='color: red'></b>"
    );
    let x = "red";
    assert_eq!(
        fhtml!("<b style='color: {fstr::Trusted(&x)}'></b>").as_str(),
        "<b style='color: red'></b>"
    );
}

#[test]
#[cfg(feature = "rusqlite")]
fn for_queries() -> Result<(), Box<dyn std::error::Error>> {
    use fstr::sql::{Identifier, SqliteQuery, fsqlite};

    let db = rusqlite::Connection::open_in_memory()?;
    db.execute_batch(
        "CREATE TABLE t (id, name); INSERT INTO t VALUES (1, 'bb'), (2, 'ab'), (10, 'c')",
    )?;
    let ids = |rest: SqliteQuery<'_>| -> Vec<i64> {
        let query = fsqlite!("SELECT id FROM t {rest}");
        let mut statement = db.prepare(query.text()).unwrap();
        statement
            .query_map(query.parameters(), |row| row.get(0))
            .unwrap()
            .map(Result::unwrap)
            .collect()
    };
    let x = "name";
    assert_eq!(ids(fsqlite!("ORDER BY {Identifier(x)}")), [2, 1, 10]);
    let x = "b";
    assert_eq!(ids(fsqlite!("WHERE name LIKE '%' || {x} || '%'")), [1, 2]);
    assert_eq!(ids(fsqlite!("WHERE name LIKE CONCAT('%', {x}, '%')")), [1, 2]);
    let x = 2_usize;
    assert_eq!(ids(fsqlite!("WHERE id > {x as i64}")), [10]);
    let x = "2".parse::<i64>();
    assert_eq!(ids(fsqlite!("WHERE id IN ({[x?]})")), [2]);
    let x = "two".parse::<i64>();
    assert_eq!(ids(fsqlite!("WHERE id NOT IN ({x.ok()})")), [0; 0]);
    Ok(())
}

/// `.ci/databases` runs `ANY` and `ALL` on a server.
#[test]
#[cfg(feature = "postgres")]
fn for_a_list_in_postgresql() {
    let x = vec![1, 2];
    let query = fstr::sql::fpostgres!("SELECT 1 = ANY({x}), 1 <> ALL({x})");
    assert_eq!((query.text(), query.parameters().len()), ("SELECT 1 = ANY($1), 1 <> ALL($1)", 1));
}
