//! The names that a `use` item brings into scope.

use std::ops::Range;

use proc_macro2::{TokenStream, TokenTree};

use super::{STANDARD, is_mark, words};

pub struct Import {
    /// From its root to what it imports, which may be `*`.
    pub path: Vec<String>,
    /// The end of the path, or what follows an `as`.
    pub name: String,
    /// The whole `use`, from its first attribute to its `;`.
    pub item: Range<usize>,
    /// The block or file that it stands in.
    pub scope: Range<usize>,
    pub module: usize,
    /// Whether it is an item of that module, private, and with no attribute.
    pub is_plain: bool,
    pub has_cfg: bool,
}

impl Import {
    pub fn root(&self) -> &str {
        self.path.first().map_or("", String::as_str)
    }

    pub fn is_standard(&self) -> bool {
        STANDARD.contains(&self.root())
    }

    pub fn is_own(&self) -> bool {
        ["crate", "self", "super"].contains(&self.root())
    }

    pub fn is_renamed(&self) -> bool {
        self.path.last() != Some(&self.name)
    }
}

/// The path and the name of each leaf of a `use` tree that follows `prefix`.
pub fn leaves(tree: &[TokenTree], prefix: &[String]) -> Vec<(Vec<String>, String)> {
    let branch = |branch: &[TokenTree]| {
        let (last, steps) = branch.split_last()?;
        let steps = if matches!(last, TokenTree::Group(_)) { steps } else { branch };
        let text = steps.iter().cloned().collect::<TokenStream>().to_string();
        let (steps, renamed) = text.split_once(" as ").unwrap_or((&text, ""));
        let mut path = prefix.to_vec();
        path.extend(words(steps).chain(is_mark(last, '*').then_some("*")).map(str::to_owned));
        if let TokenTree::Group(group) = last {
            return Some(leaves(&Vec::from_iter(group.stream()), &path));
        }
        path.pop_if(|last| last == "self" && !prefix.is_empty());
        let name = if renamed.is_empty() { path.last()?.clone() } else { renamed.to_owned() };
        Some(vec![(path, name)])
    };
    let branches = tree.split(|token| is_mark(token, ',') || is_mark(token, ';'));
    branches.filter_map(branch).flatten().collect()
}
