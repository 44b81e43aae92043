//! A `Formatter` gets each piece at once, as from `write!`.

use core::fmt::{self, Formatter};

use super::{Delivery, Piece, Receive, dereferences};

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

impl Receive<IntoFormatter> for Formatter<'_> {
    type Result = fmt::Result;

    #[inline]
    fn text(&mut self, text: &str) -> fmt::Result {
        self.write_str(text)
    }

    #[inline]
    fn whole(&mut self, pieces: &impl Piece) -> fmt::Result {
        pieces.send(self)
    }

    #[inline]
    fn more(&mut self, pending: &mut fmt::Result, pieces: &impl Piece) {
        if let Ok(()) = pending {
            *pending = pieces.send(self);
        }
    }

    #[inline]
    fn last(&mut self, pending: &mut fmt::Result, pieces: &impl Piece) -> fmt::Result {
        match pending {
            Ok(()) => pieces.send(self),
            Err(_) => Err(fmt::Error),
        }
    }
}

dereferences!([W] &mut W: IntoFormatter => W: IntoFormatter);
