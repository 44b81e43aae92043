//! Chooses among impls that overlap: the one mechanism behind every choice that depends on a type.
//!
//! One would like to write
//!
//! ```text
//! impl<T: Format>  Print for T { … }
//! impl<T: Display> Print for T { … }    // unless T: Format
//! ```
//!
//! but Rust refuses that. Method lookup does rank its candidates, though, and passes over those whose
//! bounds fail. So a choice is a list of [`Rung`]s, `rungs![First, Second, …]`, and where the macro
//! writes `.fstr_choose()` it gets the answer of the first rung that holds for `V`.
//!
//! Lookup ranks four candidates before it dereferences the receiver: an inherent method, and a trait's
//! method on the value, on `&` and on `&mut`. A [`Ladder`] holds four rungs for that reason, and
//! dereferences to the next four. Each dereference is a call that the compiler has to check in the
//! user's crate, so the usual cases come first. Each type parameter of an impl that lookup tries costs
//! time too, which is why a ladder has only two, and
//! why the usual field and the usual sink are ranked by hand, in `simple` and `expansion::sink`.
//!
//! A type that is not inferred yet passes every bound, and so gets the first rung.

use core::ops::{Deref, DerefMut};

/// One case of a choice about a `V`. It holds if it is implemented.
pub trait Rung<V> {
    /// What the macro gets.
    type Answer;

    /// Makes the answer.
    fn answer(value: V) -> Self::Answer;
}

/// A list of rungs: `(A, B, C, D, Rest)`, or `()`.
pub trait Rungs {
    /// The first rung.
    type A;
    /// The second.
    type B;
    /// The third.
    type C;
    /// The fourth.
    type D;
    /// Those below.
    type Rest: Rungs;
    /// Their [`Ladder`], or `()` if there are none.
    type Ladder<V: Copy>: Copy;

    /// Sets that up for `value`.
    fn ladder<V: Copy>(value: V) -> Self::Ladder<V>;
}

impl Rungs for () {
    type A = ();
    type B = ();
    type C = ();
    type D = ();
    type Rest = ();
    type Ladder<V: Copy> = ();

    #[inline(always)]
    fn ladder<V: Copy>(_: V) {}
}

impl<A, B, C, D, Rest: Rungs> Rungs for (A, B, C, D, Rest) {
    type A = A;
    type B = B;
    type C = C;
    type D = D;
    type Rest = Rest;
    type Ladder<V: Copy> = Ladder<V, Self>;

    #[inline(always)]
    fn ladder<V: Copy>(value: V) -> Ladder<V, Self> {
        Ladder(value, Rest::ladder(value))
    }
}

/// The [`Rungs`] of a list. `()` fills it up, and never holds.
macro_rules! rungs {
    () => { () };
    ($a:ty, $b:ty, $c:ty, $d:ty $(, $rest:ty)* $(,)?) => {
        ($a, $b, $c, $d, $crate::dispatch::ladder::rungs![$($rest),*])
    };
    ($($rung:ty),+ $(,)?) => { $crate::dispatch::ladder::rungs![$($rung,)+ ()] };
}
pub(crate) use rungs;

/// The rungs `L` for a `V`.
pub struct Ladder<V: Copy, L: Rungs>(V, <L::Rest as Rungs>::Ladder<V>);

impl<V: Copy, L: Rungs> Ladder<V, L> {
    #[inline(always)]
    pub(crate) fn new(value: V) -> Self {
        Self(value, L::Rest::ladder(value))
    }
}

impl<V: Copy, L: Rungs<A: Rung<V>>> Ladder<V, L> {
    /// The answer of the first rung.
    #[inline]
    pub fn fstr_choose(self) -> <L::A as Rung<V>>::Answer {
        L::A::answer(self.0)
    }
}

/// The method for the second, third and fourth rung.
pub trait Choose {
    /// What the macro gets.
    type Answer;

    /// The rung's answer.
    fn fstr_choose(self) -> Self::Answer;
}

macro_rules! ranks {
    ($($rung:ident: $receiver:ty,)*) => {$(
        impl<V: Copy, L: Rungs<$rung: Rung<V>>> Choose for $receiver {
            type Answer = <L::$rung as Rung<V>>::Answer;

            #[inline]
            fn fstr_choose(self) -> Self::Answer {
                L::$rung::answer(self.0)
            }
        }
    )*};
}

ranks! {
    B: Ladder<V, L>,
    C: &Ladder<V, L>,
    D: &mut Ladder<V, L>,
}

impl<V: Copy, L: Rungs> Deref for Ladder<V, L> {
    type Target = <L::Rest as Rungs>::Ladder<V>;

    fn deref(&self) -> &Self::Target {
        &self.1
    }
}

impl<V: Copy, L: Rungs> DerefMut for Ladder<V, L> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.1
    }
}

// So that a method can take one that was reached through `Deref`.
impl<V: Copy, L: Rungs> Copy for Ladder<V, L> {}

impl<V: Copy, L: Rungs> Clone for Ladder<V, L> {
    fn clone(&self) -> Self {
        *self
    }
}
