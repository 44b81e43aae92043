//! A command whose values are arguments, and never shell syntax.

use fstr::{command, t};

fn main() -> anyhow::Result<()> {
    let words = ["a b", "; rm -rf ~", "$(date)"];
    command(t!("echo each is one argument: {words}"))?.status()?;
    Ok(())
}
