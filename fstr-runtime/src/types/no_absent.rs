//! Without an allocator there are no templates, and one `None` is like another.

use super::define::*;

#[inline]
#[expect(clippy::extra_unused_type_parameters, reason = "it stands in for a function that uses it")]
pub(super) fn describe<T>(shape: &mut Shape<'_>) -> Result {
    shape.scalar(Scalar::None)
}

/// Without an allocator there are no pages.
#[expect(
    clippy::extra_unused_type_parameters,
    reason = "it stands in for a function that needs one"
)]
pub(super) fn is_html<T>() -> bool {
    false
}
