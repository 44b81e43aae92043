//! Finds the calls on the writer for each stretch.
//!
//! A stretch has one code, whatever path leads to it. So all paths must agree on how each of its fields is written.

use std::collections::{BTreeMap, BTreeSet};

use fstr_grammar::html::{Context, Reason, STEERED, mode};

use super::place::{FieldPlan, Misplaced, Place, Step, Surroundings};
use crate::diagnostic::{Diagnostic, Warning};
use crate::editor;
use crate::flow::paths::{Path, Trail, follow};
use crate::outline::{Outline, Outlined, Text};

const SAME_PLACE: &str =
    "end each branch in the same place of the page, or move the field into the branches";

/// One call on the writer.
pub enum WriterCall {
    Markup(String),
    Mark,
    KeepNewline,
    OpenUrl {
        written: usize,
        takes_any_scheme: bool,
    },
    CloseUrl,
    /// The text starts with the quote that closes an attribute which may be left out.
    CloseOptional {
        name: usize,
        is_boolean: bool,
        text: String,
    },
    Field {
        context: Context,
        mode: u8,
    },
}

/// How one text is written, and the field after it.
#[derive(Clone, Copy)]
struct TextPlan {
    keeps_newline: bool,
    within: Step,
    at_end: Step,
    field: Option<FieldPlan>,
}

/// What the paths have found about one text and the field after it.
#[derive(Clone, Default)]
struct Found {
    /// With the first path that has come through.
    plan: Option<(TextPlan, Trail)>,
    /// The first path that does not agree with that one.
    dissent: Option<Trail>,
}

struct Planner<'a> {
    outline: &'a Outline<'a>,
    /// The fields that choose what their tag loads or orders.
    steering: &'a BTreeSet<usize>,
    /// For each stretch, and each of its texts.
    found: Vec<Vec<Found>>,
    /// The first refusal of each field.
    refusals: BTreeMap<usize, (Reason, Trail)>,
    mismatch: Option<Diagnostic>,
}

/// The calls for each stretch, and the warnings.
#[derive(Default)]
pub struct Plan {
    pub calls: Vec<Vec<WriterCall>>,
    pub warnings: Vec<Warning>,
}

pub fn plan(outline: &Outline<'_>) -> Result<Plan, Vec<Diagnostic>> {
    let mut steering = BTreeSet::new();
    loop {
        let found =
            outline.stretches.iter().map(|own| vec![Found::default(); own.texts.len()]).collect();
        let mut planner = Planner {
            outline,
            steering: &steering,
            found,
            refusals: BTreeMap::new(),
            mismatch: None,
        };
        let paths =
            follow(outline.flow, Place::default(), &mut |index, path| planner.stretch(index, path));
        let last_error = paths.map_or_else(Some, |paths| planner.finish(paths));
        // Only the end of `<link href={x} rel=stylesheet>` shows what its field has to be, so the call is read again.
        let steers = |(field, (reason, _)): (&usize, &(Reason, _))| {
            (STEERED.contains(reason) && !steering.contains(field)).then_some(*field)
        };
        match planner.refusals.iter().find_map(steers) {
            Some(field) => _ = steering.insert(field),
            None => return planner.into_plan(last_error),
        }
    }
}

fn split(reason: Reason) -> (&'static str, &'static str) {
    reason.split_once("; ").unwrap_or((reason, "write this part as text"))
}

impl Planner<'_> {
    /// Takes one path through the stretch with this index.
    fn stretch(&mut self, index: usize, Path { state, trail }: &mut Path<Place>) {
        let mut previous = None;
        for at in 0..self.found[index].len() {
            if state.is_lost() {
                return;
            }
            match self.text(index, at, previous.take(), state) {
                Ok(plan) => {
                    previous = plan.field;
                    self.found[index][at].add(plan, trail);
                }
                Err(misplaced) => self.note(misplaced, trail),
            }
        }
    }

    /// Takes the text `at` of a stretch, which follows the field `previous`, and then the next field.
    fn text(
        &self,
        stretch: usize,
        at: usize,
        previous: Option<FieldPlan>,
        place: &mut Place,
    ) -> Result<TextPlan, Misplaced> {
        let (outline, Outlined { texts, first_field }) =
            (self.outline, &self.outline.stretches[stretch]);
        let mut text = match previous.is_some_and(|field| field.is_unquoted) {
            true => outline.in_place_of(first_field + at - 1, "\""),
            false => Text::default(),
        };
        text.append(&texts[at]);
        let (within, keeps_newline) = place.text(&text)?;
        let (at_end, field) = match texts.get(at + 1) {
            Some(after) => {
                let (index, after) = (first_field + at, &*after.text);
                let is_open_ended =
                    at + 2 == texts.len() && after.is_empty() && !outline.flow.is_plain();
                let steers = self.steering.contains(&index);
                let (step, field) = place.field(
                    outline,
                    &Surroundings { index, before: &text.text, after, is_open_ended, steers },
                )?;
                (step, Some(field))
            }
            None if outline.flow.is_plain() => (Step::Idle, None),
            None => {
                let ends_optional =
                    text.text.len() == 1 && previous.is_some_and(|field| field.optional.is_some());
                (place.pause(outline, &text.text, ends_optional)?, None)
            }
        };
        Ok(TextPlan { keeps_newline, within, at_end, field })
    }

    fn note(&mut self, misplaced: Misplaced, trail: &Trail) {
        match misplaced {
            Misplaced::Field(field, reason) => {
                self.refusals.entry(field).or_insert((reason, trail.clone()));
            }
            Misplaced::Text(error) => _ = self.mismatch.get_or_insert(error),
        }
    }

    /// The error for a call that ends where it must not.
    fn finish(&mut self, paths: Vec<Path<Place>>) -> Option<Diagnostic> {
        let (mut whole, mut unfinished) = (None, None);
        for Path { mut state, trail } in paths.into_iter().filter(|path| !path.state.is_lost()) {
            match state.finish(self.outline) {
                Ok(Ok(())) => whole = whole.or(Some(trail)),
                Ok(Err(reason)) => unfinished = unfinished.or(Some((reason, trail))),
                Err(misplaced) => self.note(misplaced, &trail),
            }
        }
        let (reason, trail) = unfinished?;
        let (problem, remedy) = split(reason);
        let problem = match whole {
            Some(whole) => {
                let fork = trail.fork(&whole, self.outline.flow);
                format!("in one branch of `{fork}`, {}", problem.replace("template", "call"))
            }
            None => problem.replace("template", "literal"),
        };
        Some(self.outline.error_in_text(&Text::default(), 0..1, &problem, remedy))
    }

    /// `last_error` counts only if there is no other, from which it may follow.
    fn into_plan(self, last_error: Option<Diagnostic>) -> Result<Plan, Vec<Diagnostic>> {
        let mut errors = self.errors();
        errors.extend(self.mismatch.or(last_error).filter(|_| errors.is_empty()));
        if !errors.is_empty() {
            return Err(errors);
        }
        let fields = self.found.iter().flatten().filter_map(|found| found.plan.as_ref()?.0.field);
        let ambiguous = fields.enumerate().filter(|(_, field)| field.is_ambiguous);
        let warning = |(index, _): (usize, FieldPlan)| {
            let note = format!(
                "`{}` touches the text of a host on both sides, so it may be a path or a part of the host; put a `/` before a path, and pass a host whole, as in `https://{{host}}/`",
                self.outline.source(index)
            );
            let literal = &self.outline.literals[self.outline.fields[index].0];
            Warning { note, span: editor::place(literal.token.span()) }
        };
        let calls =
            self.outline.stretches.iter().zip(&self.found).map(|(own, found)| calls(own, found));
        Ok(Plan { calls: calls.collect(), warnings: ambiguous.map(warning).collect() })
    }

    /// The errors about fields. What follows a disagreement would only repeat it.
    fn errors(&self) -> Vec<Diagnostic> {
        let (outline, mut errors) = (self.outline, Vec::new());
        for (Outlined { texts, first_field }, found) in outline.stretches.iter().zip(&self.found) {
            for (at, Found { plan, dissent }) in found.iter().enumerate() {
                let field = (at + 1 < texts.len()).then_some(first_field + at);
                let refusal = field.and_then(|field| self.refusals.get(&field));
                let fork = |other: &Trail| {
                    Some(other.fork(&plan.as_ref()?.1, outline.flow))
                        .filter(|_| plan.as_ref().is_some_and(|(_, first)| first != other))
                };
                let (problem, remedy, fork) = match (refusal, dissent) {
                    (Some((reason, trail)), _) => {
                        let ((problem, remedy), fork) = (split(reason), fork(trail));
                        let branch =
                            fork.as_ref().map(|fork| format!(" after one branch of `{fork}`"));
                        (
                            format!(
                                "this field is refused{}: {problem}",
                                branch.unwrap_or_default()
                            ),
                            remedy,
                            fork,
                        )
                    }
                    (None, Some(trail)) => {
                        let (what, fork) = (
                            if field.is_some() { "field" } else { "text" },
                            fork(trail).unwrap_or_default(),
                        );
                        (
                            format!(
                                "where this {what} stands depends on the branch that `{fork}` takes"
                            ),
                            SAME_PLACE,
                            Some(fork),
                        )
                    }
                    (None, None) => continue,
                };
                errors.push(match field {
                    Some(field) => outline.error_in_field(field, &problem, remedy),
                    None => {
                        outline.error_in_text(&texts[at], 0..texts[at].text.len(), &problem, remedy)
                    }
                });
                if fork.is_some() {
                    return errors;
                }
            }
        }
        errors
    }
}

impl Found {
    fn add(&mut self, plan: TextPlan, trail: &Trail) {
        let (known, _) = self.plan.get_or_insert_with(|| (plan, trail.clone()));
        match known.for_both(plan) {
            Some(both) => *known = both,
            None => _ = self.dissent.get_or_insert_with(|| trail.clone()),
        }
    }
}

impl TextPlan {
    /// A plan that is right wherever one of the two is.
    fn for_both(self, other: Self) -> Option<Self> {
        let step = |one: Step, two: Step| match (one, two) {
            _ if one == two => Some(one),
            (Step::Idle, step) | (step, Step::Idle) => (step != Step::Mark).then_some(step),
            _ => None,
        };
        let field = match self.field.zip(other.field) {
            Some((one, two)) => {
                let mode = match (one.mode.min(two.mode), one.mode.max(two.mode)) {
                    (mode::TEXT, mode::AT_EDGE) => mode::AT_EDGE,
                    (mode::URL, mode::PATH) => mode::URL,
                    (low, high) => (low == high).then_some(low)?,
                };
                let is_ambiguous = one.is_ambiguous || two.is_ambiguous;
                let both = FieldPlan { mode, is_ambiguous, ..one };
                (both == FieldPlan { mode, is_ambiguous, ..two }).then_some(Some(both))?
            }
            None => None,
        };
        Some(Self {
            keeps_newline: self.keeps_newline || other.keeps_newline,
            within: step(self.within, other.within)?,
            at_end: step(self.at_end, other.at_end)?,
            field,
        })
    }
}

/// The calls for one stretch.
fn calls(Outlined { texts, .. }: &Outlined, found: &[Found]) -> Vec<WriterCall> {
    let (mut calls, mut previous) = (Vec::new(), None::<FieldPlan>);
    let quote = |field: Option<FieldPlan>| {
        if field.is_some_and(|field| field.is_unquoted) { "\"" } else { "" }
    };
    let markup = |text: &str| (!text.is_empty()).then(|| WriterCall::Markup(text.to_owned()));
    for (text, (plan, _)) in texts.iter().zip(found.iter().filter_map(|found| found.plan.as_ref()))
    {
        let text = [quote(previous), &text.text, quote(plan.field)].concat();
        let mut rest = &*text;
        calls.extend(plan.keeps_newline.then_some(WriterCall::KeepNewline));
        if let Step::CloseUrl(end) = plan.within {
            calls.extend(markup(&text[..end]).into_iter().chain([WriterCall::CloseUrl]));
            rest = &text[end..];
        }
        calls.extend(match previous.and_then(|field| field.optional) {
            Some((name, is_boolean)) => {
                Some(WriterCall::CloseOptional { name, is_boolean, text: rest.to_owned() })
            }
            None => markup(rest),
        });
        let is_optional = plan.field.is_some_and(|field| field.optional.is_some());
        calls.extend((is_optional || plan.at_end == Step::Mark).then_some(WriterCall::Mark));
        if let Step::OpenUrl { written, takes_any_scheme } = plan.at_end {
            calls.push(WriterCall::OpenUrl { written, takes_any_scheme });
        }
        calls.extend(
            plan.field.map(|FieldPlan { context, mode, .. }| WriterCall::Field { context, mode }),
        );
        previous = plan.field;
    }
    calls
}
