//! Warns about a spec that `format!` has too, where it silently means something else here.
//!
//! Stable Rust warns by type only through a deprecated method, and lookup takes the first method for a
//! type that is not inferred yet. That method's bound would then have to hold, which it might not once
//! the type is known. So the verdict is a type of its own. It is inferred as [`Suspect`] for a value that
//! is known to be one, and yet [`Fine`], which lookup takes otherwise, holds for every value. An
//! `impl Trait` allows both, as a witness: the compiler prefers its own bound to any impl.

#![expect(refining_impl_trait, reason = "the refined bound is what a witness is for")]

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

impl<T> Verdict<Fine> for T {}
impl Verdict<Suspect> for Option<Suspect> {}

/// What the two sorts of spec mean for a kind of value. Each method adds a witness to the field.
pub trait Habits: Sized {
    /// For fill, alignment and width.
    #[inline]
    fn padding<V, R>(field: Routed<V, R, Self>) -> (Routed<V, R, Self>, impl Sized) {
        (field, ())
    }

    /// For a precision with no code.
    #[inline]
    fn precision<V, R>(field: Routed<V, R, Self>) -> (Routed<V, R, Self>, impl Sized) {
        (field, ())
    }
}

impl Habits for kind::Bool {
    fn padding<V, R>(field: Routed<V, R, Self>) -> (Routed<V, R, Self>, impl Verdict<Suspect>) {
        (field, None::<Suspect>)
    }
}

impl Habits for kind::Float {
    fn precision<V, R>(field: Routed<V, R, Self>) -> (Routed<V, R, Self>, impl Verdict<Suspect>) {
        (field, None::<Suspect>)
    }
}

macro_rules! harmless {
    ($($kind:ident)*) => { $(impl Habits for kind::$kind {})* };
}

harmless!(Int Complex Fraction Text Displayed Coded Padded Any Unprintable);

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
pub fn judge_padding<F, V>((field, _): (F, impl Verdict<V>)) -> Judged<kind::Bool, V, F> {
    Judged(field, PhantomData)
}

/// Tells a type that is inferred at all, if only as `{float}`, whose kind is not.
pub trait Inferred {
    /// Adds the witness to that.
    fn witness<R, K, W>(field: (Routed<&Self, R, K>, W)) -> ((Routed<&Self, R, K>, W), impl Sized);
}

impl<T: ?Sized> Inferred for T {
    fn witness<R, K, W>(
        field: (Routed<&T, R, K>, W),
    ) -> ((Routed<&T, R, K>, W), impl Verdict<Suspect>) {
        (field, None::<Suspect>)
    }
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
pub fn judge_precision<T: ?Sized, R, K, I, X>(
    ((field, _), _): ((Routed<&T, R, K>, impl Verdict<X>), impl Verdict<I>),
) -> Ladder<PrecisionField<'_, T, R, K, I, X>, Precision> {
    Ladder::new((field, PhantomData))
}
