//! The states of the HTML standard's tokenizer, as far as they decide what a field may be.
//!
//! It reads the text between two fields at a time. A token that is unfinished at the end of such a text
//! is never resumed, since the field that follows it is refused.

use alloc::string::String;

use super::attribute::Attribute;
use crate::Error;
use crate::consumer::refuse_named;

type Reason = &'static str;

/// Elements whose content is not markup. Only in the first two are references decoded.
const RAW_TEXT: [&str; 8] =
    ["textarea", "title", "iframe", "noembed", "noframes", "script", "style", "xmp"];
/// Elements in which those are sometimes markup after all, and where a field is refused.
const FOREIGN: [&str; 3] = ["math", "noscript", "svg"];
/// What can stand before a document's body.
const HEAD: &[&str] =
    &["base", "head", "html", "link", "meta", "noscript", "script", "style", "template", "title"];

const IN_TAG: Reason = "it stands in a tag, outside a quoted attribute value";
const TWO_WAYS: Reason = "a parser could read the markup before it in two ways";

#[derive(Clone, Copy)]
pub(super) enum Escaping {
    References,
    Percent,
}

#[derive(Default)]
enum State {
    #[default]
    Text,
    /// Inside one of [`RAW_TEXT`].
    Raw(&'static str),
    Tag,
    Value(char, Attribute),
    Stuck(Reason),
}

#[derive(Default)]
struct Tag {
    name: String,
    is_end: bool,
    is_self_closing: bool,
    /// Whether it has `http-equiv`, and the field in its `content`.
    is_pragma: bool,
    content: Option<&'static str>,
}

#[derive(Default)]
pub(super) struct Scanner {
    state: State,
    tag: Tag,
    /// How many of each of [`FOREIGN`] are open.
    foreign: [usize; 3],
    /// Whether the tree builder may, from here on, take one of [`RAW_TEXT`] for markup.
    may_misread: bool,
    /// Whether that has come to matter.
    is_ambiguous: bool,
    /// Whether text here would be moved out of a table, or would end the head, unless it is blank.
    in_table: bool,
    in_head: bool,
    /// Whether a value could continue the character reference or end tag that the text ends in.
    is_unfinished: bool,
}

fn is_space(c: char) -> bool {
    matches!(c, ' ' | '\t' | '\n' | '\x0c' | '\r')
}

fn ends_name(c: char) -> bool {
    is_space(c) || c == '/' || c == '>'
}

fn starts_with(text: &str, lower: &str) -> bool {
    text.get(..lower.len()).is_some_and(|start| start.eq_ignore_ascii_case(lower))
}

fn contains_tag(text: &str, lower: &str) -> bool {
    text.split('<').skip(1).any(|rest| starts_with(rest, lower))
}

impl Scanner {
    pub(super) fn read(&mut self, text: &str) -> Result<(), Error> {
        let mut rest = text;
        while !rest.is_empty() {
            let (before, was_text) = (rest, matches!(self.state, State::Text));
            rest = match &mut self.state {
                State::Text => self.in_text(rest),
                &mut State::Raw(name) => self.in_raw(name, rest),
                State::Tag => self.in_tag(rest)?,
                State::Value(quote, attribute) => {
                    let end = rest.split_once(*quote);
                    attribute.read(end.map_or(rest, |(value, _)| value));
                    if end.is_some() {
                        attribute.finish()?;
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
                self.foreign[1] > 0 && !is_own_tag && contains_tag(passed, "/noscript");
        }
        let stem = text.trim_end_matches(|c: char| c.is_ascii_alphanumeric());
        let in_end_tag =
            matches!(self.state, State::Raw(_)) && (text.ends_with('<') || stem.ends_with("</"));
        self.is_unfinished = in_end_tag || stem.ends_with('&') || stem.ends_with("&#");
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
            self.tag = Tag {
                name: name[..len].to_ascii_lowercase(),
                is_end: name.len() < rest.len(),
                ..Tag::default()
            };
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
            self.is_ambiguous |= self.may_misread && rest.starts_with("![CDATA[");
            self.in_head |= starts_with(rest, "!doctype");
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
        self.is_ambiguous |= self.may_misread && content.split('<').skip(1).any(opens);
        // After both of these, a script's first end tag may not end it.
        self.is_ambiguous |=
            name == "script" && content.contains("<!--") && contains_tag(content, "script");
        end.map_or("", |at| {
            self.state = State::Text;
            &text[at..]
        })
    }

    /// Reads an attribute up to its value, or the end of the tag.
    fn in_tag<'a>(&mut self, text: &'a str) -> Result<&'a str, Error> {
        let rest = text.trim_start_matches(|c| is_space(c) || c == '/');
        if let Some(after) = rest.strip_prefix('>') {
            self.tag.is_self_closing = text[..text.len() - rest.len()].ends_with('/');
            return self.end_tag().map(|()| after);
        }
        // The first character is part of the name, even if it is `=`.
        let end = rest.char_indices().skip(1).find(|&(_, c)| ends_name(c) || c == '=');
        let Some((len, _)) = end else { return Ok(self.stuck(IN_TAG)) };
        let (name, rest) =
            (rest[..len].to_ascii_lowercase(), rest[len..].trim_start_matches(is_space));
        self.tag.is_pragma |= name == "http-equiv";
        let Some(value) = rest.strip_prefix('=').map(|value| value.trim_start_matches(is_space))
        else {
            return Ok(rest);
        };
        Ok(match value.chars().next() {
            Some(quote @ ('"' | '\'')) => {
                self.state = State::Value(quote, Attribute::new(&self.tag.name, name));
                &value[1..]
            }
            _ => match value.find(|c| is_space(c) || c == '>') {
                Some(len) => &value[len..],
                None => self.stuck("it stands in an attribute value without quotes"),
            },
        })
    }

    fn end_tag(&mut self) -> Result<(), Error> {
        let Tag { name, is_end, is_self_closing, is_pragma, content } =
            core::mem::take(&mut self.tag);
        if let (Some(expression), true) = (content, is_pragma) {
            return Err(refuse_named(
                expression,
                "with `http-equiv`, this attribute is an order to the browser",
            ));
        }
        let name = name.as_str();
        if let Some(index) = FOREIGN.iter().position(|foreign| *foreign == name) {
            let opens = !is_end && (!is_self_closing || name == "noscript");
            self.foreign[index] =
                (self.foreign[index] + usize::from(opens)).saturating_sub(usize::from(is_end));
        }
        self.may_misread |= FOREIGN.contains(&name) || matches!(name, "frameset" | "select");
        self.in_head = matches!((name, is_end), ("html" | "head", false))
            || self.in_head && HEAD.contains(&name);
        self.in_table = match name {
            "td" | "th" | "caption" => is_end,
            "table" => !is_end,
            "col" | "colgroup" | "tbody" | "tfoot" | "thead" | "tr" => true,
            _ => self.in_table,
        };
        self.state = match RAW_TEXT.iter().find(|raw| **raw == name) {
            Some(raw) if !is_end => State::Raw(raw),
            _ if name == "plaintext" && !is_end => {
                State::Stuck("nothing ends a `plaintext` element")
            }
            _ => State::Text,
        };
        Ok(())
    }

    fn check_field(&self) -> Result<(), Reason> {
        match self.state {
            State::Stuck(reason) => Err(reason),
            State::Tag => Err(IN_TAG),
            _ if self.is_ambiguous => Err(TWO_WAYS),
            _ if self.foreign != [0; 3] => {
                Err("it stands in `svg`, `math` or `noscript`, which a parser can read in two ways")
            }
            _ => Ok(()),
        }
    }

    /// Whether markup may start or end here.
    pub(super) fn check_markup(&self) -> Result<(), Reason> {
        self.check_field()?;
        match self.state {
            State::Text => Ok(()),
            _ => Err("markup cannot stand in an attribute, or in an element that holds only text"),
        }
    }

    pub(super) fn check_end(&self) -> Result<(), Reason> {
        match self.state {
            State::Text if self.foreign == [0; 3] => Ok(()),
            _ => Err(
                "the template ends inside a tag, a comment, or an element such as `script` or `svg`",
            ),
        }
    }

    /// Takes the text of a field, and says how it must be escaped.
    pub(super) fn take_value(
        &mut self,
        expression: &'static str,
        text: &str,
    ) -> Result<Escaping, Reason> {
        self.check_field()?;
        if self.is_unfinished {
            return Err(
                "it could complete the character reference or end tag before it; write `&amp;` or `&lt;` there",
            );
        }
        match &mut self.state {
            State::Value(_, attribute) => {
                if self.tag.name == "meta" && attribute.name() == "content" {
                    self.tag.content = Some(expression);
                }
                attribute.take_value(expression, text)
            }
            State::Raw("textarea" | "title") => Ok(Escaping::References),
            State::Raw(_) => {
                Err("it stands in an element such as `script` or `style`, whose text is not HTML")
            }
            _ if (self.in_table || self.in_head) && !text.is_empty() => {
                Err("text here would be moved; put it in a cell, or in the body")
            }
            _ => Ok(Escaping::References),
        }
    }
}
