//! Brings fstr's macros into scope.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use super::draft::{Draft, Plan};
use crate::edit::{Edit, line_end, line_start, newline};
use crate::read::import::Import;
use crate::read::scan::Module;

/// The index of a file, and that of a module in it.
type Scope = (usize, usize);

fn uses<'a>(drafts: &'a [Draft<'_>], (file, module): Scope) -> impl Iterator<Item = &'a Import> {
    drafts[file].source.found.imports.iter().filter(move |own| own.is_plain && own.module == module)
}

/// The module whose imports `scope` takes by `use super::*`, and whether every build of that has `scope`.
fn giver(drafts: &[Draft<'_>], scope: Scope) -> Option<(Scope, bool)> {
    let source = drafts[scope.0].source;
    uses(drafts, scope).find(|import| import.path == ["super", "*"])?;
    if let Some((module, is_always)) = source.found.modules[scope.1].parent {
        return Some(((scope.0, module), is_always));
    }
    let parent = source.parent.as_ref()?;
    let file = drafts.iter().position(|draft| draft.source.path == parent.file)?;
    Some(((file, parent.module), parent.is_always))
}

/// For each file, the edits that give its calls their new names, and its modules the imports for those.
///
/// A name is imported only where every configuration then uses it, as high as `use super::*` reaches. Other calls get
/// a path.
pub fn edits(drafts: &[Draft<'_>]) -> Vec<Vec<Edit>> {
    let mut calls = Vec::new();
    for (file, draft) in drafts.iter().enumerate() {
        for (call, plan) in draft.source.found.calls.iter().zip(&draft.calls) {
            let (Plan::Rewrite { module, .. }, None) = (plan, &call.error_type) else { continue };
            let first = ((file, call.place.module), true);
            let chain = std::iter::successors(Some(first), |&(scope, _)| giver(drafts, scope));
            let chain: Vec<(Scope, bool)> = chain.take(drafts.len() + 8).collect();
            let own = chain.iter().take_while(|(_, is_always)| *is_always).count();
            calls.push((call, *module, chain, own));
        }
    }
    // What a module imports for all builds may spare those below it an import of their own.
    calls.sort_by_key(|(call, _, chain, own)| (call.place.is_conditional, chain.len() - own));

    let mut edits = vec![Vec::new(); drafts.len()];
    // Two of fstr's modules have macros of one name. The first to want it gets it.
    let mut added: BTreeMap<Scope, BTreeMap<&str, Option<&str>>> = BTreeMap::new();
    for (call, within, chain, own) in calls {
        let (name, file, home) = (call.which.ours, chain[0].0.0, chain[own - 1].0);
        let Draft { krate, definitions, .. } = drafts[file];
        let is_ours = |&(scope, _): &(Scope, bool)| {
            let brings = |own: &&Import| own.root() == krate && [name, "*"].contains(&&*own.name);
            let there = uses(drafts, scope).find(brings);
            let there = there.map(|own| own.path.get(2).map(|_| own.path[1].as_str()));
            there.or_else(|| added.get(&scope)?.get(name).copied()).map(|own| own == within)
        };
        let mut others = chain.iter().flat_map(|(scope, _)| &drafts[scope.0].source.found.imports);
        let is_free = !definitions.has_macro(name)
            && !others.any(|own| own.root() != krate && own.name == name);
        let is_bare = is_free
            && !call.place.is_in_macro_body
            && chain.iter().find_map(is_ours).unwrap_or_else(|| {
                let can_import = drafts[home.0].can_import && !call.place.is_conditional;
                can_import && added.entry(home).or_default().insert(name, within).is_none()
            });
        let text =
            if is_bare { name.to_owned() } else { format!("{}::{name}", path(krate, within)) };
        edits[file].push(Edit::replace(call.name.clone(), text));
    }
    for (scope, names) in added {
        let Draft { source, krate, .. } = drafts[scope.0];
        let item = |&within: &Option<&str>| {
            let names: Vec<&str> =
                names.iter().filter(|(_, own)| **own == within).map(|(name, _)| *name).collect();
            match &names[..] {
                [name] => format!("use {}::{name};", path(krate, within)),
                _ => format!("use {}::{{{}}};", path(krate, within), names.join(", ")),
            }
        };
        let items: Vec<String> =
            names.values().collect::<BTreeSet<_>>().into_iter().rev().map(item).collect();
        let (uses, module) = (Vec::from_iter(uses(drafts, scope)), &source.found.modules[scope.1]);
        edits[scope.0].extend(insertion(&source.text, module, &uses, krate, &items));
    }
    edits
}

fn path(krate: &str, within: Option<&str>) -> String {
    within.map_or(krate.to_owned(), |within| format!("{krate}::{within}"))
}

/// Puts `items` among the imports from other crates, or else between those of std and the crate's own.
fn insertion(
    text: &str,
    module: &Module,
    uses: &[&Import],
    krate: &str,
    items: &[String],
) -> Option<Edit> {
    let foreign = || uses.iter().filter(|own| !own.is_standard() && !own.is_own());
    let (start, end, apart) = if let Some(earlier) = foreign().rfind(|own| own.root() <= krate) {
        (earlier.item.start, Some(earlier.item.end), false)
    } else if let Some(later) = foreign().next() {
        (later.item.start, None, false)
    } else if let Some(std) = uses.iter().rfind(|own| own.is_standard()) {
        (std.item.start, Some(std.item.end), true)
    } else {
        (uses.first().map(|own| own.item.start).or(module.first_item)?, None, true)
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

/// Takes the path at `name` out of the `use` that has these `imports`.
pub fn removal(text: &str, imports: &[&Import], name: Range<usize>) -> Edit {
    let (before, after) = (text[..name.start].trim_end(), text[name.end..].trim_start());
    let next = |rest: &str| text.len() - rest.len();
    let range = match (
        before.strip_suffix("::{self,"),
        after.strip_prefix(','),
        before.strip_suffix(','),
    ) {
        _ if imports.len() == 1 => imports[0].item.clone(),
        (Some(path), ..) if after.starts_with('}') => path.len()..next(after) + 1,
        (_, Some(rest), _) => name.start..next(rest.trim_start()),
        (.., Some(earlier)) => earlier.len()..name.end,
        _ => name,
    };
    Edit::replace(range, "")
}
