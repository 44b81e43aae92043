//! Lets the compiler find the `write_fmt` that `write!` would call.
//!
//! Call a type with one of std's two traits a writer. Where its trait is not imported, a lookup needs a
//! method of fstr's to fall back on. That must rank below the writer's own methods, and below std's where
//! that is imported. The one place for it is on `&mut &mut Writer`: [`Unimported`].
//!
//! A lookup from a guard does not come by that place. So the first `write_fmt` finds any method on the way
//! to the writer, or else [`PastGuard`], which ends it with a `&mut` of the writer. The second looks there.

use core::fmt;
use core::marker::PhantomData;
use core::ops::{Deref, DerefMut};

use super::shared::{Never, Plan};
use super::text::{Outcome, Reports, Text};
use crate::dispatch::choice::{No, Prefers, Yes};

/// Marks the writers, and ends a lookup that reaches one by shared access. `Sort` names the trait.
pub trait StandIn<Sort> {
    /// Never called: it closes a branch of `shared`, or leads to the error of [`Writable`].
    fn write_fmt(&self, _: fmt::Arguments<'_>) -> Unreached<Self, Sort> {
        Unreached(PhantomData)
    }
}

impl<S: fmt::Write + ?Sized> StandIn<No> for S {}

/// What [`StandIn`] returns.
pub struct Unreached<S: ?Sized, Sort>(PhantomData<fn(&S, Sort)>);

impl<S: ?Sized, Sort> Unreached<S, Sort> {
    /// Leaves the call to the second branch.
    pub fn fstr_found<P, W: Prefers<Sort>, G>(
        self,
        gate: Never,
        _: Plan<'_, P, W, G, No>,
        _: Text<'_, W, No>,
    ) -> Never {
        gate
    }

    /// Asks the writer for [`Writable`], which is the error.
    pub fn fstr_next<W: Prefers<Sort>, R>(self, _: &Text<'_, W, No>, _: fn(&S)) -> R {
        unreachable!("no call of this compiles")
    }
}

/// Holds for no writer.
#[diagnostic::on_unimplemented(
    message = "cannot borrow this `{Self}` as mutable, and so cannot write into it",
    label = "the sink gives only shared access to it",
    note = "write into a `&mut`, or into a guard such as that of `RefCell::borrow_mut`"
)]
pub trait Writable {
    /// Never called.
    fn check(&self) {}
}

#[diagnostic::do_not_recommend]
impl Writable for () {}

/// In scope for the first lookup.
pub trait PastGuard<Sort>: DerefMut {
    /// Ends it.
    #[inline]
    fn write_fmt(&mut self, _: fmt::Arguments<'_>) -> Writer<'_, Self::Target, Sort> {
        Writer(self, PhantomData)
    }
}

impl<G: DerefMut<Target: StandIn<Sort>> + ?Sized, Sort> PastGuard<Sort> for G {}

/// A writer, on its way to the second lookup.
pub struct Writer<'s, S: ?Sized, Sort>(pub(super) &'s mut S, pub(super) PhantomData<Sort>);

impl<'s, S: ?Sized, Sort> Writer<'s, S, Sort> {
    /// There is nothing on the way to a sink that is a writer itself.
    #[inline]
    pub fn write_fmt(self, _: fmt::Arguments<'_>) -> Self {
        self
    }

    /// The receiver of the second lookup.
    #[inline]
    pub fn fstr_next<W, Io: Reports, A, Then, R>(self, _: &Text<'_, W, Io>, _: fn(&())) -> R
    where
        &'s mut S: IsForwarder<W, A, Then, R>,
        W: Prefers<A> + Prefers<Sort>,
    {
        self.0.receiver()
    }
}

/// The question whether a writer is a `Box` or a `&mut` of another. Unless its trait is imported, `write!`
/// looks past those. `Then` has the answers for the other.
pub trait IsForwarder<W, A, Then, R> {
    /// The receiver.
    fn receiver(self) -> R;
}

impl<S, W> IsForwarder<W, No, (), S> for S {
    #[inline]
    fn receiver(self) -> S {
        self
    }
}

impl<'s, S, W, Sort, A, Then, R> IsForwarder<W, Yes, (Sort, A, Then), IfImported<R>> for &'s mut S
where
    S: Forwards<Sort>,
    &'s mut S::Target: IsForwarder<W, A, Then, R>,
    W: Prefers<Sort> + Prefers<A>,
{
    #[inline]
    fn receiver(self) -> IfImported<R> {
        IfImported(S::deref_mut(self).receiver())
    }
}

/// See [`IsForwarder`].
pub trait Forwards<Sort>: DerefMut {}

impl<S: fmt::Write + ?Sized> Forwards<No> for &mut S {}

/// Has `io::Write` as a `Box` has, and leads a lookup on to `R` if that is not imported.
pub struct IfImported<R>(pub(super) R);

impl<R> Deref for IfImported<R> {
    type Target = R;

    fn deref(&self) -> &R {
        &self.0
    }
}

impl<R> DerefMut for IfImported<R> {
    fn deref_mut(&mut self) -> &mut R {
        &mut self.0
    }
}

/// In scope for the second lookup: std's method, for a user who has not imported it. For a type with both
/// traits `R` stays open, and `Outcome` makes it an `io::Result`.
pub trait Unimported<R> {
    /// Calls it.
    fn write_fmt(&mut self, text: fmt::Arguments<'_>) -> Past<R>;
}

impl<S: fmt::Write + ?Sized> Unimported<fmt::Result> for &mut S {
    #[inline]
    fn write_fmt(&mut self, text: fmt::Arguments<'_>) -> Past<fmt::Result> {
        Past(fmt::Write::write_fmt(*self, text))
    }
}

/// The result of a real `write_fmt`, on its way past the remaining methods.
pub struct Past<R>(pub(super) R);

impl<R> Past<R> {
    /// Hands it on.
    #[inline]
    pub fn write_fmt(self, _: fmt::Arguments<'_>) -> Self {
        self
    }

    /// The value of the macro.
    #[inline]
    pub fn fstr_end<W, Io: Reports>(self, text: Text<'_, W, Io>) -> R
    where
        Self: Outcome<Io, R>,
        W: Prefers<Io>,
    {
        self.with(text.report)
    }
}

/// The methods on whatever a real `write_fmt` has returned.
pub trait Found: Sized {
    /// After the first lookup.
    #[inline]
    fn fstr_next<T>(self, _: &T, _: fn(&())) -> Past<Self> {
        Past(self)
    }

    /// After the second.
    #[inline]
    fn fstr_end<W, Io: Reports>(self, text: Text<'_, W, Io>) -> Self
    where
        Past<Self>: Outcome<Io, Self>,
        W: Prefers<Io>,
    {
        Past(self).with(text.report)
    }

    /// After that of `shared`.
    #[inline]
    fn fstr_found<P, W, G, Io: Reports>(
        self,
        _: G,
        _: Plan<'_, P, W, G, Yes>,
        text: Text<'_, W, Io>,
    ) -> Self
    where
        Past<Self>: Outcome<Io, Self>,
        W: Prefers<Io>,
    {
        Past(self).with(text.report)
    }
}

impl<R> Found for R {}

/// The result of a call that needs no lookup. Most calls have one, so its methods are cheap to check.
pub struct Done<R>(pub(super) R);

impl<R> Done<R> {
    /// Hands it on.
    #[inline]
    pub fn write_fmt(self, _: fmt::Arguments<'_>) -> Self {
        self
    }

    /// Hands it on.
    #[inline]
    pub fn fstr_next(self, _: &u8, _: fn(&())) -> Self {
        self
    }

    /// The value of the macro.
    #[inline]
    pub fn fstr_end(self, _: u8) -> R {
        self.0
    }
}
