//! From drafts to the user's files.

use std::collections::BTreeSet;
use std::fs;
use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, bail};

use crate::manifest;
use crate::plan::draft::{Draft, Plan};
use crate::project::{Member, Project};
use crate::read::source::Source;
use crate::report::Progress;

pub struct Change<'a> {
    pub path: &'a Path,
    pub old: &'a str,
    pub text: String,
}

/// Refuses to go on unless version control could undo the migration.
pub fn require_committed(project: &Project, sources: &[Source]) -> Result<()> {
    let git = |arguments: &[&str]| {
        let output = Command::new("git").args(arguments).current_dir(&project.root).output().ok();
        output
            .filter(|output| output.status.success())
            .map(|output| String::from_utf8_lossy(&output.stdout).into_owned())
    };
    let remedy = "or pass `--allow-dirty`; `--diff` shows the change and writes nothing";
    let Some((status, tracked)) = git(&["status", "--porcelain", "--", "."]).zip(git(&[
        "ls-files",
        "-z",
        "--recurse-submodules",
    ])) else {
        bail!(
            "this project is not under git, so the change could not be undone\nhelp: commit it to a repository, {remedy}"
        );
    };
    let tracked: Vec<_> = tracked.split('\0').map(|name| project.root.join(name)).collect();
    let ignored = sources
        .iter()
        .filter(|source| !source.found.calls.is_empty() && !tracked.contains(&source.path));
    // `cargo add` has just changed these, and to a manifest no more is added than a feature.
    let is_cargos = |name: &&str| {
        ["Cargo.toml", "Cargo.lock"]
            .iter()
            .any(|own| Path::new(name.trim_matches('"')).ends_with(own))
    };
    let changed = status.lines().map(|line| line.get(3..).unwrap_or(line));
    let mut dirty: Vec<String> =
        changed.filter(|name| !is_cargos(name)).map(str::to_owned).collect();
    if dirty.is_empty() {
        dirty.extend(ignored.map(|source| crate::report::name(project, &source.path)));
    }
    if !dirty.is_empty() {
        bail!(
            "these files have uncommitted changes, or are not under git:\n  {}\nhelp: commit them, {remedy}",
            dirty.join("\n  ")
        );
    }
    Ok(())
}

/// The text of each package's manifest, with the features that its calls need.
pub fn manifests<'a>(
    project: &'a Project,
    drafts: &[Draft<'_>],
) -> Result<Vec<(&'a Member, String)>> {
    let mut features = vec![BTreeSet::new(); project.packages.len()];
    for draft in drafts {
        for plan in &draft.calls {
            let Plan::Rewrite { module: Some(module), .. } = plan else { continue };
            for target in draft.source.targets.iter().map(|&target| &project.targets[target]) {
                features[target.package].insert((target.table, *module));
            }
        }
    }
    let edit = |(package, features): (&'a Member, BTreeSet<_>)| {
        let text = manifest::with_features(&package.manifest_text, &features);
        Ok((package, text.with_context(|| format!("cannot edit {}", package.manifest.display()))?))
    };
    project.packages.iter().zip(features).map(edit).collect()
}

/// The new text of each file that changes. One that rustfmt would have left alone is formatted.
pub fn changes<'a>(project: &'a Project, drafts: &[Draft<'a>]) -> Result<Vec<Change<'a>>> {
    let progress = Progress::start("Formatting");
    let change = |draft: &Draft<'a>| {
        let (source, text) = (draft.source, draft.edited().text);
        if text == source.text {
            return None;
        }
        progress.step(&crate::report::name(project, &source.path));
        let format = |text: &str| {
            rustfmt(text, &source.path, project.targets[source.targets[0]].edition.as_str())
        };
        let formatted =
            format(&source.text).filter(|old| *old == source.text).and_then(|_| format(&text));
        Some(Change { path: &source.path, old: &source.text, text: formatted.unwrap_or(text) })
    };
    let manifests = manifests(project, drafts)?
        .into_iter()
        .filter(|(package, text)| *text != package.manifest_text);
    let manifests = manifests.map(|(package, text)| Change {
        path: &package.manifest,
        old: &package.manifest_text,
        text,
    });
    Ok(manifests.chain(drafts.iter().filter_map(change)).collect())
}

fn rustfmt(text: &str, path: &Path, edition: &str) -> Option<String> {
    let body = text.trim_start_matches('\u{feff}');
    // It looks for its configuration from where it runs.
    let mut command = Command::new(std::env::var_os("RUSTFMT").unwrap_or_else(|| "rustfmt".into()));
    command.args(["--edition", edition]).current_dir(path.parent()?);
    let mut rustfmt =
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn().ok()?;
    // It reads all of its input before it writes.
    let sent = rustfmt.stdin.take()?.write_all(body.as_bytes());
    let output = rustfmt
        .wait_with_output()
        .ok()
        .filter(|output| sent.is_ok() && output.status.success() && !output.stdout.is_empty())?;
    Some(text[..text.len() - body.len()].to_owned() + &String::from_utf8(output.stdout).ok()?)
}

/// Writes each new text beside its file, and only then moves them all into place.
pub fn write(changes: &[Change<'_>]) -> Result<()> {
    let prepare = |Change { path, old, text }: &Change<'_>| {
        if fs::read(path)? != old.as_bytes() {
            bail!("it was changed while this ran; run this again");
        }
        let mut file =
            tempfile::Builder::new().prefix(".fstr-").tempfile_in(path.parent().unwrap_or(path))?;
        file.write_all(text.as_bytes())?;
        file.as_file().set_permissions(fs::metadata(path)?.permissions())?;
        file.as_file().sync_all()?;
        Ok(file.into_temp_path())
    };
    let failed = |change: &Change<'_>| format!("cannot rewrite {}", change.path.display());
    let prepared: Vec<_> = changes
        .iter()
        .map(|change| prepare(change).with_context(|| failed(change)))
        .collect::<Result<_>>()?;
    for (file, change) in prepared.into_iter().zip(changes) {
        file.persist(change.path).with_context(|| failed(change))?;
    }
    Ok(())
}
