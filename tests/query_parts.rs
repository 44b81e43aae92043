//! Control flow between the literals of a query, and a query in a field.
#![cfg(all(feature = "postgres", feature = "rusqlite"))]

use fstr::sql::{
    Dialect, Identifier, Parameter, PostgresQuery, Query, SqliteQuery, fpostgres, fsqlite,
};
use fstr::{Template, t};
use rusqlite::Connection;

/// The first column of a query on the table `t`, whose column `n` holds 1, 2 and 3.
fn rows(query: &SqliteQuery<'_>) -> Vec<i64> {
    let db = Connection::open_in_memory().unwrap();
    db.execute_batch("CREATE TABLE t (n); INSERT INTO t VALUES (1), (2), (3)").unwrap();
    let mut statement = db.prepare(query.text()).unwrap();
    statement.query_map(query.parameters(), |row| row.get(0)).unwrap().map(Result::unwrap).collect()
}

fn values(query: &PostgresQuery<'_>) -> String {
    format!("{:?}", query.parameters())
}

#[test]
fn a_query_owns_the_variables_of_its_own_loops() {
    fn lengths(words: Vec<String>) -> SqliteQuery<'static> {
        fsqlite!("VALUES " for word in words { let twice = word.repeat(2); "(length({twice}) + length({word}))" } join { "," })
    }
    assert_eq!(rows(&lengths(vec!["a".into(), "bc".into()])), [3, 6]);
}

#[test]
fn a_keyword_gives_its_meaning_to_a_field_in_a_later_stretch() {
    let find = |is_kept: bool, ids: &[i64]| {
        rows(&fsqlite!("SELECT n FROM t WHERE n" if is_kept { "IN" } else { "NOT IN" } "({ids})"))
    };
    assert_eq!([find(true, &[1, 3]), find(false, &[1, 3])], [vec![1, 3], vec![2]]);
    assert_eq!(
        rows(&fsqlite!("SELECT n FROM t WHERE n IN (" for n in 2..4 { "{n}" } join { "," } ")")),
        [2, 3]
    );
}

#[test]
fn a_loop_may_open_brackets_that_another_closes() {
    let query = fsqlite!("SELECT n FROM t ORDER BY" for n in 0..12 { "max({n}, " } "n" for _ in 0..12 { ")" } ", -n");
    assert_eq!(rows(&query), [3, 2, 1]);
}

#[test]
fn an_append_that_is_left_early_adds_nothing() {
    fn add(query: &mut SqliteQuery<'_>, texts: &[&str]) -> Result<(), std::num::ParseIntError> {
        fsqlite!(
            query,
            for text in texts {
                "AND n <> {text.parse::<i64>()?}"
            }
        );
        Ok(())
    }
    let mut query = fsqlite!("SELECT n FROM t WHERE n < {9}");
    assert!(add(&mut query, &["1", "x"]).is_err());
    add(&mut query, &["2", "3"]).unwrap();
    assert_eq!(
        (query.text(), rows(&query)),
        ("SELECT n FROM t WHERE n < ? AND n <> ? AND n <> ?", vec![1])
    );
}

#[test]
fn a_spliced_query_keeps_its_tokens_apart() {
    let (negative, note, none) = (fsqlite!("-{1}"), fsqlite!("-- note"), None::<SqliteQuery<'_>>);
    assert_eq!(rows(&fsqlite!("SELECT 5-{negative} {note}, 0")), [6]);
    assert_eq!(rows(&fsqlite!("SELECT 5-{none}-1")), [6]);
}

#[test]
fn the_values_of_a_spliced_query_keep_their_order() {
    let (ids, name) = ([1, 2], Identifier("n"));
    let mut inner = fsqlite!("{name} IN ({ids})");
    fsqlite!(inner, "AND true");
    fsqlite!(inner, "AND n > {1}");
    let middle = Box::new(fsqlite!("({inner}) OR n = {3}"));
    assert_eq!(
        rows(&fsqlite!("SELECT n * {10} FROM t WHERE ({middle}) AND ({middle}) LIMIT {5}")),
        [20, 30]
    );
}

#[test]
fn postgresql_numbers_a_spliced_query_afresh() {
    let (a, b) = (1, "b");
    let inner = fpostgres!("{a} + {a} || $x$ $1 $x$ || a$1 /* $1 */ || {b}");
    let mut query = fpostgres!("SELECT {b}, {inner}, {inner}, {a}");
    fpostgres!(query, for n in 0..2 { "OR n IN ({Some(n)})" } "AND n IN ({inner})");
    let part = |a: u8, b: u8| format!("${a} + ${a} || $x$ $1 $x$ || a$1 /* $1 */ || ${b}");
    let expected = format!(
        "SELECT $1, {0}, {0}, $4 OR n IN ($5)OR n IN ($6)AND n IN ({1})",
        part(2, 3),
        part(7, 8)
    );
    assert_eq!(query.text(), expected);
    assert_eq!(values(&query), r#"["b", 1, "b", 1, Some(0), Some(1), 1, "b"]"#);
}

#[test]
#[allow(deprecated)]
fn what_is_missing_in_a_list_is_null_and_matches_no_row() {
    let (none, name, failed) = (None::<i64>, None::<String>, "x".parse::<i64>());
    let (no_query, no_template) = (None::<SqliteQuery<'_>>, None::<Template<'_>>);
    for filter in [
        fsqlite!("NOT IN ({none})"),
        fsqlite!("NOT IN ({name})"),
        fsqlite!("NOT IN ({failed})"),
        fsqlite!("NOT IN ({no_query})"),
    ] {
        assert_eq!(rows(&fsqlite!("SELECT n FROM t WHERE n {filter}")), [0; 0], "{filter:?}");
    }
    assert_eq!(
        rows(&fsqlite!("SELECT n FROM t WHERE n NOT IN ({'2'.to_string().parse::<i64>()})")),
        [1, 3]
    );
    assert_eq!(rows(&fsqlite!("SELECT n FROM t WHERE n NOT IN ({none.into_iter()})")), [1, 2, 3]);
    for template in [t!("n NOT IN ({none})"), t!("n NOT IN ({no_template})")] {
        assert_eq!(Query::new(Dialect::Sqlite, template).unwrap().parameters(), [Parameter::Null]);
    }
}

#[test]
fn a_term_of_an_order_is_a_name_a_query_or_more_than_a_value() {
    let (name, down, two) = (Identifier("n"), fsqlite!("n DESC"), 2);
    assert_eq!(
        rows(&fsqlite!(
            "SELECT n FROM t ORDER BY {two} = n DESC, max(1, {two}), {name} LIMIT {0}, {3}"
        )),
        [2, 1, 3]
    );
    assert_eq!(rows(&fsqlite!("SELECT n FROM t ORDER BY {down}")), [3, 2, 1]);
    assert_eq!(rows(&fsqlite!("SELECT {two} FROM t GROUP BY {two}")), [2]);
    let is_refused = |template: Template<'_>| {
        Query::new(Dialect::Postgres, template)
            .is_err_and(|error| error.to_string().contains("Identifier"))
    };
    let (x, list) = ("n", ["n", "m"]);
    let wrong = [
        t!("ORDER BY {x}"),
        t!("order by a, {x} desc"),
        t!("GROUP BY {x} HAVING a"),
        t!("(PARTITION BY {x})"),
        t!("ORDER BY {list}"),
    ];
    assert!(wrong.into_iter().all(is_refused));
    assert!(
        ![t!("ORDER BY {name}"), t!("ORDER BY a LIMIT 1, {x}"), t!("(ORDER BY a), {x}")]
            .into_iter()
            .any(is_refused)
    );
}
