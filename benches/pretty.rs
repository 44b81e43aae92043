//! `pformat` of derived records and of this workspace's `cargo metadata`, beside `{:#?}` of the same value.

use std::process::Command;

use serde_json::Value;

use crate::inputs::Row;
use crate::race::{Race, contestant};

#[derive(Debug, fstr::Pretty)]
struct Visit {
    id: u64,
    user: String,
    is_known: bool,
    pages: Vec<(String, u8, f64)>,
}

pub fn run(race: &mut Race, rows: &[Row]) {
    let visit = |(id, row): (u64, &Row)| Visit {
        id,
        user: row.user.clone(),
        is_known: row.small.is_multiple_of(2),
        pages: vec![(row.host.clone(), row.small, row.amounts[0]); usize::from(row.small % 6)],
    };
    let inputs: [Vec<Visit>; 1] = [(0..10_000).zip(rows.iter().cycle()).map(visit).collect()];
    race.line(
        "10,000 records",
        vec![
            contestant("fstr", &inputs, fstr::pformat),
            contestant("{:#?}", &inputs, |value| format!("{value:#?}")),
        ],
    );

    let output =
        Command::new(env!("CARGO")).args(["metadata", "--format-version=1"]).output().unwrap();
    let document: Value = serde_json::from_slice(&output.stdout).unwrap();
    let tenfold = Value::Array(vec![document.clone(); 10]);
    for (line, value) in [("document", document), ("ten documents", tenfold)] {
        let inputs = [value];
        race.line(
            line,
            vec![
                contestant("fstr", &inputs, fstr::pformat),
                contestant("{:#?}", &inputs, |value| format!("{value:#?}")),
            ],
        );
    }
}
