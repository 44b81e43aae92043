//! Which crate's macro a call is, where several have one of its name, and whether fstr can call that.

use cargo_metadata::DependencyKind;

use super::definitions::{Definitions, Twin, crate_name};
use crate::read::call::Call;
use crate::read::declarations::Sort;
use crate::read::import::Import;
use crate::read::scan::Found;
use crate::read::source::Source;

const UNKNOWN: &str = "it is not known to be the macro of a published crate that fstr calls";

/// That crate, which is also a module of fstr. `None` for std. `table` gives the call's crate its fstr.
pub fn find(
    source: &Source,
    call: &Call,
    definitions: &Definitions<'_>,
    table: &str,
    is_locked: bool,
) -> Result<Option<&'static str>, &'static str> {
    let crates = call.which.crates();
    if crates.is_empty() {
        return Ok(None);
    }
    let is_twin = |twin: &Twin<'_>, root: &str| {
        crate_name(twin.dependency) == root && crates.contains(&twin.module)
    };
    let has_twin = |root: &str| definitions.twins.iter().any(|twin| is_twin(twin, root));
    let root = root(source, call, definitions, &has_twin)?;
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

/// What the code calls the crate that the macro is from, in every build.
fn root<'a>(
    source: &'a Source,
    call: &'a Call,
    definitions: &Definitions<'a>,
    has_twin: &dyn Fn(&str) -> bool,
) -> Result<&'a str, &'static str> {
    let name = call.which.theirs;
    let all = || definitions.files.iter().flat_map(|found| &found.imports);
    let is_in_scope = |import: &&Import| {
        import.module == call.place.module && import.scope.contains(&call.name.start)
    };
    let in_scope = || source.found.imports.iter().filter(is_in_scope);
    let globs = || in_scope().filter(|import| import.name == "*");
    let innermost =
        in_scope().filter(|import| import.name == name).max_by_key(|import| import.scope.start);
    // `tracing::log` is the other crate.
    let first = |path: &'a [String]| {
        path.first().filter(|_| name == "log" || !path[1..].contains(&"log".into()))
    };
    let roots: Vec<&str> = match innermost {
        _ if !call.path.is_empty() => vec![first(&call.path).ok_or(UNKNOWN)?],
        _ if definitions.has_macro(name)
            || all().any(|import| import.name == name && import.is_renamed()) =>
        {
            return Err("another macro of that name may be in scope");
        }
        Some(import) if !import.is_own() && !import.has_cfg => {
            vec![first(&import.path).ok_or(UNKNOWN)?]
        }
        // Another build may take it from elsewhere, so all that could bring it have to agree.
        _ => {
            let mut roots: Vec<&str> =
                definitions.macro_crates.iter().copied().filter(|root| has_twin(root)).collect();
            // A glob that had the name would clash with a `#[macro_use]`, and yield to an import.
            let is_open = roots.is_empty() && innermost.is_none();
            let is_crate = |root: &&str| {
                definitions.package.dependencies.iter().any(|own| crate_name(own) == *root)
            };
            roots.extend(globs().map(Import::root).filter(|root| is_open && is_crate(root)));
            let brings = |import: &&Import| {
                import.name == name || import.name == "*" && has_twin(import.root())
            };
            let named = all().filter(brings).filter(|import| !import.is_own());
            roots.extend(named.map(|import| first(&import.path).map_or("", String::as_str)));
            roots
        }
    };
    let root =
        *roots.first().filter(|first| roots.iter().all(|root| root == *first)).ok_or(UNKNOWN)?;
    // A module or an import of that name hides the crate.
    let hides = |found: &Found| {
        found.declarations.iter().any(|own| own.sort == Sort::Module && own.name == root)
            || found.imports.iter().any(|import| import.name == root && import.root() != root)
    };
    let sees_others = globs().any(Import::is_own) || innermost.is_some_and(Import::is_own);
    let is_hidden =
        hides(&source.found) || sees_others && definitions.files.iter().any(|found| hides(found));
    if is_hidden { Err(UNKNOWN) } else { Ok(root) }
}
