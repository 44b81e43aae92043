//! Follows a URL as the URL standard's parser does, to see what a value can make of it.
//!
//! The rule is this. The literal text and the link's first value, if the link starts with one, give the origin, and a
//! value can give only a harmless scheme. A later value may fill a gap that the text has left in the host, but cannot
//! lead to another origin. After a `/` or a `?` of the text, a value is data, and is encoded so that it stays in its
//! part of the URL.

mod host;
mod segment;
mod tail;
mod word;

use super::{Escaping, Reason, Sort};
use host::{Cut, Host};
use segment::Segment;
use word::Word;

/// The schemes that a value may supply.
const HARMLESS_SCHEMES: &str = "ftp http https mailto sms tel ws wss";
const SCHEMES_OF_CODE: &str = "data javascript vbscript";
const SCHEMES_WITH_HOST: &str = "ftp http https ws wss";
/// The schemes whose path is an address, after which a `?` would add a header or a body.
const SCHEMES_WITH_ADDRESS: &str = "mailto sms tel";
/// The types of a `data:` URL that can hold no script.
const IMAGES: &str = "image/avif image/gif image/jpeg image/png image/webp";

const OTHER_HOST: Reason =
    "it would lead the URL to another host; end the host with a `/` before the field";
const HIDDEN_SCHEME: Reason =
    "a character reference hides the scheme of its URL; write the character itself";
const CODE: Reason = "it stands in a URL that can run code; put the value in a `data-` attribute, for a script to read";

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Url {
    part: Component,
    cut: Option<Cut>,
    has_field: bool,
    /// Whether the literal text has had a `/` that starts or goes on with the path, or the scheme of an address.
    has_literal_path: bool,
    /// Whether a value may supply any scheme but those of code, as the name of an icon has one.
    takes_any_scheme: bool,
}

/// Where a byte of a URL comes from.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Source {
    Text,
    /// The value that the link starts with.
    Leading,
    /// Any other value.
    Later,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Component {
    #[default]
    Start,
    /// What is a scheme if a colon follows.
    Scheme(Word),
    /// The type of a `data:` URL.
    MediaType(Word),
    /// One `/` at the start. A second would begin a host, which it must not if a field `has_edge` between the two.
    Slash {
        has_edge: bool,
    },
    /// How many literal slashes follow a scheme that may have a host or not.
    AfterScheme(u8),
    /// The slashes before a host.
    Slashes,
    Host(Host),
    /// The current segment, and whether a field has a part in it.
    Path(Segment, bool),
    /// The query or the fragment.
    Query,
    /// No field may follow. It is `true` for a URL of code, and `false` for a scheme that is hidden.
    Refused(bool),
}

/// Whether literal text starts with a character reference that may stand for a part of a URL's syntax.
fn starts_reference(text: &[u8]) -> bool {
    let name = text.iter().skip(1).take_while(|byte| byte.is_ascii_alphanumeric()).count();
    text.starts_with(b"&#") || name > 0 && text.get(name + 1) == Some(&b';')
}

impl Url {
    pub fn new(takes_any_scheme: bool) -> Self {
        Self { takes_any_scheme, ..Self::default() }
    }

    pub fn takes_any_scheme(self) -> bool {
        self.takes_any_scheme
    }

    pub fn is_in_query(self) -> bool {
        self.part == Component::Query
    }

    /// How a value here is written.
    fn escaping(self) -> Escaping {
        match self.part {
            Component::Query => Escaping::Query,
            _ if self.has_literal_path => Escaping::Path,
            Component::Host(host) if host.is_whole() => Escaping::RestOfUrl,
            Component::Slash { .. } | Component::Path(..) => Escaping::RestOfUrl,
            _ => Escaping::References,
        }
    }

    /// Whether nothing has been read.
    pub fn is_new(self) -> bool {
        self == Self::default()
    }

    /// Whether a word or a number here is always taken, and leaves the URL as literal text would.
    pub fn takes_any_word(self) -> bool {
        let is_in_path = match self.part {
            Component::Path(segment, _) => !segment.is_in_escape(),
            other => matches!(other, Component::Slash { .. }),
        };
        self.has_literal_path && is_in_path && self.cut.is_none()
    }

    /// Whether no value from here on can choose the origin.
    pub fn has_fixed_origin(self) -> bool {
        match self.part {
            Component::Start => self.has_field,
            Component::Slashes => false,
            Component::Host(host) => host.is_whole(),
            _ => true,
        }
    }

    /// Whether a field here, with the literal text `after` it, may be meant as a path or as a part of the host.
    pub fn is_ambiguous_before(self, after: &str) -> bool {
        let goes_on = after.starts_with(|c: char| c.is_alphanumeric() || ".-_:@".contains(c));
        goes_on && matches!(self.part, Component::Host(host) if host.ends_in_name())
    }

    /// Takes literal text.
    pub fn read(&mut self, text: &str) -> Result<(), Reason> {
        let mut rest = text.as_bytes();
        while let all @ [byte, after @ ..] = self.skip(rest, Source::Text) {
            let (byte, after) = match all {
                [b'&', b'a', b'm', b'p', b';', after @ ..] => (b'_', after),
                [b'&', b'#', after @ ..] => (b'&', after),
                [b'&', ..] if !starts_reference(all) => (b'_', after),
                _ => (*byte, after),
            };
            if let Some(cut) = self.cut.take() {
                match byte {
                    b'/' | b'\\' | b'?' | b'#' => cut.check()?,
                    _ => self.cut = Some(cut.with(byte)),
                }
            }
            self.step(byte, Source::Text)?;
            rest = after;
        }
        Ok(())
    }

    /// Takes the text of a field, as it is before escaping, and says how it must be escaped.
    pub fn take(&mut self, text: &str, sort: Sort) -> Result<Escaping, Reason> {
        match (sort, self.escaping()) {
            (Sort::Trusted, _) => self.take_trusted(text).map(|()| Escaping::References),
            (Sort::Encoded, _) => self.take_value(text).map(|()| Escaping::References),
            (_, escaping) => self.take_value(text).map(|()| escaping),
        }
    }

    /// A value that the user vouches for counts as literal text.
    fn take_trusted(&mut self, text: &str) -> Result<(), Reason> {
        let mut rest = text.split('&');
        self.read(rest.next().unwrap_or_default())?;
        rest.try_for_each(|text| self.read("&amp;").and_then(|()| self.read(text)))?;
        // After an empty one, the next value is not the first.
        self.has_field |= self.part == Component::Start;
        Ok(())
    }

    fn take_value(&mut self, text: &str) -> Result<(), Reason> {
        let is_first = self.part == Component::Start && !self.has_field;
        let (source, escaping) =
            (if is_first { Source::Leading } else { Source::Later }, self.escaping());
        self.has_field = true;
        self.cut.take_if(|cut| cut.has_text()).map_or(Ok(()), Cut::check)?;
        match &mut self.part {
            Component::Refused(true) | Component::MediaType(_) => return Err(CODE),
            Component::Refused(false) => return Err(HIDDEN_SCHEME),
            Component::Query => return Ok(()),
            Component::Slash { has_edge: has_field } | Component::Path(_, has_field) => {
                *has_field = true
            }
            Component::Host(host) => host.start_field(),
            _ => {}
        }
        let mut rest = text.as_bytes();
        while let [byte, after @ ..] = self.skip(rest, source) {
            // A parser finds no syntax in what is encoded, nor in a `&` that is escaped.
            let is_inert = matches!(byte, b'&' | 0) || escaping.encodes(*byte, after.is_empty());
            // `/<tab>/host` stays refused, since a server that redirects to the decoded path would lead there.
            let is_inert = is_inert
                && !(matches!(self.part, Component::Slash { .. }) && b"\t\n\r".contains(byte));
            self.step(if is_inert { b'_' } else { *byte }, source)?;
            rest = after;
        }
        if let Component::Slash { has_edge } = &mut self.part {
            *has_edge = true;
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
    fn skip<'t>(&self, text: &'t [u8], source: Source) -> &'t [u8] {
        match self.part {
            _ if self.cut.is_some() && source == Source::Text => return text,
            Component::Query => return &[],
            Component::Path(Segment::OTHER, _) => {}
            _ => return text,
        }
        // Literal text may have a `#` in a character reference.
        let end = text.iter().position(|byte| matches!(byte, b'/' | b'\\' | b'?' | b'#' | b'&'));
        &text[end.unwrap_or(text.len())..]
    }

    /// Checks what the end of the attribute completes.
    pub fn finish(self) -> Result<(), Reason> {
        self.cut.map_or(Ok(()), Cut::check)?;
        match self.part {
            Component::Host(host) => host.finish(Source::Text).map(drop),
            _ => self.check_segment(true),
        }
    }

    /// Checks the segment that has just ended.
    fn check_segment(self, ends_url: bool) -> Result<(), Reason> {
        match self.part {
            Component::Path(segment, true)
                if self.has_literal_path && segment.is_dots(ends_url) =>
            {
                Err("it makes a `.` or a `..` in the path of its URL")
            }
            _ => Ok(()),
        }
    }

    #[inline]
    fn step(&mut self, byte: u8, source: Source) -> Result<(), Reason> {
        let (is_slash, ends_path) = (matches!(byte, b'/' | b'\\'), matches!(byte, b'?' | b'#'));
        let is_value = source != Source::Text;
        let after = if ends_path {
            Component::Query
        } else {
            Component::Path(Segment::default(), is_value)
        };
        self.part = match self.part {
            _ if matches!(byte, b'\t' | b'\n' | b'\r') => return Ok(()),
            Component::Refused(_) | Component::Query => return Ok(()),
            Component::Start if byte <= b' ' => Component::Start,
            Component::Start | Component::Scheme(_) if byte == b'&' && self.has_field => {
                return Err(HIDDEN_SCHEME);
            }
            Component::Start | Component::Scheme(_) if byte == b'&' => Component::Refused(false),
            Component::Start if is_slash => Component::Slash { has_edge: source == Source::Later },
            Component::Start if byte.is_ascii_alphabetic() => {
                Component::Scheme(Word::default().with(byte))
            }
            Component::Scheme(name) if byte.is_ascii_alphanumeric() || b"+-.".contains(&byte) => {
                Component::Scheme(name.with(byte))
            }
            Component::Scheme(name) if byte == b':' => self.after_scheme(name, source)?,
            Component::MediaType(name) if byte == b';' && name.is_among(IMAGES) => {
                self.has_literal_path = true;
                Component::Path(Segment::OTHER, false)
            }
            Component::MediaType(name) => Component::MediaType(name.with(byte)),
            Component::Slash { has_edge: true } if is_slash => return Err(OTHER_HOST),
            Component::Slash { .. } | Component::Slashes if is_slash => {
                self.has_literal_path = false;
                Component::Slashes
            }
            Component::Slashes if !ends_path => {
                let mut host = Host::default();
                host.take(byte, source).map(|()| Component::Host(host))?
            }
            Component::Host(host) if is_slash || ends_path => {
                self.cut = host.finish(source)?;
                after
            }
            Component::Host(mut host) => host.take(byte, source).map(|()| Component::Host(host))?,
            Component::AfterScheme(0) if byte == b'/' && !is_value => {
                self.has_literal_path = true;
                Component::AfterScheme(1)
            }
            Component::AfterScheme(1) if byte == b'/' && !is_value => {
                Component::Host(Host::default())
            }
            Component::AfterScheme(1) if byte == b'/' => return Err(OTHER_HOST),
            _ if is_slash || ends_path => self.check_segment(false).map(|()| after)?,
            Component::AfterScheme(1) => Component::Path(Segment::default().with(byte), is_value),
            Component::Slash { has_edge } => {
                Component::Path(Segment::default().with(byte), has_edge)
            }
            Component::Path(segment, has_field) => Component::Path(segment.with(byte), has_field),
            _ => Component::Path(Segment::OTHER, false),
        };
        self.has_literal_path |= is_slash
            && !is_value
            && matches!(self.part, Component::Slash { .. } | Component::Path(..));
        Ok(())
    }

    /// `source` is that of the colon.
    fn after_scheme(&mut self, scheme: Word, source: Source) -> Result<Component, Reason> {
        let is_allowed = match self.takes_any_scheme {
            true => !scheme.is_among(SCHEMES_OF_CODE),
            false => scheme.is_among(HARMLESS_SCHEMES) && source != Source::Later,
        };
        Ok(match () {
            () if self.has_field && !is_allowed => {
                return Err("it gives its URL a scheme that is not known to be harmless");
            }
            () if scheme.is_among("data") => Component::MediaType(Word::default()),
            () if scheme.is_among(SCHEMES_OF_CODE) => Component::Refused(true),
            () if scheme.is_among(SCHEMES_WITH_HOST) => Component::Slashes,
            () if scheme.is_among(SCHEMES_WITH_ADDRESS) => {
                self.has_literal_path = !self.has_field;
                Component::Path(Segment::OTHER, false)
            }
            () => Component::AfterScheme(0),
        })
    }
}
