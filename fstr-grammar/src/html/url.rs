//! Follows a URL as the URL standard's parser does, to see what a value can make of it.

use super::{Escaping, Reason};

/// The schemes that a value may supply.
const HARMLESS_SCHEMES: &[&str] = &["ftp", "http", "https", "mailto", "sms", "tel"];
const SCHEMES_OF_CODE: &[&str] = &["data", "javascript", "vbscript"];
const SCHEMES_WITH_HOST: &[&str] = &["ftp", "http", "https", "ws", "wss"];
/// The schemes whose path is an address, after which a `?` would add a header or a body.
const SCHEMES_WITH_ADDRESS: &[&str] = &["mailto", "sms", "tel"];
/// What tells the `.html` of `https://example.com{path}.html` from the rest of a host.
#[rustfmt::skip]
const EXTENSIONS: &[&str] = &[
    "asp", "aspx", "atom", "avif", "css", "csv", "diff", "gif", "git", "gz", "htm", "html", "ico", "ics", "jpeg", "jpg",
    "js", "json", "jsp", "map", "md", "mjs", "mp3", "mp4", "patch", "pdf", "php", "png", "rss", "svg", "tar", "toml",
    "txt", "wasm", "webm", "webp", "xml", "yaml", "yml", "zip",
];
const IMAGES: &[&str] =
    &["data:image/gif;", "data:image/jpeg;", "data:image/png;", "data:image/webp;"];

const OTHER_HOST: Reason =
    "it would lead the URL to another host; end the host with a `/` before the field";
const HIDDEN_SCHEME: Reason =
    "a character reference hides the scheme of its URL; write the character itself";

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Url {
    part: Component,
    has_field: bool,
    /// Whether the literal text has had a `/` that starts or goes on with the path, or the scheme of an address.
    has_literal_path: bool,
    /// Whether a value may supply any scheme but those of code, as the name of an icon has one.
    takes_any_scheme: bool,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Component {
    #[default]
    Start,
    /// What is a scheme if a colon follows. It is cut off at a length that no known one has.
    Scheme([u8; 11], u8),
    /// One `/` at the start. A second would begin a host.
    Slash {
        is_followed_by_field: bool,
    },
    /// How many literal slashes follow a scheme that may have a host or not.
    AfterScheme(u8),
    /// The slashes before a host.
    Slashes,
    Host(Host),
    /// `left` is the host that a value has ended, until the next literal text.
    Path {
        segment: Segment,
        has_field: bool,
        left: Option<Host>,
    },
    Query {
        left: Option<Host>,
    },
    /// No field may follow.
    Refused(Refusal),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Refusal {
    Code,
    HiddenScheme,
}

/// What the literal text has said of a host, and what values have added.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct Host {
    has_literal: bool,
    /// Whether the literal text so far ends in a mark, such as `.` or `:`, after which more must come.
    is_open: bool,
    /// Whether it has a dot or a port, so that even digits would make it another.
    is_qualified: bool,
    /// Whether a field has followed it, and whether that has added digits, or anything else.
    has_field: bool,
    has_digits: bool,
    is_changed: bool,
}

impl Host {
    fn is_whole(self) -> bool {
        self.has_literal && !self.is_open
    }

    /// Whether `text`, after a value that has ended this host, was meant to go on with it.
    fn goes_on_in(self, text: &str) -> bool {
        let rest = text.split(['/', '\\', '?', '#']).next().unwrap_or_default();
        if !self.is_whole() {
            return !rest.is_empty();
        }
        let has_port =
            rest.split(':').skip(1).any(|port| port.starts_with(|c: char| c.is_ascii_digit()));
        let is_file = |(name, end): (&str, &str)| {
            end.is_empty() && !name.contains('.')
                || EXTENSIONS.iter().any(|known| end.eq_ignore_ascii_case(known))
        };
        has_port || !rest.rsplit_once('.').is_none_or(is_file)
    }
}

/// How much of `..` a segment is, where `%2e` is a dot too.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct Segment {
    dots: u8,
    /// How much of `%2e` has been read.
    escape: u8,
    /// A URL's last blanks are dropped.
    has_blanks: bool,
}

impl Segment {
    const OTHER: Self = Self { dots: u8::MAX, escape: 0, has_blanks: false };

    fn with(self, byte: u8) -> Self {
        match (self.escape, byte) {
            (0, ..=b' ') if matches!(self.dots, 1 | 2) => Self { has_blanks: true, ..self },
            _ if self.dots >= 2 || self.has_blanks => Self::OTHER,
            (0, b'.') | (2, b'e' | b'E') => Self { dots: self.dots + 1, escape: 0, ..self },
            (0, b'%') | (1, b'2') => Self { escape: self.escape + 1, ..self },
            _ => Self::OTHER,
        }
    }
}

const fn path(segment: Segment, has_field: bool) -> Component {
    Component::Path { segment, has_field, left: None }
}

impl Url {
    pub fn new(takes_any_scheme: bool) -> Self {
        Self { takes_any_scheme, ..Self::default() }
    }

    pub fn takes_any_scheme(self) -> bool {
        self.takes_any_scheme
    }

    pub fn is_in_query(self) -> bool {
        matches!(self.part, Component::Query { .. })
    }

    /// How a value here is written.
    pub fn escaping(self) -> Escaping {
        match (self.is_in_query(), self.has_literal_path) {
            (true, _) => Escaping::Query,
            (_, true) => Escaping::Path,
            _ => Escaping::References,
        }
    }

    /// Whether nothing has been read.
    pub fn is_new(self) -> bool {
        self == Self::default()
    }

    /// Whether a word or a number here is always taken, and leaves the URL as literal text would.
    pub fn takes_any_word(self) -> bool {
        self.has_literal_path
            && matches!(
                self.part,
                Component::Slash { .. }
                    | Component::Path { segment: Segment { escape: 0, .. }, left: None, .. }
            )
    }

    /// Whether no value from here on can choose the origin.
    pub fn has_fixed_origin(self) -> bool {
        match self.part {
            Component::Start | Component::Slashes => false,
            Component::Scheme(name, len) => !HARMLESS_SCHEMES
                .iter()
                .any(|scheme| scheme.as_bytes().starts_with(&name[..len.into()])),
            Component::Host(host) => host.is_whole() && host.is_qualified,
            _ => true,
        }
    }

    /// Takes literal text.
    pub fn read(&mut self, text: &str) -> Result<(), Reason> {
        let is_image = |image: &&str| super::starts_with(text.trim_start(), image);
        if self.part == Component::Start && !self.has_field && IMAGES.iter().any(is_image) {
            self.part = path(Segment::OTHER, false);
        }
        if let Component::Path { left, .. } | Component::Query { left } = &mut self.part
            && left.take_if(|_| !text.is_empty()).is_some_and(|host| host.goes_on_in(text))
        {
            return Err(OTHER_HOST);
        }
        let mut rest = text.as_bytes();
        loop {
            let (byte, after) = match self.skip(rest, false) {
                [b'&', b'a', b'm', b'p', b';', after @ ..] => (b'_', after),
                [b'&', b'#', after @ ..] => (b'&', after),
                [byte, after @ ..] => (*byte, after),
                [] => return Ok(()),
            };
            self.step(byte, false)?;
            rest = after;
        }
    }

    /// Takes the text of a field, as it is before escaping.
    pub fn take_value(&mut self, text: &str) -> Result<(), Reason> {
        self.has_field = true;
        match &mut self.part {
            Component::Refused(Refusal::Code) => {
                return Err(
                    "it stands in a URL that can run code; put the value in a `data-` attribute, for a script to read",
                );
            }
            Component::Refused(Refusal::HiddenScheme) => return Err(HIDDEN_SCHEME),
            Component::Query { .. } => return Ok(()),
            Component::Slash { is_followed_by_field } => *is_followed_by_field = true,
            Component::Host(Host { has_field, .. }) | Component::Path { has_field, .. } => {
                *has_field = true
            }
            _ => {}
        }
        let is_encoded = self.has_literal_path;
        let as_parsed = |byte: u8| match byte {
            b'&' | 0 => b'_',
            b'?' | b'#' | b'\\' if is_encoded => b'_',
            _ => byte,
        };
        let mut rest = text.as_bytes();
        while let [byte, after @ ..] = self.skip(rest, true) {
            self.step(as_parsed(*byte), true)?;
            rest = after;
        }
        Ok(())
    }

    /// Whether a value is taken as the whole of a URL. Then only its scheme can be wrong.
    #[inline]
    pub fn takes_whole(text: &str) -> bool {
        let scheme = || &text[..text.find(':').map_or(0, |colon| colon + 1)];
        text.starts_with("https:")
            || text.starts_with('/')
            || text.starts_with("http:")
            || Self::default().take_value(scheme()).is_ok()
    }

    /// `text` from the first byte on that [`Self::step`] has to see. Most of a URL changes nothing.
    #[inline]
    fn skip<'t>(&self, text: &'t [u8], is_value: bool) -> &'t [u8] {
        match self.part {
            Component::Query { .. } => return &[],
            Component::Path { segment: Segment::OTHER, .. } => {}
            Component::Host(host) if is_value && !host.has_literal => {}
            _ => return text,
        }
        // Literal text may have a `#` in a character reference.
        let end = text.iter().position(|byte| matches!(byte, b'/' | b'\\' | b'?' | b'#' | b'&'));
        &text[end.unwrap_or(text.len())..]
    }

    /// Checks what the end of the attribute completes.
    pub fn finish(mut self) -> Result<(), Reason> {
        if let Component::Path { segment, .. } = &mut self.part {
            segment.has_blanks = false;
        }
        self.step(b'?', false)
    }

    #[inline]
    fn step(&mut self, byte: u8, is_value: bool) -> Result<(), Reason> {
        let (is_slash, ends_path) = (matches!(byte, b'/' | b'\\'), matches!(byte, b'?' | b'#'));
        let is_of_scheme = byte.is_ascii_alphanumeric() || b"+-.".contains(&byte);
        let after = |left: Option<Host>| match ends_path {
            true => Component::Query { left },
            false => Component::Path { segment: Segment::default(), has_field: is_value, left },
        };
        self.part = match self.part {
            _ if matches!(byte, b'\t' | b'\n' | b'\r') => return Ok(()),
            Component::Refused(_) | Component::Query { .. } => return Ok(()),
            Component::Start if byte <= b' ' => Component::Start,
            Component::Start | Component::Scheme(..) if byte == b'&' && self.has_field => {
                return Err(HIDDEN_SCHEME);
            }
            Component::Start | Component::Scheme(..) if byte == b'&' => {
                Component::Refused(Refusal::HiddenScheme)
            }
            Component::Start if is_slash => Component::Slash { is_followed_by_field: false },
            Component::Start if byte.is_ascii_alphabetic() => {
                Component::Scheme([byte.to_ascii_lowercase(); 11], 1)
            }
            Component::Scheme(mut name, len) if is_of_scheme => {
                name[usize::from(len).min(10)] = byte.to_ascii_lowercase();
                Component::Scheme(name, 11.min(len + 1))
            }
            Component::Scheme(name, len) if byte == b':' => {
                self.after_scheme(&name[..len.into()])?
            }
            Component::Slash { is_followed_by_field: true }
                if is_slash && self.has_literal_path =>
            {
                return Err(OTHER_HOST);
            }
            Component::Slash { .. } | Component::Slashes if is_slash => {
                self.has_literal_path = false;
                Component::Slashes
            }
            Component::Slashes if !ends_path => in_host(Host::default(), byte, is_value)?,
            Component::Host(host) if is_slash || ends_path => {
                if host.is_changed || host.has_digits && host.is_qualified {
                    return Err(OTHER_HOST);
                }
                after(is_value.then_some(host))
            }
            Component::Host(host) => in_host(host, byte, is_value)?,
            Component::Path {
                segment: Segment { dots: 1 | 2, escape: 0, has_blanks: false },
                has_field: true,
                ..
            } if (is_slash || ends_path) && self.has_literal_path => {
                return Err("it makes a `.` or a `..` in the path of its URL");
            }
            Component::Path { left, .. } if is_slash || ends_path => after(left),
            Component::AfterScheme(0) if byte == b'/' && !is_value => {
                self.has_literal_path = true;
                Component::AfterScheme(1)
            }
            Component::AfterScheme(1) if byte == b'/' && !is_value => {
                Component::Host(Host::default())
            }
            Component::AfterScheme(1) if byte == b'/' => return Err(OTHER_HOST),
            _ if is_slash || ends_path => after(None),
            Component::AfterScheme(1) => path(Segment::default().with(byte), is_value),
            Component::Path { segment, has_field, left } => {
                Component::Path { segment: segment.with(byte), has_field, left }
            }
            Component::Slash { is_followed_by_field } => {
                path(Segment::default().with(byte), is_followed_by_field)
            }
            _ => path(Segment::OTHER, false),
        };
        self.has_literal_path |= is_slash
            && !is_value
            && matches!(self.part, Component::Slash { .. } | Component::Path { .. });
        Ok(())
    }

    fn after_scheme(&mut self, scheme: &[u8]) -> Result<Component, Reason> {
        let is_among = |schemes: &[&str]| schemes.iter().any(|known| known.as_bytes() == scheme);
        let is_allowed =
            is_among(HARMLESS_SCHEMES) || self.takes_any_scheme && !is_among(SCHEMES_OF_CODE);
        match () {
            () if self.has_field && !is_allowed => {
                Err("it gives its URL a scheme that is not known to be harmless")
            }
            () if is_among(SCHEMES_OF_CODE) => Ok(Component::Refused(Refusal::Code)),
            () if is_among(SCHEMES_WITH_HOST) => Ok(Component::Slashes),
            () if is_among(SCHEMES_WITH_ADDRESS) => {
                self.has_literal_path = !self.has_field;
                Ok(path(Segment::OTHER, false))
            }
            () => Ok(Component::AfterScheme(0)),
        }
    }
}

/// A host that the literal text has made whole may be followed only by the rest of the URL. Digits may
/// stand in the middle of one, as in `cdn{n}.example.com`.
fn in_host(mut host: Host, byte: u8, is_value: bool) -> Result<Component, Reason> {
    if is_value {
        host.has_digits |= host.is_whole() && byte.is_ascii_digit();
        host.is_changed |=
            host.is_whole() && !byte.is_ascii_digit() || host.has_literal && byte == b'@';
    } else if byte == b'@' {
        // All so far was the name of a user.
        host = Host::default();
    } else {
        let is_joined = host.has_field
            && host.is_whole()
            && host.is_qualified
            && !host.has_digits
            && byte != b':';
        if is_joined || host.has_digits && host.is_qualified && byte == b':' {
            return Err(OTHER_HOST);
        }
        let (is_open, is_qualified) =
            (b".-:[".contains(&byte), host.is_qualified || b".:".contains(&byte));
        // With literal text after it, a value no longer ends the host, unless that text is a port.
        let is_changed = host.is_changed && (host.is_qualified || byte == b':');
        host = Host {
            has_literal: true,
            is_open,
            is_qualified,
            has_field: false,
            has_digits: false,
            is_changed,
        };
    }
    Ok(Component::Host(host))
}
