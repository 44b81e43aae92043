//! Keeps the end of an [`Output`]'s text in registers while several pieces are written.
//!
//! Each write to an output loads its length and stores it again, so each piece waits for the one before. With a
//! [`Cursor`], a line of three fields reaches a `BufWriter` about a tenth sooner.

use core::marker::PhantomData;
use core::mem::MaybeUninit;

use super::pen::{OVERHANG, write_between};
use super::{Output, Pen};

/// The end of the text of the output that the [`CursorOutput`] of the same lifetime holds. Unlike a pen, it never gives up.
pub struct Cursor<'c> {
    // Invariants: the memory from `at` to `end + OVERHANG` is the output's, or else `Lent::no_room`. In the first
    // case `at < end`, and the output's bytes up to `at` are UTF-8. In the second `at == end`.
    at: *mut u8,
    end: *mut u8,
    /// Invariant, so that a cursor cannot be used with another output.
    scope: PhantomData<&'c mut &'c ()>,
}

/// An output whose length is in a [`Cursor`] for the time being. There is one cursor at a time.
pub struct CursorOutput<'c, 'a> {
    out: &'c mut Output<'a>,
    /// What a pen stores to while the output has too little room for one.
    no_room: *mut u8,
    scope: PhantomData<&'c mut &'c ()>,
}

impl<'a> Output<'a> {
    /// Lets `write` append with a cursor. If `write` panics, the last of its text may be missing.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn with_cursor(
        &mut self,
        write: impl for<'c> FnOnce(Cursor<'c>, &mut CursorOutput<'c, 'a>) -> Cursor<'c>,
    ) {
        let mut no_room = MaybeUninit::<[u8; OVERHANG]>::uninit();
        let mut output =
            CursorOutput { out: self, no_room: no_room.as_mut_ptr().cast(), scope: PhantomData };
        let cursor = write(output.cursor(), &mut output);
        output.take_back(cursor);
    }
}

impl<'c> CursorOutput<'c, '_> {
    #[inline(always)]
    fn cursor(&self) -> Cursor<'c> {
        let Output { start, len, capacity, .. } = *self.out;
        let (at, end) = match capacity - len > OVERHANG {
            true => (start.wrapping_add(len), start.wrapping_add(capacity - OVERHANG)),
            false => (self.no_room, self.no_room),
        };
        Cursor { at, end, scope: PhantomData }
    }

    #[inline(always)]
    fn take_back(&mut self, cursor: Cursor<'c>) {
        if cursor.at != cursor.end {
            self.out.len = cursor.at.addr() - self.out.start.addr();
        }
    }
}

impl<'c> Cursor<'c> {
    /// Lets `write` append. If its pen gives up, the error is the cursor as it was.
    #[inline(always)]
    pub(crate) fn attempt(self, write: impl FnOnce(Pen<'_>) -> Pen<'_>) -> Result<Self, Self> {
        // SAFETY: by the invariants, the memory is valid. Only `self` leads to it, since the output is output.
        let (at, end) = unsafe { write_between(self.at, self.end, write) };
        if at == end { Err(Self { end, ..self }) } else { Ok(Self { at, end, ..self }) }
    }

    /// Lets `write` use the output itself, and goes on after what it has written.
    #[inline(always)]
    pub(crate) fn on_the_output(
        self,
        output: &mut CursorOutput<'c, '_>,
        write: impl FnOnce(&mut Output<'_>),
    ) -> Self {
        output.take_back(self);
        write(output.out);
        output.cursor()
    }
}
