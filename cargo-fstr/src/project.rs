//! The packages to rewrite, and their targets.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use cargo_metadata::DependencyKind::{self, Build, Development, Normal};
use cargo_metadata::semver::VersionReq;
use cargo_metadata::{Dependency, Edition, MetadataCommand, Package};
use glob::Pattern;

use crate::manifest;
use crate::options::Options;

pub struct Project {
    pub root: PathBuf,
    pub target_directory: PathBuf,
    pub packages: Vec<Member>,
    pub targets: Vec<Target>,
    /// The flags that choose those packages. A name alone could also be a dependency's.
    pub selection: Vec<String>,
    /// Whether a package of the workspace has a build script, which may write to its folder.
    pub has_build_script: bool,
}

/// A package to rewrite.
pub struct Member {
    pub name: String,
    pub manifest: PathBuf,
    /// The text of that.
    pub manifest_text: String,
    /// The lints of clippy's that the manifest turns on.
    pub lints: Vec<String>,
    pub features: Vec<String>,
    pub dependencies: Vec<Dependency>,
}

impl Member {
    fn new(package: &Package, workspace: &str) -> Result<Self> {
        let manifest = package.manifest_path.canonicalize()?;
        let manifest_text = fs::read_to_string(&manifest)?;
        Ok(Self {
            name: package.name.to_string(),
            lints: manifest::lints(&manifest_text, workspace),
            features: package.features.keys().filter(|name| *name != "default").cloned().collect(),
            dependencies: package.dependencies.clone(),
            manifest,
            manifest_text,
        })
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
        let mut packages = match &options.package[..] {
            _ if options.workspace => members.clone(),
            [] => metadata.workspace_default_packages(),
            specs => select(&members, specs)?,
        };
        let excluded = select(&members, &options.exclude)?;
        packages.retain(|package| !excluded.contains(package));
        let others = members.iter().filter(|member| !packages.contains(member));
        let mut selection: Vec<String> =
            others.map(|other| format!("--exclude={}", other.name)).collect();
        selection.push("--workspace".to_owned());

        let mut targets = Vec::new();
        for (index, package) in packages.iter().enumerate() {
            for target in &package.targets {
                let is_test = target.is_test() || target.is_bench();
                let is_extra = is_test || target.is_example();
                let (normal, for_tests) = (fstr_in(package, Normal), fstr_in(package, Development));
                let (fstr, table) = match normal {
                    _ if target.is_custom_build() => {
                        (fstr_in(package, Build), "build-dependencies")
                    }
                    Some(_) => (normal, "dependencies"),
                    None => (for_tests.filter(|_| is_extra), "dev-dependencies"),
                };
                let root = target.src_path.canonicalize().unwrap_or(target.src_path.clone().into());
                let (package, edition) = (index, target.edition);
                targets.push(Target { package, root, edition, is_test, is_extra, fstr, table });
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
        let root = metadata.workspace_root.canonicalize().context("cannot find the workspace")?;
        let packages = packages.iter().map(|package| Member::new(package, &workspace));
        let mut all_targets = members.iter().flat_map(|member| &member.targets);
        Ok(Self {
            root,
            target_directory: metadata.target_directory.clone().into(),
            packages: packages.collect::<Result<_>>()?,
            targets,
            selection,
            has_build_script: all_targets.any(|target| target.is_custom_build()),
        })
    }

    /// A file's path from the root of the workspace.
    pub fn name(&self, path: &Path) -> String {
        path.strip_prefix(&self.root).unwrap_or(path).display().to_string()
    }
}

/// The members that `specs` name, as cargo reads them: `name`, `name@1.2`, a pattern or a package's id.
fn select<'a>(members: &[&'a Package], specs: &[String]) -> Result<Vec<&'a Package>> {
    let matches = |package: &Package, spec: &str| {
        let (name, version) = spec.split_once(['@', ':']).unwrap_or((spec, ""));
        let wanted = format!("={version}").parse::<VersionReq>();
        let has_version =
            version.is_empty() || wanted.is_ok_and(|own| own.matches(&package.version));
        package.id.repr == spec
            || has_version && Pattern::new(name).is_ok_and(|name| name.matches(&package.name))
    };
    if let Some(spec) =
        specs.iter().find(|spec| !members.iter().any(|member| matches(member, spec)))
    {
        let names: Vec<&str> = members.iter().map(|package| package.name.as_str()).collect();
        bail!("no package `{spec}` is in this workspace, which has: {}", names.join(", "));
    }
    let is_named = |member: &&Package| specs.iter().any(|spec| matches(member, spec));
    Ok(members.iter().copied().filter(is_named).collect())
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
