//! The macros, which the module `sql` exports under their own names.

/// Makes a [`SqliteQuery`](crate::sql::SqliteQuery) for rusqlite, in which each field is a bound value. Given a query
/// first, it appends to that. [Queries](crate::manual::queries) has the rules.
///
/// ```
/// use fstr::sql::fsqlite;
///
/// let (db, ids, name) = (rusqlite::Connection::open_in_memory()?, [3, 5], "O'Neil");
/// let mut query = fsqlite!("SELECT {name} WHERE 5 IN ({ids})");
/// fsqlite!(query, " LIMIT {ids.len() as i64}");
/// assert_eq!(query.text(), "SELECT ? WHERE 5 IN (?, ?) LIMIT ?");
/// assert_eq!(db.query_row(query.text(), query.parameters(), |row| row.get::<_, String>(0))?, name);
/// # Ok::<(), rusqlite::Error>(())
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __fsqlite {
    ($($input:tt)*) => { $crate::__private::expand_query!($crate sqlite $($input)*) };
}

/// Makes a [`PostgresQuery`](crate::sql::PostgresQuery) for postgres or tokio-postgres, in which each field is a bound
/// value. Given a query first, it appends to that. [Queries](crate::manual::queries) has the rules.
///
/// ```
/// let (step, ids) = (100_i64, vec![3, 5]);
/// let query = fstr::sql::fpostgres!("SELECT cents / {step} FROM sale WHERE id = ANY({ids}) GROUP BY cents / {step}");
/// assert_eq!(query.text(), "SELECT cents / $1 FROM sale WHERE id = ANY($2) GROUP BY cents / $1");
/// assert_eq!(query.parameters().len(), 2);
/// ```
#[cfg(feature = "postgres")]
#[doc(hidden)]
#[macro_export]
macro_rules! __fpostgres {
    ($($input:tt)*) => { $crate::__private::expand_query!($crate postgres $($input)*) };
}

/// The twin of `sqlx::query!`, for SQLite or PostgreSQL. sqlx still checks the statement against the database.
///
/// ```ignore
/// let row = fquery!("SELECT name FROM users WHERE id = {user.id}").fetch_one(&pool).await?;
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __fquery {
    ($($input:tt)*) => { $crate::__private::expand_query!($crate [query] $($input)*) };
}

/// The twin of `sqlx::query_as!`. See [`fquery!`](crate::sql::fquery).
///
/// ```ignore
/// let user = fquery_as!(User, "SELECT id, name FROM users WHERE id = {id}").fetch_one(&pool).await?;
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __fquery_as {
    ($row:path, $($input:tt)*) => { $crate::__private::expand_query!($crate [query_as $row,] $($input)*) };
}

/// The twin of `sqlx::query_scalar!`. See [`fquery!`](crate::sql::fquery).
///
/// ```ignore
/// let count = fquery_scalar!("SELECT count(*) FROM users WHERE age > {age}").fetch_one(&pool).await?;
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __fquery_scalar {
    ($($input:tt)*) => { $crate::__private::expand_query!($crate [query_scalar] $($input)*) };
}

/// Appends to sqlx's `QueryBuilder`, with `push` for the text and `push_bind` for each field.
/// [Queries](crate::manual::queries) has the rules.
///
/// ```ignore
/// let mut query = sqlx::QueryBuilder::new("SELECT name FROM users");
/// fpush!(query, " WHERE id IN ({ids}) ORDER BY {Identifier(column)}");
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __fpush {
    ($($input:tt)*) => { $crate::__private::expand_query!($crate push $($input)*) };
}
