//! The expression that `fwrite!` becomes. The runtime's `expansion::sink` explains its two branches.

use proc_macro2::{Delimiter, Group, TokenStream};
use quote::{ToTokens, quote_spanned};

use super::field::Emitter;
use super::runs::{self, Run};
use super::site::Site;
use crate::check::model::{Destination, Sequence};

pub fn write(
    emitter: &mut Emitter<'_>,
    site: &Site,
    destination: &Destination,
    text: &Sequence,
) -> TokenStream {
    let (span, tokens) = (site.span, &destination.tokens);
    let there = Site::new(site.krate.clone(), tokens.span());
    let local = site.local("sink");
    let sink = match destination.is_inert_place {
        true => quote_spanned!(there.front=> (#tokens)),
        false => quote_spanned!(there.front=> (*#local)),
    };
    let call = SinkCall { site, there: &there, sink };
    let (runs, is_short) = (runs::split(text), destination.is_named_as_formatter);
    if let ([run], true) = (&runs[..], is_short) {
        return call.short(run.pieces(emitter, site));
    }
    let body = match &runs[..] {
        _ if text.fields.is_empty() && !text.tail.is_empty() => call.text(&text.tail),
        [run] => call.whole(run.pieces(emitter, site)),
        runs => {
            let reads = |run: &Run<'_>| {
                run.fields.iter().any(|(_, field)| destination.may_be_read_by(field))
            };
            let pieces = runs.iter().map(|run| run.pieces(emitter, site)).collect();
            call.in_runs(pieces, runs[1..].iter().any(reads))
        }
    };
    match destination.is_inert_place {
        true => body,
        false => quote_spanned!(span=> match &mut (#tokens) { __fstr_sink => { #body } }),
    }
}

struct SinkCall<'a> {
    site: &'a Site,
    /// The site of the sink.
    there: &'a Site,
    sink: TokenStream,
}

impl SinkCall<'_> {
    fn plan(&self) -> TokenStream {
        self.there.choose("probe_sink", self.there.borrow(self.sink.clone()))
    }

    /// The two branches. Each has `__fstr_gate` in scope, but not by a `let`, which clippy would see diverge.
    fn branches(&self, own: TokenStream, method: &str, arguments: TokenStream) -> TokenStream {
        let (span, sink, method) = (self.site.span, &self.sink, self.there.word(method));
        let (gate, traits) = (self.site.call("gate", []), self.site.private("for_write_fmt"));
        let mut own = Group::new(
            Delimiter::Brace,
            quote_spanned!(span=> use #traits::*; match #gate { __fstr_gate => #own }),
        );
        own.set_span(span);
        quote_spanned! {span=>
            if __fstr_plan.is_own #own else {
                match #gate { __fstr_gate => #sink.#method(__fstr_gate, __fstr_plan, #arguments) }
            }
        }
    }

    /// For what is no sink, the compiler explains `write!` better than it does a missing method.
    fn write_fmt(&self, arguments: TokenStream) -> TokenStream {
        let (write, sink) = (self.there.private("write"), &self.sink);
        let call = quote_spanned!(self.there.front=> #write!(#sink, #arguments));
        quote_spanned!(self.site.span=> #call.fstr_result(__fstr_gate, __fstr_plan))
    }

    fn short(&self, pieces: TokenStream) -> TokenStream {
        let (site, there) = (self.site, self.there);
        let written =
            there.method(there.chain(self.sink.clone(), ["fstr_borrow"]), "fstr_write", [pieces]);
        let [writer, text] = ["writer", "text"].map(|name| site.local(name).into_token_stream());
        let arguments = site.invoke("format_args", [site.text("{}"), text.clone()]);
        let result =
            there.method(there.chain(writer.clone(), ["fstr_choose"]), "write_fmt", [arguments]);
        let writer = [site.word("mut").into(), writer].into_iter().collect();
        site.bind(site.tuple([writer, text]), written, result)
    }

    fn text(&self, text: &str) -> TokenStream {
        let own = self.write_fmt(self.site.template(text));
        let (plan, branches) =
            (self.plan(), self.branches(own, "fstr_write_str", self.site.text(text)));
        quote_spanned!(self.site.span=> let __fstr_plan = #plan; #branches)
    }

    fn whole(&self, pieces: TokenStream) -> TokenStream {
        let (span, local) = (self.site.span, self.site.local("pieces").into_token_stream());
        let shown = self.site.call("Shown", [local.clone()]);
        let own = self.write_fmt(quote_spanned!(span=> "{}", #shown));
        let (plan, branches) = (self.plan(), self.branches(own, "fstr_write_all", local));
        quote_spanned!(span=> let __fstr_plan = #plan; match #pieces { __fstr_pieces => #branches })
    }

    /// `is_read` if a field after the first run may read the sink, which it must see unchanged.
    fn in_runs(&self, mut runs: Vec<TokenStream>, is_read: bool) -> TokenStream {
        let (span, last) = (self.site.span, runs.pop());
        let plan = self.site.chain(self.plan(), is_read.then_some("unseen"));
        let arguments = quote_spanned!(span=> &mut __fstr_pending, __fstr_pieces);
        let keep = quote_spanned!(span=> __fstr_plan.keep(__fstr_gate, #arguments));
        let all = self.write_fmt(quote_spanned!(span=> "{}", __fstr_plan.all(#arguments)));
        let append = self.branches(keep, "fstr_append", arguments.clone());
        let finish = self.branches(all, "fstr_finish", arguments);
        quote_spanned! {span=>
            let __fstr_plan = #plan;
            let mut __fstr_pending = __fstr_plan.start(#is_read);
            #(match #runs { __fstr_pieces => #append };)*
            match #last { __fstr_pieces => #finish }
        }
    }
}
