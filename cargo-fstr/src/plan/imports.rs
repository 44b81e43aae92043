//! Brings fstr's macros into scope.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use super::obstacle::Definitions;
use crate::edit::{Edit, line_end, line_start, newline};
use crate::read::call::Call;
use crate::read::source::Source;
use crate::read::{Module, Use, words};

/// The edits that give `calls` their new names, and their modules the imports for those.
///
/// A name is imported only where every configuration then uses it. Other calls get a path.
pub fn edits(
    source: &Source,
    calls: &[(&Call, Option<&str>)],
    krate: &str,
    can_import: bool,
    definitions: &Definitions,
) -> Vec<Edit> {
    let mut edits = Vec::new();
    for (index, module) in source.found.modules.iter().enumerate() {
        let uses: Vec<&Use> =
            source.found.uses.iter().filter(|item| item.module == Some(index)).collect();
        let has = |item: &Use, name: &str| item.names.iter().any(|leaf| leaf == name);
        let is_there = |name: &str| {
            uses.iter().any(|item| item.root == krate && (has(item, name) || has(item, "*")))
        };
        let is_from = |name: &str, within: &str| {
            let is_within =
                |item: &Use| words(&source.text[item.range.clone()]).any(|word| word == within);
            uses.iter().any(|item| item.root == krate && has(item, name) && is_within(item))
        };
        let is_free = |name: &str| {
            !definitions.has_macro(name)
                && !source.found.uses.iter().any(|item| item.root != krate && has(item, name))
        };
        let calls = || calls.iter().filter(|(call, _)| call.place.module == index);
        // Two of fstr's modules have macros of one name. The first to want it gets it.
        let mut usable: BTreeMap<&str, Option<&str>> = BTreeMap::new();
        for &(call, within) in calls() {
            let name = call.which.ours;
            let is_usable = match is_there(name) {
                true => within.is_none_or(|within| is_from(name, within)),
                false => can_import && !call.place.is_conditional,
            };
            if is_usable && is_free(name) {
                usable.entry(name).or_insert(within);
            }
        }
        let path = |within: Option<&str>| {
            within.map_or(krate.to_owned(), |within| format!("{krate}::{within}"))
        };
        for &(call, within) in calls() {
            let name = call.which.ours;
            let is_bare = usable.get(name) == Some(&within) && !call.place.is_in_macro_body;
            edits.push(Edit::replace(
                call.name.clone(),
                if is_bare { name.to_owned() } else { format!("{}::{name}", path(within)) },
            ));
        }
        usable.retain(|name, _| !is_there(name));
        let item = |&within: &Option<&str>| {
            let names: Vec<&str> =
                usable.iter().filter(|(_, own)| **own == within).map(|(name, _)| *name).collect();
            match &names[..] {
                [name] => format!("use {}::{name};", path(within)),
                _ => format!("use {}::{{{}}};", path(within), names.join(", ")),
            }
        };
        let items: Vec<String> =
            usable.values().collect::<BTreeSet<_>>().into_iter().rev().map(item).collect();
        edits.extend(
            insertion(&source.text, module, &uses, krate, &items).filter(|_| !items.is_empty()),
        );
    }
    edits
}

/// Puts `items` among the imports from other crates, or else between those of std and the crate's own.
fn insertion(
    text: &str,
    module: &Module,
    uses: &[&Use],
    krate: &str,
    items: &[String],
) -> Option<Edit> {
    let is_std = |item: &Use| ["std", "core", "alloc"].contains(&item.root.as_str());
    let is_foreign =
        |item: &Use| !is_std(item) && !["crate", "self", "super"].contains(&item.root.as_str());
    let foreign = || uses.iter().filter(|item| is_foreign(item));
    let (start, end, apart) =
        if let Some(earlier) = foreign().rfind(|item| item.root.as_str() <= krate) {
            (earlier.range.start, Some(earlier.range.end), false)
        } else if let Some(later) = foreign().next() {
            (later.range.start, None, false)
        } else if let Some(std) = uses.iter().rfind(|item| is_std(item)) {
            (std.range.start, Some(std.range.end), true)
        } else {
            (uses.first().map(|item| item.range.start).or(module.first_item)?, None, true)
        };
    let line = line_start(text, start);
    let line =
        line + text[line..start].len() - text[line..start].trim_start_matches('\u{feff}').len();
    let (indent, newline) = (&text[line..start], newline(text));
    let blank = if apart { newline } else { "" };
    let item = items.join(&if indent.trim().is_empty() {
        format!("{newline}{indent}")
    } else {
        " ".into()
    });
    if !indent.trim().is_empty() {
        return Some(Edit::insert(start, format!("{item} ")));
    }
    Some(match end {
        Some(end) if is_rest_of_line(&text[end..line_end(text, end)]) => {
            Edit::insert(line_end(text, end), format!("{blank}{indent}{item}{newline}"))
        }
        Some(end) => Edit::insert(end, format!(" {item}")),
        None => Edit::insert(above_comments(text, line), format!("{indent}{item}{newline}{blank}")),
    })
}

fn is_rest_of_line(rest: &str) -> bool {
    rest.ends_with('\n') && (rest.trim().is_empty() || rest.trim_start().starts_with("//"))
}

/// The start of the comment that belongs to the item on `line`. One at the top belongs to the file.
fn above_comments(text: &str, line: usize) -> usize {
    let mut at = line;
    while text[..at].ends_with('\n') {
        let previous = line_start(text, at - 1);
        let comment = text[previous..at].trim_start();
        if !comment.starts_with("//") || comment.starts_with("//!") {
            return at;
        }
        at = previous;
    }
    line
}

/// Takes the path at `name` out of `item`.
pub fn removal(text: &str, item: &Use, name: Range<usize>) -> Edit {
    let (before, after) = (text[..name.start].trim_end(), text[name.end..].trim_start());
    let next = |rest: &str| text.len() - rest.len();
    let range = match (
        before.strip_suffix("::{self,"),
        after.strip_prefix(','),
        before.strip_suffix(','),
    ) {
        _ if item.names.len() == 1 => item.range.clone(),
        (Some(path), ..) if after.starts_with('}') => path.len()..next(after) + 1,
        (_, Some(rest), _) => name.start..next(rest.trim_start()),
        (.., Some(earlier)) => earlier.len()..name.end,
        _ => name,
    };
    Edit::replace(range, "")
}
