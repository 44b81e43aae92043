//! A value whose traits were chosen where its type was still known.

use alloc::boxed::Box;

use super::pretty::Pretty;
use crate::base::conversion::Conversion;
use crate::base::error::Result;
use crate::base::output::Output;
use crate::base::spec::Spec;
use crate::write::scalar::Scalar;

/// A value that can be printed in every way, less its type.
pub trait Erased: Pretty {
    /// Writes the value as a field with this conversion and spec does.
    fn write_field(
        &self,
        out: &mut Output<'_>,
        conversion: Option<Conversion>,
        spec: &Spec<'_>,
    ) -> Result;

    /// The name of its type, if that is known.
    fn type_name(&self) -> &'static str {
        ""
    }

    /// Whether it is an iterator with no way to print but its description.
    fn is_iterator(&self) -> bool {
        false
    }

    /// Gives `each` the items and returns `true`, if traits were chosen for those too.
    fn each_item<'a>(&'a self, _each: ItemSink<'a, '_>) -> bool {
        false
    }
}

/// Takes the items of a value that lives for `'a`.
pub type ItemSink<'a, 'b> = &'b mut dyn FnMut(Box<dyn Erased + 'a>);

/// Texts, with a value that is still to be formatted between each two.
pub trait Interleaved {
    /// How many values there are, and the text after the last.
    fn end(&self) -> (usize, &str);

    /// The value at `index`.
    fn value(&self, index: usize) -> Unformatted<'_>;
}

/// A value of an [`Interleaved`], and how it is to be formatted.
pub struct Unformatted<'a> {
    /// The text before it.
    pub before: &'a str,
    pub value: &'a dyn Erased,
    /// The value again, if it is a scalar in every respect.
    pub scalar: Option<&'a Scalar<'a>>,
    pub expression: &'static str,
    pub conversion: Option<Conversion>,
    pub spec: &'a str,
}
