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

fn query(dialect: fstr::sql::Dialect, template: fstr::Template<'_>) -> (String, Vec<Parameter>) {
    let query = Query::new(dialect, template).unwrap();
    (query.text().into(), query.parameters().into())
}

#[test]
fn bytes_are_one_value_except_alone_in_a_list() {
    use Parameter::{Array, Integer};
    let (bytes, items) = (vec![1_u8, 2], vec![Integer(1), Integer(2)]);
    assert_eq!(
        query(Sqlite, t!("a = {bytes}")),
        ("a = ?".into(), vec![Parameter::Bytes(bytes.clone())])
    );
    assert_eq!(query(Sqlite, t!("a in ( {bytes[..]} )")), ("a in ( ?, ? )".into(), items.clone()));
    assert_eq!(query(Sqlite, t!("a IN ({bytes}, {bytes})")).0, "a IN (?, ?)");
    assert_eq!(query(Postgres, t!("a = ANY({bytes})")), ("a = ANY($1)".into(), vec![Array(items)]));
}

#[test]
fn an_absent_filter_adds_nothing() {
    let filter = |age: Option<u8>| age.map(|age| t!(" AND age > {age}"));
    assert_eq!(query(Sqlite, t!("WHERE a{filter(None)}")), ("WHERE a".into(), vec![]));
    assert_eq!(query(Sqlite, t!("WHERE a{filter(Some(1))}")).0, "WHERE a AND age > ?");
    assert!(Query::new(Sqlite, fstr::sql::join(" AND ", [t!("a -- note"), t!("b")])).is_err());
}

#[cfg(feature = "serde_json")]
#[test]
fn json_is_one_value_except_an_array_alone_in_a_list() {
    let (list, map) = (serde_json::json!([1, 2]), serde_json::json!({"a": [true]}));
    assert_eq!(
        query(Sqlite, t!("LIMIT {list}, {map}")),
        (
            "LIMIT ?, ?".into(),
            vec![Parameter::Json("[1,2]".into()), Parameter::Json(r#"{"a":[true]}"#.into())]
        )
    );
    assert_eq!(query(Sqlite, t!("a IN ({list})")).0, "a IN (?, ?)");
    assert_eq!(query(Sqlite, t!("a IN ({serde_json::json!([[1, 2], [3]])})")).0, "a IN (?, ?)");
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
fn connect() -> postgres::Client {
    postgres::Client::connect(&std::env::var("FSTR_POSTGRES").unwrap(), postgres::NoTls).unwrap()
}

#[cfg(feature = "postgres")]
#[test]
#[ignore = "needs a server, whose connection string is in FSTR_POSTGRES"]
fn postgres_fits_each_parameter_to_its_column() {
    let mut db = connect();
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

#[cfg(all(
    feature = "postgres",
    feature = "chrono",
    feature = "jiff",
    feature = "rust_decimal",
    feature = "serde_json"
))]
#[test]
#[ignore = "needs a server, whose connection string is in FSTR_POSTGRES"]
fn postgres_takes_dates_decimals_json_and_arrays() {
    let mut db = connect();
    db.batch_execute("SET TIME ZONE 'UTC'").unwrap();
    db.batch_execute(
        "CREATE DOMAIN pg_temp.small AS int2; CREATE DOMAIN pg_temp.local AS timestamp",
    )
    .unwrap();
    let mut select = |value: fstr::Template<'_>| {
        let query = Query::new(Postgres, t!("SELECT ({value})::text")).unwrap();
        let parameters: Vec<_> =
            query.parameters().iter().map(|parameter| parameter as _).collect();
        db.query_one(query.text(), &parameters).map(|row| row.get::<_, Option<String>>(0))
    };
    let day = chrono::NaiveDate::from_ymd_opt(2024, 2, 29).unwrap();
    let noon = jiff::civil::date(2024, 2, 29).at(12, 0, 0, 500_000_000);
    let zoned = chrono::DateTime::parse_from_rfc3339("2024-02-29T12:00:00+02:00").unwrap();
    let price: rust_decimal::Decimal = "12345678901234567890.10".parse().unwrap();
    let (json, names) =
        (serde_json::json!({"a": [1, null]}), [Some("a\"\\,}"), Some("NULL"), None]);
    for (value, expected) in [
        (t!("{day}::date + 1"), "2024-03-01"),
        (t!("{None::<chrono::NaiveDate>}::date IS NULL"), "true"),
        (t!("{noon}::timestamp"), "2024-02-29 12:00:00.5"),
        (t!("{noon.time()}::time"), "12:00:00.5"),
        (t!("{zoned}::timestamptz"), "2024-02-29 10:00:00+00"),
        (t!("{price}::numeric"), "12345678901234567890.10"),
        (t!("{json}::jsonb -> 'a'"), "[1, null]"),
        (t!("{vec![0_u8, 255]}::bytea"), r"\x00ff"),
        (t!("2 = ANY({[1, 2]})"), "true"),
        (t!("2 = ANY({[0; 0]})"), "false"),
        (t!("{['{x,y}']}::text[]"), r#"{"{x,y}"}"#),
        (t!("ARRAY[1, 2] && {[2, 3]}"), "true"),
        (t!("{7}::pg_temp.small"), "7"),
        (t!("{zoned}::timestamptz = ANY({[zoned]})"), "true"),
        (t!("{None::<f64>:.2f}::numeric IS NULL"), "true"),
        (t!("{names[0]}::text = ANY({names}) AND 'NULL' = ANY({names})"), "true"),
        (t!("('b' = ANY({names})) IS NULL"), "true"),
        (t!("'2024-02-29'::date = ANY({[day]})"), "true"),
        (t!("{Bytes(&[1])}::bytea = ANY({[Bytes(&[1])]})"), "true"),
    ] {
        let source = fstr::repr(&value);
        assert_eq!(select(value).expect(&source).as_deref(), Some(expected), "{source}");
    }
    assert!(select(t!("{zoned}::timestamp")).is_err(), "the offset would be dropped");
    assert!(select(t!("{zoned}::pg_temp.local")).is_err(), "so it would in a domain");
    assert!(select(t!("{noon}::timestamp = ANY({[zoned]})")).is_err(), "and in an array");
    assert!(select(t!("{serde_json::json!({})}::int[]")).is_err(), "JSON is no array");
}
