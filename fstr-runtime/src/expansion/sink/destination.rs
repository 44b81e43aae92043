//! What every sink has in common.

use core::cell::Cell;
use core::marker::PhantomData;
use core::ops::DerefMut;

use crate::base::output::Collected;
use crate::expansion::piece::Piece;

/// The text of all runs but the last, for a `write_fmt` that gets the call at once.
pub type Waiting = Collected<1024>;

/// A way for text to reach a sink.
pub trait Delivery {
    /// What is kept from one run of pieces to the next.
    type Pending;
    /// The delivery that shows the sink nothing before the end.
    type Unseen: Delivery;

    /// Nothing yet. `gathers_all` if the fields may read the sink.
    fn pending(gathers_all: bool) -> Self::Pending;

    /// Where text waits for a `write_fmt` of the sink's own, if this is the delivery for that.
    fn waiting(_pending: &mut Self::Pending) -> Option<&mut Waiting> {
        None
    }
}

/// A sink that takes text by delivery `D`.
///
/// The macro calls the methods, since a method call borrows a sink as `write!` does. Each is given the
/// branch's gate, and calls the function above it.
pub trait Destination<D: Delivery> {
    /// The value of the macro.
    type Result;

    /// Takes a call with no field.
    fn text(sink: &mut Self, text: &str) -> Self::Result;

    #[inline]
    fn fstr_write_str<G, O>(&mut self, _: G, _: Plan<D, G, O>, text: &str) -> Self::Result {
        Self::text(self, text)
    }

    /// Takes a whole call.
    fn whole(sink: &mut Self, pieces: &impl Piece) -> Self::Result;

    #[inline]
    fn fstr_write_all<G, O>(
        &mut self,
        _: G,
        _: Plan<D, G, O>,
        pieces: &impl Piece,
    ) -> Self::Result {
        Self::whole(self, pieces)
    }

    /// Takes pieces that more will follow.
    fn more(sink: &mut Self, pending: &mut D::Pending, pieces: &impl Piece);

    #[inline]
    fn fstr_append<G, O>(
        &mut self,
        _: G,
        _: Plan<D, G, O>,
        pending: &mut D::Pending,
        pieces: &impl Piece,
    ) {
        Self::more(self, pending, pieces);
    }

    /// Takes the last pieces, and delivers everything.
    fn last(sink: &mut Self, pending: &mut D::Pending, pieces: &impl Piece) -> Self::Result;

    #[inline]
    fn fstr_finish<G, O>(
        &mut self,
        _: G,
        _: Plan<D, G, O>,
        pending: &mut D::Pending,
        pieces: &impl Piece,
    ) -> Self::Result {
        Self::last(self, pending, pieces)
    }

    /// Starts the short form.
    #[inline]
    fn fstr_borrow(&mut self) -> BorrowedSink<'_, Self, D> {
        BorrowedSink(Cell::new(Some(self)), PhantomData)
    }
}

/// A sink whose delivery `D` is inferred from what is done with it.
pub struct BorrowedSink<'w, W: ?Sized, D>(Cell<Option<&'w mut W>>, PhantomData<D>);

impl<'w, W: ?Sized, D> BorrowedSink<'w, W, D> {
    #[inline(always)]
    pub(super) fn take(&self) -> &'w mut W {
        self.0.take().expect("one rung answers")
    }
}

/// The delivery `D` that was chosen, with the types that the gate has in the two branches.
pub struct Plan<D, Gate, OwnGate> {
    /// Which branch to take.
    pub is_own: bool,
    types: PhantomData<fn(D, Gate, OwnGate)>,
}

impl<D, G, O> Copy for Plan<D, G, O> {}

impl<D, G, O> Clone for Plan<D, G, O> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<D: Delivery, G, O> Plan<D, G, O> {
    #[inline(always)]
    pub(super) fn new(is_own: bool) -> Self {
        Self { is_own, types: PhantomData }
    }

    /// The plan for a call whose later fields may read the sink.
    #[inline]
    pub fn unseen(self) -> Plan<D::Unseen, G, O> {
        Plan::new(self.is_own)
    }

    /// See [`Delivery::pending`].
    #[inline]
    pub fn start(self, gathers_all: bool) -> D::Pending {
        D::pending(gathers_all)
    }
}

/// Delivery `D` to what a guard or a box dereferences to.
pub struct Behind<D>(PhantomData<D>);

impl<D: Delivery> Delivery for Behind<D> {
    type Pending = D::Pending;
    type Unseen = Behind<D::Unseen>;

    #[inline(always)]
    fn pending(gathers_all: bool) -> D::Pending {
        D::pending(gathers_all)
    }
}

/// Writes [`Destination`] for a sink that hands everything to the `$inner` that it dereferences to.
macro_rules! dereferences {
    ([$($generics:tt)*] $sink:ty: $delivery:ty => $inner:ty: $inner_delivery:ty) => {
        impl<$($generics)*> Destination<$delivery> for $sink
        where
            $inner: Destination<$inner_delivery>,
        {
            type Result = <$inner as Destination<$inner_delivery>>::Result;

            #[inline]
            fn text(sink: &mut Self, text: &str) -> Self::Result {
                <$inner as Destination<$inner_delivery>>::text(sink, text)
            }

            #[inline]
            fn whole(sink: &mut Self, pieces: &impl Piece) -> Self::Result {
                <$inner as Destination<$inner_delivery>>::whole(sink, pieces)
            }

            #[inline]
            fn more(sink: &mut Self, pending: &mut <$delivery as Delivery>::Pending, pieces: &impl Piece) {
                <$inner as Destination<$inner_delivery>>::more(sink, pending, pieces);
            }

            #[inline]
            fn last(sink: &mut Self, pending: &mut <$delivery as Delivery>::Pending, pieces: &impl Piece) -> Self::Result {
                <$inner as Destination<$inner_delivery>>::last(sink, pending, pieces)
            }
        }
    };
}
pub(super) use dereferences;

dereferences!([D: Delivery, W: DerefMut] W: Behind<D> => W::Target: D);
