//! Chooses the delivery for a sink.

use core::marker::PhantomData;

use super::bytes::{AsBytes, IntoSlice};
use super::destination::{Behind, Delivery, Destination, Plan};
use super::formatter::IntoFormatter;
use super::gate::Never;
use super::gathered::AsText;
use super::own::ByWriteFmt;
use super::string::IntoString;
use crate::dispatch::ladder::{Ladder, Rung, rungs};

/// The type of a sink.
type Of<W> = PhantomData<fn(&W)>;

/// The rung for a sink that takes delivery `D`.
pub struct Takes<D>(PhantomData<D>);

impl<D: Delivery, W: Destination<D> + ?Sized> Rung<Of<W>> for Takes<D> {
    type Answer = Plan<D, (), Never>;

    #[inline(always)]
    fn answer(_: Of<W>) -> Self::Answer {
        Plan::new(false)
    }
}

/// The same for a reference to one, which a method call looks through.
pub struct Reborrowed<D>(PhantomData<D>);

impl<D: Delivery, W: Destination<D> + ?Sized> Rung<Of<&mut W>> for Reborrowed<D> {
    type Answer = Plan<D, (), Never>;

    #[inline(always)]
    fn answer(_: Of<&mut W>) -> Self::Answer {
        Plan::new(false)
    }
}

impl<W: ?Sized> Rung<Of<W>> for ByWriteFmt {
    type Answer = Plan<Self, Never, ()>;

    #[inline(always)]
    fn answer(_: Of<W>) -> Self::Answer {
        Plan::new(true)
    }
}

pub(super) type Deliveries = rungs![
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

/// Starts the choice of a `Plan`.
#[inline]
pub fn probe_sink<W: ?Sized>(_: &W) -> Ladder<Of<W>, Deliveries> {
    Ladder::new(PhantomData)
}
