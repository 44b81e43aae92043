//! Pages. There are two forms, and the scanner of `fstr_grammar::html` serves both.
//!
//! `fhtml!` runs the scanner at compile time, and its generated code calls `literal/`. `Html::new` runs the scanner at
//! run time, over a template: that is `page.rs`, with `memo.rs` as its cache. Read `write.rs` first, which both forms
//! use, and then `literal/mod.rs`.

pub(crate) mod literal;
#[cfg_attr(not(feature = "std"), path = "no_memo.rs")]
mod memo;
mod page;
pub(crate) mod vouched;
pub(crate) mod write;

use alloc::string::String;
use core::fmt;

use crate::base::error::Result;
use crate::protocol::held::{Html, Template};
use crate::protocol::pretty::Pretty;
use crate::protocol::shape::Shape;

impl Html {
    /// Escapes each field as its place requires.
    ///
    /// # Errors
    ///
    /// If a field stands where escaping is not enough, or the template ends inside a tag.
    pub fn new(template: Template<'_>) -> Result<Self> {
        page::write(&template).map(Self)
    }

    /// Takes `text` as markup, unescaped. It must not come from a user.
    ///
    /// ```
    /// use fstr::{Html, t};
    ///
    /// let (rule, text) = (Html::trusted("<hr>"), "<hr>");
    /// assert_eq!(Html::new(t!("{rule}{text}"))?.as_str(), "<hr>&lt;hr&gt;");
    /// # Ok::<(), fstr::Error>(())
    /// ```
    pub fn trusted(text: impl Into<String>) -> Self {
        Self(text.into())
    }

    /// The markup.
    #[must_use]
    pub fn as_str(&self) -> &str {
        &self.0
    }
}

impl fmt::Display for Html {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0)
    }
}

impl From<Html> for String {
    fn from(html: Html) -> Self {
        html.0
    }
}

impl AsRef<[u8]> for Html {
    fn as_ref(&self) -> &[u8] {
        self.0.as_bytes()
    }
}

impl FromIterator<Html> for Html {
    fn from_iter<I: IntoIterator<Item = Html>>(pieces: I) -> Self {
        Self(pieces.into_iter().map(String::from).collect())
    }
}

/// A response with the type `text/html`.
#[cfg(feature = "axum")]
impl axum_core::response::IntoResponse for Html {
    fn into_response(self) -> axum_core::response::Response {
        ([("content-type", "text/html; charset=utf-8")], self.0).into_response()
    }
}

impl Pretty for Html {
    fn pretty(&self, shape: &mut Shape<'_>) -> Result {
        shape.object("Html").positional(&self.0).finish()
    }

    fn marker(&self) -> Option<&dyn core::any::Any> {
        Some(self)
    }
}
