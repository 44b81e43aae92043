//! All the edits to one file.

use std::collections::{BTreeMap, BTreeSet};

use super::imports;
use super::obstacle::Definitions;
use crate::edit::{Edit, Edited, line_end, line_start, newline};
use crate::read::call::ErrorType;
use crate::read::source::Source;

/// What is to become of one call.
pub enum Plan {
    /// `module` is fstr's for its new name, and so the feature that it needs.
    Rewrite { edits: Vec<Edit>, module: Option<&'static str> },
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
    pub definitions: &'a Definitions,
}

impl Draft<'_> {
    pub fn edited(&self) -> Edited {
        let Source { text, found, .. } = self.source;
        let (mut calls, mut edits, mut derives) = (Vec::new(), Vec::new(), BTreeSet::new());
        for (call, plan) in found.calls.iter().zip(&self.calls) {
            let Plan::Rewrite { edits: own, module } = plan else { continue };
            edits.extend(own.iter().cloned());
            match &call.error_type {
                Some(ErrorType { derive, .. }) => {
                    edits.push(Edit::replace(call.name.clone(), call.which.ours));
                    derives.insert(*derive);
                }
                None => calls.push((call, *module)),
            }
        }
        for [name, attribute] in derives {
            let krate = self.krate;
            edits.push(Edit::insert(name, format!(", {krate}::Display")));
            edits.extend(
                (krate != "fstr")
                    .then(|| Edit::insert(attribute, format!(" #[display(crate = {krate})]"))),
            );
        }
        edits.extend(imports::edits(
            self.source,
            &calls,
            self.krate,
            self.can_import,
            self.definitions,
        ));
        for (&start, removal) in &self.unused {
            let indent = &text[line_start(text, start)..start];
            let gap = if indent.trim().is_empty() {
                format!("{}{indent}", newline(text))
            } else {
                " ".into()
            };
            edits.extend(
                removal
                    .is_empty()
                    .then(|| Edit::insert(start, format!("#[allow(unused_imports)]{gap}"))),
            );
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

    /// For when a call is put back, which may need them.
    pub fn forget_imports(&mut self) {
        self.unused.clear();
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
