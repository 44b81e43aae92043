//! The message of a line in a log.
//!
//! Several loggers may show one line, and a value such as a `join` of an iterator can be shown only once. So the
//! text is made once and kept, on the stack while it is short. A logger takes `fmt::Error` for a failure of its
//! sink, and panics or drops the line. So a field that fails shows its error's text instead.

use core::cell::OnceCell;
use core::fmt;

use super::erased::DynPiece;
use super::lazy::Showing;
use crate::base::output::{Collected, Output};
use crate::write::stream::{FromFn, pipe, write_arguments};

type Text = Collected<512>;

/// What a logging macro is given in place of the literal.
pub struct Line<F> {
    write: F,
    text: OnceCell<Text>,
}

/// Wraps the statements of an expansion.
pub fn line<F: Fn(&mut Showing<'_, '_, true>)>(write: F) -> Line<F> {
    Line { write, text: OnceCell::new() }
}

impl<F: Fn(&mut Showing<'_, '_, true>)> fmt::Display for Line<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        show(&self.write, &self.text, f)
    }
}

/// The closure of a line. A `dyn Fn` would compile three functions for each call.
trait Statements {
    fn run(&self, out: &mut Showing<'_, '_, true>);
}

impl<F: Fn(&mut Showing<'_, '_, true>)> Statements for F {
    fn run(&self, out: &mut Showing<'_, '_, true>) {
        self(out);
    }
}

fn show(write: &dyn Statements, kept: &OnceCell<Text>, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let send = |sink: &mut fmt::Formatter<'_>| {
        let mut shown = Showing { sink, result: Ok(()) };
        write.run(&mut shown);
        shown.result
    };
    let text = kept.get_or_init(|| {
        let mut text = Text::new();
        text.append(|out| {
            let result = write_arguments(out, format_args!("{}", FromFn(send)));
            out.record(result);
        });
        text
    });
    match text.status() {
        Ok(()) => f.write_str(text.text()),
        // It has no room, for want of an allocator.
        Err(_) => send(f),
    }
}

/// Sends the pieces, and then the text of their error if there is one. Only the sink can make this fail.
pub(super) fn send_or_explain(pieces: &dyn DynPiece, sink: &mut fmt::Formatter<'_>) -> fmt::Result {
    let mut sent = Ok(());
    let write = |out: &mut Output<'_>| {
        pieces.write_to(out);
        out.status()
    };
    let written = pipe(usize::MAX, &write, &mut |text| {
        sent = sink.write_str(text);
        sent
    });
    sent.and_then(|()| written.or_else(|error| write!(sink, "<{error}>")))
}
