//! The macros of `fstr::sql`, with SQLite, and with the PostgreSQL that `.ci/databases` starts.
#![cfg(all(feature = "postgres", feature = "rusqlite"))]

use fstr::sql::{Identifier, PostgresQuery, SqliteQuery, fpostgres, fsqlite};
use rusqlite::types::{Assign, FromSql};
use rusqlite::{Connection, ToSql};

fn answer<T: FromSql>(query: &SqliteQuery<'_>) -> rusqlite::Result<T> {
    let db = Connection::open_in_memory()?;
    db.execute_batch("CREATE TABLE users (id, age, `a``b`); INSERT INTO users VALUES (1, 20, 7), (2, 40, 8), (3, 60, 9)")?;
    db.query_row(query.text(), query.parameters(), |row| row.get(0))
}

struct Role(String);

impl ToSql for Role {
    fn to_sql(&self, target: Assign<'_>) -> rusqlite::Result<()> {
        self.0.to_uppercase().to_sql(target)
    }
}

#[test]
fn a_value_is_bound_by_the_drivers_trait() {
    let (role, bytes, none) = (Role("o'neil".into()), vec![1_u8, 2, 3], None::<i64>);
    let query = fsqlite!(
        "SELECT {role} || hex({bytes}) || hex({bytes[1..]}) || typeof({none}) || {role.0.to_owned()}"
    );
    assert_eq!(answer(&query), Ok("O'NEIL0102030203nullo'neil".to_owned()));
    assert_eq!(answer(&fsqlite!("SELECT (1<<4) | (16>>2)")), Ok(20));
    assert_eq!(format!("{:?}", fsqlite!("VACUUM")), r#"SqliteQuery { text: "VACUUM", .. }"#);
}

#[test]
fn a_query_can_be_returned_and_added_to() {
    fn older(age: i64, ids: &[i64]) -> SqliteQuery<'_> {
        fsqlite!("SELECT sum(age) FROM users WHERE age > {age} AND id IN ({ids}) -- some")
    }
    fn except<'a>(query: &mut SqliteQuery<'a>, id: &'a i64) {
        fsqlite!(query, "AND id <> {id}");
    }
    let mut query = older(20, &[1, 2, 3]);
    assert_eq!(answer(&query), Ok(100));
    except(&mut query, &2);
    except(&mut query, &9);
    assert!(query.text().ends_with("IN (?, ?, ?) -- some\nAND id <> ? AND id <> ?"));
    assert_eq!(answer(&query), Ok(60));
}

#[test]
fn a_list_in_in_is_its_items() {
    let (none, set) = (Vec::<i64>::new(), std::collections::BTreeSet::from([1, 3]));
    let count = |query: SqliteQuery<'_>| answer::<i64>(&query).unwrap();
    assert_eq!(count(fsqlite!("SELECT count(*) FROM users WHERE id IN ({none})")), 0);
    assert_eq!(
        count(fsqlite!("SELECT count(*) FROM users WHERE id IN (/* two */ {[1, 2]} -- ids\n)")),
        2
    );
    assert_eq!(
        count(fsqlite!(
            "SELECT count(*) FROM users WHERE id not in ( {none} ) AND age > {set.len() as i64}"
        )),
        3
    );
    assert_eq!(
        count(fsqlite!("SELECT count(*) FROM users WHERE id IN ({set}) AND id IN ({set})")),
        2
    );
    assert_eq!(
        count(fsqlite!("SELECT count(*) FROM users WHERE age IN ({(1..3).map(|n| n * 20)})")),
        2
    );
}

#[test]
fn a_binding_is_owned_however_often_it_is_named() {
    let query =
        fsqlite!("SELECT {word} || {word} || {word.len() as i64}", word = String::from("ab"));
    assert_eq!(answer(&query), Ok("abab2".to_owned()));
}

#[test]
fn a_name_is_quoted_or_refused_by_the_server() {
    let column = Identifier(String::from("a`b"));
    assert_eq!(
        answer(&fsqlite!(
            "SELECT sum({column}) + {1} FROM {Identifier('users')} WHERE {column} > {7}"
        )),
        Ok(18)
    );
    for name in ["missing", "", "a\0"] {
        assert!(answer::<i64>(&fsqlite!("SELECT {Identifier(name)} FROM users")).is_err());
    }
    assert_eq!(fpostgres!("SELECT {Identifier('a\"b')}, {5}").text(), r#"SELECT "a""b", $1"#);
}

#[test]
fn a_spec_makes_text_and_leaves_none() {
    let (price, none) = (Some(2.5), None::<f64>);
    let query = fsqlite!(
        "SELECT {price:.2f} || typeof({none:.2f}) || {none!s} || {price!p:|_| 'x!'} WHERE '007' IN ({7:03})"
    );
    assert_eq!(answer(&query), Ok("2.50nullNonex!".to_owned()));
}

#[test]
fn a_type_may_be_inferred_later() {
    let query = |id| fsqlite!("SELECT age FROM users WHERE id = {id}").text().len();
    assert_eq!(query(2_i64), 34);
}

#[test]
fn a_place_has_one_number() {
    let (step, mut count) = ((10, 20), 0);
    let mut next = || {
        count += 1;
        count
    };
    let mut query = fpostgres!("{step.0}, {step.1}, {next()}, {next()}," " { step.0 }, {step.0:d}, {step.0:d}, {step.0:x}");
    fpostgres!(query, "LIMIT {step.1} OFFSET {step.1}");
    assert_eq!(query.text(), "$1, $2, $3, $4, $1, $5, $5, $6 LIMIT $7 OFFSET $7");
    assert_eq!(format!("{:?}", query.parameters()), r#"[10, 20, 1, 2, Some("10"), Some("a"), 20]"#);

    let step = 2;
    macro_rules! with_its_own {
        ($text:literal) => {{
            let step = 1;
            fpostgres!("{step}, " $text)
        }};
    }
    assert_eq!(with_its_own!("{step}").text(), "$1, $2");
}

#[test]
fn an_operator_is_no_placeholder() {
    let query =
        fpostgres!("SELECT data ? {'a key'}, data ?| x, data @? y, z[1:n], w::text, $$ = ? $$");
    assert_eq!(query.parameters().len(), 1);
}

#[test]
fn a_postgres_query_is_held_across_an_await() {
    async fn run(query: &str, parameters: &[&(dyn postgres::types::ToSql + Sync)]) -> usize {
        query.len() + parameters.len()
    }
    fn finish(future: impl std::future::Future<Output = usize> + Send) -> std::task::Poll<usize> {
        std::pin::pin!(future).poll(&mut std::task::Context::from_waker(std::task::Waker::noop()))
    }
    let future = async {
        let name = String::from("a");
        let mut query: PostgresQuery<'_> = fpostgres!("{name}, {name:>{async { 2 }.await}}");
        fpostgres!(query, ", {async { 1 }.await}");
        run(query.text(), query.parameters()).await
    };
    assert_eq!(finish(future), std::task::Poll::Ready(13));
}

#[test]
#[ignore = "needs a server"]
fn postgresql_takes_the_text_and_the_values() {
    let mut client =
        postgres::Client::connect(&std::env::var("FSTR_POSTGRES").unwrap(), postgres::NoTls)
            .unwrap();
    client
        .batch_execute(
            "CREATE TEMP TABLE sale AS SELECT id, id * 60 AS cents FROM generate_series(1, 5) id",
        )
        .unwrap();
    let (step, ids, column) = (100, vec![1, 2, 3], Identifier("cents"));
    let mut query = fpostgres!(
        "SELECT {column} / {step}, count(*) FROM sale WHERE id = ANY({ids}) GROUP BY {column} / {step}"
    );
    fpostgres!(query, "ORDER BY 1 DESC LIMIT {1_i64}");
    let row = client.query_one(query.text(), query.parameters()).unwrap();
    assert_eq!((row.get(0), row.get(1)), (1, 2_i64));
    let (none, few) = (None::<i32>, fpostgres!("SELECT id FROM sale WHERE id < {4}"));
    let query = fpostgres!(
        "SELECT count(*) FILTER (WHERE id NOT IN ({none})), count(*) FROM sale WHERE id IN ({few})"
        for id in [1, 2] { "AND id <> {id}" }
    );
    let row = client.query_one(query.text(), query.parameters()).unwrap();
    assert_eq!((row.get(0), row.get(1)), (0_i64, 1_i64));
    let refused = fpostgres!("CREATE TEMP TABLE {Identifier('long'.repeat(16))} ()");
    assert!(client.execute(refused.text(), refused.parameters()).is_err());
}
