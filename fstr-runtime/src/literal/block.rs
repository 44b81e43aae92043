//! A field under `block`, whose later lines get the indentation of the line on which the field stands.
//!
//! A line break in a value does not write the indentation at once. The indentation is *owed* until the line gets
//! its first character, and so an empty line stays empty.

use core::cell::Cell;
use core::fmt::{self, Write};

use super::erased::DynPiece;
use super::lazy::Showing;
use super::piece::Piece;
use crate::base::output::Output;
use crate::write::stream::{FromFn, pipe};

/// What follows a field in the literal. That decides about the last line of a value that ends in a line break.
#[derive(Clone, Copy)]
pub enum Next {
    /// The line goes on, as in `call({arguments})`, so the line is indented.
    Text,
    /// Another field, as in `{head}{body}`, which takes over what is owed.
    Field,
    /// A line break or the end, so the line is empty.
    LineEnd,
}

/// Whether the current line still lacks its indentation. The fields of one call share this flag.
#[derive(Default)]
pub struct Owed(Cell<bool>);

/// The indentation of one field.
#[derive(Clone, Copy)]
pub struct Indent<'a>(pub &'static str, pub Next, pub &'a Owed);

pub struct Indented<'a, P>(Indent<'a>, P);

pub(crate) const fn is_line_end(byte: u8) -> bool {
    matches!(byte, b'\r' | b'\n')
}

impl<'a> Indent<'a> {
    /// The piece with this indentation.
    pub fn around<P: Piece>(self, piece: P) -> Indented<'a, P> {
        Indented(self, piece)
    }

    /// Indents a field of `fargs!` that has a callable, and so is written by a closure of its own.
    pub fn show<const IS_LINE: bool>(
        self,
        out: &mut Showing<'_, '_, IS_LINE>,
        write: impl Fn(&mut Showing<'_, '_, IS_LINE>),
    ) {
        let field = FromFn(|sink: &mut fmt::Formatter<'_>| {
            let mut inner = Showing { sink, result: Ok(()) };
            write(&mut inner);
            inner.result
        });
        out.write(&self.around(format_args!("{field}")));
    }

    fn write(self, piece: &dyn DynPiece, out: &mut Output<'_>) {
        if out.has_failed() {
            return;
        }
        let write = |inner: &mut Output<'_>| {
            piece.write_to(inner);
            inner.status()
        };
        let limit = out.allowance();
        let mut lines = Lines(self, out);
        let result = pipe(limit, &write, &mut |text| lines.write_str(text));
        let result = result.and_then(|()| Ok(lines.end()?));
        // The output's own error says more than the `fmt::Error` that it has caused.
        out.record(out.status().and(result));
    }

    fn send(self, value: &dyn fmt::Display, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut lines = Lines(self, f);
        write!(lines, "{value}")?;
        lines.end()
    }
}

/// Passes text on to a sink, and indents its lines on the way.
struct Lines<'a>(Indent<'a>, &'a mut dyn Write);

impl Lines<'_> {
    fn end(self) -> fmt::Result {
        let Self(Indent(indent, next, Owed(owed)), sink) = self;
        match next {
            Next::Text if owed.take() => return sink.write_str(indent),
            Next::LineEnd => owed.set(false),
            Next::Text | Next::Field => {}
        }
        Ok(())
    }
}

impl Write for Lines<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let Self(Indent(indent, _, Owed(owed)), sink) = self;
        for mut line in text.split_inclusive('\n') {
            if owed.get()
                && let Some(start) = line.bytes().position(|byte| !is_line_end(byte))
            {
                sink.write_str(&line[..start])?;
                sink.write_str(indent)?;
                line = &line[start..];
                owed.set(false);
            }
            sink.write_str(line)?;
            owed.set(owed.get() || line.ends_with('\n'));
        }
        Ok(())
    }
}

impl<P: Piece> Piece for Indented<'_, P> {
    fn size(&self) -> usize {
        self.1.size()
    }

    fn write(&self, out: &mut Output<'_>) {
        self.0.write(&self.1, out);
    }

    fn send(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.send(&FromFn(|f: &mut fmt::Formatter<'_>| self.1.send(f)), f)
    }
}
