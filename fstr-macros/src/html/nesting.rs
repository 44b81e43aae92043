//! Finds an end tag that contradicts an element which the same literal has opened.

use fstr_grammar::html::Event;

const VOID: &[&str] = &[
    "area", "base", "br", "col", "embed", "hr", "img", "input", "link", "meta", "param", "source",
    "track", "wbr",
];

/// The elements whose end tag may be left out.
#[rustfmt::skip]
const OPTIONAL: &[&str] = &[
    "body", "caption", "colgroup", "dd", "dt", "head", "html", "li", "optgroup", "option", "p", "rp", "rt", "tbody",
    "td", "tfoot", "th", "thead", "tr",
];

/// The elements that change how their content is read, and so have to be whole within one literal.
const WHOLE: &[&str] = &[
    "iframe", "math", "noembed", "noframes", "noscript", "script", "style", "svg", "textarea",
    "title", "xmp",
];

/// The elements that are open.
#[derive(Clone, Default)]
pub struct Nesting {
    names: Vec<String>,
    /// Whether others may be open before those, since branches have left different ones open.
    is_uncertain: bool,
    /// Whether an earlier error has made the names useless.
    is_off: bool,
}

impl Nesting {
    pub fn unchecked() -> Self {
        Self { is_off: true, ..Self::default() }
    }

    /// Keeps what is true after either of two paths. `if bold { "<b>" }` may well be closed by a later `if bold`.
    pub fn absorb(&mut self, other: &Self) {
        let has_content = |name: &&String| !VOID.contains(&&***name);
        if !self.names.iter().filter(has_content).eq(other.names.iter().filter(has_content)) {
            (self.names, self.is_uncertain) = (Vec::new(), true);
        }
        self.is_uncertain |= other.is_uncertain;
        self.is_off |= other.is_off;
    }

    /// The error is a problem and its remedy.
    pub fn take(&mut self, event: &Event<'_>) -> Result<(), (String, String)> {
        match *event {
            _ if self.is_off => {}
            Event::Name { name, is_end: true } => return self.close(&name.to_ascii_lowercase()),
            Event::Name { name, .. } => self.names.push(name.to_ascii_lowercase()),
            Event::SelfClosed => _ = self.names.pop(),
        }
        Ok(())
    }

    fn close(&mut self, name: &str) -> Result<(), (String, String)> {
        if VOID.contains(&name) {
            return Err((format!("`<{name}>` has no end tag"), format!("remove the `</{name}>`")));
        }
        let opened = self.names.iter().rposition(|open| open == name);
        let needs_its_end =
            |open: &&String| !VOID.contains(&&***open) && !OPTIONAL.contains(&&***open);
        if let Some(open) = self.names[opened.map_or(0, |at| at + 1)..].iter().rfind(needs_its_end)
        {
            let remedy = if opened.is_some() { "before it" } else { "in its place, or before it" };
            return Err((
                format!("this end tag does not match `<{open}>`, which is still open"),
                format!("write `</{open}>` {remedy}"),
            ));
        }
        if opened.is_none() && !self.is_uncertain && WHOLE.contains(&name) {
            let problem = format!("this literal closes a `{name}` that it has not opened");
            return Err((problem, format!("keep `<{name}>` and its end tag in one literal")));
        }
        self.names.truncate(opened.unwrap_or(0));
        Ok(())
    }
}
