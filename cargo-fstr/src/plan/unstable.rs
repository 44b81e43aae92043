//! Which arguments may have another type in a build that was not checked.

use std::collections::{HashMap, HashSet};

use crate::read::argument::Argument;
use crate::read::declarations::{Declaration, Sort};
use crate::read::source::Source;
use crate::read::words;

/// Their sign differs between platforms. `cfg` stands for a variable that is declared under one.
const ALWAYS: [&str; 3] = ["c_char", "wchar_t", "cfg"];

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
        for (source, declared) in
            all().filter(|(_, declared)| !matches!(declared.sort, Sort::Local(_) | Sort::Module))
        {
            let is_conditional = declared.is_conditional
                || source
                    .modules
                    .iter()
                    .chain(&declared.modules)
                    .any(|module| modules.contains(module.as_str()));
            // What has no rival under another `cfg` is there or is not, but has one type.
            if is_conditional
                && (declared.sort == Sort::Alias
                    || *seen.entry(&declared.name).or_insert(&declared.depends_on)
                        != &declared.depends_on)
            {
                unstable.0.insert(declared.name.clone());
            }
        }
        unstable.spread(
            &all()
                .map(|(_, declared)| declared)
                .filter(|declared| matches!(declared.sort, Sort::Alias | Sort::Other))
                .collect::<Vec<_>>(),
        );
        unstable
    }

    fn spread(&mut self, declarations: &[&Declaration]) {
        while let Some(next) = declarations.iter().find(|declared| {
            !self.0.contains(&declared.name)
                && declared.depends_on.iter().any(|word| self.0.contains(word))
        }) {
            self.0.insert(next.name.clone());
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
