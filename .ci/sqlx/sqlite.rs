//! sqlx with SQLite, and a rusqlite that is not fstr's.

use fstr::sql::{Identifier, fpush, fquery, fquery_as, fquery_scalar, fsqlite};
use sqlx::{Connection, QueryBuilder, Sqlite, SqliteConnection};

#[derive(Debug, PartialEq)]
struct Pair<T> {
    id: i64,
    name: T,
}

#[tokio::test]
async fn the_twins_take_fields() -> sqlx::Result<()> {
    let mut db = SqliteConnection::connect("sqlite::memory:").await?;
    let (pair, price) = (Pair { id: 7, name: "O'Neil".to_owned() }, None::<f64>);
    let query = fquery!(
        r#"SELECT {pair.id} * {pair.id} + {pair.id + 1} AS "n!: i64", {price:.2f} AS "p?: String""#
    );
    let row = query.fetch_one(&mut db).await?;
    assert_eq!((row.n, row.p), (57, None));
    let query = fquery_as!(
        Pair::<String>,
        r#"SELECT {pair.id} AS "id!: i64", {pair.name} AS "name!: String""#
    );
    assert_eq!(query.fetch_one(&mut db).await?, pair);
    let query = fquery_scalar!(
        r#"SELECT {name} || {name} || {pair.id:03} AS "s!: String""#,
        name = pair.name.to_lowercase()
    );
    assert_eq!(query.fetch_one(&mut db).await?, "o'neilo'neil007");
    Ok(())
}

#[tokio::test]
async fn a_builder_takes_lists_and_names_in_a_task() -> sqlx::Result<()> {
    fn among(query: &mut QueryBuilder<Sqlite>, ids: &[i64]) {
        fpush!(query, " AND id IN ({ids}) -- some");
    }
    let task = tokio::spawn(async {
        let mut db = SqliteConnection::connect("sqlite::memory:").await?;
        let (mut query, none) = (QueryBuilder::new(""), [0_i64; 0]);
        fpush!(
            query,
            "SELECT sum({Identifier('a`b')}) FROM (SELECT 2 AS id, 5 AS `a``b`) WHERE id NOT IN ({none})"
        );
        among(&mut query, &[1, 2]);
        fpush!(query, " AND {word} = {word}", word = async { String::from("a") }.await);
        query.build_query_scalar::<i64>().fetch_one(&mut db).await
    });
    assert_eq!(task.await.unwrap()?, 5);
    Ok(())
}

#[test]
fn fsqlite_calls_the_users_own_rusqlite() -> rusqlite::Result<()> {
    struct Role;
    impl rusqlite::ToSql for Role {
        fn to_sql(&self) -> rusqlite::Result<rusqlite::types::ToSqlOutput<'_>> {
            "admin".to_sql()
        }
    }
    let (db, ids) = (rusqlite::Connection::open_in_memory()?, vec![1, 2]);
    let filter = fsqlite!(for id in &ids { "2 = {id}" } join { "OR" });
    let mut query = fsqlite!("SELECT {Role}");
    fsqlite!(query, "WHERE 2 IN ({ids}) AND ({filter})");
    assert_eq!(
        db.query_row(query.text(), query.parameters(), |row| row.get::<_, String>(0))?,
        "admin"
    );
    Ok(())
}

#[tokio::test]
async fn a_comment_takes_in_no_later_push_whatever_the_quotes_are() -> sqlx::Result<()> {
    let (mut db, mut query) =
        (SqliteConnection::connect("sqlite::memory:").await?, QueryBuilder::new(""));
    fpush!(query, "SELECT count(*) FROM (SELECT 1 AS [it's]) AS `t` --it's one row");
    fpush!(query, "WHERE {false}");
    assert_eq!(query.build_query_scalar::<i64>().fetch_one(&mut db).await?, 0);
    Ok(())
}
