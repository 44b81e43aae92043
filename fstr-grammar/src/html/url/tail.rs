//! The one tie that is broken by spelling.
//!
//! `https://example.com{x}.docx` and `https://img.shop{x}.com` have the same form. The first wants a path in its field,
//! and the second a part of its host, where a `/` would lead to `img.shop`. Only the text after the field, its *tail*,
//! tells them apart. `fhtml!` warns about such a literal.

use super::word::Word;

/// What ends the name of a file, however many dots that has.
const EXTENSIONS: &str = "asp aspx atom avif bz2 css csv diff gif git gz htm html ico ics jpeg jpg js json jsp map md mjs \
    mp3 mp4 patch pdf php png rss svg tar toml txt wasm webm webp xml xz yaml yml zip zst";
/// The extensions that are not taken for a country, as any other two letters are.
const SHORT_EXTENSIONS: &str = "cs db go hs kt py rb rs sh ts";
const DOMAINS: &str = "academy aero agency app art asia bank biz blog cat center city cloud club com company coop corp \
    design dev digital edu email example games global gov group home host info int internal invalid jobs lan life link \
    live local localhost media mil mobi museum name net network news one onion online org page pro run services shop \
    site social solutions space store studio systems team tech test today tools top travel website wiki work world xyz zone";

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Tail {
    /// What follows the last dot or colon.
    label: Word,
    dots: u8,
    has_colon: bool,
}

impl Tail {
    pub(super) fn with(self, byte: u8) -> Self {
        match byte {
            b'.' => Self { label: Word::default(), dots: (self.dots + 1).min(2), ..self },
            b':' => Self { label: Word::default(), has_colon: true, ..self },
            _ => Self { label: self.label.with(byte), ..self },
        }
    }

    pub(super) fn is_empty(self) -> bool {
        self == Self::default()
    }

    /// Whether it has a whole domain, such as `.example.com`.
    pub(super) fn has_domain(self) -> bool {
        self.dots > 1 && !self.label.bytes().is_empty() && self.ends_a_host()
    }

    /// Whether it reads as the end of a host, rather than of a file's name.
    pub(super) fn ends_a_host(self) -> bool {
        let is_number =
            self.label.bytes().iter().all(u8::is_ascii_digit) && !self.label.bytes().is_empty();
        let is_country = matches!(self.label.bytes(), [b'a'..=b'z', b'a'..=b'z'])
            && !self.label.is_among(SHORT_EXTENSIONS);
        match self.dots {
            _ if self.label.is_among(EXTENSIONS) => false,
            0 => self.has_colon && is_number,
            1 => is_number || is_country || self.label.is_among(DOMAINS),
            _ => true,
        }
    }
}
