//! All the edits to one file.

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

use super::definitions::Definitions;
use super::imports;
use crate::edit::{Edit, Edited, line_end, line_start, newline};
use crate::read::call::ErrorType;
use crate::read::source::Source;

/// What is to become of one call.
pub enum Plan {
    Rewrite {
        edits: Vec<Edit>,
        /// fstr's module for its new name, and so the feature that it needs.
        module: Option<&'static str>,
        /// The edits that keep its arguments where lints see them, or why it must then stay.
        for_lints: Option<Result<Vec<Edit>, &'static str>>,
        /// Whether it has a `!d` that `--python-nan` would leave out.
        keeps_nan: bool,
    },
    /// With the reason.
    Leave(String),
    /// It has no field, and so is the same in both dialects.
    Same,
    /// It is for `--everything`.
    Later,
}

impl Plan {
    pub fn is_rewrite(&self) -> bool {
        matches!(self, Self::Rewrite { .. })
    }

    /// Keeps its arguments where lints see them. Returns whether that is a change.
    pub fn yield_to_lints(&mut self) -> bool {
        let Self::Rewrite { edits, for_lints, .. } = self else { return false };
        match for_lints.take() {
            Some(Ok(bound)) => *edits = bound,
            Some(Err(reason)) => *self = Self::Leave(reason.to_owned()),
            None => return false,
        }
        true
    }
}

/// A warning, and where it is in the original.
#[derive(Clone)]
pub struct Warning {
    pub file: PathBuf,
    pub at: usize,
    pub lint: String,
}

/// The new text of each file.
pub fn edit_all(drafts: &[Draft<'_>]) -> Vec<Edited> {
    drafts.iter().zip(imports::edits(drafts)).map(|(draft, names)| draft.edited(names)).collect()
}

/// What is to become of one file.
pub struct Draft<'a> {
    pub source: &'a Source,
    pub calls: Vec<Plan>,
    /// How many more of the calls `--everything` would take.
    pub takeable: usize,
    /// Whether a `use` may be added.
    pub can_import: bool,
    /// The imports that are no longer used, by their start, with the edits that remove each. One that
    /// has none stays, and is allowed to be unused.
    pub unused: BTreeMap<usize, Vec<Edit>>,
    pub krate: &'a str,
    pub definitions: &'a Definitions<'a>,
}

impl Draft<'_> {
    /// `edits` are those for the macros' names and imports.
    fn edited(&self, mut edits: Vec<Edit>) -> Edited {
        let Source { text, found, .. } = self.source;
        let mut derives = BTreeSet::new();
        for (call, plan) in found.calls.iter().zip(&self.calls) {
            let Plan::Rewrite { edits: own, .. } = plan else { continue };
            edits.extend(own.iter().cloned());
            if let Some(ErrorType { derive, .. }) = &call.error_type {
                edits.push(Edit::replace(call.name.clone(), call.which.ours));
                derives.insert(*derive);
            }
        }
        for [name, attribute] in derives {
            let krate = self.krate;
            edits.push(Edit::insert(name, format!(", {krate}::Display")));
            if krate != "fstr" {
                edits.push(Edit::insert(attribute, format!(" #[display(crate = {krate})]")));
            }
        }
        for (&start, removal) in &self.unused {
            let indent = &text[line_start(text, start)..start];
            let gap = if indent.trim().is_empty() {
                format!("{}{indent}", newline(text))
            } else {
                " ".into()
            };
            if removal.is_empty() {
                edits.push(Edit::insert(start, format!("#[allow(unused_imports)]{gap}")));
            }
            for edit in removal {
                let edit = with_its_line(text, edit, &mut edits);
                edits.push(edit);
            }
        }
        Edited::new(text, edits)
    }

    /// Puts back the attributes of each error type of which one stays, or of which none has a field.
    pub fn keep_error_types_whole(&mut self) {
        let calls = &self.source.found.calls;
        let type_of =
            |index: usize| calls[index].error_type.as_ref().map(|error_type| error_type.derive);
        for index in (0..calls.len()).filter(|&index| type_of(index).is_some()) {
            let siblings = || (0..calls.len()).filter(|&other| type_of(other) == type_of(index));
            let is_whole = siblings().all(|other| self.calls[other].is_rewrite())
                && siblings().any(|other| calls[other].has_field());
            if !is_whole && self.calls[index].is_rewrite() {
                self.calls[index] =
                    Plan::Leave("another attribute of its type has to stay".to_owned());
            }
        }
    }

    /// Returns whether that is news.
    pub fn drop_import(&mut self, start: usize, removal: Vec<Edit>) -> bool {
        let Some(known) = self.unused.get_mut(&start).filter(|_| !removal.is_empty()) else {
            return self.unused.insert(start, removal).is_none_or(|known| !known.is_empty());
        };
        let count = known.len();
        let new: Vec<Edit> =
            removal.into_iter().filter(|edit| count > 0 && !known.contains(edit)).collect();
        known.extend(new);
        known.len() > count
    }

    /// Allows the unused imports rather than remove them. Returns whether there were any to remove.
    pub fn keep_imports(&mut self) -> bool {
        self.unused.values_mut().map(std::mem::take).filter(|removal| !removal.is_empty()).count()
            > 0
    }
}

/// A removal that would leave a blank line takes the line too, and the gap that set it apart.
fn with_its_line(text: &str, edit: &Edit, others: &mut [Edit]) -> Edit {
    let start = edit.range.start;
    let end = start + text.get(edit.range.clone()).unwrap_or_default().trim_end().len();
    let mut lines = line_start(text, start)..line_end(text, end);
    if !(text[lines.start..start].trim().is_empty()
        && text[end..lines.end].trim().is_empty()
        && edit.text.is_empty())
    {
        return edit.clone();
    }
    let above = text[line_start(text, lines.start.saturating_sub(1))..lines.start].trim();
    if above.is_empty() || above.ends_with('{') {
        let below = lines.end..line_end(text, lines.end);
        match others.iter_mut().find(|other| other.range == (lines.end..lines.end)) {
            Some(import) => import.text = import.text.trim_start_matches(['\r', '\n']).to_owned(),
            None if text[below.clone()].trim().is_empty() => lines.end = below.end,
            None => {}
        }
    }
    Edit::replace(lines, "")
}
