//! A copy of the workspace in which the sources can differ.
//!
//! It repeats the whole path from the root of the file system. The folders on the way to a source are
//! real and all else in them is a link, so any relative path in a manifest or an `include!` still works.
//! Where a build script could write through a link, the workspace is copied instead.

use std::collections::BTreeSet;
use std::path::{Component, Path, PathBuf};
use std::{fs, io};

use anyhow::{Context, Result};

use crate::project::Project;
use crate::read::source::Source;

pub struct Mirror {
    home: PathBuf,
}

impl Mirror {
    pub fn new(home: PathBuf, project: &Project, sources: &[Source]) -> Result<Self> {
        let mirror = Self { home };
        let place = mirror.home.display();
        let failed = format!("cannot make a scratch copy in {place}, which needs symbolic links");
        mirror.fill(project, sources).context(failed)?;
        Ok(mirror)
    }

    fn fill(&self, project: &Project, sources: &[Source]) -> io::Result<()> {
        if self.home.exists() {
            fs::remove_dir_all(&self.home)?;
        }
        // Cargo may write the lock file, which through a link would be the user's.
        let lock = project.root.join("Cargo.lock");
        let mut files: BTreeSet<&Path> = sources.iter().map(|source| &*source.path).collect();
        files.extend(project.packages.iter().map(|package| &*package.manifest).chain([&*lock]));
        let folders: BTreeSet<&Path> =
            files.iter().flat_map(|file| file.ancestors().skip(1)).collect();
        for &folder in &folders {
            fs::create_dir_all(self.path(folder))?;
            for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
                let path = entry.path();
                if files.contains(&*path) {
                    fs::write(self.path(&path), fs::read(&path)?)?;
                } else if folders.contains(&*path) {
                    continue;
                } else if project.has_build_script
                    && path.starts_with(&project.root)
                    && !path.is_symlink()
                {
                    self.copy(project, &path)?;
                } else {
                    // A link of the user's that leads to a source must lead to its copy.
                    let is_copied =
                        |real: &PathBuf| files.contains(&**real) || folders.contains(&**real);
                    let copy =
                        path.canonicalize().ok().filter(is_copied).map(|real| self.path(&real));
                    link(copy.as_ref().unwrap_or(&path), &self.path(&path))?;
                }
            }
        }
        Ok(())
    }

    fn copy(&self, project: &Project, path: &Path) -> io::Result<()> {
        let is_built =
            project.target_directory.starts_with(path) || path.join("CACHEDIR.TAG").exists();
        if path.is_symlink() || path.ends_with(".git") {
            let relative = fs::read_link(path).ok().filter(|to| to.is_relative());
            link(relative.as_deref().unwrap_or(path), &self.path(path))
        } else if path.is_dir() && !is_built {
            fs::create_dir_all(self.path(path))?;
            let mut entries = fs::read_dir(path).into_iter().flatten();
            entries.try_for_each(|entry| self.copy(project, &entry?.path()))
        } else if path.is_file() {
            fs::copy(path, self.path(path)).map(drop)
        } else {
            Ok(())
        }
    }

    pub fn home(&self) -> &Path {
        &self.home
    }

    /// Where the copy of `original` is.
    pub fn path(&self, original: &Path) -> PathBuf {
        let names = original.components().filter(|part| matches!(part, Component::Normal(_)));
        self.home.join(names.collect::<PathBuf>())
    }

    /// Changes a source. One that stays the same keeps its date, so that cargo need not check it again.
    pub fn write(&self, original: &Path, text: &str) -> Result<()> {
        let path = self.path(original);
        if fs::read(&path).is_ok_and(|old| old == text.as_bytes()) {
            return Ok(());
        }
        fs::write(&path, text).with_context(|| format!("cannot write {}", path.display()))
    }
}

/// Its links lead to the whole file system, where no search or backup of `target/` should be led.
impl Drop for Mirror {
    fn drop(&mut self) {
        let _ = fs::remove_dir_all(&self.home);
    }
}

#[cfg(unix)]
fn link(original: &Path, link: &Path) -> io::Result<()> {
    std::os::unix::fs::symlink(original, link)
}

#[cfg(windows)]
fn link(original: &Path, link: &Path) -> io::Result<()> {
    use std::os::windows::fs::{symlink_dir, symlink_file};
    if original.is_dir() { symlink_dir(original, link) } else { symlink_file(original, link) }
}
