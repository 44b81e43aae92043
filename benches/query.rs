//! Inserts into SQLite in memory, beside rusqlite's own `params![]`.

use fstr::sql::fsqlite;
use rusqlite::{Connection, params};

use crate::inputs::Row;
use crate::race::{Race, contestant};

const TEXT: &str = "INSERT INTO visits VALUES (?, ?, ?, ?)";

/// Inserts each row in one transaction, and takes that back.
fn batch(db: &Connection, rows: &[Row], insert: impl Fn(&Row) -> rusqlite::Result<usize>) {
    let transaction = db.unchecked_transaction().unwrap();
    assert!(rows.iter().all(|row| insert(row) == Ok(1)));
    transaction.rollback().unwrap();
}

pub fn run(race: &mut Race, rows: &[Row]) {
    let db = &Connection::open_in_memory().unwrap();
    db.execute_batch("CREATE TABLE visits (user, host, status, amount)").unwrap();
    let batches: Vec<&[Row]> = rows.chunks_exact(100).collect();
    macro_rules! line {
        ($name:literal, |$text:ident, $parameters:ident| $execute:expr) => {
            let own = |r: &Row| {
                let query = fsqlite!(
                    "INSERT INTO visits VALUES ({r.user}, {r.host}, {r.medium}, {r.amounts[0]})"
                );
                let ($text, $parameters) = (query.text(), query.parameters());
                $execute
            };
            let driver = |r: &Row| {
                let ($text, $parameters) = (TEXT, params![r.user, r.host, r.medium, r.amounts[0]]);
                $execute
            };
            race.line(
                $name,
                vec![
                    contestant("fstr", &batches, |rows| batch(db, rows, own)),
                    contestant("params![]", &batches, |rows| batch(db, rows, driver)),
                ],
            );
        };
    }
    line!("100 inserts by execute", |text, parameters| db.execute(text, parameters));
    line!("100 inserts by prepare_cached", |text, parameters| db
        .prepare_cached(text)?
        .execute(parameters));
}
