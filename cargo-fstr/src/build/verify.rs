//! Checks the rewritten sources, until they compile with no new warning.

use std::collections::{HashMap, HashSet};
use std::ops::Range;
use std::path::PathBuf;

use anyhow::{Result, bail};
use cargo_metadata::diagnostic::{Diagnostic, DiagnosticSpan};

use super::cargo::{Checker, Outcome, is_error};
use crate::edit::{Edit, Edited};
use crate::plan::draft::{Draft, Plan, Warning, edit_all};
use crate::plan::imports;
use crate::read::call::Call;
use crate::read::import::Import;
use crate::read::source::Source;
use crate::read::words;
use crate::save;

/// Each round gets past one phase of the compiler, or one level of crates.
const MAX_ROUNDS: usize = 30;

/// The words for which a `Write` trait has to be in scope.
const WRITE_METHODS: &[&str] =
    &["flush", "write", "write_all", "write_char", "write_fmt", "write_str", "writeln"];

struct Verifier<'a, 'b> {
    drafts: &'a mut [Draft<'b>],
    /// What is in the mirror.
    texts: Texts<'a>,
}

/// The files of the mirror, with the way back to the originals.
struct Texts<'a> {
    root: PathBuf,
    sources: Vec<&'a Source>,
    edited: Vec<Edited>,
    files: HashMap<PathBuf, usize>,
}

impl<'a> Texts<'a> {
    fn new(checker: &Checker<'_>, sources: Vec<&'a Source>) -> Self {
        let paths = sources.iter().map(|source| checker.mirror.path(&source.path));
        Self {
            root: checker.mirror.path(&checker.project.root),
            edited: sources.iter().map(|source| Edited::new(&source.text, Vec::new())).collect(),
            files: paths.zip(0..).collect(),
            sources,
        }
    }

    /// The file of a span, and its range in the original. Inside a macro, the last is the outermost use.
    fn locate(&self, span: &DiagnosticSpan) -> Vec<(usize, Range<usize>)> {
        let chain = std::iter::successors(Some(span), |span| {
            span.expansion.as_ref().map(|expansion| &expansion.span)
        });
        let find = |span: &DiagnosticSpan| {
            let file = *self.files.get(&self.root.join(&span.file_name).canonicalize().ok()?)?;
            let range = span.byte_start as usize..span.byte_end as usize;
            Some((file, self.edited[file].range_before(&range)))
        };
        chain.filter_map(find).collect()
    }

    fn warnings(&self, diagnostic: &Diagnostic) -> Vec<Warning> {
        let lint = diagnostic.code.as_ref().map_or("", |code| &code.code);
        let spans = diagnostic.spans.iter().filter(|span| span.is_primary);
        let warning = |(file, range): (usize, Range<usize>)| {
            let file = self.sources[file].path.clone();
            Warning { file, at: range.start, lint: lint.to_owned() }
        };
        spans.filter_map(|span| self.locate(span).pop()).map(warning).collect()
    }

    /// What stays the same of a warning through a rewrite: within a call, its place is the call's.
    fn key(&self, Warning { file, at, lint }: &Warning) -> (PathBuf, usize, String) {
        let source = self.sources.iter().filter(|source| source.path == *file);
        let mut calls = source.flat_map(|source| &source.found.calls);
        let call = calls.find(|call| call.has_field() && call.range().contains(at));
        (file.clone(), call.map_or(*at, |call| call.name.start), lint.clone())
    }
}

/// The warnings of `baseline`, the check of the sources as they were.
pub fn warnings_before(
    checker: &Checker<'_>,
    sources: &[Source],
    baseline: &Outcome,
) -> Vec<Warning> {
    let texts = Texts::new(checker, sources.iter().collect());
    baseline.diagnostics.iter().flat_map(|(_, diagnostic)| texts.warnings(diagnostic)).collect()
}

/// `broken` are the targets that failed `baseline`.
pub fn settle(
    checker: &Checker<'_>,
    drafts: &mut [Draft<'_>],
    before: &[Warning],
    baseline: &Outcome,
    broken: &HashSet<usize>,
) -> Result<()> {
    let texts = Texts::new(checker, drafts.iter().map(|draft| draft.source).collect());
    let known: HashSet<_> = before.iter().map(|warning| texts.key(warning)).collect();
    let mut verifier = Verifier { drafts, texts };
    for _ in 0..MAX_ROUNDS {
        verifier.texts.edited = edit_all(verifier.drafts);
        for (draft, edited) in verifier.drafts.iter().zip(&verifier.texts.edited) {
            checker.mirror.write(&draft.source.path, &edited.text)?;
        }
        for manifest in save::manifests(checker.project, verifier.drafts)? {
            checker.mirror.write(&manifest.path, &manifest.text)?;
        }
        let outcome =
            checker.check("Checking the result", &checker.options.feature_flags(), &[])?;
        let texts = &verifier.texts;
        let keys = |diagnostic: &Diagnostic| {
            texts.warnings(diagnostic).into_iter().map(|warning| texts.key(&warning))
        };
        let is_new = |(target, diagnostic): &&(Option<usize>, Diagnostic)| {
            !target.is_some_and(|target| broken.contains(&target))
                && (is_error(diagnostic) || keys(diagnostic).any(|key| !known.contains(&key)))
        };
        let new: Vec<&Diagnostic> =
            outcome.diagnostics.iter().filter(is_new).map(|(_, diagnostic)| diagnostic).collect();
        let after: HashSet<_> =
            outcome.diagnostics.iter().flat_map(|(_, diagnostic)| keys(diagnostic)).collect();
        let lost: Vec<&Warning> =
            before.iter().filter(|warning| !after.contains(&texts.key(warning))).collect();
        if !new.iter().any(|diagnostic| is_error(diagnostic)) && verifier.regain(&lost) {
            continue;
        }
        if new.is_empty() && (outcome.succeeded || !baseline.succeeded) {
            return Ok(());
        }
        if !verifier.mend(&new) {
            let shown =
                new.first().and_then(|first| first.rendered.as_ref()).unwrap_or(&outcome.log);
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
    /// Keeps each argument about which a warning is lost where its lint sees it. Returns whether there was one.
    fn regain(&mut self, lost: &[&Warning]) -> bool {
        let mut is_changed = false;
        for draft in self.drafts.iter_mut() {
            let source = draft.source;
            for (call, plan) in source.found.calls.iter().zip(&mut draft.calls) {
                let arguments =
                    call.parts.as_ref().map_or(0..0, |parts| parts.literal.end..parts.end());
                let is_here =
                    |lost: &&Warning| lost.file == source.path && arguments.contains(&lost.at);
                if lost.iter().any(is_here) && plan.yield_to_lints() {
                    draft.unused.clear();
                    is_changed = true;
                }
            }
            draft.keep_error_types_whole();
        }
        is_changed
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
            return self.drafts.iter_mut().fold(false, |any, draft| draft.keep_imports() | any);
        }
        let mut spans: Vec<&DiagnosticSpan> = diagnostic.spans.iter().collect();
        spans.sort_by_key(|span| !span.is_primary);
        let places: Vec<_> = spans.into_iter().flat_map(|span| self.texts.locate(span)).collect();
        let what = if is_error(diagnostic) { "not compile" } else { "cause a warning" };
        let message = diagnostic.message.lines().next().unwrap_or_default();
        let reason = format!("rewritten, it would {what}: {message}");
        for (file, range) in places {
            let draft = &mut self.drafts[file];
            let is_around = |call: &Call| match blame {
                Blame::Call => call.range().contains(&range.start),
                Blame::Function => call.place.function.iter().any(|own| own.contains(&range.start)),
                _ => true,
            };
            let calls = &draft.source.found.calls;
            let is_suspect =
                |&index: &usize| draft.calls[index].is_rewrite() && is_around(&calls[index]);
            // Of nested calls, the innermost that was rewritten when this was checked.
            let most = if blame == Blame::Call { 1 } else { calls.len() };
            let suspects = Vec::from_iter((0..calls.len()).rev().filter(is_suspect).take(most));
            for &index in &suspects {
                if is_error(diagnostic) || !draft.calls[index].yield_to_lints() {
                    draft.calls[index] = Plan::Leave(reason.clone());
                }
            }
            if !suspects.is_empty() {
                draft.keep_error_types_whole();
                // The call may need them.
                draft.unused.clear();
                return true;
            }
        }
        false
    }

    /// Removes an import that has become unused, or allows it if another configuration may need it.
    fn drop_import(&mut self, diagnostic: &Diagnostic) -> bool {
        let Some((file, place)) =
            diagnostic.spans.first().and_then(|span| self.texts.locate(span).pop())
        else {
            return false;
        };
        let suggested = diagnostic.children.iter().flat_map(|child| &child.spans);
        let edit = |span: &DiagnosticSpan| {
            let (_, range) = self.texts.locate(span).pop()?;
            Some(Edit::replace(range, span.suggested_replacement.as_ref()?))
        };
        let mut removal: Vec<Edit> = suggested.filter_map(edit).collect();
        let source = self.drafts[file].source;
        let own = source.found.imports.iter().filter(|own| own.item.contains(&place.start));
        let own: Vec<&Import> = own.collect();
        let Some(start) = own.first().map(|first| first.item.start) else {
            // It is a `#[macro_use]`, or an import of ours whose calls a macro has dropped.
            if source.text.get(place.clone()) != Some("#[macro_use]") {
                return std::mem::take(&mut self.drafts[file].can_import);
            }
            let is_needed =
                self.may_be_needed(source, &|word, next| next == '!' && !word.starts_with('f'));
            let removal = (!is_needed).then(|| Edit::replace(place.clone(), ""));
            return self.drafts[file].drop_import(place.start, removal.into_iter().collect());
        };
        // For a trait, the compiler suggests nothing.
        if removal.is_empty() {
            removal.push(imports::removal(&source.text, &own, place));
        }
        let is_imported = |word: &str| {
            own.iter().any(|own| own.name == word || own.name == "*")
                && word.starts_with(char::is_lowercase)
        };
        let has_trait = own.iter().any(|own| !own.name.starts_with(char::is_lowercase));
        if self.may_be_needed(source, &|word, _| {
            is_imported(word) || has_trait && WRITE_METHODS.contains(&word)
        }) {
            removal.clear();
        }
        self.drafts[file].drop_import(start, removal)
    }

    /// Whether code that this build may not have compiled, in `top` or in a module below it, calls a word that `needs`
    /// an import. That also gets the mark after the word.
    fn may_be_needed(&self, top: &Source, needs: &dyn Fn(&str, char) -> bool) -> bool {
        let Texts { sources, edited, .. } = &self.texts;
        let find = |file: &PathBuf| sources.iter().copied().find(|source| source.path == *file);
        sources.iter().zip(edited).any(|(&source, edited)| {
            let chain =
                std::iter::successors(Some(source), |source| find(&source.parent.as_ref()?.file));
            let chain: Vec<&Source> = chain.take(sources.len()).collect();
            let Some(depth) = chain.iter().position(|source| source.path == top.path) else {
                return false;
            };
            let mut parents = chain[..depth].iter().filter_map(|source| source.parent.as_ref());
            let is_conditional = parents.any(|parent| !parent.is_always && !parent.is_test);
            words(&edited.text).any(|word| {
                let at = word.as_ptr().addr() - edited.text.as_ptr().addr();
                let next = edited.text[at + word.len()..].chars().next();
                let is_in = |range: &Range<usize>| range.contains(&edited.before(at));
                next.is_some_and(|next| "(!".contains(next) && needs(word, next))
                    && (is_conditional || source.found.conditional.iter().any(is_in))
            })
        })
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Blame {
    Call,
    Imports,
    Function,
    File,
}
