//! From drafts to the user's files.

use std::collections::BTreeSet;
use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, bail};

use crate::build::mirror::Mirror;
use crate::edit::with_endings_of;
use crate::plan::draft::{Draft, Plan, edit_all};
use crate::project::{Member, Project};
use crate::read::source::Source;
use crate::{manifest, progress};

/// How the name of a new text starts while it lies beside its file.
const UNFINISHED: &str = ".fstr-";

pub struct Change {
    pub path: PathBuf,
    pub old: String,
    pub text: String,
}

/// Refuses to go on unless version control could undo the migration.
pub fn require_committed(project: &Project, sources: &[Source]) -> Result<()> {
    let git = |arguments: &[&str]| {
        let output =
            Command::new("git").args(arguments).current_dir(&project.root).output().ok()?;
        output.status.success().then(|| String::from_utf8_lossy(&output.stdout).into_owned())
    };
    remove_unfinished(project, sources);
    let remedy = "or pass `--allow-dirty`; `--diff` shows the change and writes nothing";
    let status = git(&["status", "--porcelain", "--", "."]);
    let Some((status, tracked)) = status.zip(git(&["ls-files", "-z", "--recurse-submodules"]))
    else {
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
        let path = Path::new(name.trim_matches('"'));
        path.ends_with("Cargo.toml") || path.ends_with("Cargo.lock")
    };
    let changed = status.lines().map(|line| line.get(3..).unwrap_or(line));
    let mut dirty: Vec<String> =
        changed.filter(|name| !is_cargos(name)).map(str::to_owned).collect();
    if dirty.is_empty() {
        dirty.extend(ignored.map(|source| project.name(&source.path)));
    }
    if !dirty.is_empty() {
        bail!(
            "these files have uncommitted changes, or are not under git:\n  {}\nhelp: commit them, {remedy}",
            dirty.join("\n  ")
        );
    }
    Ok(())
}

/// Removes what an interrupted run has left beside the files.
fn remove_unfinished(project: &Project, sources: &[Source]) {
    let manifests = project.packages.iter().map(|package| &package.manifest);
    let files = sources.iter().map(|source| &source.path).chain(manifests);
    let folders: BTreeSet<&Path> =
        files.filter_map(|file| file.parent()).chain([&*project.root]).collect();
    for entry in folders.into_iter().flat_map(fs::read_dir).flatten().flatten() {
        let name = entry.file_name().to_string_lossy().into_owned();
        let is_random = |rest: &str| rest.len() == 6 && rest.chars().all(char::is_alphanumeric);
        if name.strip_prefix(UNFINISHED).is_some_and(is_random) {
            let _ = fs::remove_file(entry.path());
        }
    }
}

/// Each package's manifest, with the features that its calls need.
pub fn manifests(project: &Project, drafts: &[Draft<'_>]) -> Result<Vec<Change>> {
    let mut features = vec![BTreeSet::new(); project.packages.len()];
    for draft in drafts {
        for plan in &draft.calls {
            let Plan::Rewrite { module: Some(module), .. } = plan else { continue };
            for target in draft.source.targets.iter().map(|&target| &project.targets[target]) {
                let name = target.fstr.as_deref().unwrap_or_default();
                features[target.package].insert((target.table, name, *module));
            }
        }
    }
    let edit = |(package, features): (&Member, BTreeSet<_>)| {
        let (path, old) = (package.manifest.clone(), package.manifest_text.clone());
        let text = manifest::with_features(&old, &features);
        Ok(Change {
            text: text.with_context(|| format!("cannot edit {}", path.display()))?,
            path,
            old,
        })
    };
    project.packages.iter().zip(features).map(edit).collect()
}

/// The new text of each file that changes. One that rustfmt would have left alone is formatted.
pub fn changes(project: &Project, drafts: &[Draft<'_>], mirror: &Mirror) -> Result<Vec<Change>> {
    let progress = progress::start("Formatting");
    let mut changes = manifests(project, drafts)?;
    changes.retain(|change| change.old != change.text);
    // A feature adds a line to the lock file, as cargo has done in the mirror.
    let path = project.root.join("Cargo.lock");
    if let (false, Ok(old)) = (changes.is_empty(), fs::read_to_string(&path)) {
        changes.push(Change { text: fs::read_to_string(mirror.path(&path))?, path, old });
    }
    for (Draft { source, .. }, edited) in drafts.iter().zip(edit_all(drafts)) {
        let text = edited.text;
        progress.set_message(project.name(&source.path));
        let edition = project.targets[source.targets[0]].edition.as_str();
        let format = |text: &str| {
            let formatted = rustfmt(&text.replace("\r\n", "\n"), &source.path, edition)?;
            Some(with_endings_of(text, &formatted))
        };
        let was_formatted =
            text != source.text && format(&source.text).is_some_and(|old| old == source.text);
        let text = was_formatted.then(|| format(&text)).flatten().unwrap_or(text);
        changes.push(Change { path: source.path.clone(), old: source.text.clone(), text });
    }
    changes.retain(|change| change.old != change.text);
    Ok(changes)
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
    let output = rustfmt.wait_with_output().ok()?;
    (sent.is_ok() && output.status.success() && !output.stdout.is_empty()).then_some(())?;
    Some(text[..text.len() - body.len()].to_owned() + &String::from_utf8(output.stdout).ok()?)
}

/// Writes each new text beside its file, and only then moves them all into place.
pub fn write(changes: &[Change]) -> Result<()> {
    let prepare = |Change { path, old, text }: &Change| {
        if fs::read(path)? != old.as_bytes() {
            bail!("it was changed while this ran; run this again");
        }
        let folder = path.parent().unwrap_or(path);
        let mut file = tempfile::Builder::new().prefix(UNFINISHED).tempfile_in(folder)?;
        let metadata = fs::metadata(path)?;
        #[cfg(unix)]
        {
            use std::os::unix::fs::{MetadataExt, fchown};
            // Only writing in place keeps a hard link, or an owner that this user cannot give.
            if metadata.nlink() > 1
                || fchown(&file, Some(metadata.uid()), Some(metadata.gid())).is_err()
            {
                return Ok(None);
            }
        }
        file.write_all(text.as_bytes())?;
        file.as_file().set_permissions(metadata.permissions())?;
        file.as_file().sync_all()?;
        Ok(Some(file.into_temp_path()))
    };
    let failed = |change: &Change| format!("cannot rewrite {}", change.path.display());
    let prepared = changes.iter().map(|change| prepare(change).with_context(|| failed(change)));
    for (file, change) in prepared.collect::<Result<Vec<_>>>()?.into_iter().zip(changes) {
        let written = file.map_or_else(
            || fs::write(&change.path, &change.text),
            |file| Ok(file.persist(&change.path)?),
        );
        written.with_context(|| failed(change))?;
    }
    Ok(())
}
