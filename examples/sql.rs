//! A query whose fields are bound parameters.

use fstr::fprintln;
use fstr::sql::{Identifier, fsqlite};

fn main() -> anyhow::Result<()> {
    let db = rusqlite::Connection::open_in_memory()?;
    db.execute_batch("CREATE TABLE users (id, name)")?;
    let users = [(1, "Ada"), (2, "O'Neil")];
    let insert = fsqlite!("INSERT INTO users VALUES " for (id, name) in users { "({id}, {name})" } join { ", " });
    db.execute(insert.text(), insert.parameters())?;

    let (column, name, ids) = (Identifier("name"), Some("O'Neil"), [1, 2]);
    let query = fsqlite!(
        "SELECT id FROM users WHERE id IN ({ids})"
        if let Some(name) = name { " AND {column} = {name}" }
    );
    let id: i64 = db.query_row(query.text(), query.parameters(), |row| row.get(0))?;
    fprintln!("{query.text()} finds {id}");
    Ok(())
}
