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

/// The names of the open elements.
#[derive(Default)]
pub struct Nesting(Vec<String>);

impl Nesting {
    /// The error is a problem and its remedy.
    pub fn take(&mut self, event: &Event<'_>) -> Result<(), (String, String)> {
        match *event {
            Event::Name { name, is_end: true } => return self.close(&name.to_ascii_lowercase()),
            Event::Name { name, .. } => self.0.push(name.to_ascii_lowercase()),
            Event::SelfClosed => _ = self.0.pop(),
        }
        Ok(())
    }

    fn close(&mut self, name: &str) -> Result<(), (String, String)> {
        if VOID.contains(&name) {
            return Err((format!("`<{name}>` has no end tag"), format!("remove the `</{name}>`")));
        }
        let opened = self.0.iter().rposition(|open| open == name);
        let needs_its_end =
            |open: &&String| !VOID.contains(&&***open) && !OPTIONAL.contains(&&***open);
        if let Some(open) = self.0[opened.map_or(0, |at| at + 1)..].iter().rfind(needs_its_end) {
            let remedy = if opened.is_some() { "before it" } else { "in its place, or before it" };
            return Err((
                format!("this end tag does not match `<{open}>`, which is still open"),
                format!("write `</{open}>` {remedy}"),
            ));
        }
        if opened.is_none() && WHOLE.contains(&name) {
            let problem = format!("this literal closes a `{name}` that it has not opened");
            return Err((problem, format!("keep `<{name}>` and its end tag in one literal")));
        }
        self.0.truncate(opened.unwrap_or(0));
        Ok(())
    }
}
