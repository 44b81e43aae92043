//! Which arguments can move into their fields.
//!
//! `format!` evaluates all its arguments in order, then formats them, and then drops their temporaries.
//! fstr evaluates the bindings first, and then each field is evaluated, formatted and dropped in turn.

use super::types::{Answers, Value};
use crate::read::argument::{Argument, Nature};
use crate::read::call::{Call, Parts};
use crate::read::words;

/// For each argument, whether it must be a binding. Those that `is_linted` must be, for a lint to see them.
pub fn bindings(
    text: &str,
    call: &Call,
    parts: &Parts,
    answers: &Answers,
    is_linted: &dyn Fn(&Argument) -> bool,
) -> Vec<bool> {
    let Parts { fields, arguments, .. } = parts;
    let is_plain = |index: usize| Value::of(answers.of(index)).is_plain();
    let uses = fields.iter().flat_map(|field| [field.argument].into_iter().chain(field.counts()));
    let uses: Vec<usize> = uses.collect();
    let first_use = |index: usize| uses.iter().position(|&used| used == index).unwrap_or(0);

    let must_bind = |index: usize| {
        let (argument, (earlier, later)) = (&arguments[index], uses.split_at(first_use(index)));
        let later = later.get(1..).unwrap_or_default();
        let is_count = fields.iter().any(|field| field.counts().any(|count| count == index));
        let is_quiet = |&other: &usize| is_plain(other) && !arguments[other].has_effects();
        // The user's formatting code would run before it is evaluated.
        let may_be_changed_by = |&other: &usize| {
            let shares_a_name = words(&argument.source)
                .any(|word| words(&arguments[other].source).any(|own| own == word));
            // Only arithmetic on numbers that the other does not name is out of its reach.
            let is_out_of_reach =
                is_plain(index) && !argument.source.contains(['.', '(', '[']) && !shares_a_name;
            !is_plain(other)
                && (argument.has_effects() || argument.nature == Nature::Reads && !is_out_of_reach)
        };
        let is_late = earlier.iter().any(may_be_changed_by);
        // In a derive, a number at the start of a field is taken for an index.
        let is_index =
            call.error_type.is_some() && argument.source.starts_with(|c: char| c.is_ascii_digit());
        // Its temporaries would be dropped before others have had their turn, or before the printing.
        let has_temporaries =
            argument.nature == Nature::Holds || argument.has_effects() && !is_plain(index);
        let is_dropped_early = has_temporaries
            && (!later.iter().all(is_quiet) || call.which.prints() && uses.len() > 1);
        !argument.fits_a_field
            || !uses.contains(&index)
            || later.contains(&index) && !argument.is_name()
            || is_count && argument.has_effects()
            || is_late
            || is_linted(argument)
            || is_index
            || is_dropped_early
            || has_comment(text, call, parts, index)
    };
    let mut bound: Vec<bool> = (0..arguments.len()).map(must_bind).collect();

    // A name that is captured is evaluated last, and may have been changed by then.
    let function = &text[call.place.function.clone().unwrap_or(0..text.len())];
    let may_change = |index: usize| {
        let (name, answers) = (arguments[index].source.as_str(), answers.of(index));
        let is_mutable =
            words(function).zip(words(function).skip(1)).any(|pair| pair == ("mut", name));
        is_mutable
            || answers.is_empty()
            || answers.iter().any(|answer| answer.name.contains("&mut"))
    };
    // From the last, since a binding can only force earlier arguments to be bindings too.
    for first in (0..arguments.len()).rev() {
        let is_overtaken = |second: usize| {
            let (a, b) = (&arguments[first], &arguments[second]);
            // What is borrowed first cannot be changed by what comes second.
            let matters = a.has_effects()
                && b.nature > Nature::Constant
                && (b.written.is_some() || may_change(second))
                || a.nature == Nature::Reads && b.has_effects();
            matters && (bound[second] || first_use(second) < first_use(first))
        };
        bound[first] = bound[first] || (first + 1..arguments.len()).any(is_overtaken);
    }
    bound
}

/// Whether a binding must be a borrow. A value that is bound is dropped before the temporaries of all
/// bindings, and one that is borrowed is among those.
pub fn must_borrow(parts: &Parts, answers: &Answers, bound: &[bool], index: usize) -> bool {
    let mut later = parts.arguments.iter().zip(bound).skip(index + 1);
    let is_reference = answers.of(index).first().is_some_and(|answer| answer.name.starts_with('&'));
    parts.arguments[index].has_effects()
        && !is_reference
        && !Value::of(answers.of(index)).is_plain()
        && !parts.fields.iter().any(|field| field.argument == index && field.spec.code == "p")
        && later.any(|(argument, &is_bound)| is_bound && argument.nature == Nature::Holds)
}

/// Whether a comment stands beside the argument, and would lose its meaning without it.
fn has_comment(text: &str, call: &Call, parts: &Parts, index: usize) -> bool {
    let written =
        |index: usize| parts.arguments.get(index).and_then(|argument| argument.written.as_ref());
    let Some(own) = written(index) else { return false };
    let previous = index.checked_sub(1).and_then(written);
    let start = previous.map_or(parts.literal.end, |previous| previous.value.end);
    let end = written(index + 1).map_or(call.end, |next| next.value.start);
    text[start..own.value.start].contains('/') || text[own.value.end..end].contains('/')
}
