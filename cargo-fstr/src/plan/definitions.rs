//! What the files and the dependencies of one package define.

use std::fs;
use std::path::{Path, PathBuf};

use cargo_metadata::semver::{Version, VersionReq};
use cargo_metadata::{Artifact, Dependency};

use crate::project::{Member, Project};
use crate::read::declarations::Sort;
use crate::read::macros::Macro;
use crate::read::scan::Found;
use crate::read::source::Source;
use crate::read::words;
use crate::read::writer::Writer;

/// Each package whose macros fstr stands in for, the versions that it does that for, and whose macros those are.
const TWINNED: [(&str, &str, &str); 6] = [
    ("log", "0.4.27", "log"),
    ("tracing", "0.1.41", "tracing"),
    ("anyhow", "1.0.90", "anyhow"),
    ("eyre", "0.6.12", "eyre"),
    ("color-eyre", "0.6", "eyre"),
    ("thiserror", "*", "thiserror"),
];

pub struct Definitions<'a> {
    pub package: &'a Member,
    pub twins: Vec<Twin<'a>>,
    /// Its own macros and those of `#[macro_use]` crates, and whether each quotes its arguments.
    pub macros: Vec<(String, bool)>,
    pub files: Vec<&'a Found>,
    /// The crates under `#[macro_use]`.
    pub macro_crates: Vec<&'a str>,
    /// The lints of clippy's that it turns on anywhere.
    pub lints: Vec<&'a str>,
    /// These are from all packages that are rewritten.
    pub writers: Vec<Writer>,
}

/// A dependency that is the very package whose macros fstr calls, or a release of it.
pub struct Twin<'a> {
    pub dependency: &'a Dependency,
    pub module: &'static str,
    pub is_recent: bool,
}

/// What the code calls a dependency.
pub fn crate_name(dependency: &Dependency) -> String {
    dependency.rename.as_ref().unwrap_or(&dependency.name).replace('-', "_")
}

/// The version of `built`, if it is the package that `dependency` names. An id is `source#name@version`, or
/// `source/name#version`.
fn version_for(built: &Artifact, dependency: &Dependency) -> Option<Version> {
    let (source, package) = built.package_id.repr.rsplit_once('#')?;
    let (name, version) =
        package.split_once('@').or(source.rsplit('/').next().zip(Some(package)))?;
    version.parse().ok().filter(|own| name == dependency.name && dependency.req.matches(own))
}

impl<'a> Definitions<'a> {
    /// `built` is what cargo has compiled.
    pub fn new(
        project: &'a Project,
        index: usize,
        sources: &'a [Source],
        built: &[Artifact],
    ) -> Self {
        let package = &project.packages[index];
        let is_own = |source: &&Source| {
            source.targets.iter().any(|&target| project.targets[target].package == index)
        };
        let own = || sources.iter().filter(is_own).map(|source| &source.found);
        let twin = |dependency: &'a Dependency| {
            let &(_, versions, module) =
                TWINNED.iter().find(|(name, ..)| dependency.name == *name)?;
            let registry = dependency.source.as_ref().filter(|source| source.is_crates_io())?;
            let mut published =
                built.iter().filter(|built| built.package_id.repr.starts_with(&registry.repr));
            let version = published.find_map(|built| version_for(built, dependency))?;
            let is_recent = versions.parse::<VersionReq>().ok()?.matches(&version);
            Some(Twin { dependency, module, is_recent })
        };
        let twins: Vec<Twin<'_>> = package.dependencies.iter().filter_map(twin).collect();
        let macro_crates: Vec<&str> =
            own().flat_map(|found| &found.macro_crates).map(String::as_str).collect();
        let is_used = |built: &&Artifact| {
            let is_used =
                |dependency: &&Dependency| macro_crates.contains(&&*crate_name(dependency));
            let mut renamed = package.dependencies.iter().filter(is_used);
            let is_twin = twins.iter().any(|twin| version_for(built, twin.dependency).is_some());
            !is_twin
                && (macro_crates.contains(&&*built.target.name)
                    || renamed.any(|dependency| version_for(built, dependency).is_some()))
        };
        let folders =
            built.iter().filter(is_used).filter_map(|built| built.target.src_path.parent());
        let shadows =
            folders.flat_map(|folder| shadows_in(folder.as_ref())).map(|name| (name, false));
        let lints = own().flat_map(|found| &found.lints).chain(&package.lints);
        Self {
            macros: own().flat_map(|found| found.macros.clone()).chain(shadows).collect(),
            files: own().collect(),
            lints: lints.map(String::as_str).collect(),
            writers: writers(sources),
            package,
            twins,
            macro_crates,
        }
    }

    pub fn has_macro(&self, name: &str) -> bool {
        self.macros.iter().any(|(own, _)| own == name)
    }
}

/// A writer may hand its text to one that it holds, and to which the cuts matter.
fn writers(sources: &[Source]) -> Vec<Writer> {
    let mut writers: Vec<Writer> =
        sources.iter().flat_map(|source| source.found.writers.clone()).collect();
    let declared = || sources.iter().flat_map(|source| &source.found.declarations);
    for _ in 0..writers.len() {
        let sensitive = writers.iter().filter(|writer| !writer.forwards);
        let sensitive: Vec<String> = sensitive.map(|writer| writer.name.clone()).collect();
        for writer in &mut writers {
            let mut types = declared()
                .filter(|declared| declared.sort == Sort::Type && declared.name == writer.name);
            writer.forwards &=
                !types.any(|own| own.depends_on.iter().any(|held| sensitive.contains(held)));
        }
    }
    writers
}

/// The macros with the name of one that has a twin, which another crate's sources define.
fn shadows_in(folder: &Path) -> Vec<String> {
    let in_entry = |path: PathBuf| {
        if path.is_dir() && !path.is_symlink() {
            return shadows_in(&path);
        }
        let is_rust = path.extension().is_some_and(|extension| extension == "rs");
        let text = is_rust.then(|| fs::read_to_string(&path).ok()).flatten().unwrap_or_default();
        let pairs = words(&text).zip(words(&text).skip(1));
        let defined =
            pairs.filter(|(first, name)| *first == "macro_rules" && Macro::named(name).is_some());
        defined.map(|(_, name)| name.to_owned()).collect()
    };
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    entries.flat_map(|entry| in_entry(entry.path())).collect()
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_versions_are_those_that_fstr_asks_for() {
        for (name, version, _) in &super::TWINNED[..4] {
            let line = format!("\n{name} = {{ version = \"{version}\", optional");
            assert!(include_str!("../../../Cargo.toml").contains(&line), "{line}");
        }
    }
}
