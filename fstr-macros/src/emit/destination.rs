//! The expression that `fwrite!` becomes.

use proc_macro2::{TokenStream, TokenTree};
use quote::quote_spanned;

use super::field::Emitter;
use super::runs::{self, Run};
use super::site::Site;
use crate::check::model::Sequence;
use crate::editor;
use crate::parse::is_word;

pub fn write(
    emitter: &mut Emitter<'_>,
    site: &Site,
    destination: &TokenTree,
    text: &Sequence,
) -> TokenStream {
    let (Site { span, krate, .. }, runs) = (site, runs::split(text));
    let at_destination = span.located_at(editor::place(destination.span()));
    let borrow =
        |pieces: TokenStream| quote_spanned!(at_destination=> (#destination).as_fstr_sink(#pieces));
    // For what is no sink, the compiler explains `write!` better than it does a missing method.
    let there = Site::new(krate.clone(), destination.span());
    let (write, sink, text) =
        (there.private("write"), there.word("__fstr_sink"), there.word("__fstr_text"));
    let write_fmt = quote_spanned!(there.front=> |#sink, #text| #write!(#sink, "{}", #text));
    let mut pieces: Vec<TokenStream> = runs.iter().map(|run| run.pieces(emitter, site)).collect();
    let import = quote_spanned!(*span=> use #krate::__private::Destination as _;);
    let last = pieces.pop().unwrap_or_default();
    if pieces.is_empty() {
        let target = borrow(last);
        return quote_spanned! {*span=>
            #import
            match #target { __fstr_target => __fstr_target.way().write(__fstr_target, #write_fmt) }
        };
    }
    let (target, place) = (borrow(quote_spanned!(*span=> &())), destination.to_string());
    let reads = |run: &Run<'_>| {
        run.fields.iter().any(|(_, field)| field.any_source(&|source| may_read(source, &place)))
    };
    if !runs.iter().any(reads) {
        return quote_spanned! {*span=>
            #import
            match #target {
                mut __fstr_target => {
                    let mut __fstr_out = __fstr_target.way().start(&__fstr_target);
                    #(__fstr_out.write(__fstr_target.as_fstr_sink(#pieces));)*
                    __fstr_out.finish(__fstr_target.as_fstr_sink(#last), #write_fmt)
                }
            }
        };
    }
    // The place is borrowed anew for each run, whose fields can read it as those of `write!` can.
    let start = if runs[1..].iter().any(reads) {
        quote_spanned!(*span=> start_unseen)
    } else {
        quote_spanned!(*span=> start)
    };
    let (targets, last) = (pieces.into_iter().map(borrow), borrow(last));
    quote_spanned! {*span=>
        #import
        let mut __fstr_out = match #target { __fstr_target => __fstr_target.way().#start(&__fstr_target) };
        #(__fstr_out.write(#targets);)*
        __fstr_out.finish(#last, #write_fmt)
    }
}

/// Whether `place` is a name and its fields, and `source` mentions it or something that holds it.
fn may_read(source: &str, place: &str) -> bool {
    let place: String = place.chars().filter(|c| !c.is_whitespace()).collect();
    let names: Vec<&str> = place
        .trim_start_matches(['*', '('])
        .split('.')
        .map(|name| name.trim_end_matches(')'))
        .collect();
    let is_step = |name: &&str| {
        let (name, index) = name.split_once('[').unwrap_or((name, "]"));
        !name.is_empty()
            && name.chars().all(|c| is_word(c) || c == '#')
            && index.trim_start_matches(is_word) == "]"
    };
    if !names.iter().all(is_step) {
        return false;
    }
    let names: Vec<&str> =
        names.iter().map(|name| name.split('[').next().unwrap_or(name)).collect();
    source.match_indices(names[0]).any(|(at, root)| {
        let mut rest = &source[at + root.len()..];
        if source[..at].ends_with(is_word) || rest.starts_with(is_word) {
            return false;
        }
        for name in &names[1..] {
            let Some(member) = rest.strip_prefix('.') else { return true };
            rest = member.trim_start_matches(is_word);
            let (member, is_method) =
                (&member[..member.len() - rest.len()], rest.starts_with(['(', ':', ' ']));
            if is_method || member != *name {
                return is_method;
            }
        }
        true
    })
}
