//! The states of the HTML standard's tokenizer, as far as they decide what a field may be.
//!
//! It reads the text between two fields at a time. A token that is unfinished at the end of such a text
//! is never resumed, since the field that follows it is refused.

use super::attribute::Attribute;
use super::elements::Elements;
use super::escaping::Escaping;
use super::tag::{STEERED, Tag};
use super::{Context, Reason, Sort, starts_with};

/// Elements whose content is not markup. Only in the first two are references decoded.
const RAW_TEXT: [&str; 8] =
    ["textarea", "title", "iframe", "noembed", "noframes", "script", "style", "xmp"];
const IN_TAG: Reason = "it stands in a tag, outside an attribute's value; write `name={value}`";
const NO_QUOTES: Reason =
    "it is a part of an attribute value without quotes; put quotes around the whole value";
const TWO_WAYS: Reason =
    "a parser could read the markup before it in two ways; move the field before that markup";

/// What a text has shown of a tag.
pub enum Event<'a> {
    /// Its name, which is a part of that text.
    Name { name: &'a str, is_end: bool },
    /// Its `/>`, where that closes the element.
    SelfClosed,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum State {
    #[default]
    Text,
    /// Inside one of [`RAW_TEXT`].
    Raw(&'static str),
    /// Inside a `script` that holds JSON, and whether in one of its strings.
    Json(bool),
    Tag,
    /// After the `=` of an attribute, with the length of its name.
    Unquoted(usize, Attribute),
    Value(char, Attribute),
    Stuck(Reason),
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

/// Whether the text after an attribute's `=` starts with a type of JSON.
fn is_type_of_json(text: &str) -> bool {
    let value = match text.chars().next() {
        Some(quote @ ('"' | '\'')) => text[1..].split_once(quote),
        _ => text.split_once(|c| is_space(c) || c == '>'),
    };
    let types = ["application/json", "application/ld+json", "importmap", "speculationrules"];
    value.is_some_and(|(value, _)| types.iter().any(|known| value.eq_ignore_ascii_case(known)))
}

/// Whether this JSON text ends within a string, given whether it starts in one.
fn ends_in_string(mut is_in_string: bool, text: &str) -> bool {
    let mut bytes = text.bytes();
    while let Some(byte) = bytes.next() {
        match byte {
            b'"' => is_in_string = !is_in_string,
            b'\\' => _ = bytes.next(),
            _ => {}
        }
    }
    is_in_string
}

impl Scanner {
    /// Takes literal text. An error is about an earlier field.
    pub fn read(&mut self, text: &str) -> Result<(), Reason> {
        self.read_with(text, &mut |_| {})
    }

    /// The same, and calls `visit` for each tag.
    pub fn read_with<'a>(
        &mut self,
        text: &'a str,
        visit: &mut dyn FnMut(Event<'a>),
    ) -> Result<(), Reason> {
        let mut rest = text;
        while !rest.is_empty() {
            let (before, was_text) = (rest, matches!(self.state, State::Text));
            self.drops_newline = false;
            rest = match &mut self.state {
                State::Text => self.in_text(rest, visit),
                &mut State::Raw(name) => self.in_raw(name, rest),
                &mut State::Json(is_in_string) => {
                    self.state = State::Json(ends_in_string(is_in_string, rest));
                    self.in_raw("script", rest)
                }
                State::Tag => self.in_tag(rest, visit)?,
                &mut State::Unquoted(_, attribute) => match rest.strip_prefix('"') {
                    Some(value) => {
                        self.state = State::Value('"', attribute);
                        value
                    }
                    None => self.stuck(NO_QUOTES),
                },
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
        let in_end_tag = matches!(self.state, State::Raw(_) | State::Json(_))
            && (text.ends_with('<') || stem.ends_with("</"));
        self.is_unfinished = in_end_tag || stem.ends_with('&') || stem.ends_with("&#");
        self.is_in_plain_text = self.check_markup().and(self.elements.check_text()).is_ok()
            && !self.is_unfinished
            && !self.drops_newline;
        Ok(())
    }

    /// How many bytes of `text` can be read now, with the same outcome as if they were read together with whatever
    /// follows. Of `<a href='/x' tit` that is all before the `tit`.
    pub fn whole_tokens(&self, text: &str) -> usize {
        let words = text.rmatch_indices(is_space).map(|(at, _)| at + 1);
        let words = words.filter(|&at| text[at..].starts_with(|c| !is_space(c) && c != '='));
        let can_pause = |&len: &usize| {
            let (mut scanner, read) = (*self, &text[..len]);
            let stem = read.trim_end_matches(|c: char| c.is_ascii_alphanumeric());
            let is_cut = ["<", "</", "<!", "<!-", "\\"].iter().any(|start| stem.ends_with(start));
            scanner.read(read).is_ok()
                && !(is_cut || scanner.is_unfinished)
                && match scanner.state {
                    State::Text | State::Value(..) => true,
                    State::Raw(_) | State::Json(_) => !read.contains("<!--"),
                    State::Tag => len < text.len() && read.ends_with(is_space),
                    State::Unquoted(..) | State::Stuck(_) => false,
                }
        };
        [text.len()]
            .into_iter()
            .chain(words.take(2))
            .chain(text.rfind('<'))
            .find(can_pause)
            .unwrap_or(0)
    }

    fn stuck(&mut self, reason: Reason) -> &'static str {
        self.state = State::Stuck(reason);
        ""
    }

    fn in_text<'a>(&mut self, text: &'a str, visit: &mut dyn FnMut(Event<'a>)) -> &'a str {
        let Some((_, rest)) = text.split_once('<') else { return "" };
        let name = rest.strip_prefix('/').unwrap_or(rest);
        let end = if name.starts_with(|c: char| c.is_ascii_alphabetic()) || name.is_empty() {
            let Some(len) = name.find(ends_name) else {
                return self.stuck(
                    "it stands in the name of a tag; write the name as text, or `&lt;` for a `<`",
                );
            };
            self.tag = Tag::new(&name[..len], name.len() < rest.len());
            visit(Event::Name { name: &name[..len], is_end: self.tag.is_end });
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
        end.unwrap_or_else(|| {
            self.stuck("it stands in a comment or a declaration; move it out of that")
        })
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
    fn in_tag<'a>(
        &mut self,
        text: &'a str,
        visit: &mut dyn FnMut(Event<'a>),
    ) -> Result<&'a str, Reason> {
        let rest = text.trim_start_matches(|c| is_space(c) || c == '/');
        if let Some(after) = rest.strip_prefix('>') {
            let is_self_closing = text[..text.len() - rest.len()].ends_with('/');
            if is_self_closing
                && (self.elements.is_in_svg_or_math() || ["svg", "math"].contains(&self.tag.name()))
            {
                visit(Event::SelfClosed);
            }
            return self.end_tag(is_self_closing).map(|()| after);
        }
        if rest.is_empty() {
            return Ok(rest);
        }
        // The first character is part of the name, even if it is `=`.
        let end = rest.char_indices().skip(1).find(|&(_, c)| ends_name(c) || c == '=');
        let Some((len, _)) = end else { return Ok(self.stuck(IN_TAG)) };
        let (name, rest) =
            (rest[..len].to_ascii_lowercase(), rest[len..].trim_start_matches(is_space));
        self.tag.is_an_order |= name == "http-equiv" && self.tag.name() == "meta";
        let value = rest.strip_prefix('=').map(|value| value.trim_start_matches(is_space));
        if name == "type" {
            self.tag.holds_json.get_or_insert(value.is_some_and(is_type_of_json));
        }
        let Some(value) = value else { return Ok(rest) };
        let mut attribute = Attribute::new(self.tag.name(), &name);
        Ok(match value.chars().next() {
            Some(quote @ ('"' | '\'')) => {
                self.state = State::Value(quote, attribute);
                &value[1..]
            }
            None => {
                self.state = State::Unquoted(name.len(), attribute);
                ""
            }
            _ => match value.find(|c| is_space(c) || c == '>') {
                Some(len) => {
                    attribute.read(&value[..len])?;
                    self.tag.is_an_order |= attribute.names_a_stylesheet();
                    &value[len..]
                }
                None => self.stuck(NO_QUOTES),
            },
        })
    }

    fn end_tag(&mut self, is_self_closing: bool) -> Result<(), Reason> {
        let tag = core::mem::take(&mut self.tag);
        let (name, is_end) = (tag.name(), tag.is_end);
        if tag.is_an_order && tag.is_steered {
            return Err(STEERED[usize::from(name != "meta")]);
        }
        let opens = !(is_end || is_self_closing && self.elements.heeds_self_closing());
        self.elements.take_tag(name, is_end, is_self_closing);
        self.drops_newline = opens && matches!(name, "listing" | "pre" | "textarea");
        self.state = match RAW_TEXT.iter().find(|raw| **raw == name) {
            Some(&"script") if opens && tag.holds_json == Some(true) => State::Json(false),
            Some(raw) if opens => State::Raw(raw),
            _ if name == "plaintext" && opens => {
                State::Stuck("nothing ends a `plaintext` element; use `pre`")
            }
            _ => State::Text,
        };
        Ok(())
    }

    #[inline]
    fn check_field(&self, is_number: bool) -> Result<(), Reason> {
        match self.state {
            State::Stuck(reason) => Err(reason),
            State::Tag => Err(IN_TAG),
            State::Unquoted(..) => Err(NO_QUOTES),
            _ if self.is_ambiguous => Err(TWO_WAYS),
            State::Value(..) if is_number && self.elements.is_in_svg_alone() => Ok(()),
            State::Text if self.elements.is_in_svg_text() => Ok(()),
            State::Raw("title") if self.elements.is_in_svg_alone() => Ok(()),
            _ if self.elements.is_in_foreign() => Err(
                "it stands in `svg`, `math` or `noscript`, which a parser can read in two ways; in `svg`, text goes in `text` or `title`, and a number in an attribute",
            ),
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

    /// The length of the attribute's name, if a field here, with the text `after` it, is the whole of its value and
    /// has no quotes. The caller then puts it in double quotes.
    pub fn wants_quotes(&self, after: &str) -> Option<usize> {
        let State::Unquoted(name, _) = self.state else { return None };
        (after.starts_with(|c| is_space(c) || c == '>') || after.starts_with("/>")).then_some(name)
    }

    /// Whether a JSON value may stand here, if it has no `<`.
    pub fn takes_json(&self) -> bool {
        self.state == State::Json(false) && self.check_field(false).is_ok() && !self.is_unfinished
    }

    pub fn drops_newline(&self) -> bool {
        self.drops_newline
    }

    /// Lets a value follow the markup of another, though that ends in a `&`. The caller keeps the two apart.
    pub fn end_markup(&mut self) {
        self.is_unfinished = false;
    }

    /// What may stand here, if anything can.
    pub fn context(&self) -> Context {
        let takes = |text: &str, sort: Sort| { *self }.take_value(text, sort).is_ok();
        match self.state {
            State::Json(_) => Context::Json,
            State::Value(_, Attribute::Source(url)) if !url.is_in_query() => Context::Trusted,
            State::Value(..) if !takes("", Sort::Text) => Context::Number,
            State::Value(_, Attribute::Directive) => Context::Directive,
            State::Value(_, Attribute::Class) => Context::Class,
            State::Value(..) => Context::Value,
            _ if self.check_markup().is_err() => Context::Text,
            _ if takes("", Sort::Text) && !takes("x", Sort::Text) => Context::Markup,
            _ => Context::Content,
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
            State::Text if !self.elements.is_in_foreign() => Ok(()),
            _ => Err("markup cannot stand in an attribute, or in an element that holds only text"),
        }
    }

    pub fn check_end(&self) -> Result<(), Reason> {
        match self.state {
            State::Text if !self.elements.is_in_foreign() => Ok(()),
            _ => Err(
                "the template ends inside a tag, a comment, or an element such as `script` or `svg`; add its `>` or its end tag",
            ),
        }
    }

    /// Takes the text of a field, and says how it must be escaped.
    #[inline(never)]
    pub fn take_value(&mut self, text: &str, sort: Sort) -> Result<Escaping, Reason> {
        self.check_field(sort.is_harmless())?;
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
                self.tag.is_steered |= attribute.is_steered_by(sort);
                attribute.take_value(text, sort)
            }
            State::Raw("textarea" | "title") => Ok(in_text),
            State::Raw(_) => Err(
                "it stands in an element such as `script` or `style`, whose text is not HTML; for a brace write `{{` and `}}`, and for data use a `data-` attribute or `<script type='application/json'>`",
            ),
            State::Json(_) => {
                Err("only a JSON value can stand in this `script`, and not within a string")
            }
            _ if text.is_empty() => Ok(in_text),
            _ => self.elements.check_text().map(|()| in_text),
        }
    }
}
