//! Writes a template's texts and values, each value as its place requires.

use alloc::string::String;

use super::attribute::Attribute;
use super::scanner::Scanner;
use super::{Escaping, Html, Reason, memo};
use crate::consumer::{deeper, is_formatted, refuse, refuse_named};
use crate::{Error, Interpolation, Meaning, Part, Result, Template, Value, ValueKind};

pub(super) fn write(template: &Template<'_>) -> Result<String> {
    let literal: usize = template.strings().map(str::len).sum();
    let mut page = Page { text: String::with_capacity(2 * literal), ..Page::default() };
    page.template(template, 0)?;
    page.scanner.check_end().map_err(Error::new)?;
    Ok(page.text)
}

#[derive(Default)]
struct Page {
    text: String,
    scanner: Scanner,
    /// The field that an error in the text after it is about.
    blamed: &'static str,
    /// The quote and the name's length of a boolean attribute whose value so far is a field that is off.
    switched_off: Option<(char, usize)>,
    /// Where the text of a value is made, before it is escaped.
    scratch: String,
}

impl Page {
    fn template(&mut self, template: &Template<'_>, depth: usize) -> Result {
        for part in template {
            match part {
                Part::Text(text) => self.markup(text, memo::read)?,
                Part::Interpolation(field) if is_formatted(field) => {
                    let text = field.render()?;
                    self.text(
                        field,
                        &text,
                        self.scanner.attribute().is_some()
                            && is_number(field.value())
                            && is_plain(&text),
                    )?;
                }
                Part::Interpolation(field) => self.value(field, field.value(), depth)?,
                _ => return Err(Error::new("this template has a part of an unknown sort")),
            }
        }
        Ok(())
    }

    fn markup(
        &mut self,
        text: &str,
        read: impl FnOnce(&mut Scanner, &str) -> core::result::Result<(), Reason>,
    ) -> Result {
        let shown = self
            .switched_off
            .take()
            .and_then(|(quote, name)| Some((text.strip_prefix(quote)?, quote, name)));
        match shown {
            Some((rest, quote, name)) => self.drop_attribute(quote, name, rest),
            None => self.text.push_str(text),
        }
        read(&mut self.scanner, text).map_err(|reason| refuse_named(self.blamed, reason))
    }

    /// Takes back the attribute that the text ends in, whose name is `name` bytes long, and goes on with `rest`.
    fn drop_attribute(&mut self, quote: char, name: usize, rest: &str) {
        let start = self.text.rfind(quote).unwrap_or_default();
        let end_of_name =
            self.text[..start].trim_ascii_end().trim_end_matches('=').trim_ascii_end().len();
        let before = self.text[..end_of_name - name].trim_ascii_end();
        // A value without quotes would take in a slash.
        let takes_slash = !before.ends_with(['"', '\''])
            && before.rsplit('<').next().is_some_and(|tag| tag.contains('='));
        let is_apart = rest
            .starts_with(|c: char| c.is_ascii_whitespace() || c == '>' || c == '/' && !takes_slash);
        let is_apart = is_apart && !(before.ends_with('/') && rest.starts_with('>'));
        self.text.truncate(before.len());
        self.text.extend([if is_apart { "" } else { " " }, rest]);
    }

    fn value(&mut self, field: &Interpolation<'_>, value: &Value<'_>, depth: usize) -> Result {
        match value.kind() {
            kind @ (ValueKind::Str | ValueKind::Int | ValueKind::Float) => {
                let mut text = core::mem::take(&mut self.scratch);
                text.clear();
                crate::fwrite!(text, "{value}")?;
                // A type may describe itself as a number, and yet print as it likes.
                let result = self.text(field, &text, kind != ValueKind::Str && is_plain(&text));
                self.scratch = text;
                result
            }
            kind @ (ValueKind::None | ValueKind::Bool) => {
                let attribute = self.scanner.attribute();
                let text =
                    if kind == ValueKind::None { String::new() } else { crate::format(value, "")? };
                self.text(field, &text, false)?;
                if let (Some((quote, Attribute::Boolean(name))), false) =
                    (attribute, value.as_bool() == Some(true))
                {
                    self.switched_off = Some((quote, name));
                }
                Ok(())
            }
            ValueKind::Sequence => {
                self.list(field, &value.items().unwrap_or_default(), deeper(field, depth)?)
            }
            kind if kind == ValueKind::Template || value.downcast_ref::<Html>().is_some() => {
                self.nested(field, value, depth)
            }
            _ => match value.meaning() {
                Some(Meaning::Result) => Err(refuse(
                    field,
                    "it is a `Result`; take its value with `?`, or add `!r` to show it",
                )),
                Some(Meaning::Iterator) => Err(refuse(
                    field,
                    "it is an iterator; collect it into a `Vec`, or add `!r` to show it",
                )),
                meaning => self.text(
                    field,
                    &crate::format(value, "")?,
                    matches!(meaning, Some(Meaning::Decimal(_))),
                ),
            },
        }
    }

    fn list(&mut self, field: &Interpolation<'_>, items: &[Value<'_>], depth: usize) -> Result {
        // Whether a place takes a field must not depend on the length of its list.
        self.text(field, "", false)?;
        let (is_class, start) =
            (matches!(self.scanner.attribute(), Some((_, Attribute::Class))), self.text.len());
        for item in items {
            let before = self.text.len();
            self.value(field, item, depth)?;
            if is_class && start < before && before < self.text.len() {
                self.text.insert(before, ' ');
            }
        }
        Ok(())
    }

    fn nested(&mut self, field: &Interpolation<'_>, value: &Value<'_>, depth: usize) -> Result {
        self.scanner.check_markup().map_err(|reason| refuse(field, reason))?;
        if let Some(template) = value.as_template() {
            self.template(&template, deeper(field, depth)?)?;
        } else if let Some(Html(text)) = value.downcast_ref() {
            self.markup(text, Scanner::read)?;
        }
        self.scanner
            .check_markup()
            .map_err(|reason| refuse(field, format_args!("at its end, {reason}")))
    }

    fn text(&mut self, field: &Interpolation<'_>, text: &str, is_number: bool) -> Result {
        if !self.scanner.is_steered() {
            self.blamed = field.expression();
        }
        self.switched_off = None;
        let escaping =
            self.scanner.take_value(text, is_number).map_err(|reason| refuse(field, reason))?;
        escape(&mut self.text, text, escaping);
        Ok(())
    }
}

/// Whether the text of a number has nothing else in it, as a spec's fill or `c` could bring.
fn is_plain(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"+-.,_% ".contains(&byte))
}

fn is_number(value: &Value<'_>) -> bool {
    matches!(value.kind(), ValueKind::Int | ValueKind::Float)
        || matches!(value.meaning(), Some(Meaning::Decimal(_)))
}

fn escape(page: &mut String, text: &str, escaping: Escaping) {
    if escaping == Escaping::Query {
        for byte in text.bytes() {
            if byte.is_ascii_alphanumeric() || b"-._~".contains(&byte) {
                page.push(byte.into());
            } else {
                let digit = |nibble: u8| char::from(b"0123456789ABCDEF"[usize::from(nibble)]);
                page.extend(['%', digit(byte >> 4), digit(byte & 15)]);
            }
        }
        return;
    }
    page.extend((escaping == Escaping::AfterNewline).then_some('\n'));
    let mut written = 0;
    for (at, byte) in text.bytes().enumerate().filter(|&(_, byte)| byte <= b'?' || byte == b'\\') {
        let replacement = match (byte, escaping) {
            (b'?', Escaping::Path) => "%3F",
            (b'#', Escaping::Path) => "%23",
            (b'\\', Escaping::Path) => "%5C",
            (b'&', _) => "&amp;",
            (b'<', _) => "&lt;",
            (b'>', _) => "&gt;",
            (b'"', _) => "&quot;",
            (b'\'', _) => "&#39;",
            // A parser would change the one and drop the other.
            (b'\r', _) => "&#13;",
            (0, _) => "\u{fffd}",
            _ => continue,
        };
        page.extend([&text[written..at], replacement]);
        written = at + 1;
    }
    page.push_str(&text[written..]);
}
