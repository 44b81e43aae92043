//! Warns about a spec that `format!` has too, where it silently means something else here.
//!
//! Stable Rust warns by type only through a deprecated method, and lookup takes the first method for a
//! type that is not inferred yet. That method's bound would then have to hold, which it might not once
//! the type is known. So the verdict is a type of its own. It is inferred as [`Suspect`] for a value that
//! is known to be one, and yet [`Fine`], which lookup takes otherwise, holds for every value. A trait
//! object allows both, as a witness: the compiler prefers its own trait to any impl.

use core::marker::PhantomData;

use crate::dispatch::ladder::{Ladder, Rung, rungs};
use crate::dispatch::probe::Routed;
use crate::protocol::kind;

/// A verdict.
pub enum Fine {}
/// The other verdict.
pub enum Suspect {}

/// What a witness says.
pub trait Verdict<V> {}

impl<T: ?Sized> Verdict<Fine> for T {}

type Harmless = ();
type Misleading = dyn Verdict<Suspect>;

/// The witnesses to what two sorts of spec mean for a kind of value.
pub trait Habits {
    /// For fill, alignment and width.
    type Padding: ?Sized;
    /// For a precision with no code.
    type Precision: ?Sized;
}

macro_rules! habits {
    ($($($kind:ident)* => $padding:ty, $precision:ty;)*) => {$($(
        impl Habits for kind::$kind {
            type Padding = $padding;
            type Precision = $precision;
        }
    )*)*};
}

habits! {
    Bool => Misleading, Harmless;
    Float => Harmless, Misleading;
    Int Complex Fraction Text Displayed Coded Padded Any Unprintable => Harmless, Harmless;
}

/// A field `F` of kind `K`, with the verdict `V` on its spec.
pub struct Judged<K, V, F>(F, PhantomData<fn(K, V)>);

impl<K, F> Judged<K, Fine, F> {
    /// The field.
    #[inline]
    pub fn as_written(self) -> F {
        self.0
    }
}

impl<F: Copy> Judged<kind::Bool, Suspect, F> {
    /// The field, with a warning.
    #[deprecated(
        note = "as in Python, a `bool` with a width prints `1` or `0`; for `True` and `False` write \
                `{ok!s:<6}`, and to keep the digit write `{ok:<6d}`"
    )]
    pub fn as_written(&self) -> F {
        self.0
    }
}

impl<F: Copy> Judged<kind::Float, Suspect, F> {
    /// The field, with a warning.
    #[deprecated(
        note = "as in Python, a precision alone counts a float's significant digits, so `{x:.2}` prints \
                99.5 as `1e+02`; for decimal places write `{x:.2f}`, and to keep this add `#[allow(deprecated)]`"
    )]
    pub fn as_written(&self) -> F {
        self.0
    }
}

/// Judges fill, alignment and width.
#[inline]
pub fn judge_padding<F, R, K: Habits<Padding: Verdict<V>>, V>(
    field: Routed<F, R, K>,
) -> Judged<kind::Bool, V, Routed<F, R, K>> {
    Judged(field, PhantomData)
}

/// Tells a type that is inferred at all, if only as `{float}`, whose kind is not.
pub trait Inferred {
    /// The witness to that.
    type Witness: ?Sized;
}

impl<T: ?Sized> Inferred for T {
    type Witness = Misleading;
}

/// The two float types.
pub trait PlainFloat {}

impl PlainFloat for f32 {}
impl PlainFloat for f64 {}

/// A field, with the verdicts `I` on whether its type is inferred and `X` on its kind.
type PrecisionField<'a, T, R, K, I, X> = (Routed<&'a T, R, K>, PhantomData<fn(I, X)>);

macro_rules! precision_rungs {
    ($($(#[$doc:meta])* $rung:ident [$($generics:tt)*] $inferred:ty, $kind:ty => $verdict:ty;)*) => {
        $(
            $(#[$doc])*
            pub enum $rung {}

            impl<'a, R, K, $($generics)*> Rung<PrecisionField<'a, T, R, K, $inferred, $kind>> for $rung {
                type Answer = Judged<kind::Float, $verdict, Routed<&'a T, R, K>>;

                #[inline]
                fn answer((field, _): PrecisionField<'a, T, R, K, $inferred, $kind>) -> Self::Answer {
                    Judged(field, PhantomData)
                }
            }
        )*

        type Precision = rungs![$($rung),*];
    };
}

precision_rungs! {
    /// Nothing is known of the type.
    NotInferred [T: ?Sized] Fine, Fine => Fine;
    /// It may be a literal's `{float}`.
    IsPlainFloat [T: PlainFloat] Suspect, Suspect => Suspect;
    /// Its kind decides, if that is known.
    ByKind [T: ?Sized, X] Suspect, X => X;
}

/// Judges a precision with no code.
#[inline]
pub fn judge_precision<T, R, K, I, X>(
    field: Routed<&T, R, K>,
) -> Ladder<PrecisionField<'_, T, R, K, I, X>, Precision>
where
    T: Inferred<Witness: Verdict<I>> + ?Sized,
    K: Habits<Precision: Verdict<X>>,
{
    Ladder::new((field, PhantomData))
}
