//! A `Formatter` gets each piece at once, as from `write!`.

use core::fmt::{self, Formatter};

use super::destination::{Delivery, Destination, dereferences};
use crate::expansion::piece::Piece;

/// The delivery to a `Formatter`.
pub enum IntoFormatter {}

impl Delivery for IntoFormatter {
    type Pending = fmt::Result;
    type Unseen = Self;

    #[inline(always)]
    fn pending(_: bool) -> fmt::Result {
        Ok(())
    }
}

impl Destination<IntoFormatter> for Formatter<'_> {
    type Result = fmt::Result;

    #[inline]
    fn text(sink: &mut Self, text: &str) -> fmt::Result {
        sink.write_str(text)
    }

    #[inline]
    fn whole(sink: &mut Self, pieces: &impl Piece) -> fmt::Result {
        pieces.send(sink)
    }

    #[inline]
    fn more(sink: &mut Self, pending: &mut fmt::Result, pieces: &impl Piece) {
        if let Ok(()) = pending {
            *pending = pieces.send(sink);
        }
    }

    #[inline]
    fn last(sink: &mut Self, pending: &mut fmt::Result, pieces: &impl Piece) -> fmt::Result {
        match pending {
            Ok(()) => pieces.send(sink),
            Err(_) => Err(fmt::Error),
        }
    }
}

dereferences!([W] &mut W: IntoFormatter => W: IntoFormatter);
