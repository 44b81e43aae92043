//! The first draft of a file, before any of it is checked.

use std::collections::{BTreeMap, HashSet};

use cargo_metadata::Edition;

use super::definitions::Definitions;
use super::draft::{Draft, Plan, Warning};
use super::types::{Answers, Value};
use super::unstable::Unstable;
use super::{obstacle, origin, rewrite, spelling};
use crate::options::Options;
use crate::project::{Project, Target};
use crate::read::argument::{Argument, Nature};
use crate::read::call::Call;
use crate::read::macros::Family;
use crate::read::source::Source;

pub struct Planner<'a> {
    pub project: &'a Project,
    pub options: &'a Options,
    /// For each package.
    pub definitions: &'a [Definitions<'a>],
    pub unstable: Unstable,
    /// The targets that do not compile as they are.
    pub broken: &'a HashSet<usize>,
    /// Whether the crate turns on lints of clippy's, and that is not there to check them.
    pub lacks_clippy: bool,
    /// The file and the place of each warning that the crate has now.
    pub warnings: &'a [Warning],
}

impl<'a> Planner<'a> {
    pub fn draft(
        &self,
        source: &'a Source,
        mut answers: impl FnMut(usize) -> Answers,
    ) -> Draft<'a> {
        let first = &self.project.targets[source.targets[0]];
        let mut takeable = 0;
        let plan = |(index, call): (usize, &Call)| {
            let answers = self.trusted(source, call, answers(index));
            let plan = |everything: bool| {
                self.plan(source, call, &answers, everything)
                    .unwrap_or_else(|reason| Plan::Leave(reason.to_owned()))
            };
            match (self.options.everything, call.which.family) {
                _ if !self.has_field(source, call)
                    && (call.error_type.is_none() || !self.options.everything) =>
                {
                    Plan::Same
                }
                (true, _) => plan(true),
                (false, Family::Format) => {
                    let planned = plan(false);
                    takeable += usize::from(!planned.is_rewrite() && plan(true).is_rewrite());
                    planned
                }
                (false, _) => {
                    takeable += usize::from(plan(true).is_rewrite());
                    Plan::Later
                }
            }
        };
        let mut draft = Draft {
            calls: source.found.calls.iter().enumerate().map(plan).collect(),
            // In the first edition an import would need an `extern crate`, and a path does not.
            can_import: self.targets(source).all(|target| target.edition != Edition::E2015),
            takeable,
            unused: BTreeMap::new(),
            krate: first.fstr.as_deref().unwrap_or_default(),
            source,
            definitions: &self.definitions[first.package],
        };
        draft.keep_error_types_whole();
        draft
    }

    fn targets(&self, source: &Source) -> impl Iterator<Item = &Target> {
        source.targets.iter().map(|&target| &self.project.targets[target])
    }

    /// Before the edition of 2021, these macros take a lone literal as it is.
    fn has_field(&self, source: &Source, call: &Call) -> bool {
        let is_old = self.targets(source).any(|target| target.edition < Edition::E2021)
            && ["panic", "unreachable", "assert", "debug_assert"].contains(&call.which.theirs);
        let is_lone = call.parts.as_ref().is_ok_and(|parts| parts.end() == parts.literal.end);
        call.has_field() && !(is_old && is_lone)
    }

    /// `answers`, less those that may be different in another build.
    fn trusted(&self, source: &Source, call: &Call, mut answers: Answers) -> Answers {
        let (Ok(parts), false) = (&call.parts, answers.arguments.is_empty()) else {
            return answers;
        };
        // The fields of an error type are not variables, and those of a tuple have no name.
        let variant = source.text[call.end..].split_inclusive([')', '}', '#']).next();
        let around = variant.filter(|_| call.error_type.is_some());
        let is_affected = around.map_or_else(
            || self.unstable.affects_function(source, call),
            |variant| self.unstable.mentions(variant),
        );
        for (argument, known) in parts.arguments.iter().zip(&mut answers.arguments) {
            if self.unstable.affects(argument, is_affected) {
                known.clear();
            }
        }
        answers
    }

    /// The error is why the call must stay.
    fn plan(
        &self,
        source: &Source,
        call: &Call,
        answers: &Answers,
        everything: bool,
    ) -> Result<Plan, &'static str> {
        let first = &self.project.targets[source.targets[0]];
        let (parts, definitions) =
            (call.parts.as_ref().map_err(|reason| *reason)?, &self.definitions[first.package]);
        if self.targets(source).any(|target| target.fstr.is_none() || target.fstr != first.fstr) {
            return Err(
                "its crate does not depend on fstr; add that with `cargo add pyfstr`, and `--build` for a build script",
            );
        }
        if source.targets.iter().all(|target| self.broken.contains(target)) {
            return Err("its crate does not compile as it is");
        }
        if self.lacks_clippy && call.place.is_expected {
            return Err(
                "it is under an `#[expect]`, which only clippy can check; install that, and run this again",
            );
        }
        let obstacle = obstacle::find(source, call, parts, answers, definitions, everything);
        if let Some(reason) = call.place.obstacle.or(obstacle) {
            return Err(reason);
        }
        let module =
            origin::find(source, call, definitions, first.table, self.options.is_locked())?;
        let edits = |is_linted: &dyn Fn(&Argument) -> bool| {
            rewrite::edits(&source.text, call, parts, answers, is_linted, self.options.python_nan)
        };
        let runs_code = |argument: &Argument| argument.nature >= Nature::Reads;
        let is_warned_of = |argument: &Argument| {
            let range = argument.written.as_ref().map_or(0..0, |written| written.value.clone());
            self.warnings.iter().any(|own| own.file == source.path && range.contains(&own.at))
        };
        let has_warnings = parts.arguments.iter().any(is_warned_of);
        let bound = edits(if has_warnings { &is_warned_of } else { &runs_code });
        let edits = if self.lacks_clippy { bound.clone() } else { edits(&|_| false) }?;
        let for_lints = Some(bound).filter(|bound| bound.as_ref() != Ok(&edits));
        let keeps_nan = parts.fields.iter().any(|field| {
            let value = Value::of(answers.of(field.argument));
            let suffix = |python_nan: bool| {
                spelling::suffix(&field.spec, value, python_nan, |_| String::new())
            };
            suffix(self.options.python_nan) != suffix(true)
        });
        Ok(Plan::Rewrite { edits, module, for_lints, keeps_nan })
    }
}
