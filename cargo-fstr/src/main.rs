//! `cargo fstr migrate`: moves a crate from `format!` and its kin to fstr's macros.
//!
//! `read` finds the calls. `build` compiles a copy of the crate, first to learn the types and then to
//! check the result. `plan` decides what each call becomes, and `migrate` runs the three in turn.

mod build;
mod edit;
mod manifest;
mod migrate;
mod options;
mod plan;
mod progress;
mod project;
mod read;
mod report;
mod save;

use std::process::ExitCode;

use clap::Parser;

use options::{Cargo, Command};

/// The exit status of a failure. That of `--check` with a change is 1.
const FAILURE: u8 = 2;

fn main() -> ExitCode {
    let result = build::wrapper::run_if_asked().unwrap_or_else(|| {
        let Cargo::Fstr(Command::Migrate(options)) = Cargo::parse();
        migrate::run(&options)
    });
    result.unwrap_or_else(|error| {
        eprintln!("error: {error:#}");
        ExitCode::from(FAILURE)
    })
}
