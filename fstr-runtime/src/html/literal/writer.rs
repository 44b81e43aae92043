//! Appends the texts and the values of one `fhtml!` to a page.

use alloc::string::String;

use fstr_grammar::html::mode::*;
use fstr_grammar::html::{Escaping, Sort, Url};

use super::append::{escaped, integer, reserve, segment};
use super::link::{Link, REFUSED};
use crate::base::error::{Result, or_panic};
use crate::base::options::Options;
use crate::base::output::{Output, attempt_on};
use crate::html::write::{
    drop_attribute, escape_from, keep_from_reference, may_end_in_reference, opens_pre, switches_on,
};
use crate::literal::erased::DynPiece;
use crate::literal::piece::{Piece, if_it_suits_a_pen};
use crate::literal::string::append_scalars;
use crate::protocol::held::Html;
use crate::write::scalar::Scalar;

const NO_MARK: usize = usize::MAX;

/// How a field is escaped: one of `fstr_grammar::html::mode`.
pub struct Mode<const MODE: u8>;

/// One call of `fhtml!` in progress. If a field leaves the call by `?` or a panic, the page is cut back to what it was,
/// so that it does not end in the middle of a tag.
///
/// A function that is not inlined is given the page and never this struct, so that its fields can stay in registers.
pub struct PageWriter<'a> {
    pub(crate) page: &'a mut String,
    /// The length of the page that is kept in any case.
    kept: usize,
    /// Where the current URL, optional attribute or `pre` starts in the page.
    mark: usize,
    link: Link,
    /// Set if the last value was a `None` or a `false`, which can leave its attribute out.
    pub(super) off: Option<Off>,
    /// Whether markup may stand where the current field does.
    pub(super) takes_markup: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Off {
    None,
    False,
}

impl Html {
    /// Starts a call that writes about `room` bytes. The error for any other destination quotes this name.
    #[doc(hidden)]
    #[allow(non_snake_case, reason = "the name is a message")]
    #[inline]
    pub fn fhtml_appends_only_to_an_Html(&mut self, room: usize) -> PageWriter<'_> {
        reserve(&mut self.0, room);
        PageWriter {
            kept: self.0.len(),
            page: &mut self.0,
            mark: NO_MARK,
            link: Link::NONE,
            off: None,
            takes_markup: false,
        }
    }
}

impl Drop for PageWriter<'_> {
    #[inline]
    fn drop(&mut self) {
        if self.kept != usize::MAX {
            self.page.truncate(self.kept);
        }
    }
}

impl PageWriter<'_> {
    /// Makes room for one round of a loop.
    #[inline(always)]
    pub fn reserve(&mut self, room: usize) {
        reserve(self.page, room);
    }

    /// Literal text.
    #[inline(always)]
    pub fn markup(&mut self, text: &str) {
        self.page.push_str(text);
    }

    /// The text of an `Html`, which is likely one of many.
    #[inline(always)]
    pub(super) fn piece(&mut self, html: &Html) {
        reserve(self.page, html.0.len());
        let (start, may_complete) = (self.page.len(), may_end_in_reference(self.page));
        self.page.push_str(&html.0);
        if may_complete {
            keep_from_reference(self.page, start);
        }
    }

    /// Ends the call.
    #[inline(always)]
    pub fn finish(mut self) {
        self.kept = usize::MAX;
    }

    /// Marks the start of a `pre` or a `textarea`, or that of an attribute's value that may be left out.
    #[inline(always)]
    pub fn mark(&mut self) {
        (self.mark, self.off) = (self.page.len(), None);
    }

    /// Comes before a literal line break that follows the first values of a `pre`. If those were empty, the parser
    /// would drop the line break, and so gets another.
    #[inline]
    pub fn keep_newline(&mut self) {
        self.page.extend((self.page.len() == self.mark).then_some('\n'));
    }

    /// Writes `text`, which starts with the quote of an attribute, or leaves that attribute out. Its name is `name`
    /// bytes long.
    #[inline(always)]
    pub fn close_optional(&mut self, name: usize, is_boolean: bool, text: &str) {
        let (quote, rest) = (text.as_bytes()[0].into(), &text[1..]);
        match self.off {
            Some(off) if off == Off::None || is_boolean => {
                match self.usual_start(quote, name, rest) {
                    Some(start) => self.page.truncate(start),
                    None => drop_attribute(self.page, quote, name, rest),
                }
            }
            _ => self.page.push(quote),
        }
        self.mark = NO_MARK;
        self.markup(rest);
    }

    /// Where the attribute starts, if the page ends in ` name="` as it nearly always does, and a blank or `>` follows.
    #[inline(always)]
    fn usual_start(&self, quote: char, name: usize, rest: &str) -> Option<usize> {
        let start = self.mark.checked_sub(name + " =\"".len())?;
        let with_the_byte_before = self.page.as_bytes().get(start.checked_sub(1)?..self.mark)?;
        let is_usual = matches!(with_the_byte_before, [b'"' | b'a'..=b'z', b' ', .., b'=', last] if char::from(*last) == quote);
        (is_usual && rest.starts_with([' ', '>'])).then_some(start)
    }

    /// Comes before the first field of a URL, of which `written` bytes are there.
    #[inline(always)]
    pub fn open_url(&mut self, written: usize, takes_any_scheme: bool) {
        (self.mark, self.link) = (self.page.len() - written, Link::Unread { takes_any_scheme });
    }

    /// Comes before its closing quote. It does nothing on a path that has opened no URL.
    #[inline(always)]
    pub fn close_url(&mut self) {
        if !matches!(self.link, Link::Unread { .. }) {
            core::mem::replace(&mut self.link, Link::NONE).close(self.page, self.mark);
        }
    }

    /// A field with a conversion or a spec.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[track_caller]
    pub fn formatted<const MODE: u8, P: Piece>(&mut self, _: Mode<MODE>, is_none: bool, piece: &P) {
        if is_none {
            return self.scalar::<MODE>(Scalar::None);
        }
        let start = self.page.len();
        if_it_suits_a_pen!(piece: P, append_scalars(self.page, piece), self.write_piece(piece));
        self.escape_from::<MODE>(start);
    }

    #[inline(always)]
    #[track_caller]
    fn write_piece(&mut self, piece: &dyn DynPiece) {
        self.write(&|out| {
            piece.write_to(out);
            Ok(())
        });
    }

    /// Appends what `write` writes, unescaped.
    #[inline(always)]
    #[track_caller]
    pub(super) fn write(&mut self, write: &dyn Fn(&mut Output<'_>) -> Result) {
        #[inline(never)]
        #[track_caller]
        fn append(page: &mut String, write: &dyn Fn(&mut Output<'_>) -> Result) {
            or_panic(Output::in_place(page, |out| {
                let result = write(out);
                out.record(result);
            }));
        }
        append(self.page, write);
    }

    #[inline(always)]
    pub(super) fn scalar<const MODE: u8>(&mut self, scalar: Scalar<'_>) {
        match scalar {
            _ if MODE == SWITCH && self.switch(switches_on(scalar)) => {}
            Scalar::Str(text) => self.text::<MODE>(text),
            Scalar::None => {
                self.word::<MODE>("");
                self.off = Some(Off::None);
            }
            Scalar::Bool(value) => {
                let words =
                    if is_in_attribute(MODE) { ["false", "true"] } else { ["False", "True"] };
                self.word::<MODE>(words[usize::from(value)]);
                self.off = (!value).then_some(Off::False);
            }
            _ => {
                let start = self.page.len();
                let is_written = match scalar {
                    Scalar::Int(value) => integer(self.page, value),
                    _ => attempt_on(self.page, |pen| scalar.with_pen(pen, Options::EMPTY)),
                };
                if !is_written {
                    self.write(&move |out| scalar.format(out, &crate::base::spec::Spec::EMPTY));
                }
                if !(matches!(scalar, Scalar::Int(_)) && self.takes_any_word::<MODE>()) {
                    self.escape_from::<MODE>(start);
                }
            }
        }
    }

    /// Leaves a boolean attribute empty if it `is_on`, and out if not. Returns whether either is known.
    #[inline(always)]
    pub(super) fn switch(&mut self, is_on: Option<bool>) -> bool {
        self.off = (is_on == Some(false)).then_some(Off::False);
        is_on.is_some()
    }

    /// Letters alone, or nothing.
    #[inline(always)]
    fn word<const MODE: u8>(&mut self, word: &str) {
        match MODE {
            URL | PATH | AT_EDGE => self.text::<MODE>(word),
            _ => self.markup(word),
        }
    }

    /// Whether a word that does not start with a dot needs no look here.
    #[inline(always)]
    fn takes_any_word<const MODE: u8>(&self) -> bool {
        match MODE {
            PATH => matches!(self.link, Link::Unread { .. }),
            AT_EDGE => false,
            _ => MODE != URL,
        }
    }

    #[inline(always)]
    pub(crate) fn text<const MODE: u8>(&mut self, text: &str) {
        let start = self.page.len();
        match MODE {
            TEXT | ATTRIBUTE | CLASS | SWITCH => escaped::<TEXT>(self.page, text),
            AT_EDGE if !(text.starts_with('\n') || may_end_in_reference(self.page)) => {
                escaped::<TEXT>(self.page, text)
            }
            QUERY | WHOLE_URL => escaped::<MODE>(self.page, text),
            PATH if self.takes_any_word::<MODE>() && segment(self.page, text) => {}
            _ => {
                self.page.push_str(text);
                self.escape_from::<MODE>(start);
            }
        }
    }

    /// [`Self::escape_from`] for a `Segment` or a `Trusted`, neither of which a URL encodes.
    #[inline]
    pub(super) fn escape_vouched_from<const MODE: u8>(&mut self, start: usize, sort: Sort) {
        match MODE {
            PATH | URL => {
                self.link = self.link.take_value(self.page, self.mark, start, false, sort)
            }
            QUERY | WHOLE_URL => self.escape_from::<ATTRIBUTE>(start),
            _ => self.escape_from::<MODE>(start),
        }
    }

    /// Escapes the value whose text the page has from `start` on.
    #[inline(always)]
    pub(super) fn escape_from<const MODE: u8>(&mut self, start: usize) {
        #[inline(never)]
        fn escape<const MODE: u8>(page: &mut String, start: usize, is_first: bool) {
            let text = &page[start..];
            let escaping = match MODE {
                AT_EDGE if text.starts_with('\n') && (is_first || opens_pre(&page[..start])) => {
                    Escaping::AfterNewline
                }
                WHOLE_URL if !Url::takes_whole(text) => {
                    return page.replace_range(start.., REFUSED);
                }
                QUERY => Escaping::Query,
                _ => Escaping::References,
            };
            escape_from(page, start, escaping);
            if MODE == AT_EDGE && may_end_in_reference(&page[..start]) {
                keep_from_reference(page, start);
            }
        }
        match MODE {
            UNESCAPED | UNESCAPED_IN_ATTRIBUTE => {}
            PATH | URL => {
                self.link =
                    self.link.take_value(self.page, self.mark, start, MODE == PATH, Sort::Text)
            }
            _ => escape::<MODE>(self.page, start, start == self.mark),
        }
    }
}
