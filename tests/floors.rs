//! Holds the runtime to the floors that `docs/architecture.md` lists.

use std::fs;
use std::path::{Path, PathBuf};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// The modules of each floor, from the top one down.
fn floors() -> Vec<Vec<String>> {
    let page = fs::read_to_string(Path::new(ROOT).join("docs/architecture.md")).unwrap();
    let list = page.split("```").nth(1).unwrap();
    let modules = |line: &str| -> Vec<String> {
        let names = line
            .split_whitespace()
            .map_while(|word| word.strip_suffix('/').or(word.strip_suffix(".rs")));
        names.map(String::from).collect()
    };
    list.lines().skip(1).map(modules).collect()
}

fn files(path: PathBuf) -> Vec<PathBuf> {
    match fs::read_dir(&path) {
        Ok(entries) => entries.flat_map(|entry| files(entry.unwrap().path())).collect(),
        Err(_) => vec![path],
    }
}

/// The first word of each path from the crate's root. A doc comment may link to anything, and a test may use anything.
fn modules_named_in(source: &str) -> Vec<&str> {
    let code = source
        .split("mod tests {")
        .next()
        .unwrap()
        .lines()
        .filter(|line| !line.trim_start().starts_with("//"));
    let paths = code.flat_map(|line| line.split("crate::").skip(1));
    paths
        .map(|path| path.split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap())
        .collect()
}

#[test]
fn no_path_points_up_or_sideways() {
    let (floors, source) = (floors(), Path::new(ROOT).join("fstr-runtime/src"));
    let floor_of =
        |module: &str| floors.iter().position(|floor| floor.iter().any(|name| name == module));
    let mut count = 0;
    for file in files(source.clone()).into_iter().filter(|file| !file.ends_with("lib.rs")) {
        let relative = file.strip_prefix(&source).unwrap();
        let own = relative.iter().next().unwrap().to_str().unwrap().trim_end_matches(".rs");
        let own_floor = floor_of(own).unwrap_or_else(|| panic!("`{own}` is on no floor"));
        let text = fs::read_to_string(&file).unwrap();
        for named in modules_named_in(&text) {
            // A name that the root only re-exports is on no floor, and could hide a path that points up.
            let is_below = floor_of(named).is_some_and(|floor| floor > own_floor);
            assert!(named == own || is_below, "{} names `crate::{named}`", relative.display());
            count += 1;
        }
        let depth = relative.iter().count() - usize::from(relative.ends_with("mod.rs"));
        let to_the_root = "super::".repeat(depth);
        let code = text.split("mod tests {").next().unwrap();
        assert!(!code.contains(&to_the_root), "{} leaves its floor by `super`", relative.display());
    }
    assert!(count > 500);
}
