//! The command line.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand};

#[derive(Parser)]
#[command(bin_name = "cargo")]
pub enum Cargo {
    /// Tools for fstr
    #[command(subcommand, version)]
    Fstr(Command),
}

#[derive(Subcommand)]
pub enum Command {
    /// Rewrite `format!`, `write!`, `println!` and their kin as fstr's macros, with the same output
    Migrate(Options),
}

#[derive(Args)]
pub struct Options {
    /// Show the change and write nothing
    #[arg(long)]
    pub diff: bool,
    /// As --diff, and exit with 1 if there is a change
    #[arg(long)]
    pub check: bool,
    /// Also rewrite panics, assertions, the macros of log, tracing, anyhow and eyre, and thiserror's messages
    #[arg(long)]
    pub everything: bool,
    /// Write `{x:.2f}` for a float, which prints `nan` where `{:.2}` prints `NaN`
    #[arg(long)]
    pub python_nan: bool,
    /// Rewrite files that are uncommitted, or not under version control
    #[arg(long, alias = "allow-no-vcs")]
    pub allow_dirty: bool,

    /// Package to rewrite, by its name, `name@version` or a pattern
    #[arg(short, long, value_name = "SPEC", help_heading = "Selection")]
    pub package: Vec<String>,
    /// Rewrite all packages in the workspace
    #[arg(long, alias = "all", help_heading = "Selection")]
    pub workspace: bool,
    /// Package to leave out
    #[arg(long, value_name = "SPEC", requires = "workspace", help_heading = "Selection")]
    pub exclude: Vec<String>,
    /// Path to Cargo.toml
    #[arg(long, value_name = "PATH", help_heading = "Selection")]
    pub manifest_path: Option<PathBuf>,

    /// Features to activate, separated by spaces or commas
    #[arg(short = 'F', long, help_heading = "Compilation")]
    features: Vec<String>,
    /// Activate all features
    #[arg(long, help_heading = "Compilation")]
    all_features: bool,
    /// Do not activate the `default` feature
    #[arg(long, help_heading = "Compilation")]
    no_default_features: bool,
    /// Check for this target
    #[arg(long, value_name = "TRIPLE", help_heading = "Compilation")]
    target: Option<String>,
    /// Run without the network
    #[arg(long, help_heading = "Compilation")]
    offline: bool,
    /// Leave Cargo.lock as it is
    #[arg(long, help_heading = "Compilation")]
    locked: bool,
    /// Both --locked and --offline
    #[arg(long, help_heading = "Compilation")]
    frozen: bool,
}

impl Options {
    pub fn writes(&self) -> bool {
        !self.diff && !self.check
    }

    pub fn is_locked(&self) -> bool {
        self.locked || self.frozen
    }

    /// What is passed on to each `cargo check`.
    pub fn for_cargo(&self) -> Vec<String> {
        let flags =
            set([(self.offline || self.frozen, "--offline"), (self.is_locked(), "--locked")]);
        flags.chain(self.target.iter().map(|target| format!("--target={target}"))).collect()
    }

    /// The flags for the features that are asked for.
    pub fn feature_flags(&self) -> Vec<String> {
        let flags = set([
            (self.all_features, "--all-features"),
            (self.no_default_features, "--no-default-features"),
        ]);
        flags.chain(self.features.iter().map(|features| format!("--features={features}"))).collect()
    }
}

fn set(flags: [(bool, &str); 2]) -> impl Iterator<Item = String> {
    flags.into_iter().filter(|(is_set, _)| *is_set).map(|(_, flag)| flag.to_owned())
}
