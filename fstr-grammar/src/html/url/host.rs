//! Keeps a link at the host that its text or its first value gives.
//!
//! A later value may fill a gap that the text has left, as in `https://{name}.example.com:{port}`. After a host that
//! may be whole, as in `https://example.com{path}`, a value can only start the rest of the URL.

use super::tail::Tail;
use super::{OTHER_HOST, Source};
use crate::html::Reason;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Host {
    given: Given,
    /// Whether the given text has a dot or a port, so that even a digit after it would make another host.
    is_qualified: bool,
    /// What the fields straight after a [`Given::Name`] have added.
    added: Option<Added>,
    /// Whether a value has changed a name that was given.
    is_moved: bool,
    /// The text since a field that has followed a qualified name. That text has to give the host its end.
    tail: Option<Tail>,
    /// Whether a later value has stood in that tail.
    tail_has_value: bool,
}

/// How the part of the host ends that is not up to later values.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Given {
    #[default]
    Nothing,
    /// In a mark such as `.` or `:`, after which more must come.
    Mark,
    /// In literal text that may be a whole host.
    Name,
    /// In the link's first value, which gives a whole host.
    Leading,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Added {
    Nothing,
    Digits,
}

/// The text after a value that has ended a host, up to the next literal `/`, `?` or `#`, or the next field.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Cut {
    tail: Tail,
    /// Whether the host may have been whole. Otherwise any text here was meant to go on with it.
    was_whole: bool,
}

impl Cut {
    pub(super) fn with(self, byte: u8) -> Self {
        Self { tail: self.tail.with(byte), ..self }
    }

    pub(super) fn has_text(self) -> bool {
        !self.tail.is_empty()
    }

    pub(super) fn check(self) -> Result<(), Reason> {
        let goes_on = if self.was_whole { self.tail.ends_a_host() } else { self.has_text() };
        if goes_on { Err(OTHER_HOST) } else { Ok(()) }
    }
}

impl Host {
    /// Whether the literal text ends in what may be a whole host.
    pub(super) fn ends_in_name(self) -> bool {
        self.given == Given::Name
    }

    /// Whether a value here can only start the rest of the URL.
    pub(super) fn is_whole(self) -> bool {
        self.given == Given::Leading || self.given == Given::Name && self.is_qualified
    }

    pub(super) fn start_field(&mut self) {
        self.added = self.added.or(self.ends_in_name().then_some(Added::Nothing));
    }

    pub(super) fn take(&mut self, byte: u8, source: Source) -> Result<(), Reason> {
        match (source, self.given) {
            (Source::Later, Given::Name) if byte.is_ascii_digit() => {
                self.added = Some(Added::Digits)
            }
            (Source::Later, Given::Name | Given::Leading) => self.is_moved = true,
            (Source::Later, given) => {
                self.is_moved |= byte == b'@' && given == Given::Mark;
                self.tail = self.tail.map(|_| Tail::default());
                self.tail_has_value = true;
            }
            // `{start}.example.com` and `{origin}:8080` go on with the host. `{base}static` lacks a slash in its value.
            (Source::Text, Given::Leading)
                if self.is_moved
                    || byte != b':' && (self.is_qualified || !b".-".contains(&byte)) =>
            {
                return Err(OTHER_HOST);
            }
            _ => return self.give(byte, source),
        }
        Ok(())
    }

    /// Takes a byte of the text or of the first value.
    fn give(&mut self, byte: u8, source: Source) -> Result<(), Reason> {
        let follows_field = self.added.is_some() && self.is_qualified;
        if byte == b':' {
            self.check_name()?;
            self.tail = None;
        } else if follows_field && self.tail.is_none() {
            (self.tail, self.tail_has_value) = (Some(Tail::default()), false);
        }
        // All before an `@` was the name of a user. After a name with no dot, the text takes the host over again.
        self.is_moved &= byte != b'@' && (self.is_qualified || byte == b':');
        self.is_qualified = byte != b'@' && (self.is_qualified || b".:".contains(&byte));
        self.tail = self
            .tail
            .map(|tail| if byte == b'@' { Tail::default().with(b'.') } else { tail.with(byte) });
        self.added = None;
        self.given = match (byte, source) {
            (b'@', _) => Given::Nothing,
            (b':', _) | (b'.' | b'-' | b'[', Source::Text) => Given::Mark,
            (_, Source::Text) => Given::Name,
            _ => Given::Leading,
        };
        Ok(())
    }

    /// Checks the name, which a port or the rest of the URL follows.
    fn check_name(self) -> Result<(), Reason> {
        let is_ended =
            |tail: Tail| if self.tail_has_value { tail.has_domain() } else { tail.ends_a_host() };
        let has_digits = self.is_qualified && self.added == Some(Added::Digits);
        if has_digits || !self.tail.is_none_or(is_ended) { Err(OTHER_HOST) } else { Ok(()) }
    }

    /// Ends the host with a byte from `source`. If that is a later value, the text after it is still to be checked.
    pub(super) fn finish(self, source: Source) -> Result<Option<Cut>, Reason> {
        if self.is_moved {
            return Err(OTHER_HOST);
        }
        let cut = Cut { tail: Tail::default(), was_whole: self.ends_in_name() };
        self.check_name()
            .map(|()| (source == Source::Later && self.given != Given::Leading).then_some(cut))
    }
}
