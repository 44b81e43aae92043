//! The quick ways to add a number or a text to a page.
//!
//! They are not forced inline, or 600 fields in one function would take minutes to compile.

use alloc::string::String;

use fstr_grammar::html::mode::{QUERY, WHOLE_URL};
use fstr_grammar::html::{Escaping, Url};

use super::link::{REFUSED, is_segment};
use crate::base::output::{PEN_MARGIN, attempt_on};
use crate::html::write::may_change;
use crate::write::int::Int;

/// Makes room for a pen to write `room` bytes.
#[inline(always)]
pub(super) fn reserve(page: &mut String, room: usize) {
    /// A page that is appended to is likely to go on, so while it is small it grows fourfold.
    #[cold]
    fn grow(page: &mut String, room: usize) {
        page.reserve(room.max((3 * page.len().min(4096)).max(1024)));
    }
    if page.capacity() - page.len() < room + PEN_MARGIN {
        grow(page, room + PEN_MARGIN);
    }
}

/// Writes an integer, if there is room.
#[inline]
pub(super) fn integer(page: &mut String, value: Int) -> bool {
    attempt_on(
        page,
        #[inline(always)]
        |pen| value.likely_short(pen),
    )
}

/// Writes a text whose escaping does not depend on what stands before it.
#[inline]
pub(super) fn escaped<const MODE: u8>(page: &mut String, text: &str) {
    let escaping = if MODE == QUERY { Escaping::Query } else { Escaping::References };
    let text = if MODE == WHOLE_URL && !Url::takes_whole(text) { REFUSED } else { text };
    if may_change(escaping, text) || !attempt_on(page, |pen| pen.text(text)) {
        escaping.replace(page, text);
    }
}

/// Writes `text` if it [`is_segment`], and there is room.
#[inline]
pub(super) fn segment(page: &mut String, text: &str) -> bool {
    is_segment(text) && attempt_on(page, |pen| pen.text(text))
}
