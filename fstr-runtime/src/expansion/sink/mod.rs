//! The destination of `fwrite!`.
//!
//! The macro does not know its sink's type. A ladder chooses a [`Delivery`] for it, and the call has
//! two branches: one hands the pieces to a sink that fstr knows, and `own` explains the other.
//!
//! ```text
//! match (probe_sink(&out).fstr_choose(), &("x = ", field)) {
//!     (plan, pieces) => if plan.is_own {
//!         let gate = gate();
//!         write!(out, "{}", Shown(pieces)).fstr_result(gate, plan)
//!     } else {
//!         let gate = gate();
//!         out.fstr_write_all(gate, plan, pieces)
//!     },
//! }
//! ```
//!
//! The sink is borrowed mutably only after the fields are evaluated, so they may read it. Most calls have the
//! form of `short` instead, which takes half as long to check.

#[cfg(feature = "std")]
mod bytes;
mod formatter;
mod gathered;
mod own;
mod short;
#[cfg(feature = "alloc")]
mod string;

use core::marker::PhantomData;
use core::ops::DerefMut;

#[cfg(feature = "std")]
use bytes::{AsBytes, IntoSlice};
use formatter::IntoFormatter;
use gathered::AsText;
use own::{ByWriteFmt, Never, Waiting};
pub use own::{Shown, for_write_fmt, gate};
use short::Lent;
pub use short::WriteLater;
#[cfg(feature = "alloc")]
use string::IntoString;

use super::piece::Piece;
use crate::dispatch::ladder::{Ladder, Rung, rungs};

// Deliveries that no sink has.
#[cfg(not(feature = "std"))]
type AsBytes = ();
#[cfg(not(feature = "std"))]
type IntoSlice = ();
#[cfg(not(feature = "alloc"))]
type IntoString = ();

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
pub trait Receive<D: Delivery> {
    /// The value of the macro.
    type Result;

    /// Takes a call with no field.
    fn text(&mut self, text: &str) -> Self::Result;

    /// Takes a whole call.
    fn whole(&mut self, pieces: &impl Piece) -> Self::Result;

    /// Takes pieces that more will follow.
    fn more(&mut self, pending: &mut D::Pending, pieces: &impl Piece);

    /// Takes the last pieces, and delivers everything.
    fn last(&mut self, pending: &mut D::Pending, pieces: &impl Piece) -> Self::Result;
}

/// [`Receive`] as the macro calls it: as a method, which borrows a sink as `write!` does, and with the
/// value of [`gate`].
pub trait Destination<D: Delivery>: Receive<D> {
    /// Starts the short form.
    #[inline]
    fn fstr_lend(&mut self) -> Lent<'_, Self, D> {
        Lent::new(self)
    }

    /// See [`Receive::text`].
    #[inline]
    fn fstr_write_str<G, O>(&mut self, _: G, _: Plan<D, G, O>, text: &str) -> Self::Result {
        self.text(text)
    }

    /// See [`Receive::whole`].
    #[inline]
    fn fstr_write_all<G, O>(
        &mut self,
        _: G,
        _: Plan<D, G, O>,
        pieces: &impl Piece,
    ) -> Self::Result {
        self.whole(pieces)
    }

    /// See [`Receive::more`].
    #[inline]
    fn fstr_append<G, O>(
        &mut self,
        _: G,
        _: Plan<D, G, O>,
        pending: &mut D::Pending,
        pieces: &impl Piece,
    ) {
        self.more(pending, pieces);
    }

    /// See [`Receive::last`].
    #[inline]
    fn fstr_finish<G, O>(
        &mut self,
        _: G,
        _: Plan<D, G, O>,
        pending: &mut D::Pending,
        pieces: &impl Piece,
    ) -> Self::Result {
        self.last(pending, pieces)
    }
}

impl<D: Delivery, W: Receive<D> + ?Sized> Destination<D> for W {}

/// The delivery `D` that was chosen, with the types that [`gate`] has in the two branches.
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
    /// The plan for a call whose later fields may read the sink.
    #[inline]
    pub fn unseen(self) -> Plan<D::Unseen, G, O> {
        Plan { is_own: self.is_own, types: PhantomData }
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

/// Writes [`Receive`] for a sink that hands everything to the `$inner` that it dereferences to.
macro_rules! dereferences {
    ([$($generics:tt)*] $sink:ty: $delivery:ty => $inner:ty: $inner_delivery:ty) => {
        impl<$($generics)*> Receive<$delivery> for $sink
        where
            $inner: Receive<$inner_delivery>,
        {
            type Result = <$inner as Receive<$inner_delivery>>::Result;

            #[inline]
            fn text(&mut self, text: &str) -> Self::Result {
                <$inner>::text(self, text)
            }

            #[inline]
            fn whole(&mut self, pieces: &impl Piece) -> Self::Result {
                <$inner>::whole(self, pieces)
            }

            #[inline]
            fn more(&mut self, pending: &mut <$delivery as Delivery>::Pending, pieces: &impl Piece) {
                <$inner>::more(self, pending, pieces);
            }

            #[inline]
            fn last(&mut self, pending: &mut <$delivery as Delivery>::Pending, pieces: &impl Piece) -> Self::Result {
                <$inner>::last(self, pending, pieces)
            }
        }
    };
}
use dereferences;

dereferences!([D: Delivery, W: DerefMut] W: Behind<D> => W::Target: D);

/// The type of a sink.
type Of<W> = PhantomData<fn(&W)>;

/// The rung for a sink that takes delivery `D`.
pub struct Takes<D>(PhantomData<D>);

impl<D: Delivery, W: Receive<D> + ?Sized> Rung<Of<W>> for Takes<D> {
    type Answer = Plan<D, (), Never>;

    #[inline(always)]
    fn answer(_: Of<W>) -> Self::Answer {
        Plan { is_own: false, types: PhantomData }
    }
}

/// The same for a reference to one, which a method call looks through.
pub struct Reborrowed<D>(PhantomData<D>);

impl<D: Delivery, W: Receive<D> + ?Sized> Rung<Of<&mut W>> for Reborrowed<D> {
    type Answer = Plan<D, (), Never>;

    #[inline(always)]
    fn answer(_: Of<&mut W>) -> Self::Answer {
        Plan { is_own: false, types: PhantomData }
    }
}

impl<W: ?Sized> Rung<Of<W>> for ByWriteFmt {
    type Answer = Plan<Self, Never, ()>;

    #[inline(always)]
    fn answer(_: Of<W>) -> Self::Answer {
        Plan { is_own: true, types: PhantomData }
    }
}

type Deliveries = rungs![
    Takes<IntoFormatter>,
    Takes<IntoString>,
    Takes<IntoSlice>,
    Takes<AsBytes>,
    Takes<AsText>,
    Reborrowed<Behind<AsBytes>>,
    Reborrowed<Behind<AsText>>,
    Reborrowed<Behind<Behind<AsBytes>>>,
    Reborrowed<Behind<Behind<AsText>>>,
    Takes<Behind<AsBytes>>,
    Takes<Behind<AsText>>,
    Takes<Behind<Behind<AsBytes>>>,
    Takes<Behind<Behind<AsText>>>,
    ByWriteFmt,
];

/// Starts the choice of a [`Plan`].
#[inline]
pub fn probe_sink<W: ?Sized>(_: &W) -> Ladder<Of<W>, Deliveries> {
    Ladder::new(PhantomData)
}
