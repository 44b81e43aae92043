//! Chooses the [`Route`] for a field: the first trait that its value has.
//!
//! One would like to write
//!
//! ```text
//! impl<T: Format>  Print for T { … }
//! impl<T: Display> Print for T { … }    // unless T: Format
//! ```
//!
//! but Rust refuses impls that overlap. Method lookup does rank its candidates, though: it tries a
//! receiver, then what that dereferences to, and so on, passing over impls whose bounds fail. So
//! the macro writes `probe(&value).format()`, where the probe is the top of a ladder of types that
//! each dereference to the next, and each offer the method for one route. The methods are
//! inherent, so the expansion imports nothing.

use core::marker::PhantomData;
use core::ops::Deref;

use super::class::Operand;
use super::route::{Ascii, BuiltIn, ByDebug, ByDisplay, ByFormat, ByParts, ByPretty};
use super::route::{Inside, Missing, Repr, Route, Str};

/// A field's value, with route `R` chosen for it. `F` says whether one was [`Found`].
pub struct Routed<'a, T: ?Sized, R, F = Found> {
    pub(crate) value: &'a T,
    route: PhantomData<fn() -> (R, F)>,
}

impl<'a, T: ?Sized, R, F> Routed<'a, T, R, F> {
    #[inline]
    fn new(value: &'a T) -> Self {
        Self { value, route: PhantomData }
    }

    /// `!a` in place of `!r`.
    #[inline]
    pub fn ascii(self) -> Routed<'a, T, Ascii<R>, F> {
        Routed::new(self.value)
    }

    /// `!p` in place of `!r`.
    #[cfg(feature = "alloc")]
    #[inline]
    pub fn pretty(self) -> Routed<'a, T, super::route::Pformat<R>, F> {
        Routed::new(self.value)
    }

    /// Without an allocator, an error that says so.
    #[cfg(not(feature = "alloc"))]
    pub fn pretty(self) -> Self
    where
        F: HasAllocator,
    {
        self
    }
}

impl<T: ?Sized, R: Route<T>, F> Operand for Routed<'_, T, R, F> {
    type Kind = R::Kind;
    type Value = T;
}

/// Holds for nothing.
#[cfg(not(feature = "alloc"))]
#[diagnostic::on_unimplemented(
    message = "`!p` needs fstr's `alloc` feature",
    note = "`!r` works without it"
)]
pub trait HasAllocator {}

/// The value has a route.
pub enum Found {}

/// The value has no route.
pub enum NotFound {}

/// Holds where a route was found for `T`.
#[diagnostic::on_unimplemented(
    message = "`{T}` cannot be printed: it implements none of `Display`, `Debug` and `fstr::Pretty`",
    label = "a value here has no way to print itself",
    note = "add `#[derive(Debug)]` or `#[derive(fstr::Pretty)]` to the type, or implement `Display`",
    note = "a generic type or a container has a trait only if its parameters have it",
    note = "`fstr::Format` alone serves a field that has no conversion and no `=`"
)]
pub trait Printable<T: ?Sized> {}

#[diagnostic::do_not_recommend]
impl<T: ?Sized> Printable<T> for Found {}

/// The foot of the ladder, which every value reaches.
pub struct Ground<'a, T: ?Sized> {
    value: &'a T,
}

macro_rules! ladder {
    ($($rung:ident)*) => {
        ladder!(@rungs $($rung)* Ground);

        /// Starts the choice of a route for `value`.
        #[inline]
        pub fn probe<T: ?Sized>(value: &T) -> Rung1<'_, T> {
            ladder!(@nest value $($rung)*)
        }

        /// Puts a method on the rungs, with one of the routes on each, and on the ground.
        macro_rules! offer {
            ($method:ident, $conversion:ident: $routes:tt) => {
                rank!($method, $conversion, [$($rung)*] $routes);
            };
        }
    };
    (@nest $value:ident) => { Ground { value: $value } };
    (@nest $value:ident $rung:ident $($below:ident)*) => { $rung(ladder!(@nest $value $($below)*)) };
    (@rungs Ground) => {};
    (@rungs $rung:ident $next:ident $($below:ident)*) => {
        /// A rung of the ladder.
        pub struct $rung<'a, T: ?Sized>($next<'a, T>);

        impl<'a, T: ?Sized> Deref for $rung<'a, T> {
            type Target = $next<'a, T>;

            #[inline]
            fn deref(&self) -> &$next<'a, T> {
                &self.0
            }
        }

        ladder!(@rungs $next $($below)*);
    };
}

macro_rules! rank {
    ($method:ident, $conversion:ident, $unused:tt []) => {
        impl<'a, T: ?Sized> Ground<'a, T> {
            /// No route.
            pub fn $method(&self) -> Routed<'a, T, $conversion<Missing>, NotFound> {
                Routed::new(self.value)
            }
        }
    };
    ($method:ident, $conversion:ident, [$rung:ident $($below:ident)*] [$route:ty $(, $later:ty)*]) => {
        impl<'a, T: ?Sized> $rung<'a, T>
        where
            $route: Route<T>,
        {
            /// This rung's route.
            #[inline]
            pub fn $method(&self) -> Routed<'a, T, $conversion<$route>> {
                Routed::new(self.value)
            }
        }

        rank!($method, $conversion, [$($below)*] [$($later),*]);
    };
}

ladder!(Rung1 Rung2 Rung3 Rung4 Rung5 Rung6 Rung7 Rung8 Rung9 Rung10 Rung11 Rung12 Rung13);

type Unconverted<R> = R;
type Inside2<R> = Inside<Inside<R>>;
type Inside3<R> = Inside<Inside2<R>>;

// An `Option` has `Debug` if its value has, so the deepest look inside must come first.
offer!(format, Unconverted: [
    BuiltIn, ByFormat,
    ByDisplay, Inside<ByDisplay>, Inside2<ByDisplay>, Inside3<ByDisplay>,
    ByPretty, ByParts, Inside<ByParts>,
    Inside3<ByDebug>, Inside2<ByDebug>, Inside<ByDebug>, ByDebug
]);
offer!(str, Str: [
    BuiltIn,
    ByDisplay, Inside<ByDisplay>, Inside2<ByDisplay>, Inside3<ByDisplay>,
    ByPretty, ByParts, Inside<ByParts>,
    Inside3<ByDebug>, Inside2<ByDebug>, Inside<ByDebug>, ByDebug
]);
offer!(repr, Repr: [
    ByPretty, ByParts, Inside<ByParts>,
    Inside3<ByDebug>, Inside2<ByDebug>, Inside<ByDebug>, ByDebug,
    ByDisplay, Inside<ByDisplay>, Inside2<ByDisplay>, Inside3<ByDisplay>
]);
