//! The steps of a migration.

use std::collections::{BTreeSet, HashSet};
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, Result, bail};

use crate::build::cargo::{Checker, Outcome, is_error};
use crate::build::mirror::Mirror;
use crate::build::probe::Probes;
use crate::build::{verify, wrapper};
use crate::options::Options;
use crate::plan::{definitions::Definitions, draft::Plan, planner::Planner, unstable::Unstable};
use crate::project::Project;
use crate::read::source::{Source, Sources};
use crate::{report, save};

/// How many builds with a single feature are probed at most.
const MAX_SINGLE_FEATURES: usize = 8;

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
    let doomed = mirrors.clone();
    ctrlc::set_handler(move || {
        let _ = fs::remove_dir_all(&doomed);
        std::process::exit(130);
    })?;
    let mirror = Mirror::new(mirrors.join("plain"), project, sources)?;
    let has_lints = sources.iter().any(|source| !source.found.lints.is_empty())
        || project.packages.iter().any(|package| !package.lints.is_empty());
    let uses_clippy = has_lints && wrapper::has_clippy();
    let checker =
        &Checker { project, options, mirror, target_directory: scratch.join("build"), uses_clippy };

    let (baseline, mut probes, checked) = learn(checker, sources, &scratch)?;
    let broken = &broken_targets(project, &baseline)?;
    let definitions: Vec<Definitions<'_>> = (0..project.packages.len())
        .map(|index| Definitions::new(project, index, sources, &baseline.crates))
        .collect();
    let warnings = &verify::warnings_before(checker, sources, &baseline);
    let (unstable, lacks_clippy) = (Unstable::new(sources, checked), has_lints && !uses_clippy);
    let planner = Planner {
        project,
        options,
        definitions: &definitions,
        unstable,
        broken,
        lacks_clippy,
        warnings,
    };
    let mut drafts = Vec::new();
    for (file, source) in sources.iter().enumerate() {
        let answers = |call: usize| probes.answers.remove(&(file, call)).unwrap_or_default();
        drafts.push(planner.draft(source, answers));
    }
    if drafts.iter().flat_map(|draft| &draft.calls).any(Plan::is_rewrite) {
        verify::settle(checker, &mut drafts, warnings, &baseline, broken)?;
    }

    let changes = save::changes(project, &drafts, &checker.mirror)?;
    if options.writes() {
        save::write(&changes)?;
    } else {
        report::diff(project, &changes)?;
    }
    report::summary(project, &drafts, changes.len(), options);
    Ok(if options.check && !changes.is_empty() { ExitCode::FAILURE } else { ExitCode::SUCCESS })
}

/// Probes the build that was asked for, and then those with other features. Returns the check of the first, the
/// answers of all, and the predicates that they have seen both on and off.
fn learn(
    checker: &Checker<'_>,
    sources: &[Source],
    scratch: &Path,
) -> Result<(Outcome, Probes, HashSet<String>)> {
    let found = || sources.iter().map(|source| &source.found);
    let on_items = found().flat_map(|found| &found.declarations).flat_map(|own| &own.conditions);
    let on_variables = found().flat_map(|found| &found.on_variables).map(|(_, own)| own);
    let conditions: BTreeSet<&String> = on_items.chain(on_variables).collect();
    let probed = Mirror::new(scratch.join("target/package/probed"), checker.project, sources)?;
    let mut probes = Probes::default();
    for (index, source) in sources.iter().enumerate() {
        probed.write(&source.path, &probes.add(checker.project, index, source, &conditions))?;
    }
    let probe = |probes: &mut Probes, features: &[String], is_asked: bool| {
        let folder = tempfile::tempdir_in(scratch)?;
        let variables = [(wrapper::PROBED, probed.home()), (wrapper::ANSWERS, folder.path())];
        let purpose = format!("Learning the types {}", features.join(" "));
        let outcome = checker.check(purpose.trim_end(), features, &variables)?;
        // A build that fails may have told only half.
        if is_asked || outcome.succeeded {
            probes.read(folder.path())?;
        }
        anyhow::Ok(outcome)
    };
    let baseline = probe(&mut probes, &checker.options.feature_flags(), true)?;
    let members = checker.project.packages.iter();
    let features: Vec<_> = members
        .flat_map(|member| member.features.iter().map(|feature| (&member.name, feature)))
        .collect();
    let none = "--no-default-features".to_owned();
    for flags in [&[][..], &["--all-features".to_owned()], std::slice::from_ref(&none)] {
        if !features.is_empty() && flags != checker.options.feature_flags() {
            probe(&mut probes, flags, false)?;
        }
    }
    let mut left = MAX_SINGLE_FEATURES;
    for (package, feature) in features {
        let quoted = format!("\"{feature}\"");
        let is_open = |own: &&String| own.contains(&quoted) && !probes.has_checked(own);
        if left > 0 && conditions.iter().any(is_open) {
            probe(&mut probes, &[none.clone(), format!("--features={package}/{feature}")], false)?;
            left -= 1;
        }
    }
    let checked =
        conditions.into_iter().filter(|condition| probes.has_checked(condition)).cloned().collect();
    Ok((baseline, probes, checked))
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
    let remedy = "set CARGO_TARGET_DIR to a folder that can be written";
    open().with_context(|| format!("cannot work in {}; {remedy}", folder.display()))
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
