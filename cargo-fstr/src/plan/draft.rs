//! All the edits to one file.

use std::collections::BTreeMap;

use super::imports;
use super::obstacle::Definitions;
use crate::edit::{Edit, Edited, line_end, line_start, newline};
use crate::read::source::Source;

/// What is to become of one file.
pub struct Draft<'a> {
    pub source: &'a Source,
    /// For each call, its edits or the reason why it stays.
    pub calls: Vec<Result<Vec<Edit>, String>>,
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
        let calls: Vec<_> = found
            .calls
            .iter()
            .zip(&self.calls)
            .filter(|(_, plan)| plan.is_ok())
            .map(|(call, _)| call)
            .collect();
        let mut edits: Vec<Edit> = self.calls.iter().flatten().flatten().cloned().collect();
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
