//! The steps of a migration.

use std::collections::HashSet;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, Result, bail};

use crate::build::cargo::{Checker, Outcome, is_error};
use crate::build::mirror::Mirror;
use crate::build::probe::Probes;
use crate::build::{verify, wrapper};
use crate::options::Options;
use crate::plan::{draft::Plan, obstacle::Definitions, planner::Planner, unstable::Unstable};
use crate::project::Project;
use crate::read::declarations::Sort;
use crate::read::macros::Macro;
use crate::read::source::{Source, Sources};
use crate::read::words;
use crate::{report, save};

pub fn run(options: &Options) -> Result<ExitCode> {
    let project = &Project::load(options)?;
    let Sources { files: sources, unread } = &Sources::load(project);
    report::unread(project, unread);
    if options.writes() && !options.allow_dirty {
        save::require_committed(project, sources)?;
    }
    let (scratch, _lock) = scratch(project)?;
    // Cargo looks for a package's workspace no higher than a folder of this name.
    let mirrors = scratch.join("target/package");
    let mirror = Mirror::new(mirrors.join("plain"), project, sources)?;
    let expects_clippy = sources.iter().any(|source| source.found.expects_clippy);
    let uses_clippy = expects_clippy && wrapper::has_clippy();
    let checker =
        &Checker { project, options, mirror, target_directory: scratch.join("build"), uses_clippy };

    let (probed, mut probes) =
        (Mirror::new(mirrors.join("probed"), project, sources)?, Probes::default());
    for (index, source) in sources.iter().enumerate() {
        probed.write(&source.path, &probes.add(project, index, source))?;
    }
    let folder = tempfile::tempdir_in(&scratch)?;
    let baseline = checker.check(
        "Learning the types",
        &[(wrapper::PROBED, probed.home()), (wrapper::ANSWERS, folder.path())],
    )?;
    let (broken, mut answers) =
        (broken_targets(project, &baseline)?, probes.answers(folder.path())?);

    let definitions = definitions(project, sources, &baseline);
    let (unstable, lacks_clippy) = (Unstable::new(sources), expects_clippy && !uses_clippy);
    let planner = Planner {
        project,
        options,
        definitions: &definitions,
        unstable,
        broken: &broken,
        lacks_clippy,
    };
    let mut drafts = Vec::new();
    for (file, source) in sources.iter().enumerate() {
        let answers = |call: usize| answers.remove(&(file, call)).unwrap_or_default();
        drafts.push(planner.draft(source, answers));
    }
    if drafts.iter().flat_map(|draft| &draft.calls).any(Plan::is_rewrite) {
        verify::settle(checker, &mut drafts, &baseline, &broken)?;
    }

    let changes = save::changes(project, &drafts)?;
    if options.writes() {
        save::write(&changes)?;
    } else {
        report::diff(project, &changes)?;
    }
    report::summary(project, &drafts, changes.len(), options);
    Ok(if options.check && !changes.is_empty() { ExitCode::FAILURE } else { ExitCode::SUCCESS })
}

/// The folder to work in, and the lock that keeps a second run out of it.
fn scratch(project: &Project) -> Result<(PathBuf, File)> {
    let folder = project.target_directory.join("fstr-migrate");
    let open = || {
        fs::create_dir_all(&folder)?;
        fs::write(folder.join(".gitignore"), "*\n")?;
        let lock = File::create(folder.join("lock"))?;
        lock.lock()?;
        std::io::Result::Ok((folder.canonicalize()?, lock))
    };
    open().with_context(|| {
        format!(
            "cannot work in {}; set CARGO_TARGET_DIR to a folder that can be written",
            folder.display()
        )
    })
}

/// The tests, benchmarks and examples that do not compile. If anything else does not, that is an error.
fn broken_targets(project: &Project, baseline: &Outcome) -> Result<HashSet<usize>> {
    let errors = || baseline.diagnostics.iter().filter(|(_, diagnostic)| is_error(diagnostic));
    let fatal = errors()
        .filter(|(target, _)| !target.is_some_and(|target| project.targets[target].is_extra));
    let mut shown: Vec<&str> =
        fatal.filter_map(|(_, diagnostic)| diagnostic.rendered.as_deref()).take(1).collect();
    if !baseline.succeeded && errors().next().is_none() {
        shown.push(&baseline.log);
    }
    if let [error] = shown[..] {
        bail!(
            "the crate does not compile as it is, so its types cannot be learned\n\n{}\n\n\
             help: make `cargo check --all-targets` pass with the same options, and run this again",
            error.trim_end()
        );
    }
    Ok(errors().filter_map(|(target, _)| *target).collect())
}

/// For each package.
fn definitions(project: &Project, sources: &[Source], baseline: &Outcome) -> Vec<Definitions> {
    let mut writers: Vec<_> =
        sources.iter().flat_map(|source| source.found.writers.clone()).collect();
    // A writer may hand its text to one that it holds, and to which the cuts matter.
    let types = || {
        sources
            .iter()
            .flat_map(|source| &source.found.declarations)
            .filter(|declared| declared.sort == Sort::Type)
    };
    for _ in 0..writers.len() {
        let sensitive: Vec<String> = writers
            .iter()
            .filter(|writer| !writer.forwards)
            .map(|writer| writer.name.clone())
            .collect();
        for writer in &mut writers {
            writer.forwards &= !types().any(|declared| {
                declared.name == writer.name
                    && declared.depends_on.iter().any(|held| sensitive.contains(held))
            });
        }
    }
    let of_package = |package: usize| {
        let own = || {
            sources.iter().filter(|source| {
                source.targets.iter().any(|&target| project.targets[target].package == package)
            })
        };
        let member = &project.packages[package];
        let mut macros: Vec<_> = own().flat_map(|source| source.found.macros.clone()).collect();
        for (name, root) in &baseline.crates {
            let is_twinned = member.dependencies.iter().any(|dependency| dependency.name == *name);
            if !is_twinned && own().any(|source| source.found.macro_crates.contains(name)) {
                macros.extend(
                    shadows_in(root.parent().unwrap_or(root)).into_iter().map(|name| (name, false)),
                );
            }
        }
        let uses = own().flat_map(|source| &source.found.uses);
        let leaves =
            uses.flat_map(|item| item.names.iter().map(|leaf| (item.root.clone(), leaf.clone())));
        let globs = own()
            .flat_map(|source| &source.found.macro_crates)
            .map(|name| (name.clone(), "*".to_owned()));
        let lints =
            own().flat_map(|source| &source.found.lints).chain(&member.lints).cloned().collect();
        Definitions {
            package: member.clone(),
            macros,
            imports: leaves.chain(globs).collect(),
            lints,
            writers: writers.clone(),
        }
    };
    (0..project.packages.len()).map(of_package).collect()
}

/// The macros with the name of one of std's that another crate's sources define.
fn shadows_in(folder: &Path) -> Vec<String> {
    let in_entry = |path: PathBuf| {
        if path.is_dir() && !path.is_symlink() {
            return shadows_in(&path);
        }
        let is_rust = path.extension().is_some_and(|extension| extension == "rs");
        let text = is_rust.then(|| fs::read_to_string(&path).ok()).flatten().unwrap_or_default();
        let pairs = words(&text).zip(words(&text).skip(1));
        pairs
            .filter(|(first, name)| *first == "macro_rules" && Macro::named(name).is_some())
            .map(|(_, name)| name.to_owned())
            .collect()
    };
    fs::read_dir(folder)
        .into_iter()
        .flatten()
        .flatten()
        .flat_map(|entry| in_entry(entry.path()))
        .collect()
}
