//! The reasons to leave a call alone that lie outside it.

use super::types::{Answers, Sink};
use crate::read::call::{Call, Parts};
use crate::read::source::Source;
use crate::read::words;

/// What the files of one package define.
#[derive(Default)]
pub struct Definitions {
    /// Its own macros and those of `#[macro_use]` crates, and whether each quotes its arguments.
    pub macros: Vec<(String, bool)>,
    /// See `Found::writers`. These are from all packages that are rewritten.
    pub writers: Vec<(String, bool)>,
}

impl Definitions {
    pub fn has_macro(&self, name: &str) -> bool {
        self.macros.iter().any(|(own, _)| own == name)
    }
}

pub fn find(
    source: &Source,
    call: &Call,
    parts: &Parts,
    answers: &Answers,
    definitions: &Definitions,
) -> Option<&'static str> {
    let (name, around) = (call.which.theirs, &call.place.macros);
    let is_imported = source.found.uses.iter().any(|item| {
        !["std", "core", "alloc"].contains(&item.root.as_str())
            && item.names.iter().any(|leaf| leaf == name)
    });
    let has_path = call.name.len() > name.len();
    if !has_path && (is_imported || definitions.has_macro(name)) {
        Some("another macro of that name may be in scope")
    } else if definitions.macros.iter().any(|(own, quotes)| *quotes && around.contains(own)) {
        Some("the macro around it quotes its source")
    } else if !around.is_empty() && answers.arguments.is_empty() {
        Some("it is inside a macro that may not treat it as code")
    } else if may_be_own_writer(source, call, parts, answers, definitions) {
        Some(
            "its sink may be one of the crate's own `Write` types, to which it can matter how the text is cut",
        )
    } else {
        call.place.obstacle
    }
}

fn may_be_own_writer(
    source: &Source,
    call: &Call,
    parts: &Parts,
    answers: &Answers,
    definitions: &Definitions,
) -> bool {
    let Some(sink) = &parts.sink else { return false };
    let has_text_writer = definitions.writers.iter().any(|(_, is_text)| *is_text);
    if answers.sink.is_empty() {
        let function = &source.text[call.place.function.clone().unwrap_or_default()];
        return has_text_writer && !is_formatter(function, &sink.source);
    }
    answers.sink.iter().any(|answer| {
        let is_own =
            definitions.writers.iter().any(|(own, _)| words(&answer.name).any(|word| word == own));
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
