//! Warns about a spec that `format!` has too, where it silently means something else here.
//!
//! One would like to write `#[deprecated] impl PaddingSpec for bool`, but stable Rust warns by type only
//! through a deprecated method. So the macro writes `PaddingSpec::format_with_spec(…).as_written()`, and the
//! call's type holds a verdict, by which method lookup finds the deprecated `as_written` or the other.
//!
//! Lookup does not wait. The verdict is [`Yes`] if the value is known by then to be a [`Surprising`] one.
//! Otherwise it is still open, and lookup settles it as [`Fine`], which holds for whatever the value turns out to be.

use core::marker::PhantomData;

use crate::dispatch::choice::{No, Prefers, Yes};
use crate::dispatch::route::{BuiltIn, Inside};
use crate::protocol::kind::{Padding, Precision, Surprising};

/// The verdict that draws no warning.
pub enum Fine {}

/// Gives the verdict on a field such as `{ok:<6}`, once the route, which is `Self`, is known. The verdict is [`Yes`] if
/// the lint applies.
pub trait Judge<T: ?Sized, Lint, Witness: ?Sized, Answer: ?Sized, Verdict: ?Sized> {}

impl<Via, T: ?Sized, Lint, Witness: ?Sized, Answer: ?Sized, Verdict: ?Sized>
    Judge<T, Lint, Witness, Answer, Verdict> for Via
where
    Via: IsSurprising<T, Lint, Answer>,
    Witness: Prefers<Answer>,
    Answer: IfSurprising<Witness, Verdict>,
{
}

/// The question whether the lint applies to a `T` by this route. After a conversion, as in `{ok!s:<6}`, it does not.
pub trait IsSurprising<T: ?Sized, Lint, Answer: ?Sized> {}

impl<T: Surprising<Lint> + ?Sized, Lint> IsSurprising<T, Lint, Yes> for BuiltIn {}
impl<T: Surprising<Lint> + ?Sized, Lint, Via, Replay> IsSurprising<T, Lint, Yes>
    for Inside<Via, Replay>
{
}
impl<T: ?Sized, Lint, Via> IsSurprising<T, Lint, No> for Via {}

/// Branches on that answer.
pub trait IfSurprising<Witness: ?Sized, Verdict: ?Sized> {}

impl<Witness: Prefers<Verdict> + ?Sized, Verdict: ?Sized> IfSurprising<Witness, Verdict> for Yes {}
impl<Witness: ?Sized> IfSurprising<Witness, Fine> for No {}

/// A field, with its lint and the verdict.
pub struct Judged<Lint, Verdict: ?Sized, Field>(Field, PhantomData<fn(Lint, &Verdict)>);

impl<Lint, Verdict: ?Sized, Field> From<Field> for Judged<Lint, Verdict, Field> {
    #[inline(always)]
    fn from(field: Field) -> Self {
        Self(field, PhantomData)
    }
}

impl<Lint, Field> Judged<Lint, Fine, Field> {
    /// The field.
    #[inline]
    pub fn as_written(self) -> Field {
        self.0
    }
}

impl<Field: Copy> Judged<Padding, Yes, Field> {
    /// The field, with a warning.
    #[deprecated(
        note = "as in Python, a `bool` with a width prints `1` or `0`; for `True` and `False` write \
                `{ok!s:<6}`, and to keep the digit write `{ok:<6d}`"
    )]
    pub fn as_written(&self) -> Field {
        self.0
    }
}

impl<Field: Copy> Judged<Precision, Yes, Field> {
    /// The field, with a warning.
    #[deprecated(
        note = "as in Python, a precision alone counts a float's significant digits, so `{x:.2}` prints \
                99.5 as `1e+02`; for decimal places write `{x:.2f}`, and to keep this add `#[allow(deprecated)]`"
    )]
    pub fn as_written(&self) -> Field {
        self.0
    }
}
