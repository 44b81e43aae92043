//! What a field may be in the quoted value of an attribute.

use super::escaping::Escaping;
use super::url::Url;
use super::{Reason, Sort, starts_with};

/// Attributes that hold code or markup, a list of URLs, or something that steers the parser.
const REFUSED: &str = "archive charset http-equiv is ping sandbox shadowrootmode srcdoc";
/// Elements that load or run what their attributes name.
const LOADERS: &str = "applet base embed object param script style";
/// The attributes of those that do not choose what is loaded, besides the boolean ones, `data-…` and `aria-…`.
const INERT: &str = "blocking class crossorigin dir fetchpriority height id integrity lang media nonce referrerpolicy role \
    style tabindex title width";
/// Attributes that hold a URL, besides those with `href`, `src`, `uri` or `url` in their name.
const URLS: &str = "action background cite classid codebase data formaction hx-delete hx-get hx-patch hx-post hx-put icon \
    longdesc manifest poster profile sse-connect usemap ws-connect";
/// The starts of the names of attributes that hold a script, the browser's or a framework's.
const SCRIPTS: &[&str] = &["on", "hx-on", "@", ":", "x-"];
/// The attributes that are switched on by being there, on any element.
const BOOLEAN: &str = "allowfullscreen alpha async autofocus autoplay checked controls default defer disabled formnovalidate \
    hidden inert ismap itemscope loop multiple muted nomodule novalidate open playsinline readonly required reversed \
    selected shadowrootclonable shadowrootdelegatesfocus shadowrootserializable";
/// The newer, the obsolete and those of other standards. A custom element may mean something else by these.
const MORE_BOOLEAN: &str = "allowpaymentrequest browsingtopics compact credentialless declare disablepictureinpicture \
    disableremoteplayback headingreset nohref noresize noshade nowrap scoped seamless shadowrootcustomelementregistry \
    switch truespeed typemustmatch webkitdirectory";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Attribute {
    Plain,
    Refused,
    /// CSS or a list of URLs, in which only a number is harmless.
    Numbers,
    Class,
    /// A boolean attribute, for as long as its value is empty.
    Boolean {
        /// The length of its name.
        name: usize,
        /// Whether the standard defines its element, so that a value can only switch it. A custom element may read one.
        is_switch: bool,
    },
    Url(Url),
    /// The `href` of a `link`.
    Link(Url),
    /// The `src` of a `script`, in which text can stand only in the query.
    Source(Url),
    /// The `rel` of a `link`, with how much of `stylesheet` it ends in or has had.
    Relation(usize),
    /// The `content` of a `meta`.
    Content,
    /// What a framework runs as a script, and what has always taken a field: Vue's `v-…`, and htmx's `js:`.
    Directive,
    /// An attribute of htmx that becomes a directive if it starts with `js:`.
    MaybeDirective,
}

const STYLESHEET: &[u8] = b"stylesheet";

fn is_among(name: &str, names: &str) -> bool {
    names.as_bytes().split(|&byte| byte == b' ').any(|known| known == name.as_bytes())
}

impl Attribute {
    /// Both names are in lower case. That of an element is empty if it is longer than any of the standard's.
    pub fn new(element: &str, name: &str) -> Self {
        // htmx also reads its attributes after `data-`.
        let own = name.strip_prefix("data-").filter(|rest| rest.starts_with("hx-")).unwrap_or(name);
        let is_url_word =
            |word: &str| ["href", "src", "uri", "url"].iter().any(|end| word.ends_with(end));
        let is_inert =
            || name.starts_with("data-") || name.starts_with("aria-") || is_among(name, INERT);
        let is_switch = !(element.is_empty() || element.contains('-') || element == "marquee");
        match (element, name) {
            _ if SCRIPTS.iter().any(|start| own.starts_with(start)) || is_among(name, REFUSED) => {
                Self::Refused
            }
            ("script", "src") => Self::Source(Url::new(false)),
            _ if is_among(name, BOOLEAN) || is_switch && is_among(name, MORE_BOOLEAN) => {
                Self::Boolean { name: name.len(), is_switch }
            }
            _ if is_among(element, LOADERS) && !is_inert() => Self::Refused,
            (_, "style" | "srcset" | "imagesrcset") => Self::Numbers,
            (_, "class") => Self::Class,
            ("link", "href") => Self::Link(Url::new(false)),
            ("link", "rel") => Self::Relation(0),
            ("meta", "content") => Self::Content,
            _ if name.starts_with("v-") || own == "hx-vars" => Self::Directive,
            _ if matches!(own, "hx-vals" | "hx-headers" | "hx-request") => Self::MaybeDirective,
            _ if is_among(own, URLS)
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
            Self::Boolean { .. } if !text.is_empty() => *self = Self::Plain,
            Self::Relation(matched) => *matched = text.bytes().fold(*matched, match_stylesheet),
            Self::MaybeDirective if !text.trim().is_empty() => {
                let is_script =
                    ["js:", "javascript:"].iter().any(|start| starts_with(text.trim(), start));
                *self = if is_script { Self::Directive } else { Self::Plain };
            }
            _ => {}
        }
        Ok(())
    }

    /// Whether a value here would choose what a `link` loads or a `meta` orders, if its tag turns out to do either.
    pub fn is_steered_by(self, sort: Sort) -> bool {
        match self {
            Self::Link(url) => sort != Sort::Trusted && !url.has_fixed_origin(),
            Self::Content => !sort.is_harmless(),
            _ => false,
        }
    }

    #[inline]
    pub fn take_value(&mut self, text: &str, sort: Sort) -> Result<Escaping, Reason> {
        match self {
            Self::Refused => {
                return Err(
                    "this attribute holds or loads a script, or has a syntax of its own; put the value in a `data-` attribute, for a script to read",
                );
            }
            Self::Numbers if !sort.is_harmless() => {
                return Err(
                    "in `style` and `srcset`, only a number is harmless; vouch for other text with `Trusted`",
                );
            }
            Self::Source(url) if !url.is_in_query() && sort != Sort::Trusted => {
                return Err(
                    "it would choose which script is loaded; put the field after a `?`, or vouch for it with `Trusted`",
                );
            }
            Self::Url(url) | Self::Link(url) | Self::Source(url) => return url.take(text, sort),
            Self::Boolean { .. } | Self::MaybeDirective => *self = Self::Plain,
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
