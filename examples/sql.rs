//! A query whose fields are bound parameters.

use fstr::sql::{Dialect, Identifier, Query};
use fstr::{fprintln, t};

fn main() -> anyhow::Result<()> {
    let db = rusqlite::Connection::open_in_memory()?;
    db.execute_batch(
        "CREATE TABLE users (id, name); INSERT INTO users VALUES (1, 'Ada'), (2, 'O''Neil')",
    )?;

    let (column, name, ids) = (Identifier("name"), "O'Neil", [1, 2]);
    let query = Query::new(
        Dialect::Sqlite,
        t!("SELECT id FROM users WHERE {column} = {name} AND id IN ({ids})"),
    )?;
    let id: i64 =
        db.query_row(query.text(), rusqlite::params_from_iter(query.parameters()), |row| {
            row.get(0)
        })?;
    fprintln!("{query.text()} finds {id}");
    Ok(())
}
