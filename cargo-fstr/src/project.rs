//! The packages to rewrite, and their targets.

use std::fs;
use std::path::PathBuf;

use anyhow::{Context, Result, bail};
use cargo_metadata::{DependencyKind, Edition, MetadataCommand, Package};

use crate::manifest;
use crate::options::Options;

pub struct Project {
    pub root: PathBuf,
    pub target_directory: PathBuf,
    pub packages: Vec<Member>,
    pub targets: Vec<Target>,
}

/// A package to rewrite.
#[derive(Clone)]
pub struct Member {
    pub name: String,
    pub manifest: PathBuf,
    /// The text of that.
    pub manifest_text: String,
    /// The lints of clippy's that the manifest turns on.
    pub lints: Vec<String>,
    /// Those of its dependencies that fstr has macros or a derive for.
    pub dependencies: Vec<Dependency>,
}

#[derive(Clone)]
pub struct Dependency {
    /// What the code calls it.
    pub name: String,
    /// Whose macros it has.
    pub module: &'static str,
    pub is_optional: bool,
}

/// Each package whose macros fstr stands in for, the start of the versions that it does that for, and
/// whose macros those are.
const TWINNED: [(&str, &str, &str); 6] = [
    ("log", "0.4", "log"),
    ("tracing", "0.1", "tracing"),
    ("anyhow", "1", "anyhow"),
    ("eyre", "0.6", "eyre"),
    ("color-eyre", "0.6", "eyre"),
    ("thiserror", "", "thiserror"),
];

impl Member {
    fn new(package: &Package, workspace: &str) -> Result<Self> {
        let manifest = package.manifest_path.canonicalize()?;
        let manifest_text = fs::read_to_string(&manifest)?;
        let twinned = |dependency: &cargo_metadata::Dependency| {
            let version = dependency.req.to_string();
            let version = version.trim_start_matches(['^', '=', '~', '>']);
            let (.., module) = TWINNED.iter().find(|(name, start, _)| {
                dependency.name == *name && (version.starts_with(start) || version == "*")
            })?;
            let name = dependency.rename.as_ref().unwrap_or(&dependency.name).replace('-', "_");
            Some(Dependency { name, module, is_optional: dependency.optional })
        };
        let mut dependencies: Vec<Dependency> =
            package.dependencies.iter().filter_map(twinned).collect();
        dependencies.sort_by_key(|dependency| !dependency.is_optional);
        let lints = manifest::lints(&manifest_text, workspace);
        Ok(Self { name: package.name.to_string(), manifest, manifest_text, lints, dependencies })
    }

    /// Whether it has one of `modules` under this name.
    pub fn has_any(&self, name: &str, modules: &[&str]) -> bool {
        self.dependencies
            .iter()
            .any(|dependency| dependency.name == name && modules.contains(&dependency.module))
    }
}

/// A crate.
pub struct Target {
    /// An index into [`Project::packages`].
    pub package: usize,
    pub root: PathBuf,
    pub edition: Edition,
    /// Whether it is a test or a benchmark, in which `#[test]` functions are always compiled.
    pub is_test: bool,
    /// Whether it is that or an example, which the rest of the package does without.
    pub is_extra: bool,
    /// The name under which it has fstr, if it has.
    pub fstr: Option<String>,
    /// The table of the manifest that gives it that.
    pub table: &'static str,
}

impl Project {
    pub fn load(options: &Options) -> Result<Self> {
        let mut command = MetadataCommand::new();
        if let Some(path) = &options.manifest_path {
            command.manifest_path(path);
        }
        let metadata = command.no_deps().exec().context(
            "cannot read the project; run this in a Cargo package, or pass `--manifest-path`",
        )?;
        let members = metadata.workspace_packages();
        let find = |name: &String| {
            let found = members
                .iter()
                .find(|package| package.name.as_str() == name.split('@').next().unwrap_or(name));
            let names: Vec<&str> = members.iter().map(|package| package.name.as_str()).collect();
            found.copied().with_context(|| {
                format!("no package `{name}` is in this workspace, which has: {}", names.join(", "))
            })
        };
        let mut packages: Vec<&Package> = match &options.package[..] {
            _ if options.workspace => members.clone(),
            [] => metadata.workspace_default_packages(),
            names => names.iter().map(find).collect::<Result<_>>()?,
        };
        packages
            .retain(|package| !options.exclude.iter().any(|name| name == package.name.as_str()));

        let mut targets = Vec::new();
        for (index, package) in packages.iter().enumerate() {
            for target in &package.targets {
                let is_test = target.is_test() || target.is_bench();
                let is_extra = is_test || target.is_example();
                let fstr = match () {
                    () if target.is_custom_build() => fstr_in(package, DependencyKind::Build),
                    () => fstr_in(package, DependencyKind::Normal).or_else(|| {
                        fstr_in(package, DependencyKind::Development).filter(|_| is_extra)
                    }),
                };
                let table = match fstr_in(package, DependencyKind::Normal) {
                    _ if target.is_custom_build() => "build-dependencies",
                    Some(_) => "dependencies",
                    None => "dev-dependencies",
                };
                let root = target
                    .src_path
                    .canonicalize()
                    .unwrap_or_else(|_| target.src_path.clone().into());
                targets.push(Target {
                    package: index,
                    root,
                    edition: target.edition,
                    is_test,
                    is_extra,
                    fstr,
                    table,
                });
            }
        }
        if let (Some(first), false) =
            (packages.first(), targets.iter().any(|target| target.fstr.is_some()))
        {
            bail!(
                "`{0}` does not depend on fstr, or only for some features or targets\n\
                 help: add the dependency with `cargo add pyfstr --package {0}`",
                first.name
            );
        }
        let workspace = fs::read_to_string(metadata.workspace_root.join("Cargo.toml"))?;
        Ok(Self {
            root: metadata
                .workspace_root
                .canonicalize()
                .context("cannot find the workspace's folder")?,
            target_directory: metadata.target_directory.clone().into(),
            packages: packages
                .iter()
                .map(|package| Member::new(package, &workspace))
                .collect::<Result<_>>()?,
            targets,
        })
    }
}

/// The name under which `package` has fstr in every configuration.
fn fstr_in(package: &Package, kind: DependencyKind) -> Option<String> {
    let dependency = package.dependencies.iter().find(|dependency| {
        dependency.name == "pyfstr"
            && dependency.kind == kind
            && !dependency.optional
            && dependency.target.is_none()
    })?;
    Some(dependency.rename.as_deref().unwrap_or("fstr").replace('-', "_"))
}
