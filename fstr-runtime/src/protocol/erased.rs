//! A value whose traits were chosen where its type was still known.

use alloc::boxed::Box;

use super::inner::Separator;
use super::pretty::Pretty;
use crate::base::conversion::Conversion;
use crate::base::error::Result;
use crate::base::output::Output;
use crate::base::spec::Spec;

/// A value with all its routes, as a trait object. A `Value` holds one, so that `str_format!` can apply any conversion
/// and spec.
pub trait Erased: Pretty {
    /// Writes the value as a field with this conversion and spec does.
    fn write_field(
        &self,
        out: &mut Output<'_>,
        conversion: Option<Conversion>,
        spec: &Spec<'_>,
    ) -> Result;

    /// Gives `each` the items of a `join`, if it is one.
    fn each_piece(&self, _each: PieceSink<'_>) -> Option<Result> {
        None
    }

    /// Gives `each` the items and returns `true`, if traits were chosen for those too.
    fn each_item<'a>(&'a self, _each: ItemSink<'a, '_>) -> bool {
        false
    }
}

/// Takes the items of a value that lives for `'a`.
pub type ItemSink<'a, 'b> = &'b mut dyn FnMut(Box<dyn Erased + 'a>);

/// Takes each item of a `join`, with its separator.
pub type PieceSink<'a> = &'a mut dyn FnMut(&dyn Separator, &dyn Erased) -> Result;
