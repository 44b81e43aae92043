//! This program as the `RUSTC_WORKSPACE_WRAPPER` of its own `cargo check`.
//!
//! A probe answers with an error, which would stop cargo from checking the crates that depend on that
//! one. So each crate is compiled as it is for cargo, and beside that with its probes for us.

use std::env;
use std::ffi::OsString;
use std::fs::File;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, ExitCode, Stdio};

use anyhow::{Context, Result};

/// Set to the home of the mirror that cargo works in.
pub const PLAIN: &str = "CARGO_FSTR_PLAIN";
/// Set to that of the mirror with the probes, if they are wanted.
pub const PROBED: &str = "CARGO_FSTR_PROBED";
/// Set to the folder for the compiler's answers.
pub const ANSWERS: &str = "CARGO_FSTR_ANSWERS";

/// Set if clippy is to check the crates.
pub const CLIPPY: &str = "CARGO_FSTR_CLIPPY";

pub fn has_clippy() -> bool {
    Command::new("clippy-driver").arg("--version").output().is_ok_and(|own| own.status.success())
}

pub fn run_if_asked() -> Option<Result<ExitCode>> {
    let plain = env::var_os(PLAIN)?;
    let arguments: Vec<OsString> = env::args_os().skip(1).collect();
    let (rustc, arguments) = arguments.split_first().filter(|(first, _)| *first != "fstr")?;
    Some(run(Path::new(&plain), rustc, arguments))
}

fn run(plain: &Path, rustc: &OsString, arguments: &[OsString]) -> Result<ExitCode> {
    let probing = match [PROBED, ANSWERS, "CARGO_PRIMARY_PACKAGE"].map(env::var_os) {
        [Some(probed), Some(answers), Some(_)] => {
            Some(probe(plain, Path::new(&probed), Path::new(&answers), rustc, arguments)?)
        }
        _ => None,
    };
    // Under `deny(warnings)`, an import that is yet to be removed would hide all later crates.
    let compiler =
        if env::var_os(CLIPPY).is_some() { "clippy-driver".as_ref() } else { rustc.as_os_str() };
    let status = Command::new(compiler).args(arguments).arg("--cap-lints=warn").status();
    if let Some(mut probing) = probing {
        probing.wait()?;
    }
    Ok(ExitCode::from(u8::from(!status.context("cannot run rustc")?.success())))
}

fn probe(
    plain: &Path,
    probed: &Path,
    answers: &Path,
    rustc: &OsString,
    arguments: &[OsString],
) -> Result<Child> {
    let moved = |path: &Path| {
        path.strip_prefix(plain).map_or_else(|_| path.to_owned(), |rest| probed.join(rest))
    };
    let own: PathBuf = answers.join(std::process::id().to_string());
    let (mut command, mut arguments) = (Command::new(rustc), arguments.iter());
    while let Some(argument) = arguments.next() {
        let text = argument.to_string_lossy();
        let is_output =
            ["--json=", "--emit=", "--diagnostic-width="].iter().any(|own| text.starts_with(own));
        if text == "--out-dir" {
            arguments.next();
        } else if !is_output {
            command.arg(moved(Path::new(argument)));
        }
    }
    // A narrow message would have its types cut short.
    command.args(["--emit=metadata", "--json=diagnostic-short", "--diagnostic-width=100000"]);
    command
        .args(["--cap-lints=allow", "--out-dir"])
        .arg(&own)
        .current_dir(moved(&env::current_dir()?));
    command.stdout(Stdio::null()).stderr(File::create(own.with_extension("json"))?);
    command.spawn().context("cannot run rustc")
}
