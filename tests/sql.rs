//! Every field is a bound parameter, in a real SQLite and, where `FSTR_POSTGRES` names one, PostgreSQL.
#![cfg(feature = "sql")]

use fstr::sql::Dialect::{MySql, Postgres, Sqlite};
use fstr::sql::{Identifier, Parameter, Query};
use fstr::{Bytes, t};

#[test]
fn each_dialect_has_its_placeholders_and_quotes() {
    let name = String::from("a\"b`c");
    let text = |dialect| {
        let (filter, rows) = (t!("x IN ({[1, 2]})"), [(1, "a"), (2, "b")]);
        Query::new(dialect, t!("SELECT {[Identifier(&name)]} WHERE {filter} VALUES {rows}"))
            .unwrap()
            .text()
            .to_owned()
    };
    assert_eq!(text(Postgres), "SELECT \"a\"\"b`c\" WHERE x IN ($1, $2) VALUES ($3, $4), ($5, $6)");
    assert_eq!(text(MySql), "SELECT `a\"b``c` WHERE x IN (?, ?) VALUES (?, ?), (?, ?)");
    assert_eq!(text(Sqlite), text(MySql));
}

#[test]
fn a_parameter_keeps_its_type() {
    use Parameter::{Bool, Float, Integer, Null, Text};
    let query = Query::new(
        Sqlite,
        t!("{None::<u8>}, {true}, {Some(7)}, {0.5}, {'é'}, {Bytes(&[1])}, {7:03}"),
    )
    .unwrap();
    assert_eq!(
        query.parameters(),
        [
            Null,
            Bool(true),
            Integer(7),
            Float(0.5),
            Text("é".into()),
            Parameter::Bytes(vec![1]),
            Text("007".into())
        ]
    );
}

#[test]
fn a_field_that_is_no_token_of_its_own_is_refused_by_name() {
    let x = 1;
    let cases = [
        (Sqlite, t!("'it''s {x}'")),
        (Sqlite, t!("[{x}]")),
        (Sqlite, t!("\"{x}\"")),
        (Sqlite, t!("-- {x}")),
        (Sqlite, t!("{x}0")),
        (Sqlite, t!("{x} AND safe", x = t!("1 -- note"))),
        (Sqlite, t!("-{x} 1", x = t!("- "))),
        (Sqlite, t!("IN ({x})", x = [0; 0])),
        (Postgres, t!("$a$ $$ {x} $a$")),
        (Postgres, t!("/* /* */ {x} */")),
        (Postgres, t!(r"E'\' {x} '")),
        (Postgres, t!("E''\n'\\' {x} '")),
        (Postgres, t!("a{x}")),
        (Postgres, t!("{x}", x = u64::MAX)),
        (Postgres, t!("U&{x}", x = Identifier("a"))),
        (Postgres, t!("{x}", x = Identifier("a".repeat(64)))),
        (MySql, t!("# {x}")),
        (MySql, t!(r"'\' {x} '")),
        (MySql, t!("`{x}`")),
        (MySql, t!("{x}", x = Identifier("\0"))),
    ];
    for (dialect, template) in cases {
        let source = fstr::repr(&template);
        assert!(
            Query::new(dialect, template)
                .is_err_and(|error| error.to_string().contains("the field `x`")),
            "{source}"
        );
    }
    for (dialect, template) in [
        (Sqlite, t!("?")),
        (Sqlite, t!(":a")),
        (Postgres, t!("$1")),
        (MySql, t!("?")),
        (MySql, t!("/*! 1 */")),
        (MySql, t!("'")),
    ] {
        assert!(Query::new(dialect, template).is_err());
    }
    for (dialect, template) in [
        (Sqlite, t!("'?' /* ? */ {x} -- ?")),
        (Postgres, t!(r"a ? {x}::int, '\', $$'$$, a$1")),
        (MySql, t!("1--{x}")),
    ] {
        assert_eq!(Query::new(dialect, template).unwrap().parameters(), [Parameter::Integer(1)]);
    }
}

#[cfg(feature = "rusqlite")]
#[test]
fn sqlite_binds_values_and_rejects_a_misspelt_name() {
    let db = rusqlite::Connection::open_in_memory().unwrap();
    db.execute_batch(
        "CREATE TABLE t (id, `a``b`); INSERT INTO t VALUES (1, ''' OR 1 --'), (2, NULL)",
    )
    .unwrap();
    let count = |column: &str, value: Option<&str>| {
        let query =
            Query::new(Sqlite, t!("SELECT sum(id) FROM t WHERE {Identifier(column)} IS {value}"))
                .unwrap();
        db.query_row(query.text(), rusqlite::params_from_iter(query.parameters()), |row| {
            row.get::<_, i64>(0)
        })
    };
    assert_eq!((count("a`b", Some("' OR 1 --")), count("a`b", None)), (Ok(1), Ok(2)));
    assert!(count("typo", Some("typo")).unwrap_err().to_string().contains("no such column"));
}

#[cfg(feature = "postgres")]
#[test]
#[ignore = "needs a server, whose connection string is in FSTR_POSTGRES"]
fn postgres_fits_each_parameter_to_its_column() {
    let mut db =
        postgres::Client::connect(&std::env::var("FSTR_POSTGRES").unwrap(), postgres::NoTls)
            .unwrap();
    db.batch_execute("CREATE TEMP TABLE t (a int2, b int4, c int8, d real, e numeric, f date, \"g\"\"\" text, h bytea, i bool)").unwrap();
    let mut run = |template| {
        let query = Query::new(Postgres, template).unwrap();
        let parameters: Vec<_> =
            query.parameters().iter().map(|parameter| parameter as _).collect();
        db.execute(query.text(), &parameters)
    };
    let (column, text) = (Identifier("g\""), "'; DROP TABLE t; --");
    assert_eq!(run(t!("INSERT INTO t VALUES ({(1, 2_u8, u32::MAX, 0.5, 7, \"2024-02-29\", text, Bytes(&[0]), None::<bool>)})")).unwrap(), 1);
    let filter =
        t!("a IN ({[1, 2]}) AND c = {u32::MAX} AND d = {0.5} AND e = {7.0} AND f = '2024-02-29'");
    assert_eq!(
        run(t!("UPDATE t SET i = {true} WHERE {filter} AND {column} = {text} AND i IS NULL"))
            .unwrap(),
        1
    );
    for wrong in [
        t!("UPDATE t SET a = {40_000}"),
        t!("UPDATE t SET b = {1.5}"),
        t!("UPDATE t SET d = {16_777_217}"),
        t!("UPDATE t SET b = {'1'}"),
    ] {
        assert!(run(wrong).is_err());
    }
}
