//! A template consumer that escapes fields in HTML text and quoted attributes, and refuses them
//! anywhere else. It does not judge URLs: check the scheme of one that comes from outside.

use anyhow::{Result, bail, ensure};
use fstr::{Interpolation, Part, Pretty, Template, Value, fprintln, t};

/// Markup that is known to be safe.
#[derive(Pretty)]
#[pretty(marker)]
struct Trusted(&'static str);

/// Where in the document the next character lands.
#[derive(Clone, Copy, Default, PartialEq)]
enum Place {
    #[default]
    Text,
    /// In a tag that starts at this offset, and within these quotes if any.
    Tag(usize, Option<char>),
    /// In a comment, script or style sheet, which this text ends.
    Until(&'static str),
}

#[derive(Default)]
struct Page {
    html: String,
    place: Place,
    /// The name of the latest attribute, in lower case.
    attribute: String,
}

impl Page {
    fn template(&mut self, template: &Template<'_>) -> Result<()> {
        for part in template {
            match part {
                Part::Text(markup) => markup.chars().for_each(|c| self.markup(c)),
                Part::Interpolation(field) => self.field(field)?,
                _ => bail!("unknown part: {part:?}"),
            }
        }
        ensure!(
            self.place == Place::Text,
            "a template must not end inside a tag, comment or script"
        );
        Ok(())
    }

    fn markup(&mut self, c: char) {
        self.html.push(c);
        let ends_with = |end: &str| {
            let tail = self.html.as_bytes().rchunks(end.len()).next();
            tail.is_some_and(|tail| tail.eq_ignore_ascii_case(end.as_bytes()))
        };
        self.place = match (self.place, c) {
            (Place::Text, '<') => Place::Tag(self.html.len(), None),
            (Place::Tag(start, None), _) if &self.html[start..] == "!--" => Place::Until("-->"),
            (Place::Tag(start, None), '>') => {
                let name = self.html[start..].split(|c: char| !c.is_ascii_alphanumeric()).next();
                match name.map(str::to_ascii_lowercase).as_deref() {
                    Some("script") => Place::Until("</script>"),
                    Some("style") => Place::Until("</style>"),
                    _ => Place::Text,
                }
            }
            (Place::Tag(start, None), '"' | '\'') => {
                match self.html[start..self.html.len() - 1].trim_end().strip_suffix('=') {
                    Some(before) => {
                        let name = before
                            .trim_end()
                            .rsplit(|c: char| c.is_whitespace() || "\"'/".contains(c))
                            .next();
                        self.attribute = name.unwrap_or_default().to_ascii_lowercase();
                        Place::Tag(start, Some(c))
                    }
                    None => self.place,
                }
            }
            (Place::Tag(start, Some(quote)), _) if c == quote => Place::Tag(start, None),
            (Place::Until(end), _) if ends_with(end) => Place::Text,
            (place, _) => place,
        };
    }

    fn field(&mut self, field: &Interpolation<'_>) -> Result<()> {
        let holds_code =
            self.attribute.starts_with("on") || ["style", "srcdoc"].contains(&&*self.attribute);
        match self.place {
            Place::Text if field.conversion().is_none() && field.format_spec().is_empty() => {
                return self.content(field.value());
            }
            Place::Text => {}
            Place::Tag(_, Some(_)) if !holds_code => {}
            _ => bail!(
                "`{}` is neither in text nor in a quoted attribute that holds text",
                field.expression()
            ),
        }
        self.escape(&field.render()?);
        Ok(())
    }

    fn content(&mut self, value: &Value<'_>) -> Result<()> {
        if let Some(Trusted(markup)) = value.downcast_ref() {
            markup.chars().for_each(|c| self.markup(c));
            ensure!(self.place == Place::Text, "trusted markup must close its tags");
        } else if let Some(nested) = value.as_template() {
            self.template(&nested)?;
        } else if let Some(items) = value.items() {
            items.iter().try_for_each(|item| self.content(item))?;
        } else {
            self.escape(&fstr::format(value, "")?);
        }
        Ok(())
    }

    fn escape(&mut self, text: &str) {
        for c in text.chars() {
            match c {
                '&' => self.html.push_str("&amp;"),
                '<' => self.html.push_str("&lt;"),
                '>' => self.html.push_str("&gt;"),
                '"' => self.html.push_str("&quot;"),
                '\'' => self.html.push_str("&#39;"),
                _ => self.html.push(c),
            }
        }
    }
}

fn html(template: Template<'_>) -> Result<String> {
    let mut page = Page::default();
    page.template(&template).map(|()| page.html)
}

fn main() -> Result<()> {
    let menu = [("Fish & chips", 9.5), ("<script>alert(1)</script>", 0.0)];
    let items: Vec<_> = menu
        .iter()
        .map(|(dish, price)| t!(r#"<li title="{dish}">{dish}: {price:.2f}</li>"#))
        .collect();
    let rule = Trusted("<hr>");
    fprintln!("{page}", page = html(t!("<ul>{items}</ul>{rule}"))?);
    Ok(())
}

#[test]
fn hostile_text_stays_text() -> Result<()> {
    let (text, escaped) = (r#""'><b x=&{y}>"#, "&quot;&#39;&gt;&lt;b x=&amp;{y}&gt;");
    let (inner, trusted) = (vec![t!("<i>{text}</i>")], Trusted("<br>"));
    let page =
        html(t!(r#"<!-- > --><p a="{text}" b = '>{text}'>{text}{inner}{[text]}{trusted}</p>"#))?;
    assert_eq!(
        page,
        fstr::f!(
            r#"<!-- > --><p a="{escaped}" b = '>{escaped}'>{escaped}<i>{escaped}</i>{escaped}<br></p>"#
        )
    );
    assert!(!html(t!("<p a='{inner}{trusted}'>"))?[1..].contains('<'));
    Ok(())
}

#[test]
fn a_field_anywhere_else_is_refused() {
    let x = "x";
    let templates = [
        t!("<{x}>"),
        t!("<p {x}>"),
        t!("<p a={x}>"),
        t!("<p a=b'{x}'>"),
        t!("<p a='b'onClick='{x}'>"),
        t!("<!-- > {x} -->"),
        t!("<SCRIPT>'{x}'</script>"),
        t!("<style a>{x}</style>"),
        t!("{open}{x}>", open = t!(r#"<p id="{1}" "#)),
    ];
    for template in templates {
        let source = fstr::repr(&template);
        assert!(html(template).is_err(), "{source}");
    }
}
