//! Which arguments may have another type in a build that was not checked, such as one for another platform.
//!
//! A name is unstable if it is declared in two ways under `cfg`s that were not seen both on and off, or if its type
//! mentions one that is. So is each variable of a function that mentions one.

use std::collections::{HashMap, HashSet};

use crate::read::argument::{Argument, Nature};
use crate::read::call::Call;
use crate::read::declarations::{Declaration, Sort};
use crate::read::scan::UNKNOWN;
use crate::read::source::Source;
use crate::read::words;

/// Their sign differs between platforms.
const ALWAYS: [&str; 2] = ["c_char", "wchar_t"];

/// Endings that give an expression one type, whatever comes before them.
const SETTLING: [&str; 4] = [".len()", ".count()", ".to_string()", ".display()"];

pub struct Unstable {
    names: HashSet<String>,
    /// The predicates that were seen both on and off.
    checked: HashSet<String>,
}

impl Unstable {
    pub fn new<'a>(sources: &'a [Source], checked: HashSet<String>) -> Self {
        let own =
            |source: &'a Source| source.found.declarations.iter().map(move |own| (source, own));
        let all = || sources.iter().flat_map(own);
        let is_unchecked =
            |conditions: &[String]| conditions.iter().any(|own| !checked.contains(own));
        let globbed: HashSet<&str> = all()
            .filter(|(_, declared)| {
                declared.sort == Sort::Glob && is_unchecked(&declared.conditions)
            })
            .map(|(_, declared)| &*declared.name)
            .collect();
        let mut names: HashSet<String> = ALWAYS.map(str::to_owned).into();
        let mut seen = HashMap::new();
        for (source, declared) in
            all().filter(|(_, own)| !matches!(own.sort, Sort::Glob | Sort::Module))
        {
            let file = source.path.with_extension("");
            let is_conditional = is_unchecked(&declared.conditions)
                || file.iter().any(|name| globbed.contains(&*name.to_string_lossy()));
            // What has no rival under another `cfg` is there or is not, but has one type.
            let scopes =
                [Some(&source.path), None].into_iter().take(2 - usize::from(declared.is_private));
            let first = |scope| {
                *seen.entry((&declared.name, &declared.owner, scope)).or_insert((source, declared))
            };
            let is_rival = |(file, first): &(&Source, &Declaration)| {
                first.depends_on != declared.depends_on
                    && (file.path != source.path
                        || first.conditions != declared.conditions
                        || first.conditions.iter().any(|condition| condition == UNKNOWN))
            };
            let has_rival = is_conditional && scopes.map(first).filter(is_rival).count() > 0;
            let may_be_off = is_unchecked(&declared.conditions[declared.inherited..]);
            if has_rival || may_be_off && may_shadow(source, declared) {
                insert(&mut names, declared);
            }
        }
        let follows = |declared: &Declaration, names: &HashSet<String>| {
            declared.sort != Sort::Type
                && !names.contains(&declared.name)
                && declared.depends_on.iter().any(|word| names.contains(word))
        };
        while let Some((_, next)) = all().find(|(_, declared)| follows(declared, &names)) {
            insert(&mut names, next);
        }
        Self { names, checked }
    }

    pub fn mentions(&self, text: &str) -> bool {
        words(text).any(|word| self.names.contains(word))
    }

    /// Whether the variables around `call` are unstable.
    pub fn affects_function(&self, source: &Source, call: &Call) -> bool {
        let function = call.place.function.clone().unwrap_or_default();
        let mut conditions = source.found.on_variables.iter();
        // The name of a function says nothing about its own variables.
        let text = source.text[function.clone()].split_once('(').unwrap_or_default().1;
        self.mentions(text)
            || conditions
                .any(|(at, condition)| function.contains(at) && !self.checked.contains(condition))
    }

    /// `has_unstable_variables` if the function or the variant around it has.
    pub fn affects(&self, argument: &Argument, has_unstable_variables: bool) -> bool {
        let source = &argument.source;
        match source
            .rsplit_once(" as ")
            .map(|(_, ty)| ty)
            .filter(|ty| words(ty).eq([*ty]) && *ty != "_")
        {
            Some(cast) => self.mentions(cast),
            None if argument.nature == Nature::Constant
                || SETTLING.iter().any(|ending| source.ends_with(ending)) =>
            {
                false
            }
            None => has_unstable_variables || self.mentions(source),
        }
    }
}

fn insert(names: &mut HashSet<String>, declared: &Declaration) {
    names.insert(declared.name.clone());
    names.extend((declared.sort == Sort::Import).then(|| format!("{}::", declared.name)));
}

/// Whether, where it is off, its name may mean what a glob or the language brings.
fn may_shadow(source: &Source, declared: &Declaration) -> bool {
    let Declaration { name, depends_on, sort, .. } = declared;
    let is_standard = depends_on.first().is_some_and(|root| root == "std::")
        && depends_on.iter().all(|word| word.ends_with("::"));
    let is_built_in = ["Option", "String", "bool", "char", "str", "isize", "usize"]
        .contains(&&**name)
        || name.strip_prefix(['f', 'i', 'u']).is_some_and(|bits| bits.parse::<u8>().is_ok());
    let has_glob = source.found.imports.iter().any(|import| import.name == "*");
    *sort == Sort::Alias || *sort == Sort::Import && !is_standard && (is_built_in || has_glob)
}

#[cfg(test)]
mod tests {
    use super::{Source, Unstable};

    fn is_x_unstable(text: &str) -> bool {
        let found = crate::read::scan::scan(text, text.parse().unwrap(), Default::default());
        let source = Source {
            path: "lib.rs".into(),
            text: text.into(),
            targets: vec![0],
            parent: None,
            found,
        };
        Unstable::new(&[source], ["seen".to_owned()].into()).mentions("x")
    }

    #[test]
    fn a_name_is_unstable_if_another_build_may_give_it_another_type() {
        for text in [
            "#[cfg(a)] type T = f64; fn x() -> T {}",
            "fn x() -> c_char {}",
            "#[cfg(a)] use a::x; #[cfg(b)] use b::x;",
            "#[cfg(a)] use a::x; #[cfg(b)] fn x() -> f64 {}",
            "#[cfg(a)] use a::x; use b::*;",
            "cfg_if! { if #[cfg(a)] { fn x() -> u8 {} } else { fn x() -> f64 {} } }",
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
            "#[cfg(seen)] type T = f64; fn x() -> T {}",
            "enum E { #[cfg(a)] A { x: u8 }, #[cfg(b)] B { x: f32 } }",
            "#[cfg(a)] use a::x;",
            "#[cfg(a)] mod a { const x: u8 = 1; }",
            "#[cfg(a)] use alloc::string::String; use b::*; fn x() -> String {}",
            "#[cfg(a)] use core::fmt::x; #[cfg(b)] use std::fmt::x;",
            "#[cfg(test)] type T = f64; fn x() -> T {}",
            "#[cfg(a)] mod a { impl A { fn x() -> u8 {} } impl B { fn x() -> f64 {} } }",
            "fn fmt() -> c_char {} use std::fmt::x;",
        ] {
            assert!(!is_x_unstable(text), "{text}");
        }
    }
}
