//! The macros that have a twin in fstr.

/// Where a macro comes from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Family {
    /// `format!`, `write!` and the print macros, which need no `--everything`.
    Format,
    Panic,
    /// Those of `log` or of `tracing`.
    Log,
    /// Those of `anyhow` or of `eyre`.
    Error,
    /// thiserror's `#[error("…")]`.
    Attribute,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Macro {
    pub theirs: &'static str,
    pub ours: &'static str,
    pub family: Family,
    /// How many expressions stand before the template. For a log, that is found by looking.
    pub operands: usize,
}

/// The names of macros, each with that of fstr's twin.
type Twins = &'static [(&'static str, &'static str)];

#[rustfmt::skip]
const MACROS: &[(Family, usize, Twins)] = &[
    (Family::Format, 0, &[
        ("format", "f"), ("print", "fprint"), ("println", "fprintln"), ("eprint", "feprint"), ("eprintln", "feprintln"),
    ]),
    (Family::Format, 1, &[("write", "fwrite"), ("writeln", "fwriteln")]),
    (Family::Panic, 0, &[
        ("panic", "fpanic"), ("unreachable", "funreachable"), ("todo", "ftodo"), ("unimplemented", "funimplemented"),
    ]),
    (Family::Panic, 1, &[("assert", "fassert"), ("debug_assert", "fdebug_assert")]),
    (Family::Panic, 2, &[
        ("assert_eq", "fassert_eq"), ("debug_assert_eq", "fdebug_assert_eq"),
        ("assert_ne", "fassert_ne"), ("debug_assert_ne", "fdebug_assert_ne"),
    ]),
    (Family::Log, 0, &[
        ("error", "ferror"), ("warn", "fwarn"), ("info", "finfo"), ("debug", "fdebug"), ("trace", "ftrace"),
        ("log", "flog"), ("event", "fevent"),
    ]),
    (Family::Error, 0, &[("anyhow", "fanyhow"), ("eyre", "feyre"), ("bail", "fbail")]),
    (Family::Error, 1, &[("ensure", "fensure")]),
];

impl Macro {
    pub const ATTRIBUTE: Self =
        Self { theirs: "error", ours: "display", family: Family::Attribute, operands: 0 };

    pub fn named(name: &str) -> Option<Self> {
        MACROS.iter().find_map(|&(family, operands, names)| {
            let &(theirs, ours) = names.iter().find(|(theirs, _)| *theirs == name)?;
            Some(Self { theirs, ours, family, operands })
        })
    }

    /// Whether `name` is that of a macro here, or of its twin.
    pub fn is_known(name: &str) -> bool {
        let mut twins = MACROS.iter().flat_map(|&(_, _, twins)| twins);
        twins.any(|&(theirs, ours)| name == theirs || name == ours)
    }

    pub fn prints(self) -> bool {
        self.theirs.contains("print")
    }

    /// The crates that have it, other than std. Each is also a module and a feature of fstr.
    pub fn crates(self) -> &'static [&'static str] {
        match (self.family, self.theirs) {
            (_, "log") => &["log"],
            (_, "event") => &["tracing"],
            (_, "anyhow") => &["anyhow"],
            (_, "eyre") => &["eyre"],
            (Family::Log, _) => &["log", "tracing"],
            (Family::Error, _) => &["anyhow", "eyre"],
            _ => &[],
        }
    }
}

impl std::fmt::Display for Macro {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self.family {
            Family::Attribute => write!(f, "#[{}]", self.theirs),
            _ => write!(f, "{}!", self.theirs),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The macro crate has the same test.
    #[test]
    fn the_twins_are_those_that_fstr_exports() {
        let mut paths = Vec::new();
        for &(theirs, ours) in MACROS.iter().flat_map(|&(_, _, twins)| twins) {
            match Macro::named(theirs).unwrap().crates() {
                [] if ours == "f" => {}
                [] => paths.push(ours.to_owned()),
                crates => paths.extend(crates.iter().map(|module| format!("{module}::{ours}"))),
            }
        }
        paths.sort();
        assert_eq!(paths, include_str!("../../../tests/twins.txt").lines().collect::<Vec<_>>());
    }
}
