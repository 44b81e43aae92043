//! What becomes of a sink once it is borrowed.

use core::fmt;
use core::marker::PhantomData;

use super::direct::Direct;
use super::earlier::{Keep, Waiting};
use super::lookup::{Done, StandIn, Writer};
use super::shared::{Gate, Never, Plan, gate};
use super::text::{Reports, Text, text};
use crate::dispatch::choice::{No, Prefers, Yes};
use crate::literal::piece::Piece;

/// The methods on the sink. A method call borrows it as `write!` does.
///
/// `[u8]` must not have them, so that a `&mut [u8]` is borrowed itself and can advance. Any other type
/// without a size has them if it is a writer, whose trait `Sort` then names.
pub trait Borrowed<Sort> {
    /// Gives the receiver of the first lookup, and its argument.
    #[inline]
    fn fstr_start<'s, 'a, P, W, A, R>(&'s mut self, pieces: &'a P, _: fn() -> W) -> R
    where
        &'s mut Self: IsDirect<&'a P, W, No, A, Never, R>,
        W: Prefers<A> + Prefers<Sort>,
    {
        self.start(pieces)
    }

    /// The same in the second branch of `shared`.
    #[inline]
    fn fstr_start_unless<'s, 'a, P, W, G: Gate, F, A, R>(
        &'s mut self,
        _: G::Other,
        plan: Plan<'a, P, W, G, F>,
    ) -> R
    where
        &'s mut Self: IsDirect<&'a P, W, F, A, G, R>,
        W: Prefers<A> + Prefers<Sort>,
    {
        self.start(plan.pieces)
    }

    /// Takes a run that more will follow, in a branch that is open only for a direct sink.
    #[inline]
    fn fstr_more<P: Piece, W, G, A>(
        &mut self,
        _: G,
        plan: Plan<'_, P, W, G, A>,
        earlier: &mut Self::Earlier,
    ) where
        Self: TakesRuns<A, G>,
        W: Prefers<A> + Prefers<Sort>,
    {
        self.more(earlier, plan.pieces);
    }

    /// The same, where a later field reads the sink.
    #[inline]
    fn fstr_unseen<P: Piece, W, G, A>(
        &mut self,
        _: G,
        plan: Plan<'_, P, W, G, A>,
        earlier: &mut Waiting,
    ) where
        Self: TakesRuns<A, G>,
        W: Prefers<A> + Prefers<Sort>,
    {
        self.unseen(earlier, plan.pieces);
    }
}

impl<S> Borrowed<Yes> for S {}
impl<S: fmt::Write + ?Sized> Borrowed<No<fmt::Error>> for S {}

/// The question whether a sink is [`Direct`]. `F` and `G` are as in [`Plan`].
pub trait IsDirect<P, W, F, A, G, R> {
    /// Writes the pieces, or makes them an argument for `write_fmt`.
    fn start(self, pieces: P) -> R;
}

impl<S: Direct<Result = R>, P: Piece, W, F, R> IsDirect<&P, W, F, Yes, Never, (Done<R>, u8)>
    for &mut S
{
    #[inline(always)]
    fn start(self, pieces: &P) -> (Done<R>, u8) {
        (Done(self.write(pieces)), 0)
    }
}

impl<S, P, W, F: Unless<S, P, W, A, G, R>, A, G, R> IsDirect<P, W, F, No<A>, G, R> for S {
    #[inline]
    fn start(self, pieces: P) -> R {
        F::start(self, pieces)
    }
}

/// Goes on with a sink that is not direct. `Self` says whether `shared` has found its method.
pub trait Unless<S, P, W, A, G, R> {
    /// See [`IsDirect::start`].
    fn start(sink: S, pieces: P) -> R;
}

impl<S, P, W> Unless<S, P, W, (), (), (Done<Never>, u8)> for Yes {
    fn start(_: S, _: P) -> (Done<Never>, u8) {
        gate::<Never>()
    }
}

impl<'a, S, P: Piece, W, A, Sort, R, Io> Unless<S, &'a P, W, (A, Sort), Never, (R, Text<'a, W, Io>)>
    for No
where
    S: IsWriter<W, A, Sort, R>,
    W: Prefers<A>,
    Io: Reports,
{
    #[inline]
    fn start(sink: S, pieces: &'a P) -> (R, Text<'a, W, Io>) {
        (sink.receiver(), text(pieces))
    }
}

/// The question whether a sink is a writer itself.
pub trait IsWriter<W, A, Sort, R> {
    /// The receiver of the first lookup.
    fn receiver(self) -> R;
}

impl<'s, S: StandIn<Sort> + ?Sized, W: Prefers<Sort>, Sort>
    IsWriter<W, Yes, Sort, Writer<'s, S, Sort>> for &'s mut S
{
    #[inline]
    fn receiver(self) -> Writer<'s, S, Sort> {
        Writer(self, PhantomData)
    }
}

impl<S, W> IsWriter<W, No, (), S> for S {
    #[inline]
    fn receiver(self) -> S {
        self
    }
}

/// [`IsDirect`] for a run that more will follow. `G` is the gate of the branch that gives it to the sink.
pub trait TakesRuns<A, G> {
    /// See [`Direct::Earlier`].
    type Earlier: Keep;

    /// See [`Direct::write_more`].
    fn more(&mut self, earlier: &mut Self::Earlier, pieces: &impl Piece) {
        earlier.keep(pieces);
    }

    /// See [`Direct::write_unseen`].
    fn unseen(&mut self, earlier: &mut Waiting, pieces: &impl Piece) {
        earlier.keep(pieces);
    }
}

impl<S: Direct> TakesRuns<Yes, ()> for S {
    type Earlier = S::Earlier;

    #[inline(always)]
    fn more(&mut self, earlier: &mut S::Earlier, pieces: &impl Piece) {
        self.write_more(earlier, pieces);
    }

    fn unseen(&mut self, earlier: &mut Waiting, pieces: &impl Piece) {
        self.write_unseen(earlier, pieces);
    }
}

impl<S: ?Sized> TakesRuns<No, Never> for S {
    type Earlier = Waiting;
}
