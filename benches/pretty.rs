//! `pformat` of this workspace's `cargo metadata`, beside `{:#?}` of the same value.

use std::process::Command;

use serde_json::Value;

use crate::race::{Race, contestant};

pub fn run(race: &mut Race) {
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
