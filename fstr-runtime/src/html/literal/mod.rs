//! What `fhtml!` calls. The macro has found each field's place, so nothing is scanned here but a URL.
//!
//! ```text
//! let mut page = html.__append(room);
//! page.markup("<p title='");
//! InAttribute::put(&title, probe_place_in_page, Mode::<ATTRIBUTE>, &mut page);
//! page.markup("'>");
//! page.finish();
//! ```

mod append;
mod link;
pub(crate) mod place;
pub(crate) mod way;
pub(crate) mod writer;

use crate::protocol::held::Html;
pub use place::{
    AListOfText, AResult, AUsedIterator, AsJson, AsMarkup, AsNumber, AsText, InAttribute, InClass,
    InContent, InJsonScript, InMarkup, InStyle, InText, NotText, UnderSpec,
};
pub use way::{probe_own_in_page, probe_place_in_page};
pub use writer::Mode;

/// Starts a new page.
#[inline]
#[must_use]
pub fn new_html(room: usize) -> Html {
    Html(alloc::string::String::with_capacity(room + crate::base::output::PEN_MARGIN))
}

/// Ends it. The lint for an unused result quotes its name.
#[inline]
#[must_use = "`fhtml!` builds an `Html`; to add to a page, pass that first"]
pub fn fhtml(html: Html) -> Html {
    html
}
