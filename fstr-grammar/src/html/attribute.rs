//! What a field may be in the quoted value of an attribute.

use super::Reason;
use super::escaping::Escaping;
use super::url::Url;

/// Attributes that hold code or markup, a list of URLs, or something that steers the parser.
const REFUSED: &[&str] =
    &["archive", "charset", "http-equiv", "is", "ping", "sandbox", "shadowrootmode", "srcdoc"];
/// Elements that load or run what their attributes name.
const LOADERS: &[&str] = &["applet", "base", "embed", "object", "param", "script", "style"];
/// Attributes that hold a URL, besides those with `href`, `src`, `uri` or `url` in their name.
const URLS: &[&str] = &[
    "action",
    "background",
    "cite",
    "classid",
    "codebase",
    "data",
    "formaction",
    "hx-delete",
    "hx-get",
    "hx-patch",
    "hx-post",
    "hx-put",
    "icon",
    "longdesc",
    "manifest",
    "poster",
    "profile",
    "sse-connect",
    "usemap",
    "ws-connect",
];
/// The starts of the names of attributes that hold a script, the browser's or a framework's.
const SCRIPTS: &[&str] = &["on", "hx-on", "@", ":", "x-"];

/// The attributes that are switched on by being there.
const BOOLEAN: &[&str] = &[
    "allowfullscreen",
    "alpha",
    "async",
    "autofocus",
    "autoplay",
    "checked",
    "controls",
    "default",
    "defer",
    "disabled",
    "formnovalidate",
    "hidden",
    "inert",
    "ismap",
    "itemscope",
    "loop",
    "multiple",
    "muted",
    "nomodule",
    "novalidate",
    "open",
    "playsinline",
    "readonly",
    "required",
    "reversed",
    "selected",
    "shadowrootclonable",
    "shadowrootdelegatesfocus",
    "shadowrootserializable",
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Attribute {
    Plain,
    Refused,
    /// CSS or a list of URLs, in which only a number is harmless.
    Numbers,
    Class,
    /// With the length of its name, for as long as its value is empty.
    Boolean(usize),
    Url(Url),
    /// The `href` of a `link`.
    Link(Url),
    /// The `src` of a `script`, in which a field can stand only in the query.
    Source(Url),
    /// The `rel` of a `link`, with how much of `stylesheet` it ends in or has had.
    Relation(usize),
    /// The `content` of a `meta`.
    Content,
}

const STYLESHEET: &[u8] = b"stylesheet";

impl Attribute {
    /// Both names are in lower case.
    pub fn new(element: &str, name: &str) -> Self {
        let is_inert =
            name.starts_with("data-") || matches!(name, "class" | "id" | "nonce" | "title");
        // htmx also reads its attributes after `data-`.
        let own = name.strip_prefix("data-").filter(|rest| rest.starts_with("hx-")).unwrap_or(name);
        let is_url_word =
            |word: &str| ["href", "src", "uri", "url"].iter().any(|end| word.ends_with(end));
        match (element, name) {
            _ if SCRIPTS.iter().any(|start| own.starts_with(start)) || REFUSED.contains(&name) => {
                Self::Refused
            }
            ("script", "src") => Self::Source(Url::new(false)),
            _ if LOADERS.contains(&element) && !is_inert => Self::Refused,
            (_, "style" | "srcset" | "imagesrcset") => Self::Numbers,
            (_, "class") => Self::Class,
            ("link", "href") => Self::Link(Url::new(false)),
            ("link", "rel") => Self::Relation(0),
            ("meta", "content") => Self::Content,
            _ if BOOLEAN.contains(&name) => Self::Boolean(name.len()),
            _ if URLS.contains(&own)
                || name != "srclang" && name.split(['-', ':']).any(is_url_word) =>
            {
                Self::Url(Url::new(name == "icon"))
            }
            _ => Self::Plain,
        }
    }

    pub fn names_a_stylesheet(self) -> bool {
        self == Self::Relation(STYLESHEET.len())
    }

    /// Takes literal text.
    pub fn read(&mut self, text: &str) -> Result<(), Reason> {
        match self {
            Self::Url(url) | Self::Link(url) | Self::Source(url) => return url.read(text),
            Self::Boolean(_) if !text.is_empty() => *self = Self::Plain,
            Self::Relation(matched) => *matched = text.bytes().fold(*matched, match_stylesheet),
            _ => {}
        }
        Ok(())
    }

    #[inline]
    pub fn take_value(&mut self, text: &str, is_number: bool) -> Result<Escaping, Reason> {
        match self {
            Self::Refused => {
                return Err(
                    "this attribute holds or loads a script, or has a syntax of its own; put the value in a `data-` attribute, for a script to read",
                );
            }
            Self::Numbers if !is_number => {
                return Err("in `style` and `srcset`, only a number is harmless");
            }
            Self::Source(url) if url.is_in_query() => return Ok(Escaping::Query),
            Self::Source(_) => {
                return Err(
                    "it would choose which script is loaded; write the path as text, and put the field after a `?`",
                );
            }
            Self::Url(url) | Self::Link(url) => {
                let escaping = url.escaping();
                return url.take_value(text).map(|()| escaping);
            }
            Self::Boolean(_) => *self = Self::Plain,
            Self::Relation(_) => self.read(text)?,
            _ => {}
        }
        Ok(Escaping::References)
    }

    /// Checks what the closing quote completes.
    pub fn finish(self) -> Result<(), Reason> {
        if let Self::Url(url) | Self::Link(url) = self { url.finish() } else { Ok(()) }
    }
}

fn match_stylesheet(matched: usize, byte: u8) -> usize {
    match STYLESHEET.get(matched) {
        None => matched,
        Some(next) if byte.eq_ignore_ascii_case(next) => matched + 1,
        Some(_) => usize::from(byte.eq_ignore_ascii_case(&b's')),
    }
}
