//! What the user sees. Only a diff goes to standard output.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::path::PathBuf;

use similar::TextDiff;

use crate::options::Options;
use crate::plan::draft::{Draft, Plan};
use crate::project::Project;
use crate::save::Change;

pub fn unread(project: &Project, files: &[(PathBuf, String)]) {
    for (path, cause) in files {
        eprintln!("warning: {} is left as it is: {cause}", project.name(path));
    }
}

pub fn diff(project: &Project, changes: &[Change]) -> io::Result<()> {
    let mut out = io::stdout().lock();
    let shown = changes.iter().try_for_each(|Change { path, old, text }| {
        let name = project.name(path);
        let diff = TextDiff::from_lines(old, text);
        write!(out, "{}", diff.unified_diff().header(&format!("a/{name}"), &format!("b/{name}")))
    });
    // A pager that is closed early is no failure.
    shown.or_else(
        |error| if error.kind() == io::ErrorKind::BrokenPipe { Ok(()) } else { Err(error) },
    )
}

/// Accounts for every call that has a template.
pub fn summary(project: &Project, drafts: &[Draft<'_>], files: usize, options: &Options) {
    let (mut rewritten, mut same, mut later) = (0, 0, 0);
    let mut reasons: BTreeMap<&str, Vec<_>> = BTreeMap::new();
    for Draft { source, calls, .. } in drafts {
        for (call, plan) in source.found.calls.iter().zip(calls) {
            match plan {
                Plan::Same => same += 1,
                _ if !call.has_field() => same += 1,
                Plan::Rewrite { .. } => rewritten += 1,
                Plan::Later => later += 1,
                Plan::Leave(reason) => {
                    let (line, column) = source.position(call.name.start);
                    let place = format!("{}:{line}:{column}", project.name(&source.path));
                    reasons.entry(reason).or_default().push((place, call.which));
                }
            }
        }
    }
    for (reason, calls) in &reasons {
        if let [(place, which)] = &calls[..] {
            eprintln!("{place}: left `{which}`: {reason}");
        } else {
            eprintln!("Left each of these {} calls: {reason}", calls.len());
            calls.iter().for_each(|(place, which)| eprintln!("  {place}: `{which}`"));
        }
    }
    let left: usize = reasons.values().map(Vec::len).sum();
    let count = |number: usize, noun: &str| {
        format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
    };
    let verb = if options.writes() { "Rewrote" } else { "Would rewrite" };
    eprintln!("{verb} {} in {}, and left {left}", count(rewritten, "call"), count(files, "file"));
    eprintln!("With no field, and so the same in both dialects: {}", count(same, "call"));
    let plans = drafts.iter().flat_map(|draft| &draft.calls);
    let floats = plans.filter(|plan| matches!(plan, Plan::Rewrite { keeps_nan: true, .. })).count();
    if floats > 0 {
        eprintln!(
            "With a float as `{{x!d:.2}}`, so that it still prints `NaN`: {}. \
             `--python-nan` would write `{{x:.2f}}`, which prints `nan`",
            count(floats, "call")
        );
    }
    if !options.everything {
        let takeable: usize = drafts.iter().map(|draft| draft.takeable).sum();
        eprintln!(
            "In panics, logs and errors: {}. `--everything` would take {takeable} more",
            count(later, "call")
        );
    }
}
