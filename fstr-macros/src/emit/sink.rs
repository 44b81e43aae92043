//! The expression that `fwrite!` becomes. The runtime's folder `sink/` explains its branches.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote_spanned};
use syn::ext::IdentExt;

use super::field::Emitter;
use super::runs;
use super::site::Site;
use crate::check::Names;
use crate::check::model::{CheckedCall, Sequence, Sink, SinkForm};

/// The sink, with its names still meaning what they do outside the call, whose arguments and patterns may hide them.
/// A macro that is defined before those, and added to `definitions`, does not see them.
pub fn out_of_reach(sink: &Sink, call: &CheckedCall, definitions: &mut TokenStream) -> Sink {
    let arguments = call.bindings.iter().map(|binding| binding.name.unraw().to_string());
    let locals = call.flow.heads.iter().flat_map(|head| head.binds.iter().cloned());
    let hiding: Vec<String> = arguments.chain(locals).collect();
    let mut sink = sink.clone();
    let is_plain = sink.parts.is_empty();
    let values = sink.parts.iter_mut().map(|(_, value)| value);
    // A place with parts names their locals, which are defined later.
    let place = is_plain.then_some(&mut sink.place);
    for (index, tokens) in values.chain(place).enumerate() {
        if hiding.iter().any(|name| Names::of(tokens).uses(name)) {
            let span = Span::mixed_site().located_at(sink.span);
            let name = Ident::new(&format!("__fstr_sink{index}"), span);
            definitions.extend(quote_spanned!(span=> macro_rules! #name { () => { #tokens } }));
            *tokens = quote_spanned!(span=> #name!());
        }
    }
    sink
}

pub fn write(
    emitter: &mut Emitter<'_>,
    site: &Site,
    sink: &Sink,
    text: &Sequence,
    spills: bool,
) -> TokenStream {
    let runs = runs::split(text);
    let later = runs[1..].iter().flat_map(|run| &run.fields);
    let later: Vec<_> = later.flat_map(|(_, field)| field.used()).collect();
    // A field that names the sink must find it unchanged, so text that does not fit is then an error.
    let call = SinkCall::new(site, sink, spills && !sink.is_named_by(&later));
    let mut runs: Vec<TokenStream> = runs.iter().map(|run| call.pieces(emitter, run)).collect();
    let last = runs.pop().unwrap_or_default();
    let body = match sink.form {
        SinkForm::Formatter => call.to_a_formatter(&runs, &last),
        _ if text.fields.is_empty() => call.write(&last, &site.template(&text.tail)),
        _ if runs.is_empty() => call.with_fields(&last),
        _ => {
            let is_read = sink.may_be_read_by(&later);
            let earlier = runs.iter().map(|run| call.earlier_run(run, is_read));
            [call.start(is_read)].into_iter().chain(earlier).chain([call.finish(&last)]).collect()
        }
    };
    with_parts(&sink.parts, site.span, body)
}

pub(super) struct SinkCall<'a> {
    site: &'a Site,
    /// The site of the sink.
    there: Site,
    receiver: TokenStream,
    form: SinkForm,
    /// The locals that stand as indexes in the sink.
    indexes: &'a [Ident],
    /// Whether earlier runs that outgrow their buffer go to the sink at once.
    spills: bool,
}

impl<'a> SinkCall<'a> {
    pub(super) fn new(site: &'a Site, sink: &'a Sink, spills: bool) -> Self {
        let Sink { place, indexes, form, span, .. } = sink;
        let there = Site::new(site.krate.clone(), *span);
        let receiver = quote_spanned!(there.front=> (#place));
        Self { site, there, receiver, form: *form, indexes, spills }
    }

    pub(super) fn pieces(&self, emitter: &mut Emitter<'_>, run: &runs::Run<'_>) -> TokenStream {
        match self.form {
            SinkForm::Formatter | SinkForm::NamedAsFormatter => run.pieces(emitter, self.site),
            SinkForm::Place | SinkForm::Indexed => run.padded_pieces(emitter, self.site),
        }
    }

    /// `arguments` are those of `write!`, in which the pieces are `__fstr_text`.
    fn write(&self, pieces: &TokenStream, arguments: &TokenStream) -> TokenStream {
        let Self { site, there, receiver, .. } = self;
        let runtime = site.prefix();
        let witness = site.private("witness");
        // Such a sink may be borrowed mutably, whatever its `write_fmt` takes.
        if self.form == SinkForm::NamedAsFormatter {
            let start = there.method(
                receiver.clone(),
                "fstr_start",
                [site.local("pieces").into_token_stream(), witness],
            );
            let usual = self.look_up(start, arguments);
            return quote_spanned!(site.span=> match #pieces { __fstr_pieces => #usual });
        }
        // For what is no sink, the compiler explains `write!` better than it does a missing method.
        let write = there.private("write");
        let found = quote_spanned!(there.front=> #write!(#receiver, #arguments));
        let unless = quote_spanned!(site.span=> __fstr_gate, __fstr_branches);
        let usual =
            self.look_up(there.method(receiver.clone(), "fstr_start_unless", [unless]), arguments);
        quote_spanned! {site.span=>
            match #runtime branches(#pieces, #witness) {
                __fstr_branches => if __fstr_branches.is_found {
                    use #runtime {Found as _, HasWrite as _};
                    match (#runtime gate(), #runtime argument(__fstr_branches.pieces)) {
                        (__fstr_gate, __fstr_text) => #found.fstr_found(__fstr_gate, __fstr_branches, __fstr_text),
                    }
                } else {
                    match #runtime gate() { __fstr_gate => #usual }
                },
            }
        }
    }

    /// The two lookups, after the call `start` on the sink.
    fn look_up(&self, start: TokenStream, arguments: &TokenStream) -> TokenStream {
        let Self { site, there, .. } = self;
        let runtime = site.prefix();
        let check = there.private("Writable::check");
        let write_fmt = there.word("write_fmt");
        quote_spanned! {site.span=> {
            use #runtime sink_methods::*;
            match #start {
                (__fstr_sink, __fstr_text) => match #runtime format_args!(#arguments) {
                    __fstr_args => ({ use #runtime first_lookup::*; __fstr_sink.#write_fmt(__fstr_args) })
                        .fstr_next(&__fstr_text, #check)
                        .#write_fmt(__fstr_args)
                        .fstr_end(__fstr_text),
                },
            }
        }}
    }

    fn with_fields(&self, pieces: &TokenStream) -> TokenStream {
        self.write(pieces, &quote_spanned!(self.site.span=> "{}", __fstr_text))
    }

    /// Ends a call of several runs, with what is left of the earlier ones as its first piece.
    pub(super) fn finish(&self, last: &TokenStream) -> TokenStream {
        self.with_fields(&self.after_the_earlier(last))
    }

    fn after_the_earlier(&self, last: &TokenStream) -> TokenStream {
        let after = self.site.private("After");
        quote_spanned!(self.site.span=> &#after(&__fstr_earlier, #last))
    }

    /// Starts a call of several runs. `is_read` if a later field may read the sink.
    pub(super) fn start(&self, is_read: bool) -> TokenStream {
        let (span, earlier) = (self.site.span, self.site.call("earlier", []));
        if is_read || self.form == SinkForm::Indexed {
            let waiting = self.site.private("Waiting");
            return quote_spanned!(span=> let mut __fstr_earlier: #waiting = #earlier;);
        }
        quote_spanned!(span=> let mut __fstr_earlier = #earlier;)
    }

    /// The statement for a run that is not the last. A `Formatter` or a `String` gets the run at once, the latter
    /// unless a later field reads it. A sink with an index is named only once, and so sees nothing before the end.
    pub(super) fn earlier_run(&self, run: &TokenStream, is_read: bool) -> TokenStream {
        let Self { site, receiver, .. } = self;
        if self.form == SinkForm::Indexed {
            let keep = self.keep(&site.local("run").into_token_stream());
            return quote_spanned!(site.span=> match #run { __fstr_run => #keep };);
        }
        let run = site.call("branches", [run.clone(), site.private("witness")]);
        let gate = site.call("gate", []);
        let borrowed = site.private("SinkMethods");
        let more = site.word(if is_read { "fstr_more_unseen" } else { "fstr_more" });
        let keep = self.keep(&quote_spanned!(site.span=> __fstr_branches.pieces));
        quote_spanned! {site.span=>
            match #run {
                __fstr_branches => if __fstr_branches.is_found {
                    use #borrowed as _;
                    match #gate {
                        __fstr_gate => #receiver.#more(__fstr_gate, __fstr_branches, &mut __fstr_earlier),
                    }
                } else {
                    #keep
                },
            };
        }
    }

    /// Adds `run` to the earlier runs. The runtime's `spill` module explains the longer form.
    fn keep(&self, run: &TokenStream) -> TokenStream {
        let Self { site, receiver, indexes, .. } = self;
        let keep = site.private("Keep::keep");
        let keep = quote_spanned!(site.span=> #keep(&mut __fstr_earlier, #run));
        if !self.spills {
            return keep;
        }
        let runtime = site.prefix();
        // To name the sink uses its indexes up, so each time takes clones.
        let with_clones = |named: TokenStream, otherwise: TokenStream| {
            if indexes.is_empty() {
                return named;
            }
            quote_spanned! {site.span=>
                match (#(#runtime spill::cloned(&#indexes, #runtime witness),)*) {
                    (#(#runtime Some(#indexes),)*) => #named,
                    _ => #otherwise,
                }
            }
        };
        let is_fmt_write = with_clones(
            quote_spanned!(site.span=> #runtime spill::is_fmt_write(&#receiver, #runtime witness)),
            quote_spanned!(site.span=> false),
        );
        let write = self.with_fields(&quote_spanned!(site.span=> &__fstr_overflow));
        let spill = quote_spanned! {site.span=>
            __fstr_earlier = match #runtime spill::Overflow::new(&__fstr_earlier, #run) {
                __fstr_overflow => __fstr_overflow.left(#write, #runtime witness),
            }
        };
        let spill = with_clones(spill, keep);
        quote_spanned! {site.span=>
            if !#runtime spill::keep_if_it_fits(&mut __fstr_earlier, #run, #is_fmt_write) {
                #spill;
            }
        }
    }

    /// A derive has made the sink itself, so there is nothing to look up.
    fn to_a_formatter(&self, runs: &[TokenStream], last: &TokenStream) -> TokenStream {
        let Self { site, receiver, .. } = self;
        let write = site.private("Direct::write");
        if runs.is_empty() {
            return quote_spanned!(site.span=> #write(#receiver, #last));
        }
        let earlier = site.call("earlier", []);
        let write_more = site.private("Direct::write_more");
        let last = self.after_the_earlier(last);
        quote_spanned! {site.span=>
            let mut __fstr_earlier = #earlier;
            #(#write_more(#receiver, &mut __fstr_earlier, #runs);)*
            #write(#receiver, #last)
        }
    }
}

/// What `write` makes of the sink as a place, once its parts are evaluated. See [`out_of_reach`].
#[cfg(any(feature = "html", feature = "sql"))]
pub fn on_sink(
    sink: &Sink,
    call: &CheckedCall,
    definitions: &mut TokenStream,
    write: impl FnOnce(&TokenStream) -> TokenStream,
) -> TokenStream {
    let Sink { place, parts, span, .. } = out_of_reach(sink, call, definitions);
    with_parts(&parts, span, write(&quote_spanned!(span=> (#place))))
}

/// Evaluates the parts of a sink around `body`.
pub(super) fn with_parts(
    parts: &[(Ident, TokenStream)],
    span: Span,
    body: TokenStream,
) -> TokenStream {
    let span = Span::mixed_site().located_at(span);
    parts.iter().rev().fold(
        body,
        |body, (local, value)| quote_spanned!(span=> match (#value) { mut #local => { #body } }),
    )
}
