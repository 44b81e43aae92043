//! Warns about a spec that `format!` has too, where it silently means something else here.
//!
//! One would like to write `#[deprecated] impl PaddingSpec for bool`, but stable Rust warns by type only through a
//! deprecated method or field. So the macro writes `PaddingSpec::format_with_spec(…).as_written().field`. The call's type
//! holds a verdict, by which method lookup finds one of two `as_written`, and one of those returns a struct whose field is
//! deprecated. The method itself is not, since the compiler would print all the parameters of its type before the advice.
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
pub struct Judged<Lint, Verdict: ?Sized, Field>(pub(crate) Field, PhantomData<fn(Lint, &Verdict)>);

impl<Lint, Verdict: ?Sized, Field> From<Field> for Judged<Lint, Verdict, Field> {
    #[inline(always)]
    fn from(field: Field) -> Self {
        Self(field, PhantomData)
    }
}

/// A field that draws no warning.
pub struct Plain<Field> {
    /// The field.
    pub field: Field,
}

impl<Lint, Field> Judged<Lint, Fine, Field> {
    /// The field.
    #[inline]
    #[allow(clippy::wrong_self_convention, reason = "the name says that the spec stays as written")]
    pub fn as_written(self) -> Plain<Field> {
        Plain { field: self.0 }
    }
}

/// Defines what `as_written` returns if the verdict is [`Yes`]: `lint: struct, advice;`.
macro_rules! warns {
    ($($lint:ty: $name:ident, $advice:literal;)*) => {$(
        /// A field that draws a warning.
        pub struct $name<Field> {
            /// The field.
            #[deprecated(note = $advice)]
            pub field: Field,
        }

        impl<Field: Copy> Judged<$lint, $crate::dispatch::choice::Yes, Field> {
            /// The field.
            #[allow(deprecated, reason = "only the user's access is to warn")]
            pub fn as_written(&self) -> $name<Field> {
                $name { field: self.0 }
            }
        }
    )*};
}

#[cfg(any(feature = "html", feature = "sql"))]
pub(crate) use warns;

warns! {
    Padding: PaddedBool,
        "for `True` and `False` write `{ok!s:<6}`, and to keep the digit write `{ok:<6d}`; as in Python, a `bool` with a \
         width prints `1` or `0`";
    Precision: BarePrecision,
        "for decimal places write `{x:.2f}`, and to keep this add `#[allow(deprecated)]`; as in Python, a precision alone \
         counts a float's significant digits, so `{x:.2}` prints 99.5 as `1e+02`";
}
