//! A command from a template, with no shell.

use alloc::vec::Vec;
use std::ffi::{OsStr, OsString};
use std::process::Command;

use fstr_runtime::consumer::{
    MeaningTag, deeper, is_formatted, meaning_tag, refuse, refuse_unfinished,
};

use crate::{Error, Interpolation, Part, Result, Template, Value, ValueKind};

/// Splits the literal text at white space into a program and its arguments. A field is one argument or
/// part of one, whatever it holds. See [Templates](crate::manual::templates#commands).
///
/// ```
/// let (pattern, files) = ("a b; c", ["notes.txt", "-odd name"]);
/// let grep = fstr::command(fstr::t!("grep --regexp={pattern} -- {files}"))?;
/// assert!(grep.get_args().eq(["--regexp=a b; c", "--", "notes.txt", "-odd name"]));
/// # Ok::<(), fstr::Error>(())
/// ```
///
/// # Errors
///
/// If a value would be read as an option or holds a NUL, or if the literal text has shell syntax.
pub fn command(template: Template<'_>) -> Result<Command> {
    let mut line = CommandLine::default();
    line.template(&template, 0)?;
    let (program, arguments) =
        line.words.split_first().ok_or(Error::new("this command names no program"))?;
    let mut command = Command::new(program);
    command.args(arguments);
    Ok(command)
}

#[derive(Default)]
struct CommandLine {
    words: Vec<OsString>,
    /// Whether the literal text has had a `--`, and no other word since.
    is_past_options: bool,
    /// Whether the last word is a literal option, which may take the next for its value.
    is_after_option: bool,
    /// Whether a field has vanished after such an option, which may then take a `--`.
    has_lost_a_value: bool,
}

/// Part of a word.
enum WordPart<'a> {
    Text(&'a str),
    Field(&'a Interpolation<'a>),
}

impl CommandLine {
    fn template(&mut self, template: &Template<'_>, depth: usize) -> Result {
        let mut word = Vec::new();
        for part in template {
            match part {
                Part::Text(text) => {
                    for (index, part) in text.split(|c: char| c.is_ascii_whitespace()).enumerate() {
                        if index > 0 {
                            self.word(&core::mem::take(&mut word), depth)?;
                        }
                        word.extend((!part.is_empty()).then_some(WordPart::Text(part)));
                    }
                }
                Part::Interpolation(field) => word.push(WordPart::Field(field)),
            }
        }
        self.word(&word, depth)
    }

    fn word(&mut self, parts: &[WordPart<'_>], depth: usize) -> Result {
        match parts {
            [] => return Ok(()),
            [WordPart::Field(field)] if !is_formatted(field) => {
                let count = self.words.len();
                self.value(field, field.value(), depth)?;
                self.has_lost_a_value |= self.words.len() == count && self.is_after_option;
                return Ok(());
            }
            [WordPart::Text(text)] => {
                self.check_literal(text, true)?;
                self.push(text.into(), None)?;
                let is_program = self.words.len() == 1;
                self.is_past_options = *text == "--" && !is_program && !self.has_lost_a_value;
                self.is_after_option =
                    text.starts_with('-') && !text.contains('=') && !matches!(*text, "-" | "--");
                return Ok(());
            }
            _ => {}
        }
        // The last field that can still decide which option the word is, if it is one.
        let (mut word, mut deciding, mut has_equals) = (OsString::new(), None, false);
        for (index, part) in parts.iter().enumerate() {
            match part {
                WordPart::Text(text) => {
                    self.check_literal(text, index == 0)?;
                    has_equals |= text.contains('=');
                    word.push(text);
                }
                WordPart::Field(field) => {
                    let text = if is_formatted(field) {
                        without_nul(field, field.render()?.into())?
                    } else {
                        single(field, field.value())?
                    };
                    let is_harmless = has_equals
                        || is_attached_value(word.as_encoded_bytes(), text.as_encoded_bytes());
                    deciding = deciding.or((!is_harmless).then_some(*field));
                    word.push(text);
                }
            }
        }
        self.push(word, deciding)
    }

    /// A field that is a whole word, or an item of one.
    fn value(&mut self, field: &Interpolation<'_>, value: &Value<'_>, depth: usize) -> Result {
        if let Some(template) = value.as_template() {
            return self.template(&template, deeper(field, depth)?);
        }
        if matches!(value.kind(), ValueKind::None | ValueKind::Sequence) {
            refuse_json(field, value)?;
        }
        match value.items().or_else(|| (value.kind() == ValueKind::None).then(Vec::new)) {
            Some(_) if self.words.is_empty() => Err(refuse(field, "the program must be one value")),
            Some(items) => {
                items.iter().try_for_each(|item| self.value(field, item, deeper(field, depth)?))
            }
            None => self.push(single(field, value)?, Some(field)),
        }
    }

    fn push(&mut self, word: OsString, deciding: Option<&Interpolation<'_>>) -> Result {
        let is_option = word.as_encoded_bytes().starts_with(b"-")
            && !self.is_past_options
            && !self.words.is_empty();
        if let Some(field) = deciding.filter(|_| is_option) {
            return Err(refuse(
                field,
                match self.has_lost_a_value {
                    true => {
                        "it would be read as an option, since an earlier field has vanished and left its option to take the `--`; put that option and its field in one optional template"
                    }
                    false => {
                        "it would be read as an option; put `--` straight before it, or write `--name={value}`"
                    }
                },
            ));
        }
        self.words.push(word);
        self.is_after_option = false;
        Ok(())
    }

    fn check_literal(&self, text: &str, starts_word: bool) -> Result {
        let special = text.chars().find(|&c| "|&;<>()$`\\\"'*?[]\0".contains(c));
        let special = special
            .or_else(|| text.chars().next().filter(|c| starts_word && "~#".contains(*c)))
            .or_else(|| {
                (text.contains('{') && (text.contains(',') || text.contains(".."))).then_some('{')
            })
            .or_else(|| (self.words.is_empty() && text.contains('=')).then_some('='));
        special.map_or(Ok(()), |c| {
            Err(Error::custom(crate::f!("no shell runs this command, so {c!r} in {text!r} would not do what it seems to; for the character itself, put the text in a field")))
        })
    }
}

/// Whether `value`, after the start of a word, can be only the value of a short option, as in `-j4` or
/// `-I/usr`. A letter there could be one more option.
fn is_attached_value(start: &[u8], value: &[u8]) -> bool {
    let [b'-', b'a'..=b'z' | b'A'..=b'Z', rest @ ..] = start else { return false };
    let is_number = value.iter().all(|byte| byte.is_ascii_digit() || *byte == b'.');
    rest.contains(&b'/') || !value.is_empty() && (is_number || matches!(value[0], b'/' | b'.'))
}

/// Whoever sent a JSON value would choose how many arguments it is.
fn refuse_json(field: &Interpolation<'_>, value: &Value<'_>) -> Result {
    match meaning_tag(value) {
        Some(MeaningTag::Json) => Err(refuse(
            field,
            "a JSON array, object or null is no argument; take `as_str()` of it, or pass its `to_string()`",
        )),
        _ => Ok(()),
    }
}

/// The text of a value that must be one part.
fn single(field: &Interpolation<'_>, value: &Value<'_>) -> Result<OsString> {
    if matches!(value.kind(), ValueKind::None | ValueKind::Sequence | ValueKind::Other) {
        refuse_json(field, value)?;
    }
    refuse_unfinished(field, meaning_tag(value))?;
    let text = match value.kind() {
        ValueKind::None | ValueKind::Sequence | ValueKind::Template => {
            return Err(refuse(
                field,
                "a list, a template or `None` must stand apart from the text around it",
            ));
        }
        ValueKind::Bytes => from_bytes(value.as_bytes().unwrap_or_default())
            .ok_or_else(|| refuse(field, "it is not UTF-8"))?,
        _ => match value.as_os_str() {
            Some(text) => text.into(),
            None => crate::format(value, "")?.into(),
        },
    };
    without_nul(field, text)
}

fn without_nul(field: &Interpolation<'_>, text: OsString) -> Result<OsString> {
    if text.as_encoded_bytes().contains(&0) {
        Err(refuse(field, "an argument cannot hold a NUL"))
    } else {
        Ok(text)
    }
}

fn from_bytes(bytes: &[u8]) -> Option<OsString> {
    #[cfg(unix)]
    return Some(<OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(bytes).into());
    #[cfg(not(unix))]
    core::str::from_utf8(bytes).ok().map(|text| OsStr::new(text).into())
}
