//! `fwrite!` with control flow.
//!
//! Each stretch is a `fwrite!` of its own, so a loop needs no buffer:
//!
//! ```text
//! let mut result = fwrite!(out, "[");
//! if !has_failed(&result) {
//!     for n in ns {
//!         result = fwrite!(out, "{n}");
//!         if has_failed(&result) { break; }
//!     }
//! }
//! result
//! ```

use proc_macro2::TokenStream;
use quote::quote_spanned;

use super::field::Emitter;
use super::runs;
use super::sink::{SinkCall, with_parts, write};
use super::site::Site;
use crate::check::model::{CheckedCall, Sink, SinkForm};
use crate::flow::Lowering;
use crate::input::Macro;

/// `sink` is that of the call, out of reach of its variables.
pub fn write_parts(
    emitter: &mut Emitter<'_>,
    site: &Site,
    sink: &Sink,
    call: &CheckedCall,
) -> TokenStream {
    let (span, used) = (site.span, call.used());
    let spills = matches!(call.which, Macro::Write { spills: true, .. });
    let as_written = call.sink.as_ref().unwrap_or(sink);
    if as_written.may_be_read_by(&used) {
        let spills = spills && !as_written.is_named_by(&used);
        let body = unseen(emitter, site, &SinkCall::new(site, sink, spills), call);
        return with_parts(&sink.parts, span, body);
    }
    let (mut parts, mut place) = (sink.parts.clone(), Sink { parts: Vec::new(), ..sink.clone() });
    // An index may not be `Copy`, so such a sink is looked up once.
    if let Sink { form: SinkForm::Indexed, place: indexed, .. } = sink {
        let local = site.local("indexed");
        place.place = quote_spanned!(span=> *#local);
        (place.form, place.indexes) = (SinkForm::Place, Vec::new());
        parts.push((local, quote_spanned!(span=> &mut #indexed)));
    }
    let mut stretch = |index: usize, _| {
        let written = write(emitter, site, &place, &call.texts[index], spills);
        let declares = (index == 0).then(|| quote_spanned!(span=> let mut));
        emitter.with_definitions(quote_spanned!(span=> #declares __fstr_result = { #written };))
    };
    let there = Site::new(site.krate.clone(), sink.span);
    let has_failed =
        there.call("WriteResult::has_failed", [there.borrow(quote_spanned!(span=> __fstr_result))]);
    let statements = Lowering::new(&call.flow, &mut stretch).until(has_failed).statements();
    with_parts(&parts, span, quote_spanned!(span=> #statements __fstr_result))
}

/// The call may read its sink, and must find that as it was before. So all of its runs count as earlier ones.
fn unseen(
    emitter: &mut Emitter<'_>,
    site: &Site,
    sink: &SinkCall<'_>,
    call: &CheckedCall,
) -> TokenStream {
    let mut stretch = |index: usize, _| {
        let runs = runs::split(&call.texts[index]);
        let runs = runs.iter().filter(|run| !run.is_empty());
        let statements =
            runs.map(|run| sink.earlier_run(&sink.pieces(emitter, run), true)).collect();
        emitter.with_definitions(statements)
    };
    let has_failed = quote_spanned!(site.span=> __fstr_earlier.has_failed());
    let statements = Lowering::new(&call.flow, &mut stretch).until(has_failed).statements();
    [sink.start(true), statements, sink.finish(&site.borrow(site.tuple([])))].into_iter().collect()
}
