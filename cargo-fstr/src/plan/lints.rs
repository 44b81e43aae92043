//! Which arguments would escape a lint inside a literal, where most of clippy's cannot see.

use crate::read::argument::{Argument, Nature};

/// The lints that see a field, those that are on anyway, and those that are about no expression, by a
/// part of their name.
const HARMLESS: &[&str] = &[
    "cargo",
    "cast_",
    "dbg_macro",
    "disallowed_",
    "doc",
    "expect_used",
    "missing_",
    "module",
    "panic",
    "print_",
    "todo",
    "unimplemented",
    "unreachable",
    "unwrap_used",
];

/// Whether one of clippy's `lints` may have something to say about `argument`, and would not in a field.
pub fn would_escape(lints: &[String], argument: &Argument) -> bool {
    let source = &argument.source;
    let escapes = |lint: &String| match lint.as_str() {
        "all" | "complexity" | "correctness" | "perf" | "style" | "suspicious" => false,
        "indexing_slicing" | "string_slice" => source.contains('['),
        "arithmetic_side_effects" => {
            source.trim_start_matches('*').contains(['+', '-', '*', '/', '%'])
        }
        "as_conversions" => source.contains(" as "),
        other => {
            argument.nature >= Nature::Reads && !HARMLESS.iter().any(|part| other.contains(part))
        }
    };
    lints.iter().any(escapes)
}
