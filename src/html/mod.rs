//! HTML from a template.

mod attribute;
mod scanner;

use alloc::string::String;
use core::fmt;

use crate::consumer::{deeper, is_formatted, refuse};
use crate::{Error, Interpolation, Part, Pretty, Result, Shape, Template, Value, ValueKind};
use scanner::{Escaping, Scanner};

/// Markup in which no value has changed the structure. See [Templates](crate::manual::templates#html).
///
/// ```
/// use fstr::{Html, t};
///
/// let (name, words) = ("<b> & co", "a&b c");
/// let link = Html::new(t!("<a href='/find?q={words}'>{name}</a>"))?;
/// assert_eq!(link.as_str(), "<a href='/find?q=a%26b%20c'>&lt;b&gt; &amp; co</a>");
/// assert!(Html::new(t!("<p onclick='{name}'>")).is_err());
/// # Ok::<(), fstr::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Html(String);

impl Html {
    /// Escapes each field as its place requires.
    ///
    /// # Errors
    ///
    /// If a field stands where escaping is not enough, or the template ends inside a tag.
    pub fn new(template: Template<'_>) -> Result<Self> {
        let mut page = Page::default();
        page.template(&template, 0)?;
        page.scanner.check_end().map_err(Error::new)?;
        Ok(Self(page.text))
    }

    /// Takes `text` as markup, unescaped. It must not come from a user.
    pub fn trusted(text: impl Into<String>) -> Self {
        Self(text.into())
    }

    /// The markup.
    #[must_use]
    pub fn as_str(&self) -> &str {
        &self.0
    }
}

impl fmt::Display for Html {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0)
    }
}

impl From<Html> for String {
    fn from(html: Html) -> Self {
        html.0
    }
}

impl Pretty for Html {
    fn pretty(&self, shape: &mut Shape<'_>) -> Result {
        shape.object("Html").positional(&self.0).finish()
    }

    fn marker(&self) -> Option<&dyn core::any::Any> {
        Some(self)
    }
}

#[derive(Default)]
struct Page {
    text: String,
    scanner: Scanner,
}

impl Page {
    fn template(&mut self, template: &Template<'_>, depth: usize) -> Result {
        for part in template {
            match part {
                Part::Text(text) => self.markup(text)?,
                Part::Interpolation(field) if is_formatted(field) => {
                    self.text(field, &field.render()?)?
                }
                Part::Interpolation(field) => self.value(field, field.value(), depth)?,
                _ => return Err(Error::new("this template has a part of an unknown sort")),
            }
        }
        Ok(())
    }

    fn markup(&mut self, text: &str) -> Result {
        self.text.push_str(text);
        self.scanner.read(text)
    }

    fn value(&mut self, field: &Interpolation<'_>, value: &Value<'_>, depth: usize) -> Result {
        if value.kind() == ValueKind::None {
            return self.text(field, "");
        }
        if let Some(items) = value.items() {
            // Whether a place takes a field must not depend on the length of its list.
            self.text(field, "")?;
            return items
                .iter()
                .try_for_each(|item| self.value(field, item, deeper(field, depth)?));
        }
        if value.kind() != ValueKind::Template && value.downcast_ref::<Html>().is_none() {
            return self.text(field, &crate::format(value, "")?);
        }
        self.scanner.check_markup().map_err(|reason| refuse(field, reason))?;
        if let Some(Html(text)) = value.downcast_ref() {
            self.markup(text)?;
        } else if let Some(template) = value.as_template() {
            self.template(&template, deeper(field, depth)?)?;
        }
        self.scanner
            .check_markup()
            .map_err(|reason| refuse(field, format_args!("at its end, {reason}")))
    }

    fn text(&mut self, field: &Interpolation<'_>, text: &str) -> Result {
        let escaping = self
            .scanner
            .take_value(field.expression(), text)
            .map_err(|reason| refuse(field, reason))?;
        for c in text.chars() {
            match (c, escaping) {
                ('a'..='z' | 'A'..='Z' | '0'..='9' | '-' | '.' | '_' | '~', _) => self.text.push(c),
                (_, Escaping::Percent) => {
                    for byte in c.encode_utf8(&mut [0; 4]).bytes() {
                        crate::fwrite!(self.text, "%{byte:02X}")?;
                    }
                }
                ('&', _) => self.text.push_str("&amp;"),
                ('<', _) => self.text.push_str("&lt;"),
                ('>', _) => self.text.push_str("&gt;"),
                ('"', _) => self.text.push_str("&quot;"),
                ('\'', _) => self.text.push_str("&#39;"),
                // A parser would change the one and drop the other.
                ('\r', _) => self.text.push_str("&#13;"),
                ('\0', _) => self.text.push(char::REPLACEMENT_CHARACTER),
                _ => self.text.push(c),
            }
        }
        Ok(())
    }
}
