//! The edits that turn one call into fstr's, but for the macro's name.

use super::types::{Answers, Value};
use super::{order, spelling};
use crate::edit::Edit;
use crate::read::argument::{Argument, Borrow};
use crate::read::call::{Call, Parts};
use crate::read::words;

/// The error is why the call must stay.
pub fn edits(
    text: &str,
    call: &Call,
    parts: &Parts,
    answers: &Answers,
    is_linted: &dyn Fn(&Argument) -> bool,
    python_nan: bool,
) -> Result<Vec<Edit>, &'static str> {
    let Parts { sink, literal, fields, arguments } = parts;
    let bound = order::bindings(text, call, parts, answers, is_linted);
    let mut bindings =
        arguments.iter().zip(&bound).filter(|(_, bound)| **bound).map(|(argument, _)| argument);
    // fstr evaluates bindings before the sink.
    if sink.as_ref().is_some_and(|sink| sink.has_effects())
        && bindings.any(|argument| argument.has_effects())
    {
        return Err("its sink would be evaluated after its arguments; put the sink in a variable");
    }
    let written =
        || arguments.iter().zip(&bound).filter(|(argument, _)| argument.written.is_some());
    let is_made_up =
        |(argument, &is_bound): (&Argument, &bool)| is_bound && argument.name.is_none();
    if call.error_type.is_none()
        && written().any(is_made_up)
        && written().all(|(_, &is_bound)| is_bound)
    {
        return Err("it would only gain bindings with made-up names");
    }
    let names = names(parts, &bound, text[literal.clone()].starts_with('r'));

    let mut edits = Vec::new();
    for field in fields {
        let name = &names[field.argument];
        let may_be_path =
            call.error_type.as_ref().is_some_and(|error_type| error_type.paths.contains(name));
        let value = match Value::of(answers.of(field.argument)) {
            // thiserror shows a path, which `!d` cannot. With no spec, a type of the same name prints alike.
            Value::Path if call.error_type.is_some() => Value::Text,
            Value::Unknown if may_be_path && !text[field.range.clone()].contains(':') => {
                Value::Text
            }
            Value::Unknown if may_be_path && !field.spec.code.ends_with('?') => {
                return Err("its field may be a path, whose type this build does not tell");
            }
            value => value,
        };
        let number = name
            .strip_prefix('_')
            .filter(|number| call.error_type.is_some() && number.parse::<u8>().is_ok());
        let suffix = spelling::suffix(&field.spec, value, python_nan, |index| names[index].clone());
        let shown = match name.strip_prefix('&') {
            Some(operand) if is_needless_borrow(&arguments[field.argument], value, &suffix) => {
                operand.trim_start()
            }
            _ => number.unwrap_or(name),
        };
        edits.push(Edit::replace(field.range.clone(), format!("{{{shown}{suffix}}}")));
    }
    // With no brace in it, such a literal could be read as angle fields.
    let template = &text[literal.clone()];
    if fields.is_empty() && template.contains('<') && template.contains(['=', '!']) {
        edits.push(Edit::insert(literal.start, "{} "));
    }
    let (mut previous, mut is_last_kept) = (literal.end, true);
    for (index, argument) in arguments.iter().enumerate() {
        let (is_bound, name) = (bound[index], &names[index]);
        let Some(written) = &argument.written else { continue };
        edits.push(match &written.name {
            _ if !is_bound => Edit::replace(previous..written.value.end, ""),
            Some(_) if argument.name.as_ref() == Some(name) => Edit::insert(previous, ""),
            Some(old) => Edit::replace(old.clone(), name),
            None => Edit::insert(written.value.start, format!("{name} = ")),
        });
        if is_bound && written.is_respelt {
            edits.push(Edit::replace(written.value.clone(), &argument.source));
        }
        if is_bound && order::must_borrow(parts, answers, &bound, index) {
            let (open, close) = if argument.is_operand { ("&", "") } else { ("&(", ")") };
            edits.extend([
                Edit::insert(written.value.start, open),
                Edit::insert(written.value.end, close),
            ]);
        }
        (previous, is_last_kept) = (written.value.end, is_bound);
    }
    if !is_last_kept && !bound.contains(&true) {
        let rest = &text[previous..call.end];
        let comma = rest.trim_start().starts_with(',').then(|| rest.find(',')).flatten();
        edits.extend(comma.map(|at| Edit::replace(previous..previous + at + 1, "")));
    }
    Ok(edits)
}

/// Whether the field prints the same without the `&` that its argument starts with.
fn is_needless_borrow(argument: &Argument, value: Value, suffix: &str) -> bool {
    let is_rusts_spec = suffix.starts_with("!d") || suffix.ends_with('?');
    match argument.borrow {
        None => false,
        // `format_args!` takes only sized values, and `p` shows the address.
        Some(borrow) if is_rusts_spec => borrow == Borrow::OfSized && !suffix.ends_with('p'),
        // Any other `&T` may have a `Display` that `T` lacks.
        Some(_) => value.is_plain(),
    }
}

/// What stands in the fields for each argument: its source, or the name of its binding.
fn names(parts: &Parts, bound: &[bool], is_raw: bool) -> Vec<String> {
    let each = || parts.arguments.iter().zip(bound);
    // A binding is in scope in all fields, and in the sink.
    let inline =
        each().filter(|(_, bound)| !**bound).map(|(argument, _)| argument).chain(&parts.sink);
    let variables = inline.flat_map(|argument| {
        argument.source.split('.').enumerate().flat_map(|(index, part)| {
            // What follows a single dot is a field or a method.
            words(part).skip(usize::from(index > 0 && !argument.source.contains("..")))
        })
    });
    let mut taken: Vec<String> = variables.map(str::to_owned).collect();
    let mut name = |wanted: &str| {
        let mut names =
            (1..).map(|n| if n == 1 { wanted.to_owned() } else { format!("{wanted}_{n}") });
        let free = names.find(|name| !taken.contains(name)).unwrap_or_default();
        taken.push(free.clone());
        free
    };
    let shown = |(argument, &is_bound): (&Argument, &bool)| match is_bound {
        true => name(&argument.suggestion),
        false => argument.in_a_field(is_raw),
    };
    each().map(shown).collect()
}
