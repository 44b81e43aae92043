//! Writes a template's texts and values, each value as its place requires.

use alloc::string::{String, ToString};

use fstr_grammar::html::{Attribute, Escaping, Sort};

use super::Html;
use super::memo::Memo;
use super::write::{
    described_switches_on, drop_attribute, escape_from, keep_from_reference, may_end_in_reference,
    push_json,
};
use crate::base::error::{Error, Result};
use crate::base::output::Output;
use crate::base::spec::Spec;
use crate::dynamic::consumer::{
    MeaningTag, deeper, is_text, meaning_tag, refuse, refuse_named, refuse_unfinished, spelling,
};
use crate::dynamic::value::ValueKind;
use crate::protocol::erased::Erased;
use crate::protocol::held::{Interpolation, Template, Value};
use crate::protocol::pretty::{Pretty, View};
use crate::write::stream::write_arguments;

pub(super) fn write(template: &Template<'_>) -> Result<String> {
    let literal: usize = template.strings().map(str::len).sum();
    let mut page = Page { text: String::with_capacity(2 * literal), ..Page::default() };
    page.template(template, 0)?;
    page.memo.scanner().check_end().map_err(Error::new)?;
    Ok(page.text)
}

#[derive(Default)]
struct Page {
    text: String,
    memo: Memo,
    /// The field that an error in the text after it is about.
    blamed: &'static str,
    /// Set if the last field may be the whole value of its attribute, and then switches that.
    switch: Option<Switch>,
    /// Whether the page ends in the markup of a value, whose last `&` must not join what follows.
    follows_markup: bool,
    /// Whether only empty values have followed the start of a `pre`.
    is_before_first_line: bool,
}

#[derive(Clone, Copy)]
enum Switch {
    /// The attribute is left out. It has this quote, and a name of this length.
    Off(char, usize),
    /// The value, which has this quote and starts at this offset of the page, is left empty.
    On(char, usize),
}

impl Page {
    fn template(&mut self, template: &Template<'_>, depth: usize) -> Result {
        let mut texts = template.strings();
        self.literal(texts.next().unwrap_or_default())?;
        for (field, after) in template.interpolations().zip(texts) {
            match self.memo.scanner().wants_quotes(after) {
                Some(name) => self.in_quotes(field, name, after, depth)?,
                None => self.field(field, depth).and_then(|()| self.literal(after))?,
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn literal(&mut self, text: &str) -> Result {
        if text.is_empty() {
            return Ok(());
        }
        if core::mem::take(&mut self.is_before_first_line) && text.starts_with('\n') {
            self.text.push('\n');
        }
        self.follows_markup = false;
        self.markup(text);
        self.memo.read(text).map_err(|reason| refuse_named(self.blamed, reason))
    }

    #[inline(always)]
    fn field(&mut self, field: &Interpolation<'_>, depth: usize) -> Result {
        let value = field.value();
        if is_text(field) {
            return self.text(
                field,
                &field.render()?,
                if is_number(value) { Sort::Number } else { Sort::Text },
            );
        }
        if self.memo.scanner().takes_json() && meaning_tag(value) == Some(MeaningTag::Json) {
            push_json(&mut self.text, &spelling(value)?);
            return Ok(());
        }
        if let Some((quote, Attribute::Boolean { name, is_switch })) =
            self.memo.scanner().attribute()
        {
            return self.switched(field, (quote, name), is_switch, depth);
        }
        self.value(field, value, depth)
    }

    /// A field that is the whole value of an attribute, whose name is `name` bytes long, and the text after it.
    fn in_quotes(
        &mut self,
        field: &Interpolation<'_>,
        name: usize,
        after: &str,
        depth: usize,
    ) -> Result {
        self.literal("\"")?;
        self.field(field, depth)?;
        if !is_text(field) && field.value().kind() == ValueKind::None {
            self.switch = Some(Switch::Off('"', name));
        }
        self.literal(&["\"", after].concat())
    }

    /// Writes markup, which the caller has the scanner read.
    #[inline(always)]
    fn markup(&mut self, text: &str) {
        match self.switch.take() {
            Some(Switch::Off(quote, name)) if text.starts_with(quote) => {
                drop_attribute(&mut self.text, quote, name, &text[1..]);
                return self.text.push_str(&text[1..]);
            }
            Some(Switch::On(quote, start)) if text.starts_with(quote) => self.text.truncate(start),
            _ => {}
        }
        self.text.push_str(text);
    }

    /// A value that may be all of a boolean attribute.
    fn switched(
        &mut self,
        field: &Interpolation<'_>,
        (quote, name): (char, usize),
        is_switch: bool,
        depth: usize,
    ) -> Result {
        let (value, start) = (field.value(), self.text.len());
        self.value(field, value, depth)?;
        let is_plain = meaning_tag(value) != Some(MeaningTag::Joined);
        let is_known = || is_switch || matches!(value.kind(), ValueKind::None | ValueKind::Bool);
        self.switch = match is_plain.then(|| described_switches_on(value)).flatten() {
            Some(true) if is_switch => Some(Switch::On(quote, start)),
            Some(false) if is_known() => Some(Switch::Off(quote, name)),
            _ => None,
        };
        Ok(())
    }

    #[inline(always)]
    fn value(&mut self, field: &Interpolation<'_>, value: &Value<'_>, depth: usize) -> Result {
        // Asking a `join` for its kind would go through its items.
        if value.as_scalar().is_none()
            && let Some(result) = self.joined(field, value, depth)
        {
            return result;
        }
        match value.kind() {
            kind @ (ValueKind::Str | ValueKind::Int | ValueKind::Float) => {
                let start = self.text.len();
                self.append(|out| value.write_field(out, None, &Spec::EMPTY))?;
                self.escape_from(
                    field,
                    start,
                    if kind == ValueKind::Str { Sort::Text } else { Sort::Number },
                )
            }
            kind => self.other(field, value, kind, depth),
        }
    }

    fn append(&mut self, write: impl FnOnce(&mut Output<'_>) -> Result) -> Result {
        Output::in_place(&mut self.text, |out| {
            let result = write(out);
            out.record(result);
        })
    }

    /// A value that is neither text nor a number.
    fn other(
        &mut self,
        field: &Interpolation<'_>,
        value: &Value<'_>,
        kind: ValueKind,
        depth: usize,
    ) -> Result {
        let attribute = self.memo.scanner().attribute();
        match kind {
            ValueKind::None | ValueKind::Bool => {
                let text = if kind == ValueKind::None {
                    String::new()
                } else {
                    crate::protocol::functions::format(value, "")?
                };
                let text = match (attribute, &*text) {
                    (Some(_), "True") => "true",
                    (Some(_), "False") => "false",
                    (_, text) => text,
                };
                // Nothing is harmless anywhere.
                self.text(
                    field,
                    text,
                    if kind == ValueKind::None { Sort::Number } else { Sort::Text },
                )
            }
            ValueKind::Sequence | ValueKind::Other
                if attribute.is_some_and(|(_, attribute)| {
                    attribute != Attribute::Class || kind == ValueKind::Other
                }) && meaning_tag(value) == Some(MeaningTag::Json) =>
            {
                self.text(field, &spelling(value)?, Sort::Text)
            }
            ValueKind::Sequence => {
                self.list(field, &value.items().unwrap_or_default(), deeper(field, depth)?)
            }
            _ if is_markup(value) => self.nested(field, value, depth),
            _ => {
                let meaning = meaning_tag(value);
                refuse_unfinished(field, meaning)?;
                let sort = match meaning {
                    Some(MeaningTag::Decimal) => Sort::Number,
                    Some(MeaningTag::Segment) => Sort::Encoded,
                    Some(MeaningTag::Trusted) => Sort::Trusted,
                    _ => Sort::Text,
                };
                self.text(field, &crate::protocol::functions::format(value, "")?, sort)
            }
        }
    }

    /// Writes the value if it is a `join`: markup as it is, and each stretch of anything else as one text.
    fn joined(
        &mut self,
        field: &Interpolation<'_>,
        value: &Value<'_>,
        depth: usize,
    ) -> Option<Result> {
        if matches!(value.__view(None), View::Scalar(_)) {
            return None;
        }
        let mut start = self.text.len();
        let mut is_first = true;
        let written = value.each_piece(&mut |separator, item| {
            let item = Value::lent(item);
            let sort = meaning_tag(&item);
            if matches!(sort, Some(MeaningTag::NoTemplate | MeaningTag::NoHtml)) {
                return Ok(());
            }
            match core::mem::take(&mut is_first) {
                true => {}
                false if separator.is_markup() && self.memo.scanner().check_markup().is_ok() => {
                    self.escape_from(field, start, Sort::Text)?;
                    self.piece(&separator.to_string())?;
                    start = self.text.len();
                }
                false => self.append(|out| write_arguments(out, format_args!("{separator}")))?,
            }
            let is_spelt_for_the_web = self.memo.scanner().attribute().is_some()
                && (item.kind() == ValueKind::Bool
                    || sort == Some(MeaningTag::Json) && item.as_str().is_none());
            if !(is_markup(&item) || is_spelt_for_the_web || sort == Some(MeaningTag::Result)) {
                return self.append(|out| item.write_field(out, None, &Spec::EMPTY));
            }
            self.escape_from(field, start, Sort::Text)?;
            self.value(field, &item, depth)?;
            start = self.text.len();
            Ok(())
        });
        Some(written?.and_then(|()| self.escape_from(field, start, Sort::Text)))
    }

    fn list(&mut self, field: &Interpolation<'_>, items: &[Value<'_>], depth: usize) -> Result {
        // Whether a place takes a field must not depend on the length of its list.
        self.text(field, "", Sort::Text)?;
        let (is_class, start) = (
            matches!(self.memo.scanner().attribute(), Some((_, Attribute::Class))),
            self.text.len(),
        );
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
        self.memo.scanner().check_markup().map_err(|reason| refuse(field, reason))?;
        if let View::Template(template) = value.__view(None) {
            self.template(template, deeper(field, depth)?)?;
        } else if let Some(Html(text)) = value.downcast_ref() {
            self.piece(text)?;
        }
        self.follows_markup = may_end_in_reference(&self.text);
        if self.follows_markup {
            self.memo.scanner_mut().end_markup();
        }
        self.memo
            .scanner()
            .check_markup()
            .map_err(|reason| refuse(field, format_args!("at its end, {reason}")))
    }

    /// Writes the text of an `Html`.
    fn piece(&mut self, text: &str) -> Result {
        let start = self.text.len();
        self.is_before_first_line &= text.is_empty();
        self.markup(text);
        keep_from_reference(&mut self.text, start);
        self.memo.scanner_mut().read(text).map_err(|reason| refuse_named(self.blamed, reason))
    }

    fn text(&mut self, field: &Interpolation<'_>, text: &str, sort: Sort) -> Result {
        let start = self.text.len();
        self.text.push_str(text);
        self.escape_from(field, start, sort)
    }

    /// Checks and escapes the value whose text has been written from `start` on.
    #[inline(always)]
    fn escape_from(&mut self, field: &Interpolation<'_>, start: usize, sort: Sort) -> Result {
        if !self.memo.scanner().is_steered() {
            self.blamed = field.expression();
        }
        self.switch = None;
        let text = &self.text[start..];
        let escaping = if self.memo.scanner().is_in_plain_text() {
            Escaping::References
        } else {
            // A type may describe itself as a number, and yet print as it likes.
            let sort = if sort == Sort::Number && !is_plain(text) { Sort::Text } else { sort };
            let taken = self.memo.scanner_mut().take_value(text, sort);
            self.is_before_first_line = self.memo.scanner().drops_newline();
            taken.map_err(|reason| refuse(field, reason))?
        };
        escape_from(&mut self.text, start, escaping);
        if self.follows_markup {
            keep_from_reference(&mut self.text, start);
        }
        Ok(())
    }
}

fn is_markup(value: &Value<'_>) -> bool {
    matches!(value.__view(None), View::Template(_)) || value.downcast_ref::<Html>().is_some()
}

/// Whether the text of a number has nothing else in it, as a spec's fill or `c` could bring.
fn is_plain(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"+-.,_% ".contains(&byte))
}

fn is_number(value: &Value<'_>) -> bool {
    matches!(value.kind(), ValueKind::Int | ValueKind::Float)
        || meaning_tag(value) == Some(MeaningTag::Decimal)
}
