//! Which crate's macro a call is, where several have one of its name, and whether fstr can call that.

use cargo_metadata::DependencyKind;

use super::definitions::{Definitions, Twin, crate_name};
use crate::read::call::Call;
use crate::read::source::Source;
use crate::read::{Use, words};

const UNKNOWN: &str = "it is not known to be the macro of a published crate that fstr calls";

/// That crate, which is also a module of fstr. `None` for std. `table` gives the call's crate its fstr.
pub fn find(
    source: &Source,
    call: &Call,
    definitions: &Definitions<'_>,
    table: &str,
    is_locked: bool,
) -> Result<Option<&'static str>, &'static str> {
    let (name, crates) = (call.which.theirs, call.which.crates());
    if crates.is_empty() {
        return Ok(None);
    }
    let is_twin = |twin: &Twin<'_>, root: &str| {
        crate_name(twin.dependency) == root && crates.contains(&twin.module)
    };
    let has_twin = |root: &str| definitions.twins.iter().any(|twin| is_twin(twin, root));
    let is_own = |root: &str| ["crate", "self", "super"].contains(&root);
    let brings = |item: &Use, leaf: &str| item.names.iter().any(|own| own == leaf);
    let is_reexport = |path: &str| name != "log" && words(path).skip(1).any(|word| word == "log");
    let in_scope = || source.found.uses.iter().filter(|item| item.scope.contains(&call.name.start));
    let innermost =
        in_scope().filter(|item| brings(item, name)).max_by_key(|item| item.scope.start);
    let text = |item: &Use| source.text[item.range.clone()].split_once("use").unwrap_or_default();
    let roots: Vec<&str> = match (call.path.first(), innermost) {
        (Some(_), _) if is_reexport(&call.path.join("::")) => return Err(UNKNOWN),
        (Some(root), _) => vec![root],
        _ if definitions.has_macro(name)
            || definitions.uses.iter().any(|item| item.renamed.iter().any(|own| own == name)) =>
        {
            return Err("another macro of that name may be in scope");
        }
        (None, Some(item)) if is_reexport(text(item).1) => return Err(UNKNOWN),
        (None, Some(item)) if !is_own(&item.root) && !text(item).0.contains("cfg") => {
            vec![&item.root]
        }
        // Another build may take it from elsewhere, so all that could bring it have to agree.
        (None, _) => {
            let named = definitions
                .uses
                .iter()
                .filter(|item| brings(item, name) || brings(item, "*") && has_twin(&item.root));
            let whole = definitions.macro_crates.iter().copied().filter(|root| has_twin(root));
            named.map(|item| &*item.root).filter(|root| !is_own(root)).chain(whole).collect()
        }
    };
    let root =
        roots.first().filter(|first| roots.iter().all(|root| root == *first)).ok_or(UNKNOWN)?;
    let twins = || definitions.twins.iter().filter(|twin| is_twin(twin, root));
    let module = twins().next().ok_or(UNKNOWN)?.module;
    let is_in_every_build = |Twin { dependency, .. }: &Twin<'_>| {
        let is_of_table = match dependency.kind {
            DependencyKind::Normal => table != "build-dependencies",
            DependencyKind::Build => table == "build-dependencies",
            _ => table == "dev-dependencies",
        };
        is_of_table && !dependency.optional && dependency.target.is_none()
    };
    let mut fstr =
        definitions.package.dependencies.iter().filter(|dependency| dependency.name == "pyfstr");
    match () {
        () if !twins().all(|twin| twin.is_recent) => {
            Err("fstr calls another version of its crate; try `cargo update`")
        }
        () if !twins().any(is_in_every_build) => {
            Err("only some builds depend on its crate, which fstr's feature would bring into all")
        }
        () if is_locked
            && !fstr.any(|fstr| fstr.features.iter().any(|feature| feature == module)) =>
        {
            Err("it needs a feature of fstr, which would change Cargo.lock")
        }
        () => Ok(Some(module)),
    }
}
