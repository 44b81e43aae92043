//! The states of the HTML standard's tokenizer, as far as they decide what a field may be.
//!
//! It reads the text between two fields at a time. A token that is unfinished at the end of such a text
//! is never resumed, since the field that follows it is refused.

use super::attribute::Attribute;
use super::elements::Elements;
use super::escaping::Escaping;
use super::{Reason, starts_with};

/// Elements whose content is not markup. Only in the first two are references decoded.
const RAW_TEXT: [&str; 8] =
    ["textarea", "title", "iframe", "noembed", "noframes", "script", "style", "xmp"];
const IN_TAG: Reason = "it stands in a tag, outside a quoted attribute value";
const TWO_WAYS: Reason = "a parser could read the markup before it in two ways";

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum State {
    #[default]
    Text,
    /// Inside one of [`RAW_TEXT`].
    Raw(&'static str),
    Tag,
    Value(char, Attribute),
    Stuck(Reason),
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct Tag {
    /// In lower case, and then zeros. One that does not fit has no meaning here.
    name: [u8; 16],
    is_end: bool,
    /// Whether it has `http-equiv`, or links a stylesheet.
    is_an_order: bool,
    /// Whether a field chooses what it would order or load.
    is_steered: bool,
}

impl Tag {
    fn new(name: &str, is_end: bool) -> Self {
        let mut tag = Self { is_end, ..Self::default() };
        if let Some(start) = tag.name.get_mut(..name.len()).filter(|_| !name.contains('\0')) {
            start.copy_from_slice(name.as_bytes());
            start.make_ascii_lowercase();
        }
        tag
    }

    fn name(&self) -> &str {
        str::from_utf8(&self.name).unwrap_or_default().trim_end_matches('\0')
    }
}

/// All that is known of a page so far. It is a small value, so that `memo` can keep what a text does to it.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Scanner {
    state: State,
    tag: Tag,
    elements: Elements,
    /// Whether a parser could have read the markup in another way.
    is_ambiguous: bool,
    /// Whether a value could continue the character reference or end tag that the text ends in.
    is_unfinished: bool,
    /// Whether a line break here would be dropped, as it is at the start of a `pre`.
    drops_newline: bool,
    /// Whether any value may stand here as text, and changes nothing.
    is_in_plain_text: bool,
}

fn is_space(c: char) -> bool {
    matches!(c, ' ' | '\t' | '\n' | '\x0c' | '\r')
}

fn ends_name(c: char) -> bool {
    is_space(c) || c == '/' || c == '>'
}

fn contains_tag(text: &str, lower: &str) -> bool {
    text.split('<').skip(1).any(|rest| starts_with(rest, lower))
}

impl Scanner {
    /// Takes literal text. An error is about an earlier field.
    pub fn read(&mut self, text: &str) -> Result<(), Reason> {
        let mut rest = text;
        while !rest.is_empty() {
            let (before, was_text) = (rest, matches!(self.state, State::Text));
            self.drops_newline = false;
            rest = match &mut self.state {
                State::Text => self.in_text(rest),
                &mut State::Raw(name) => self.in_raw(name, rest),
                State::Tag => self.in_tag(rest)?,
                State::Value(quote, attribute) => {
                    let end = rest.split_once(*quote);
                    attribute.read(end.map_or(rest, |(value, _)| value))?;
                    if end.is_some() {
                        attribute.finish()?;
                        self.tag.is_an_order |= attribute.names_a_stylesheet();
                        self.state = State::Tag;
                    }
                    end.map_or("", |(_, after)| after)
                }
                State::Stuck(_) => "",
            };
            // With scripts on, `noscript` is raw text, and ends even within what looks like a token.
            let passed = &before[..before.len() - rest.len()];
            let is_own_tag = was_text && matches!(self.state, State::Tag);
            self.is_ambiguous |=
                self.elements.is_in_noscript() && !is_own_tag && contains_tag(passed, "/noscript");
        }
        let stem = text.trim_end_matches(|c: char| c.is_ascii_alphanumeric());
        let in_end_tag =
            matches!(self.state, State::Raw(_)) && (text.ends_with('<') || stem.ends_with("</"));
        self.is_unfinished = in_end_tag || stem.ends_with('&') || stem.ends_with("&#");
        self.is_in_plain_text = self.check_markup().and(self.elements.check_text()).is_ok()
            && !self.is_unfinished
            && !self.drops_newline;
        Ok(())
    }

    fn stuck(&mut self, reason: Reason) -> &'static str {
        self.state = State::Stuck(reason);
        ""
    }

    fn in_text<'a>(&mut self, text: &'a str) -> &'a str {
        let Some((_, rest)) = text.split_once('<') else { return "" };
        let name = rest.strip_prefix('/').unwrap_or(rest);
        let end = if name.starts_with(|c: char| c.is_ascii_alphabetic()) || name.is_empty() {
            let Some(len) = name.find(ends_name) else {
                return self.stuck("it stands in the name of a tag");
            };
            self.tag = Tag::new(&name[..len], name.len() < rest.len());
            self.state = State::Tag;
            return &name[len..];
        } else if let Some(comment) = rest.strip_prefix("!--") {
            let is_end = |&(at, _): &(usize, &str)| {
                matches!(&comment[..at], "" | "-")
                    || comment[..at].ends_with("--")
                    || comment[..at].ends_with("--!")
            };
            comment.match_indices('>').find(is_end).map(|(at, _)| &comment[at + 1..])
        } else if rest.starts_with(['!', '?', '/']) {
            self.is_ambiguous |= self.elements.may_misread() && rest.starts_with("![CDATA[");
            if starts_with(rest, "!doctype") {
                self.elements.take_doctype();
            }
            rest.split_once('>').map(|(_, after)| after)
        } else {
            Some(rest)
        };
        end.unwrap_or_else(|| self.stuck("it stands in a comment or a declaration"))
    }

    fn in_raw<'a>(&mut self, name: &'static str, text: &'a str) -> &'a str {
        let is_end = |&(at, _): &(usize, &str)| {
            starts_with(&text[at + 2..], name) && text[at + 2 + name.len()..].starts_with(ends_name)
        };
        let end = text.match_indices("</").find(is_end).map(|(at, _)| at);
        let content = &text[..end.unwrap_or(text.len())];
        let opens =
            |rest: &str| rest.starts_with(|c: char| c.is_ascii_alphabetic() || "!/?".contains(c));
        self.is_ambiguous |= self.elements.may_misread() && content.split('<').skip(1).any(opens);
        // After both of these, a script's first end tag may not end it.
        self.is_ambiguous |=
            name == "script" && content.contains("<!--") && contains_tag(content, "script");
        end.map_or("", |at| {
            self.state = State::Text;
            &text[at..]
        })
    }

    /// Reads an attribute up to its value, or the end of the tag.
    fn in_tag<'a>(&mut self, text: &'a str) -> Result<&'a str, Reason> {
        let rest = text.trim_start_matches(|c| is_space(c) || c == '/');
        if let Some(after) = rest.strip_prefix('>') {
            return self.end_tag(text[..text.len() - rest.len()].ends_with('/')).map(|()| after);
        }
        // The first character is part of the name, even if it is `=`.
        let end = rest.char_indices().skip(1).find(|&(_, c)| ends_name(c) || c == '=');
        let Some((len, _)) = end else { return Ok(self.stuck(IN_TAG)) };
        let (name, rest) =
            (rest[..len].to_ascii_lowercase(), rest[len..].trim_start_matches(is_space));
        self.tag.is_an_order |= name == "http-equiv" && self.tag.name() == "meta";
        let Some(value) = rest.strip_prefix('=').map(|value| value.trim_start_matches(is_space))
        else {
            return Ok(rest);
        };
        let mut attribute = Attribute::new(self.tag.name(), &name);
        Ok(match value.chars().next() {
            Some(quote @ ('"' | '\'')) => {
                self.state = State::Value(quote, attribute);
                &value[1..]
            }
            _ => match value.find(|c| is_space(c) || c == '>') {
                Some(len) => {
                    attribute.read(&value[..len])?;
                    self.tag.is_an_order |= attribute.names_a_stylesheet();
                    &value[len..]
                }
                None => self.stuck("it stands in an attribute value without quotes"),
            },
        })
    }

    fn end_tag(&mut self, is_self_closing: bool) -> Result<(), Reason> {
        let tag = core::mem::take(&mut self.tag);
        let (name, is_end) = (tag.name(), tag.is_end);
        if tag.is_an_order && tag.is_steered {
            return Err(match name {
                "meta" => "with `http-equiv`, this attribute is an order to the browser",
                _ => {
                    "it could load a stylesheet from anywhere; start the URL with its origin, or with `/`"
                }
            });
        }
        let opens = !(is_end || is_self_closing && self.elements.heeds_self_closing());
        self.elements.take_tag(name, is_end, is_self_closing);
        self.drops_newline = opens && matches!(name, "listing" | "pre" | "textarea");
        self.state = match RAW_TEXT.iter().find(|raw| **raw == name) {
            Some(raw) if opens => State::Raw(raw),
            _ if name == "plaintext" && opens => State::Stuck("nothing ends a `plaintext` element"),
            _ => State::Text,
        };
        Ok(())
    }

    #[inline]
    fn check_field(&self, is_number: bool) -> Result<(), Reason> {
        match self.state {
            State::Stuck(reason) => Err(reason),
            State::Tag => Err(IN_TAG),
            _ if self.is_ambiguous => Err(TWO_WAYS),
            State::Value(..) if is_number && self.elements.is_in_svg_alone() => Ok(()),
            _ if self.elements.is_in_foreign() => {
                Err("it stands in `svg`, `math` or `noscript`, which a parser can read in two ways")
            }
            _ => Ok(()),
        }
    }

    /// The attribute whose value this is, and its quote.
    pub fn attribute(&self) -> Option<(char, Attribute)> {
        if let State::Value(quote, attribute) = self.state {
            Some((quote, attribute))
        } else {
            None
        }
    }

    /// Whether [`Self::take_value`] would do nothing but ask for references.
    pub fn is_in_plain_text(&self) -> bool {
        self.is_in_plain_text
    }

    /// Whether a field in this tag has chosen what it would order or load.
    pub fn is_steered(&self) -> bool {
        self.tag.is_steered
    }

    /// Whether markup may start or end here.
    pub fn check_markup(&self) -> Result<(), Reason> {
        self.check_field(false)?;
        match self.state {
            State::Text => Ok(()),
            _ => Err("markup cannot stand in an attribute, or in an element that holds only text"),
        }
    }

    pub fn check_end(&self) -> Result<(), Reason> {
        match self.state {
            State::Text if !self.elements.is_in_foreign() => Ok(()),
            _ => Err(
                "the template ends inside a tag, a comment, or an element such as `script` or `svg`",
            ),
        }
    }

    /// Takes the text of a field, and says how it must be escaped.
    #[inline(never)]
    pub fn take_value(&mut self, text: &str, is_number: bool) -> Result<Escaping, Reason> {
        self.check_field(is_number)?;
        if self.is_unfinished {
            return Err(
                "it could complete the character reference or end tag before it; write `&amp;` or `&lt;` there",
            );
        }
        let is_first = !text.is_empty() && core::mem::take(&mut self.drops_newline);
        let in_text = if is_first && text.starts_with('\n') {
            Escaping::AfterNewline
        } else {
            Escaping::References
        };
        match &mut self.state {
            State::Value(_, attribute) => {
                self.tag.is_steered |= match *attribute {
                    Attribute::Link(url) => !url.has_fixed_origin(),
                    other => matches!(other, Attribute::Content),
                };
                attribute.take_value(text, is_number)
            }
            State::Raw("textarea" | "title") => Ok(in_text),
            State::Raw(_) => {
                Err("it stands in an element such as `script` or `style`, whose text is not HTML")
            }
            _ if text.is_empty() => Ok(in_text),
            _ => self.elements.check_text().map(|()| in_text),
        }
    }
}
