//! What `fhtml!` calls.
//!
//! The macro has found the context of each field, such as "in an attribute", so nothing is scanned here but a URL.
//! `fhtml!(html, "<p title='{title}'>")` becomes:
//!
//! ```text
//! let mut page = html.fhtml_appends_only_to_an_Html(room);
//! page.markup("<p title='");
//! InAttribute::put(&title, probe_borrowed_in_page, mode::ATTRIBUTE, &mut page);
//! page.markup("'>");
//! page.finish();
//! ```
//!
//! Read the files in this order:
//!
//! 1. `link.rs`: checks a URL as its values arrive.
//! 2. `append.rs`: the fast paths for a number and a text.
//! 3. `writer.rs`: the `page` above.
//! 4. `content.rs`: what a value can be to a page, such as a number or markup.
//! 5. `route.rs`: how a value of each type is written, and which content it is. `join.rs` has the route of a `join`.
//! 6. `context.rs`: traits such as `InAttribute`, which say what content each context takes.
//! 7. `directive.rs`: the warning for text that a framework would run.

mod append;
pub(crate) mod content;
mod context;
pub(crate) mod directive;
mod join;
mod link;
pub(crate) mod route;
pub(crate) mod writer;

use crate::protocol::held::Html;
pub use content::{
    AListOfText, AResult, AUsedIterator, AsJson, AsMarkup, AsNumber, AsText, AsTrusted, NotText,
};
pub use context::{
    InAttribute, InClass, InContent, InJsonScript, InMarkup, InSource, InStyle, InText,
    NumberUnderSpec, UnderSpec,
};
pub use directive::judge_directive;
pub use route::{probe_borrowed_in_page, probe_owned_in_page};

/// How each field is escaped, as a value whose type says so.
pub mod mode {
    use fstr_grammar::html::mode;

    use crate::html::literal::writer::Mode;

    macro_rules! constants {
        ($($mode:ident)*) => {$(
            #[doc = concat!("See `fstr_grammar::html::mode::", stringify!($mode), "`.")]
            pub const $mode: Mode<{ mode::$mode }> = Mode;
        )*};
    }

    fstr_grammar::with_the_modes!(constants);
}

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
