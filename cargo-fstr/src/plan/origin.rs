//! Which crate's macro a call is, where several have one of its name.

use super::obstacle::Definitions;
use crate::read::call::Call;
use crate::read::source::Source;
use crate::read::{Use, words};

const UNKNOWN: &str = "it is not known which crate's macro it is";

/// That crate, which is also a module of fstr. `None` for std.
pub fn find(
    source: &Source,
    call: &Call,
    definitions: &Definitions,
) -> Result<Option<&'static str>, &'static str> {
    let (name, crates) = (call.which.theirs, call.which.crates());
    if crates.is_empty() {
        return Ok(None);
    }
    let is_own = |root: &str| ["crate", "self", "super"].contains(&root);
    let brings =
        |item: &&Use, leaf: &str| item.names.iter().any(|own| own == leaf) && !is_own(&item.root);
    let innermost = |leaf: &str| {
        let uses = source
            .found
            .uses
            .iter()
            .filter(|item| item.scope.contains(&call.name.start) && brings(item, leaf));
        uses.filter(|item| leaf != "*" || definitions.package.has_any(&item.root, crates))
            .max_by_key(|item| item.scope.start)
    };
    let is_reexport = |path: &str| {
        words(path).skip(1).any(|word| word == "log" && name != "log")
            || path.contains(&format!(" as {name}"))
    };
    let roots: Vec<&str> = match (call.path.first(), innermost(name)) {
        (Some(_), _) if is_reexport(&call.path.join("::")) => return Err(UNKNOWN),
        (Some(root), _) => vec![root],
        (None, _) if definitions.has_macro(name) => {
            return Err("another macro of that name may be in scope");
        }
        (None, Some(item))
            if is_reexport(
                &source.text[item.range.clone()]
                    [source.text[item.range.clone()].find("use").unwrap_or(0) + 3..],
            ) =>
        {
            return Err(UNKNOWN);
        }
        (None, Some(item)) => vec![&item.root],
        (None, None) => match innermost("*") {
            Some(item) => vec![&item.root],
            // It comes through the crate's own modules, so all imports of that name have to agree.
            None => (definitions.imports.iter())
                .filter(|(root, leaf)| {
                    !is_own(root)
                        && (leaf == name
                            || leaf == "*" && definitions.package.has_any(root, crates))
                })
                .map(|(root, _)| root.as_str())
                .collect(),
        },
    };
    let root =
        roots.first().filter(|first| roots.iter().all(|root| root == *first)).ok_or(UNKNOWN)?;
    let dependency = definitions
        .package
        .dependencies
        .iter()
        .find(|dependency| dependency.name == *root && crates.contains(&dependency.module))
        .ok_or(UNKNOWN)?;
    match dependency.is_optional {
        true => Err(
            "its crate is an optional dependency, which fstr's feature would bring into every build",
        ),
        false => Ok(Some(dependency.module)),
    }
}
