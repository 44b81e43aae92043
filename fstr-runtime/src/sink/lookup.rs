//! Lets rustc find the `write_fmt` that `write!` would call, even if no `Write` trait is imported.
//!
//! With no import, `file.write_fmt(…)` needs a method of fstr's to fall back on. That fallback must lose to an inherent
//! `write_fmt` of the sink, and to std's method where the user has imported it. Method lookup from a `&mut W` tries the
//! receivers `&mut W`, `&&mut W` and `&mut &mut W`, in that order. So the fallback, [`Unimported`], takes the last of
//! those.
//!
//! Autoderef from a `MutexGuard<W>` never tries `&mut &mut W`. So there are two lookups:
//!
//! 1. The first `write_fmt` starts at the sink. It finds any method of a wrapper on the way to `W`. If there is none it
//!    finds [`PastGuard`], which only reborrows the guard as a `&mut W`.
//! 2. The second `write_fmt` starts at that `&mut W`.
//!
//! If the first lookup has already written the text, its result goes through the second in a [`Past`].

use core::fmt;
use core::marker::PhantomData;
use core::ops::{Deref, DerefMut};

use super::FmtWrite;
use super::argument::{Argument, Outcome, Reports};
use super::branches::{Branches, Never};
use crate::dispatch::choice::{No, Prefers, Yes};

/// Holds for a type with `fmt::Write` or `io::Write`. Its method takes `&self`, so a lookup finds it where the sink
/// cannot be borrowed mutably, as in `fwrite!(cell.borrow(), …)`. It is also the fallback of the first branch in
/// `branches.rs`.
pub trait HasWrite<WhichWrite> {
    /// Never called. Only its return type matters.
    fn write_fmt(&self, _: fmt::Arguments<'_>) -> Unreached<Self, WhichWrite> {
        Unreached(PhantomData)
    }
}

impl<Sink: fmt::Write + ?Sized> HasWrite<FmtWrite> for Sink {}

/// What the method of [`HasWrite`] returns.
pub struct Unreached<Sink: ?Sized, WhichWrite>(PhantomData<fn(&Sink, WhichWrite)>);

impl<Sink: ?Sized, WhichWrite> Unreached<Sink, WhichWrite> {
    /// In the first branch: makes its gate `!`, so that the second branch is taken.
    pub fn fstr_found<Pieces, Witness: Prefers<WhichWrite>, TheGate>(
        self,
        gate: Never,
        _: Branches<'_, Pieces, Witness, TheGate, No>,
        _: Argument<'_, Witness, FmtWrite>,
    ) -> Never {
        gate
    }

    /// In the usual chain: requires [`Writable`] of the sink, which gives the error.
    pub fn fstr_next<Witness: Prefers<WhichWrite>, Out>(
        self,
        _: &Argument<'_, Witness, FmtWrite>,
        _: fn(&Sink),
    ) -> Out {
        unreachable!("no call of this compiles")
    }
}

/// Holds for no sink, and exists for its message. `fwrite!(cell.borrow(), "…")` ends here.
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

/// The fallback of the first lookup. For `fwrite!(mutex.lock()?, …)` it turns the guard into a `&mut W`.
pub trait PastGuard<WhichWrite>: DerefMut {
    /// Writes nothing, and only reborrows.
    #[inline]
    fn write_fmt(&mut self, _: fmt::Arguments<'_>) -> Reborrowed<'_, Self::Target, WhichWrite> {
        Reborrowed(self, PhantomData)
    }
}

impl<Guard: DerefMut<Target: HasWrite<WhichWrite>> + ?Sized, WhichWrite> PastGuard<WhichWrite>
    for Guard
{
}

/// The `&mut W` between the two lookups, where `W` has a `Write` trait.
pub struct Reborrowed<'s, Sink: ?Sized, WhichWrite>(
    pub(super) &'s mut Sink,
    pub(super) PhantomData<WhichWrite>,
);

impl<'s, Sink: ?Sized, WhichWrite> Reborrowed<'s, Sink, WhichWrite> {
    /// The first lookup for a sink that has a `Write` trait itself. There is no wrapper to look at, so this does
    /// nothing.
    #[inline]
    pub fn write_fmt(self, _: fmt::Arguments<'_>) -> Self {
        self
    }

    /// The receiver of the second lookup.
    #[inline]
    pub fn fstr_next<Witness, Returns: Reports, Answer, Then, Out>(
        self,
        _: &Argument<'_, Witness, Returns>,
        _: fn(&()),
    ) -> Out
    where
        &'s mut Sink: IsForwarder<Witness, Answer, Then, Out>,
        Witness: Prefers<Answer> + Prefers<WhichWrite>,
    {
        self.0.receiver()
    }
}

/// The question whether `W` is a `Box` or a `&mut` of another sink, whose `Write` impl only forwards.
///
/// Take a `Box<Log>`, where `Log` has `io::Write` and an inherent `write_fmt`. With `io::Write` imported, `write!`
/// calls the method of the box. Without the import, it goes on to the inherent method. To do the same, the second
/// lookup starts at one [`IfImported`] for each such layer. `Then` has the answers for the inner layers.
pub trait IsForwarder<Witness, Answer, Then, Out> {
    /// The receiver of the second lookup.
    fn receiver(self) -> Out;
}

impl<Sink, Witness> IsForwarder<Witness, No, (), Sink> for Sink {
    #[inline]
    fn receiver(self) -> Sink {
        self
    }
}

impl<'s, Sink, Witness, WhichWrite, Answer, Then, Out>
    IsForwarder<Witness, Yes, (WhichWrite, Answer, Then), IfImported<Out>> for &'s mut Sink
where
    Sink: Forwards<WhichWrite>,
    &'s mut Sink::Target: IsForwarder<Witness, Answer, Then, Out>,
    Witness: Prefers<WhichWrite> + Prefers<Answer>,
{
    #[inline]
    fn receiver(self) -> IfImported<Out> {
        IfImported(Sink::deref_mut(self).receiver())
    }
}

/// Holds for the types of [`IsForwarder`].
pub trait Forwards<WhichWrite>: DerefMut {}

impl<Sink: fmt::Write + ?Sized> Forwards<FmtWrite> for &mut Sink {}

/// One forwarding layer. It implements `io::Write`, so a lookup stops here if that trait is imported. It also
/// dereferences to the layer inside, so the lookup goes on if not.
pub struct IfImported<Out>(pub(super) Out);

impl<Out> Deref for IfImported<Out> {
    type Target = Out;

    fn deref(&self) -> &Out {
        &self.0
    }
}

impl<Out> DerefMut for IfImported<Out> {
    fn deref_mut(&mut self) -> &mut Out {
        &mut self.0
    }
}

/// The fallback of the second lookup: `fwrite!(file, …)` with no `use std::io::Write`. For a type with both traits
/// `Out` stays open, until `Outcome` makes it an `io::Result`.
pub trait Unimported<Out> {
    /// Calls std's `write_fmt`.
    fn write_fmt(&mut self, text: fmt::Arguments<'_>) -> Past<Out>;
}

impl<Sink: fmt::Write + ?Sized> Unimported<fmt::Result> for &mut Sink {
    #[inline]
    fn write_fmt(&mut self, text: fmt::Arguments<'_>) -> Past<fmt::Result> {
        Past(fmt::Write::write_fmt(*self, text))
    }
}

/// The result of a `write_fmt` that has written the text. Its methods match the rest of the chain, and do nothing.
pub struct Past<Out>(pub(super) Out);

impl<Out> Past<Out> {
    /// Hands it on.
    #[inline]
    pub fn write_fmt(self, _: fmt::Arguments<'_>) -> Self {
        self
    }

    /// The value of the macro.
    #[inline]
    pub fn fstr_end<Witness, Returns: Reports>(self, text: Argument<'_, Witness, Returns>) -> Out
    where
        Self: Outcome<Returns, Out>,
        Witness: Prefers<Returns>,
    {
        self.with(text.report)
    }
}

/// Lets the chain go on from a `write_fmt` of std's or the user's, which may return any type.
pub trait Found: Sized {
    /// After the first lookup has written the text.
    #[inline]
    fn fstr_next<T>(self, _: &T, _: fn(&())) -> Past<Self> {
        Past(self)
    }

    /// After the second lookup has written the text.
    #[inline]
    fn fstr_end<Witness, Returns: Reports>(self, text: Argument<'_, Witness, Returns>) -> Self
    where
        Past<Self>: Outcome<Returns, Self>,
        Witness: Prefers<Returns>,
    {
        Past(self).with(text.report)
    }

    /// After the `write!` of the first branch has written the text.
    #[inline]
    fn fstr_found<Pieces, Witness, TheGate, Returns: Reports>(
        self,
        _: TheGate,
        _: Branches<'_, Pieces, Witness, TheGate, Yes>,
        text: Argument<'_, Witness, Returns>,
    ) -> Self
    where
        Past<Self>: Outcome<Returns, Self>,
        Witness: Prefers<Returns>,
    {
        Past(self).with(text.report)
    }
}

impl<Out> Found for Out {}

/// The result for a direct sink, which `fstr_start` has written already. Its methods match the rest of the chain. They
/// have no bounds, since most calls take this path and should be cheap to check.
pub struct Done<Out>(pub(super) Out);

impl<Out> Done<Out> {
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
    pub fn fstr_end(self, _: u8) -> Out {
        self.0
    }
}
