//! `Segment` and `Trusted`, by which a user says what a value is to a link.

use alloc::string::{String, ToString};
use core::fmt::{self, Display};

use fstr_grammar::html::Escaping;

use crate::types::define::*;
use crate::types::via::ViaDisplay;
use crate::write::display::format_display;

/// One segment of a link's path. All but letters, digits and `-._~` is percent-encoded, so a `/` starts no other
/// segment and a `%` no escape.
///
/// ```
/// use fstr::{Segment, fhtml};
///
/// let name = "AC/DC";
/// assert_eq!(fhtml!("<a href='/bands/{Segment(name)}/tour'>").as_str(), "<a href='/bands/AC%2FDC/tour'>");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Segment<T>(pub T);

/// A value that does not come from a user, and so may stand where a page refuses other text: as a URL of any scheme, in
/// `style` or `srcset`, or in the source of a script or a stylesheet. It still cannot end its attribute.
///
/// ```
/// use fstr::{Trusted, fhtml};
///
/// let colour = "#ff8800";
/// assert_eq!(fhtml!("<p style='color: {Trusted(colour)}'>").as_str(), "<p style='color: #ff8800'>");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Trusted<T>(pub T);

/// Prints the encoded text.
impl<T: Display> Display for Segment<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut encoded = String::new();
        Escaping::Query.replace(&mut encoded, &self.0.to_string());
        f.pad(&encoded)
    }
}

impl<T: Display> Display for Trusted<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

macro_rules! described_with_their_meaning {
    ($($name:ident)*) => {$(
        impl<T: Display> Pretty for $name<T> {
            fn pretty(&self, shape: &mut Shape<'_>) -> Result {
                let format = |out: &mut Output<'_>, spec: &Spec<'_>| format_display(self, out, spec);
                let facts = Formats(&format, Some(MeaningTag::$name));
                shape.with_facts(&facts, |shape| shape.object(stringify!($name)).positional(&ViaDisplay(&self.0)).finish())
            }
        }

        waits_for!([T] $name<T>: T;);
    )*};
}

described_with_their_meaning!(Segment Trusted);
