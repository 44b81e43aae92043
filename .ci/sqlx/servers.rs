//! sqlx with PostgreSQL and MariaDB.

use fstr::sql::{Dialect, Identifier, Parameter, Query, fpush, fquery, fquery_scalar};
use sqlx::{AssertSqlSafe, Connection, MySqlConnection, PgConnection, QueryBuilder};

const AWKWARD: &str = "a`\"'\\?b";

async fn connect<C: Connection>(variable: &str) -> sqlx::Result<C> {
    C::connect(&std::env::var(variable).unwrap()).await
}

#[tokio::test]
async fn the_twins_are_checked_by_postgresql() -> sqlx::Result<()> {
    #[derive(sqlx::Type)]
    #[sqlx(transparent)]
    struct Step(i32);

    let (mut db, step, ids) = (connect::<PgConnection>("FSTR_POSTGRES").await?, 2, vec![2, 3]);
    let query = fquery!(
        "SELECT n / {step} AS half FROM generate_series(1, 5) n WHERE n = ANY({ids}) GROUP BY n / {step}"
    );
    assert_eq!(query.fetch_one(&mut db).await?.half, Some(1));
    let query =
        fquery_scalar!("SELECT 1 + {Step(2) as _} || {0.5:.2f} WHERE '[]'::jsonb ? 'a' IS FALSE");
    assert_eq!(query.fetch_one(&mut db).await?.as_deref(), Some("30.50"));
    Ok(())
}

#[tokio::test]
async fn an_array_may_be_optional_or_a_temporary() -> sqlx::Result<()> {
    let mut db = connect::<PgConnection>("FSTR_POSTGRES").await?;
    let (some, none, owned): (Option<&[i32]>, Option<&[i32]>, _) =
        (Some(&[1, 2]), None, Some(vec![3]));
    let mut calls = 0;
    let mut next = || {
        calls += 1;
        calls
    };
    let query = fquery!(
        "SELECT 2 = ANY({some}) a, 2 = ANY({none}) b, 3 = ANY({owned}) c, {next()} + 1 = ANY({vec![next()]}) d"
    );
    let row = query.fetch_one(&mut db).await?;
    assert_eq!([row.a, row.b, row.c, row.d], [Some(true), None, Some(true), Some(true)]);
    Ok(())
}

macro_rules! a_builder_works_with {
    ($($test:ident: $connection:ty, $variable:literal;)*) => {$(
        #[tokio::test]
        async fn $test() -> sqlx::Result<()> {
            let (mut db, name) = (connect::<$connection>($variable).await?, Identifier(AWKWARD));
            for (ids, is_in) in [(vec![], 0_i64), (vec![1], 0), (vec![1, 2], 1)] {
                let mut query = QueryBuilder::new("");
                fpush!(query, "SELECT count(*) FROM (SELECT 2 AS {name}) AS t WHERE {name} IN ({ids})");
                fpush!(query, " AND 9 NOT IN ({ids}) AND {AWKWARD} = {AWKWARD!s}");
                assert_eq!(query.build_query_scalar::<i64>().fetch_one(&mut db).await?, is_in);
            }
            let (none, failed, one) = (None::<i32>, "x".parse::<i32>(), Some(1));
            for (index, count) in [0_i64, 0, 1].into_iter().enumerate() {
                let mut query = QueryBuilder::new("SELECT count(*) FROM (SELECT 2 AS id) AS t WHERE id >");
                fpush!(query, "{0}");
                #[allow(deprecated)]
                {
                    fpush!(query, "AND id NOT" match index { 0 => "IN ({none})", 1 => "IN ({failed})", _ => "IN ({one})" });
                }
                fpush!(query, for word in ["a".to_owned()] { "AND {word} LIKE CONCAT('%', {word}, '%')" });
                assert_eq!(query.build_query_scalar::<i64>().fetch_one(&mut db).await?, count);
            }
            let mut query = QueryBuilder::new("");
            fpush!(query, "SELECT 1 AS {Identifier(String::new())}");
            assert!(query.build().execute(&mut db).await.is_err());
            Ok(())
        }
    )*};
}

a_builder_works_with! {
    postgresql: PgConnection, "FSTR_POSTGRES";
    mariadb: MySqlConnection, "FSTR_MYSQL";
}

#[tokio::test]
async fn mariadb_takes_the_text_of_a_template() -> sqlx::Result<()> {
    let mut db = connect::<MySqlConnection>("FSTR_MYSQL").await?;
    let (name, rows) = (Identifier(AWKWARD), [(1, "a"), (2, "b")]);
    for mode in ["", "NO_BACKSLASH_ESCAPES", "ANSI_QUOTES"] {
        sqlx::query("SET sql_mode = ?").bind(mode).execute(&mut db).await?;
        let template = fstr::t!(
            "SELECT concat({name}, 'it''s ?', 1--{1}) /* ? */ FROM (SELECT {AWKWARD} AS {name}) t # ?\n"
            "WHERE (2, 'b') IN ({rows}) -- ?"
        );
        let query = Query::new(Dialect::MySql, template).unwrap();
        let mut bound = sqlx::query_scalar::<_, String>(AssertSqlSafe(query.text()));
        for parameter in query.parameters() {
            bound = match parameter {
                Parameter::Integer(number) => bound.bind(number),
                Parameter::Text(text) => bound.bind(text),
                other => panic!("{other:?}"),
            };
        }
        assert_eq!(bound.fetch_one(&mut db).await?, fstr::f!("{AWKWARD}it's ?2"));
    }
    Ok(())
}

#[tokio::test]
async fn a_comment_of_mariadb_takes_in_no_later_push() -> sqlx::Result<()> {
    let (mut db, mut query) =
        (connect::<MySqlConnection>("FSTR_MYSQL").await?, QueryBuilder::new(""));
    fpush!(query, "SELECT count(*) FROM (SELECT 1) AS t # it's one row");
    fpush!(query, "WHERE {false}");
    assert_eq!(query.build_query_scalar::<i64>().fetch_one(&mut db).await?, 0);
    Ok(())
}
