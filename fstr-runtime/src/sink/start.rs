//! `fstr_start`, which borrows the sink and sends it down one of three paths.
//!
//! | Sink | `fstr_start` returns |
//! |---|---|
//! | a direct one, such as a `String` | `Done`, having written the text |
//! | one with a `Write` trait, such as a `File` | `Reborrowed`, ready for the second lookup |
//! | any other, such as a `MutexGuard` | the `&mut` of the sink, for the first lookup |

use core::fmt;
use core::marker::PhantomData;

use super::FmtWrite;
use super::argument::{Argument, Reports, argument};
use super::branches::{Branches, Gate, Never, gate};
use super::direct::Direct;
use super::earlier::{Keep, Waiting};
use super::lookup::{Done, HasWrite, Reborrowed};
use crate::dispatch::choice::{No, Prefers, Yes};
use crate::literal::piece::Piece;

/// The methods that the macro calls on the sink. They are methods, and not functions, so that the sink is borrowed just
/// as `write!` borrows it.
///
/// `[u8]` must not have them: `fwrite!(slice, …)` has to borrow the `&mut [u8]` itself, so that the slice can advance.
/// So the trait holds for each type with a size, and for an unsized type only if that has a `Write` trait.
pub trait SinkMethods<WhichWrite> {
    /// Returns the receiver of the first lookup, and the argument for it.
    #[inline]
    fn fstr_start<'s, 'a, Pieces, Witness, Answer, Out>(
        &'s mut self,
        pieces: &'a Pieces,
        _: fn() -> Witness,
    ) -> Out
    where
        &'s mut Self: IsDirect<&'a Pieces, Witness, No, Answer, Never, Out>,
        Witness: Prefers<Answer> + Prefers<WhichWrite>,
    {
        self.start(pieces)
    }

    /// The same in the second branch of `branches.rs`. If the first branch has found a method for a sink that is not
    /// direct, this makes the gate of the second `!`.
    #[inline]
    fn fstr_start_unless<'s, 'a, Pieces, Witness, TheGate: Gate, IsFound, Answer, Out>(
        &'s mut self,
        _: TheGate::Other,
        branches: Branches<'a, Pieces, Witness, TheGate, IsFound>,
    ) -> Out
    where
        &'s mut Self: IsDirect<&'a Pieces, Witness, IsFound, Answer, TheGate, Out>,
        Witness: Prefers<Answer> + Prefers<WhichWrite>,
    {
        self.start(branches.pieces)
    }

    /// Gives a direct sink a run that is not the last. For any other sink its gate is `!`, and the macro's other branch
    /// keeps the run.
    #[inline]
    fn fstr_more<Pieces: Piece, Witness, TheGate, Answer>(
        &mut self,
        _: TheGate,
        branches: Branches<'_, Pieces, Witness, TheGate, Answer>,
        earlier: &mut Self::Earlier,
    ) where
        Self: TakesRuns<Answer, TheGate>,
        Witness: Prefers<Answer> + Prefers<WhichWrite>,
    {
        self.more(earlier, branches.pieces);
    }

    /// The same, where a later field names the sink.
    #[inline]
    fn fstr_more_unseen<Pieces: Piece, Witness, TheGate, Answer>(
        &mut self,
        _: TheGate,
        branches: Branches<'_, Pieces, Witness, TheGate, Answer>,
        earlier: &mut Waiting,
    ) where
        Self: TakesRuns<Answer, TheGate>,
        Witness: Prefers<Answer> + Prefers<WhichWrite>,
    {
        self.unseen(earlier, branches.pieces);
    }
}

/// The answer of [`SinkMethods`] for a sink with a size. It is [`Yes`], so that it wins over the other two.
type HasSize = Yes;

/// The answer for a sink such as `dyn fmt::Write`.
pub(super) type Unsized<WhichWrite> = No<WhichWrite>;

impl<Sink> SinkMethods<HasSize> for Sink {}
impl<Sink: fmt::Write + ?Sized> SinkMethods<Unsized<FmtWrite>> for Sink {}

/// The question whether a sink is [`Direct`]: yes for the `f` of a `Display` impl, and no for a `File`. `IsFound` and
/// `TheGate` are as in [`Branches`], and `Out` is what `fstr_start` returns.
pub trait IsDirect<Pieces, Witness, IsFound, Answer, TheGate, Out> {
    /// Writes the pieces, or makes them an argument for `write_fmt`.
    fn start(self, pieces: Pieces) -> Out;
}

impl<Sink: Direct<Result = Out>, Pieces: Piece, Witness, IsFound, Out>
    IsDirect<&Pieces, Witness, IsFound, Yes, Never, (Done<Out>, u8)> for &mut Sink
{
    #[inline(always)]
    fn start(self, pieces: &Pieces) -> (Done<Out>, u8) {
        (Done(self.write(pieces)), 0)
    }
}

impl<
    Sink,
    Pieces,
    Witness,
    IsFound: Unless<Sink, Pieces, Witness, Answer, TheGate, Out>,
    Answer,
    TheGate,
    Out,
> IsDirect<Pieces, Witness, IsFound, No<Answer>, TheGate, Out> for Sink
{
    #[inline]
    fn start(self, pieces: Pieces) -> Out {
        IsFound::start(self, pieces)
    }
}

/// Goes on with a sink that is not direct. `Self` is `Yes` if the first branch has found a method, which is then the
/// one to call.
pub trait Unless<Sink, Pieces, Witness, Answer, TheGate, Out> {
    /// See [`IsDirect::start`].
    fn start(sink: Sink, pieces: Pieces) -> Out;
}

impl<Sink, Pieces, Witness> Unless<Sink, Pieces, Witness, (), (), (Done<Never>, u8)> for Yes {
    fn start(_: Sink, _: Pieces) -> (Done<Never>, u8) {
        gate::<Never>()
    }
}

impl<'a, Sink, Pieces: Piece, Witness, Answer, WhichWrite, Out, Returns>
    Unless<
        Sink,
        &'a Pieces,
        Witness,
        (Answer, WhichWrite),
        Never,
        (Out, Argument<'a, Witness, Returns>),
    > for No
where
    Sink: IsWriteItself<Witness, Answer, WhichWrite, Out>,
    Witness: Prefers<Answer>,
    Returns: Reports,
{
    #[inline]
    fn start(sink: Sink, pieces: &'a Pieces) -> (Out, Argument<'a, Witness, Returns>) {
        (sink.receiver(), argument(pieces))
    }
}

/// The question whether the sink has a `Write` trait itself, as a `File` does and a `MutexGuard<File>` does not.
pub trait IsWriteItself<Witness, Answer, WhichWrite, Out> {
    /// The receiver of the first lookup.
    fn receiver(self) -> Out;
}

impl<'s, Sink: HasWrite<WhichWrite> + ?Sized, Witness: Prefers<WhichWrite>, WhichWrite>
    IsWriteItself<Witness, Yes, WhichWrite, Reborrowed<'s, Sink, WhichWrite>> for &'s mut Sink
{
    #[inline]
    fn receiver(self) -> Reborrowed<'s, Sink, WhichWrite> {
        Reborrowed(self, PhantomData)
    }
}

impl<Sink, Witness> IsWriteItself<Witness, No, (), Sink> for Sink {
    #[inline]
    fn receiver(self) -> Sink {
        self
    }
}

/// The question of [`IsDirect`] for the run `{a()}` in `fwrite!(out, "{a()}{b()}")`. `TheGate` is the gate of the
/// branch that gives the run to the sink.
pub trait TakesRuns<Answer, TheGate> {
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

impl<Sink: Direct> TakesRuns<Yes, ()> for Sink {
    type Earlier = Sink::Earlier;

    #[inline(always)]
    fn more(&mut self, earlier: &mut Sink::Earlier, pieces: &impl Piece) {
        self.write_more(earlier, pieces);
    }

    fn unseen(&mut self, earlier: &mut Waiting, pieces: &impl Piece) {
        self.write_unseen(earlier, pieces);
    }
}

impl<Sink: ?Sized> TakesRuns<No, Never> for Sink {
    type Earlier = Waiting;
}
