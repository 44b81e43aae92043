//! Which arguments may have another type in a build that was not checked.

use std::collections::{HashMap, HashSet};

use crate::read::argument::Argument;
use crate::read::declarations::{Declaration, STANDARD, Sort};
use crate::read::source::Source;
use crate::read::words;

/// Their sign differs between platforms. `cfg` stands for a variable that is declared under one.
const ALWAYS: [&str; 3] = ["c_char", "wchar_t", "cfg"];

/// Types that need no import, so that one may hide them.
const BUILT_IN: &[&str] = &[
    "Option", "String", "bool", "char", "f32", "f64", "i128", "i16", "i32", "i64", "i8", "isize",
    "str", "u128", "u16", "u32", "u64", "u8", "usize",
];

/// Endings that give an expression one type, whatever comes before them.
const SETTLING: [&str; 4] = [".len()", ".count()", ".to_string()", ".display()"];

/// The names in the workspace whose type depends on a `cfg`.
#[derive(Clone, Default)]
pub struct Unstable(HashSet<String>);

impl Unstable {
    pub fn new(sources: &[Source]) -> Self {
        let all = || {
            sources.iter().flat_map(|source| {
                source.found.declarations.iter().map(move |declared| (source, declared))
            })
        };
        let modules: HashSet<&str> = all()
            .filter(|(_, declared)| declared.sort == Sort::Module && declared.is_conditional)
            .map(|(_, declared)| &*declared.name)
            .collect();
        let (mut unstable, mut seen) = (Self(ALWAYS.map(str::to_owned).into()), HashMap::new());
        for (source, declared) in all().filter(|(_, declared)| {
            !matches!(declared.sort, Sort::Local(_) | Sort::Module | Sort::Glob)
        }) {
            let is_conditional = declared.is_conditional
                || source
                    .modules
                    .iter()
                    .chain(&declared.modules)
                    .any(|module| modules.contains(module.as_str()));
            // What has no rival under another `cfg` is there or is not, but has one type.
            let is_private = declared.sort == Sort::Import { is_exported: false };
            let scope = is_private.then_some((&source.path, &declared.modules));
            let first = is_conditional.then(|| {
                *seen
                    .entry((&declared.name, &declared.owner, scope))
                    .or_insert(&declared.depends_on)
            });
            let is_beside = |other: &Declaration| other.modules == declared.modules;
            let is_glob = |other: &Declaration| is_beside(other) && other.sort == Sort::Glob;
            let is_namesake = |other: &Declaration| {
                is_beside(other)
                    && other.name == declared.name
                    && other.owner.is_empty()
                    && other.depends_on != declared.depends_on
                    && !matches!(other.sort, Sort::Local(_) | Sort::Module)
            };
            let may_shadow = match declared.sort {
                Sort::Alias => true,
                Sort::Import { .. } if is_standard(declared) => {
                    source.found.declarations.iter().any(is_namesake)
                }
                Sort::Import { .. } => {
                    BUILT_IN.contains(&&*declared.name)
                        || source
                            .found
                            .declarations
                            .iter()
                            .any(|other| is_glob(other) || is_namesake(other))
                }
                _ => false,
            };
            if first.is_some_and(|first| *first != declared.depends_on)
                || may_shadow && declared.is_conditional
            {
                unstable.insert(declared);
            }
        }
        unstable.spread(
            &all()
                .map(|(_, declared)| declared)
                .filter(|declared| {
                    matches!(declared.sort, Sort::Alias | Sort::Import { .. } | Sort::Other)
                })
                .collect::<Vec<_>>(),
        );
        unstable
    }

    fn spread(&mut self, declarations: &[&Declaration]) {
        while let Some(next) = declarations.iter().find(|declared| {
            !self.0.contains(&declared.name)
                && declared.depends_on.iter().any(|word| self.0.contains(word))
        }) {
            self.insert(next);
        }
    }

    fn insert(&mut self, declared: &Declaration) {
        self.0.insert(declared.name.clone());
        if matches!(declared.sort, Sort::Import { .. }) {
            self.0.insert(format!("{}::", declared.name));
        }
    }

    /// These names, and the variables that depend on them in the function around `at`.
    pub fn at(&self, source: &Source, at: usize) -> Self {
        let is_local = |declared: &&Declaration| matches!(&declared.sort, Sort::Local(function) if function.contains(&at));
        let mut here = self.clone();
        here.spread(&source.found.declarations.iter().filter(is_local).collect::<Vec<_>>());
        here
    }

    pub fn mentions(&self, text: &str) -> bool {
        words(text).any(|word| self.0.contains(word))
    }

    pub fn affects(&self, argument: &Argument) -> bool {
        let source = &argument.source;
        let cast = source
            .rsplit_once(" as ")
            .map(|(_, ty)| ty)
            .filter(|ty| words(ty).eq([*ty]) && *ty != "_");
        !SETTLING.iter().any(|ending| source.ends_with(ending))
            && self.mentions(cast.unwrap_or(source))
    }
}

/// Whether it is an import from the standard library, under the name that it has there.
fn is_standard(import: &Declaration) -> bool {
    import.depends_on.first().is_some_and(|root| root == STANDARD)
        && import.depends_on.iter().all(|word| word.ends_with("::"))
}

#[cfg(test)]
mod tests {
    use super::{Source, Unstable};

    fn is_x_unstable(text: &str) -> bool {
        let found = crate::read::scan::scan(text, text.parse().unwrap(), false);
        let source = Source {
            path: "lib.rs".into(),
            text: text.into(),
            targets: vec![0],
            modules: Vec::new(),
            found,
        };
        Unstable::new(&[source]).mentions("x")
    }

    #[test]
    fn a_name_is_unstable_if_another_build_may_give_it_another_type() {
        for text in [
            "#[cfg(a)] type T = f64; fn x() -> T {}",
            "fn x() -> c_char {}",
            "#[cfg(a)] use a::x; #[cfg(b)] use b::x;",
            "#[cfg(a)] use a::x; #[cfg(b)] fn x() -> f64 {}",
            "#[cfg(a)] use a::x; use b::*;",
            "#[cfg(a)] use half::f32; fn x() -> f32 {}",
            "#[cfg(a)] use a as sys; #[cfg(b)] use b as sys; use sys::x;",
            "struct S { #[cfg(a)] x: u8, #[cfg(b)] x: f32 }",
            "#[cfg(a)] mod a { pub const x: bool = true; } #[cfg(b)] mod b { pub const x: u8 = 1; }",
            "#[cfg(a)] mod a { pub use crate::c::x; } #[cfg(b)] mod b { pub fn x() -> f64 {} }",
        ] {
            assert!(is_x_unstable(text), "{text}");
        }
        for text in [
            "#[cfg(a)] fn x() -> f64 {}",
            "#[cfg(a)] use a::x;",
            "#[cfg(a)] use alloc::string::String; use b::*; fn x() -> String {}",
            "#[cfg(a)] use core::fmt::x; #[cfg(b)] use std::fmt::x;",
            "#[cfg(test)] type T = f64; fn x() -> T {}",
            "#[cfg(a)] mod a { impl A { fn x() -> u8 {} } impl B { fn x() -> f64 {} } }",
            "#[cfg(a)] mod a { use io::x; } #[cfg(b)] mod b { use fmt::x; }",
            "fn fmt() -> c_char {} use std::fmt::x;",
        ] {
            assert!(!is_x_unstable(text), "{text}");
        }
    }
}
