//! One `cargo check` of the mirror.

use std::env;
use std::io::{BufReader, Read, Seek};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result};
use cargo_metadata::diagnostic::{Diagnostic, DiagnosticLevel};
use cargo_metadata::{Artifact, Message};

use super::mirror::Mirror;
use super::wrapper;
use crate::options::Options;
use crate::progress;
use crate::project::Project;

pub struct Checker<'a> {
    pub project: &'a Project,
    pub options: &'a Options,
    pub mirror: Mirror,
    /// Not the user's own, whose fingerprints would then be those of other sources.
    pub target_directory: PathBuf,
    /// Whether to check with clippy, which alone can tell that the crate's lints see what they saw.
    pub uses_clippy: bool,
}

pub struct Outcome {
    pub succeeded: bool,
    /// Each error and warning, with its index in [`Project::targets`].
    pub diagnostics: Vec<(Option<usize>, Diagnostic)>,
    pub crates: Vec<Artifact>,
    /// What cargo itself said.
    pub log: String,
}

pub fn is_error(diagnostic: &Diagnostic) -> bool {
    matches!(diagnostic.level, DiagnosticLevel::Error | DiagnosticLevel::Ice)
}

impl Checker<'_> {
    /// `variables` are for the [`wrapper`].
    pub fn check(
        &self,
        purpose: &str,
        features: &[String],
        variables: &[(&str, &Path)],
    ) -> Result<Outcome> {
        let (project, progress) = (self.project, progress::start(purpose));
        let mut command = Command::new(env::var_os("CARGO").unwrap_or_else(|| "cargo".into()));
        command.args([
            "check",
            "--all-targets",
            "--keep-going",
            "--quiet",
            "--message-format=json",
        ]);
        command.args(self.options.for_cargo()).args(features).args(&project.selection);
        command.arg("--manifest-path").arg(self.mirror.path(&project.root).join("Cargo.toml"));
        command.arg("--target-dir").arg(&self.target_directory);
        command.env("CARGO_BUILD_BUILD_DIR", &self.target_directory).env("CARGO_INCREMENTAL", "0");
        // A cache would answer without running the wrapper.
        command.env("RUSTC_WRAPPER", "").env("RUSTC_WORKSPACE_WRAPPER", env::current_exe()?);
        command.env(wrapper::PLAIN, self.mirror.home()).envs(variables.iter().copied());
        command.envs(self.uses_clippy.then_some((wrapper::CLIPPY, "1")));
        let mut log = tempfile::tempfile()?;
        command.stdout(Stdio::piped()).stderr(log.try_clone()?);
        let mut cargo = command.spawn().context("cannot run cargo")?;
        let stdout = cargo.stdout.take().context("cannot hear cargo")?;
        let (mut diagnostics, mut crates) = (Vec::new(), Vec::new());
        for message in Message::parse_stream(BufReader::new(stdout)) {
            match message? {
                Message::CompilerMessage(said) => {
                    let root = said.target.src_path.canonicalize().unwrap_or_default();
                    let mut roots = project.targets.iter().map(|own| self.mirror.path(&own.root));
                    let target = roots.position(|own| own == root);
                    diagnostics.push((target, said.message));
                }
                Message::CompilerArtifact(artifact) => {
                    progress.set_message(artifact.target.name.clone());
                    crates.push(artifact);
                }
                _ => {}
            }
        }
        let succeeded = cargo.wait()?.success();
        let mut said = Vec::new();
        log.rewind()?;
        log.read_to_end(&mut said)?;
        Ok(Outcome {
            succeeded,
            diagnostics,
            crates,
            log: String::from_utf8_lossy(&said).into_owned(),
        })
    }
}
