//! Follows a URL of which values make a part, and puts `about:invalid` in the place of one that is refused.

use alloc::string::String;

use fstr_grammar::html::{Sort, Url};

use crate::html::write::{escape_from, is_word};

/// What stands for a link that is refused.
pub(super) const REFUSED: &str = "about:invalid";

/// What is known of the URL at the end of the page.
#[derive(Clone, Copy)]
pub(super) enum Link {
    /// No value so far could change the link's scheme, host or path, so the link has not been parsed.
    Unread {
        takes_any_scheme: bool,
    },
    /// The link has been parsed up to that offset of the page.
    Read(Url, usize),
    Refused,
}

impl Link {
    /// The state outside a URL.
    pub(super) const NONE: Self = Self::Unread { takes_any_scheme: false };

    /// Reads on in the URL that starts at `url`: up to `value` as literal text, and the rest as a value, which is
    /// then escaped. `takes_any_word` if the macro has found that a word there needs no look.
    #[inline(never)]
    pub(super) fn take_value(
        self,
        page: &mut String,
        url: usize,
        value: usize,
        takes_any_word: bool,
        sort: Sort,
    ) -> Self {
        let (mut url, read) = match self {
            Self::Unread { .. } if takes_any_word && is_segment(&page[value..]) => return self,
            Self::Unread { takes_any_scheme } => (Url::new(takes_any_scheme), url),
            Self::Read(url, read) => (url, read),
            Self::Refused => return self,
        };
        let Ok(escaping) =
            url.read(&page[read..value]).and_then(|()| url.take(&page[value..], sort))
        else {
            return Self::Refused;
        };
        escape_from(page, value, escaping);
        Self::Read(url, page.len())
    }

    /// Ends the URL that starts at `url`, once a value in it has needed a look.
    #[inline(never)]
    pub(super) fn close(self, page: &mut String, url: usize) {
        let is_taken = match self {
            Self::Read(mut url, read) => {
                url.read(&page[read..]).and_then(|()| url.finish()).is_ok()
            }
            _ => false,
        };
        if !is_taken {
            page.replace_range(url.., REFUSED);
        }
    }
}

/// Whether `text` is a word that cannot be a `.` or a `..`.
#[inline]
pub(super) fn is_segment(text: &str) -> bool {
    is_word(text) && !text.starts_with('.')
}
