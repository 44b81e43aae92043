//! Checks the rewritten sources, until they compile with no new warning.

use std::collections::{HashMap, HashSet};
use std::ops::Range;
use std::path::PathBuf;

use anyhow::{Result, bail};
use cargo_metadata::diagnostic::{Diagnostic, DiagnosticSpan};

use super::cargo::{Checker, Outcome, is_error};
use crate::edit::{Edit, Edited};
use crate::plan::draft::{Draft, Plan};
use crate::plan::imports;
use crate::read::words;
use crate::save;

/// Each round gets past one phase of the compiler, or one level of crates.
const MAX_ROUNDS: usize = 30;

/// The words for which a `Write` trait has to be in scope.
const WRITE_METHODS: &[&str] =
    &["flush", "write", "write_all", "write_char", "write_fmt", "write_str", "writeln"];

/// A warning's file, place and lint. Within a call, the place is the call's.
type Warning = (usize, usize, String);

struct Verifier<'a, 'b> {
    checker: &'a Checker<'a>,
    drafts: &'a mut [Draft<'b>],
    /// What is in the mirror.
    texts: Vec<Edited>,
    files: HashMap<PathBuf, usize>,
}

/// `baseline` is the check of the sources as they were, and `broken` the targets that failed it.
pub fn settle(
    checker: &Checker<'_>,
    drafts: &mut [Draft<'_>],
    baseline: &Outcome,
    broken: &HashSet<usize>,
) -> Result<()> {
    let files = drafts
        .iter()
        .enumerate()
        .map(|(index, draft)| (checker.mirror.path(&draft.source.path), index))
        .collect();
    let texts = drafts.iter().map(|draft| Edited::new(&draft.source.text, Vec::new())).collect();
    let mut verifier = Verifier { checker, drafts, texts, files };
    let known: HashSet<Warning> = baseline
        .diagnostics
        .iter()
        .flat_map(|(_, diagnostic)| verifier.warnings(diagnostic))
        .collect();
    for _ in 0..MAX_ROUNDS {
        verifier.texts = verifier.drafts.iter().map(Draft::edited).collect();
        for (draft, edited) in verifier.drafts.iter().zip(&verifier.texts) {
            checker.mirror.write(&draft.source.path, &edited.text)?;
        }
        for (package, text) in save::manifests(checker.project, verifier.drafts)? {
            checker.mirror.write(&package.manifest, &text)?;
        }
        let outcome = checker.check("Checking the result", &[])?;
        let is_new = |(target, diagnostic): &&(Option<usize>, Diagnostic)| {
            !target.is_some_and(|target| broken.contains(&target))
                && (is_error(diagnostic)
                    || verifier.warnings(diagnostic).iter().any(|warning| !known.contains(warning)))
        };
        let new: Vec<&Diagnostic> =
            outcome.diagnostics.iter().filter(is_new).map(|(_, diagnostic)| diagnostic).collect();
        if new.is_empty() && (outcome.succeeded || !baseline.succeeded) {
            return Ok(());
        }
        if !verifier.mend(&new) {
            let shown = new
                .first()
                .and_then(|diagnostic| diagnostic.rendered.as_deref())
                .unwrap_or(&outcome.log);
            bail!(
                "the rewritten crate fails its check in a way that no call explains, so nothing was written:\n{shown}"
            );
        }
    }
    bail!(
        "the rewritten crate still fails its check after {MAX_ROUNDS} rounds, so nothing was written"
    )
}

impl Verifier<'_, '_> {
    /// The file of a span, and its range in the original. Inside a macro, that is the outermost use.
    fn locate(&self, span: &DiagnosticSpan) -> Vec<(usize, Range<usize>)> {
        let root = self.checker.mirror.path(&self.checker.project.root);
        let chain = std::iter::successors(Some(span), |span| {
            span.expansion.as_ref().map(|expansion| &expansion.span)
        });
        let find = |span: &DiagnosticSpan| {
            let file = *self.files.get(&root.join(&span.file_name).canonicalize().ok()?)?;
            Some((
                file,
                self.texts[file].range_before(&(span.byte_start as usize..span.byte_end as usize)),
            ))
        };
        chain.filter_map(find).collect()
    }

    fn warnings(&self, diagnostic: &Diagnostic) -> Vec<Warning> {
        let lint = diagnostic.code.as_ref().map_or("", |code| &code.code);
        let places = diagnostic
            .spans
            .iter()
            .filter(|span| span.is_primary)
            .filter_map(|span| self.locate(span).pop());
        let warning = |(file, range): (usize, Range<usize>)| {
            let call = self.drafts[file]
                .source
                .found
                .calls
                .iter()
                .find(|call| call.has_field() && call.range().contains(&range.start));
            (file, call.map_or(range.start, |call| call.name.start), lint.to_owned())
        };
        places.map(warning).collect()
    }

    /// Changes the drafts so that these diagnostics may go. Returns false if it sees no way.
    fn mend(&mut self, diagnostics: &[&Diagnostic]) -> bool {
        let is_import = |diagnostic: &&&Diagnostic| {
            diagnostic.code.as_ref().is_some_and(|code| code.code == "unused_imports")
        };
        let (imports, mut others): (Vec<&&Diagnostic>, Vec<_>) =
            diagnostics.iter().partition(is_import);
        // An error can cause warnings, which then go with it.
        if others.iter().any(|diagnostic| is_error(diagnostic)) {
            others.retain(|diagnostic| is_error(diagnostic));
        }
        // From the narrowest explanation to the widest.
        let blames = [Blame::Call, Blame::Imports, Blame::Function, Blame::File];
        for blame in blames.into_iter().filter(|_| !others.is_empty()) {
            if others.iter().filter(|diagnostic| self.put_back(diagnostic, blame)).count() > 0 {
                return true;
            }
        }
        others.is_empty()
            && imports.iter().filter(|diagnostic| self.drop_import(diagnostic)).count() > 0
    }

    fn put_back(&mut self, diagnostic: &Diagnostic, blame: Blame) -> bool {
        if blame == Blame::Imports {
            return self
                .drafts
                .iter_mut()
                .map(Draft::keep_imports)
                .filter(|&changed| changed)
                .count()
                > 0;
        }
        let mut spans: Vec<&DiagnosticSpan> = diagnostic.spans.iter().collect();
        spans.sort_by_key(|span| !span.is_primary);
        let places: Vec<_> = spans.into_iter().flat_map(|span| self.locate(span)).collect();
        let what = if is_error(diagnostic) { "not compile" } else { "cause a warning" };
        let reason = format!(
            "rewritten, it would {what}: {}",
            diagnostic.message.lines().next().unwrap_or_default()
        );
        for (file, range) in places {
            let draft = &mut self.drafts[file];
            let calls = draft.source.found.calls.iter().enumerate();
            let suspects = calls.filter(|(_, call)| match blame {
                Blame::Call => call.range().contains(&range.start),
                Blame::Function => call
                    .place
                    .function
                    .as_ref()
                    .is_some_and(|function| function.contains(&range.start)),
                _ => true,
            });
            // Of nested calls, the innermost that was rewritten when this was checked.
            let mut suspects: Vec<usize> = suspects
                .map(|(index, _)| index)
                .filter(|&index| draft.calls[index].is_rewrite())
                .collect();
            suspects
                .drain(..if blame == Blame::Call { suspects.len().saturating_sub(1) } else { 0 });
            for &index in &suspects {
                draft.calls[index] = Plan::Leave(reason.clone());
            }
            if !suspects.is_empty() {
                draft.keep_error_types_whole();
                draft.forget_imports();
                return true;
            }
        }
        false
    }

    /// Removes an import that has become unused, or allows it if another configuration may need it.
    fn drop_import(&mut self, diagnostic: &Diagnostic) -> bool {
        let Some((file, place)) = diagnostic.spans.first().and_then(|span| self.locate(span).pop())
        else {
            return false;
        };
        let suggested = diagnostic.children.iter().flat_map(|child| &child.spans);
        let edit = |span: &DiagnosticSpan| {
            Some(Edit::replace(self.locate(span).pop()?.1, span.suggested_replacement.as_ref()?))
        };
        let mut removal: Vec<Edit> = suggested.filter_map(edit).collect();
        let (draft, edited) = (&mut self.drafts[file], &self.texts[file]);
        let found = &draft.source.found;
        let Some(item) = found.uses.iter().find(|item| item.range.contains(&place.start)) else {
            // It is a `#[macro_use]`, or an import of ours whose calls a macro has dropped.
            return match draft.source.text.get(place.clone()) {
                Some("#[macro_use]") => {
                    draft.drop_import(place.start, vec![Edit::replace(place, "")])
                }
                _ => std::mem::take(&mut draft.can_import),
            };
        };
        // For a trait, the compiler suggests nothing.
        if removal.is_empty() {
            removal.push(imports::removal(&draft.source.text, item, place));
        }
        let is_conditional =
            |at: usize| found.conditional.iter().any(|range| range.contains(&edited.before(at)));
        let mut later = words(&edited.text).filter(|word| {
            WRITE_METHODS.contains(word)
                || item
                    .names
                    .iter()
                    .any(|name| name == word && word.starts_with(char::is_lowercase))
        });
        if later.any(|word| {
            let at = word.as_ptr().addr() - edited.text.as_ptr().addr();
            is_conditional(at)
                && !item.range.contains(&edited.before(at))
                && edited.text[at + word.len()..].starts_with(['(', '!'])
        }) {
            removal.clear();
        }
        draft.drop_import(item.range.start, removal)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Blame {
    Call,
    Imports,
    Function,
    File,
}
