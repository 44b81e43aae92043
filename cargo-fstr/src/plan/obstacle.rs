//! The reasons to leave a call alone that lie outside it.

use super::definitions::Definitions;
use super::types::{Answers, Sink};
use crate::read::argument::{Argument, Nature};
use crate::read::call::{Call, Parts};
use crate::read::macros::Family;
use crate::read::source::Source;
use crate::read::words;

/// The macros that give a literal, or a template that is folded into the one around it.
#[rustfmt::skip]
const FOLDED: &[&str] = &[
    "column", "concat", "env", "file", "format_args", "include_str", "line", "module_path", "stringify",
];

pub fn find(
    source: &Source,
    call: &Call,
    parts: &Parts,
    answers: &Answers,
    definitions: &Definitions<'_>,
    everything: bool,
) -> Option<&'static str> {
    let (name, around) = (call.which.theirs, &call.place.macros);
    let mut imports = source.found.imports.iter().filter(|import| import.name == name);
    let is_imported = imports.any(|import| !import.is_standard() || import.is_renamed());
    let has_path = call.name.len() > name.len();
    let is_stds = matches!(call.which.family, Family::Format | Family::Panic);
    if is_stds && !has_path && (is_imported || definitions.has_macro(name)) {
        Some("another macro of that name may be in scope")
    } else if definitions.macros.iter().any(|(own, quotes)| *quotes && around.contains(own)) {
        Some("the macro around it quotes its source")
    } else if !around.is_empty() && answers.arguments.is_empty() {
        Some("it is inside a macro that may not treat it as code")
    } else if may_be_own_writer(source, call, parts, answers, definitions, everything) {
        Some(
            "its sink may be one of the crate's own `Write` types, to which it can matter how the text is cut",
        )
    } else if !everything && is_new_sort_of_sink(source, call, parts, answers) {
        Some(
            "rewritten, it would not compile with an earlier release of fstr, so only `--everything` takes it",
        )
    } else {
        of_family(source, call, parts, definitions)
    }
}

/// What the twin of a macro other than `format!` and its kin would do differently.
fn of_family(
    source: &Source,
    call: &Call,
    parts: &Parts,
    definitions: &Definitions<'_>,
) -> Option<&'static str> {
    let function = call.place.function.clone().map(|function| &source.text[function]);
    let is_const = function.map_or(!call.place.is_in_macro_body, |function| {
        words(function).take_while(|word| *word != "fn").any(|word| word == "const")
    });
    // The compiler folds literals into the template, which then counts as having no field.
    let may_be_literal = |argument: &Argument| {
        let mut names = words(&argument.source);
        argument.nature == Nature::Constant
            || argument.source.starts_with('$') && words(&argument.source).count() == 1
            || argument.source.contains('!')
                && names.next().is_some_and(|name| FOLDED.contains(&name))
    };
    let has_spec = parts.fields.iter().any(|field| source.text[field.range.clone()].contains(':'));
    let is_locking = |argument: &Argument| {
        [".lock()", ".write()"].iter().any(|call| argument.source.contains(call))
    };
    let looks_for_it = |lint: &&str| [call.which.theirs, "restriction"].contains(lint);
    match call.which.family {
        Family::Panic if is_const => Some("it is in a `const`, where fstr cannot format"),
        Family::Panic if definitions.lints.iter().any(looks_for_it) => {
            Some("the crate has a lint turned on that looks for this macro")
        }
        Family::Panic if parts.arguments.iter().any(is_locking) => {
            Some("its argument holds a lock, which the panic would no longer poison")
        }
        Family::Panic | Family::Log
            if call.which.operands < 2
                && !has_spec
                && parts.arguments.iter().all(may_be_literal) =>
        {
            Some("its arguments may be literals, which make its message a `&'static str`")
        }
        Family::Attribute if !definitions.twins.iter().any(|twin| twin.module == "thiserror") => {
            Some("its derive may not be thiserror's")
        }
        _ => None,
    }
}

/// Whether the sink has a `write_fmt` of its own and cannot be borrowed mutably as a whole.
fn is_new_sort_of_sink(source: &Source, call: &Call, parts: &Parts, answers: &Answers) -> bool {
    let is_place = |sink: &&Argument| sink.nature == Nature::Place && !sink.source.starts_with('&');
    let Some(sink) = parts.sink.as_ref().filter(is_place) else { return false };
    let function = &source.text[call.place.function.clone().unwrap_or_default()];
    let root = words(&sink.source).next().unwrap_or_default();
    let is_mutable = words(function).zip(words(function).skip(1)).any(|pair| pair == ("mut", root))
        || !sink.is_name() && function.contains(&format!("{root}: &mut"));
    answers.sink.iter().any(|answer| {
        let is_reborrowed =
            answer.name.starts_with("&mut ") && !answer.name.starts_with("&mut dyn");
        answer.choice.ends_with("OtherSink") && !is_mutable && !is_reborrowed
    })
}

fn may_be_own_writer(
    source: &Source,
    call: &Call,
    parts: &Parts,
    answers: &Answers,
    definitions: &Definitions<'_>,
    everything: bool,
) -> bool {
    let Some(sink) = &parts.sink else { return false };
    let writers = || definitions.writers.iter().filter(|writer| !(everything && writer.forwards));
    let has_text_writer = writers().any(|writer| writer.is_text);
    if answers.sink.is_empty() {
        let function = &source.text[call.place.function.clone().unwrap_or_default()];
        return has_text_writer && !is_formatter(function, &sink.source);
    }
    answers.sink.iter().any(|answer| {
        let is_own = writers().any(|writer| words(&answer.name).any(|word| word == writer.name));
        match Sink::of(answer) {
            Sink::Safe => false,
            Sink::Bytes => is_own,
            Sink::Text => has_text_writer,
        }
    })
}

/// Whether `name` is a parameter of `function` that is a `Formatter`, and is not bound again.
fn is_formatter(function: &str, name: &str) -> bool {
    let Some((signature, body)) = function.split_once('{') else { return false };
    let declares = |parameter: &str| {
        words(parameter).next() == Some(name) && words(parameter).any(|word| word == "Formatter")
    };
    let rebinds = words(body)
        .zip(words(body).skip(1))
        .any(|(first, second)| matches!(first, "let" | "mut") && second == name);
    signature.split([',', '(']).any(declares) && !rebinds && !body.contains(&format!("|{name}"))
}
