//! What the user sees. Only a diff goes to standard output.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use indicatif::ProgressBar;
use similar::TextDiff;

use crate::options::Options;
use crate::plan::draft::{Draft, Plan};
use crate::project::Project;
use crate::save::Change;

/// A line for a step, and on a terminal a spinner under it.
pub struct Progress(ProgressBar);

impl Progress {
    pub fn start(purpose: &str) -> Self {
        eprintln!("{purpose}");
        let spinner = ProgressBar::new_spinner();
        spinner.enable_steady_tick(Duration::from_millis(100));
        Self(spinner)
    }

    pub fn step(&self, name: &str) {
        self.0.set_message(name.to_owned());
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.0.finish_and_clear();
    }
}

/// A file's path from the root of the workspace.
pub fn name(project: &Project, path: &Path) -> String {
    path.strip_prefix(&project.root).unwrap_or(path).display().to_string()
}

pub fn unread(project: &Project, files: &[(PathBuf, String)]) {
    for (path, cause) in files {
        eprintln!("warning: {} is left as it is: {cause}", name(project, path));
    }
}

pub fn diff(project: &Project, changes: &[Change<'_>]) -> io::Result<()> {
    let mut out = io::stdout().lock();
    let shown = changes.iter().try_for_each(|Change { path, old, text }| {
        let name = name(project, path);
        let diff = TextDiff::from_lines(*old, text.as_str());
        write!(out, "{}", diff.unified_diff().header(&format!("a/{name}"), &format!("b/{name}")))
    });
    // A pager that is closed early is no failure.
    shown.or_else(
        |error| if error.kind() == io::ErrorKind::BrokenPipe { Ok(()) } else { Err(error) },
    )
}

/// Accounts for every call that has a template.
pub fn summary(project: &Project, drafts: &[Draft<'_>], files: usize, options: &Options) {
    let (mut rewritten, mut left, mut same, mut later) = (0, 0, 0, 0);
    for Draft { source, calls, .. } in drafts {
        for (call, plan) in source.found.calls.iter().zip(calls) {
            match plan {
                Plan::Same => same += 1,
                _ if !call.has_field() => same += 1,
                Plan::Rewrite { .. } => rewritten += 1,
                Plan::Later => later += 1,
                Plan::Leave(reason) => {
                    let (line, column) = source.position(call.name.start);
                    eprintln!(
                        "{}:{line}:{column}: left `{}`: {reason}",
                        name(project, &source.path),
                        call.which
                    );
                    left += 1;
                }
            }
        }
    }
    let count = |number: usize, noun: &str| {
        format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
    };
    let verb = if options.writes() { "Rewrote" } else { "Would rewrite" };
    eprintln!("{verb} {} in {}, and left {left}", count(rewritten, "call"), count(files, "file"));
    eprintln!("With no field, and so the same in both dialects: {}", count(same, "call"));
    if !options.everything {
        let takeable: usize = drafts.iter().map(|draft| draft.takeable).sum();
        eprintln!(
            "In panics, logs and errors: {}. `--everything` would take {takeable} more",
            count(later, "call")
        );
    }
}
