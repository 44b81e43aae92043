//! What each macro puts around the statements of its fields.

use proc_macro2::{Delimiter, Group, Ident, TokenStream};
use quote::{ToTokens, quote_spanned};

use super::field::{Emitter, begin, second_macro};
use super::site::Site;
use super::template::template;
use crate::check::model::{Binding, Checked};
use crate::input::Macro;

pub fn emit(call: &Checked) -> TokenStream {
    let mut emitter = Emitter::new(&call.krate);
    let site = emitter.site(call.span);
    let body = match call.which {
        Macro::F => string(&mut emitter, &site, call, "build_string"),
        Macro::TryF => string(&mut emitter, &site, call, "try_build_string"),
        Macro::Print { stderr, .. } => {
            string(&mut emitter, &site, call, if stderr { "eprint" } else { "print" })
        }
        Macro::Write { .. } => write(&mut emitter, &site, call),
        Macro::Args => lazy(&mut emitter, &site, call),
        Macro::Template => template(&mut emitter, &site, &call.text),
    };
    let Site { span, ref krate } = site;
    let mut block = TokenStream::new();
    if emitter.uses_second_macro {
        let name = second_macro(span);
        block.extend(quote_spanned!(span=> use #krate::__private::expression as #name;));
    }
    block.extend(bind(&site, call, body));

    // A block's edition decides whether the temporaries of its last expression end with it. What is
    // formatted later may borrow them, so it gets the edition of `fstr`, in which they do not.
    let mut block = Group::new(Delimiter::Brace, block);
    block.set_span(if call.which.defers() {
        call.krate.span().located_at(call.span)
    } else {
        span
    });
    block.into_token_stream()
}

/// Puts the `name = value` arguments in scope for `body`.
fn bind(site: &Site, call: &Checked, body: TokenStream) -> TokenStream {
    if call.bindings.is_empty() {
        return body;
    }
    let bind = |Binding { name, value, borrows }: &Binding| match borrows {
        true => (quote_spanned!(site.span=> #name), quote_spanned!(site.span=> &(#value))),
        false => (quote_spanned!(site.span=> mut #name), quote_spanned!(site.span=> #value)),
    };
    let (patterns, values): (Vec<_>, Vec<_>) = call.bindings.iter().map(bind).unzip();
    let body = if call.which.defers() { body } else { quote_spanned!(site.span=> { #body }) };
    // The name is the user's to choose, as in `format!`.
    let is_shouted =
        call.bindings.iter().any(|binding| binding.name.to_string().contains(char::is_uppercase));
    let allow = is_shouted.then(|| quote_spanned!(site.span=> #[allow(non_snake_case)]));
    quote_spanned!(site.span=> match (#(#values,)*) { #allow (#(#patterns,)*) => #body })
}

fn string(emitter: &mut Emitter<'_>, site: &Site, call: &Checked, end: &str) -> TokenStream {
    let (out, end, tail) = (site.local("out"), Ident::new(end, site.span), &call.text.tail);
    let (krate, mut body) = (&site.krate, begin(site, "out"));
    body.extend(emitter.statements(&call.text, &out));
    let end = quote_spanned!(site.span=> #krate::__private::#end(&mut #out, #tail));
    body.extend(if call.which == Macro::F {
        quote_spanned!(site.span=> #krate::__private::built(#end, #out))
    } else {
        end
    });
    body
}

fn write(emitter: &mut Emitter<'_>, site: &Site, call: &Checked) -> TokenStream {
    let (Site { span, krate }, out) = (site, site.local("out"));
    let (destination, statements, tail) =
        (&call.destination, emitter.statements(&call.text, &out), &call.text.tail);
    let at_destination =
        destination.as_ref().map_or(*span, |destination| span.located_at(destination.span()));
    let target = quote_spanned!(at_destination=> (#destination).as_fmt_or_io_write());
    quote_spanned! {*span=>
        use #krate::__private::Destination as _;
        match #target {
            __fstr_target => {
                let mut __fstr_sink = __fstr_target.1.choose().open(__fstr_target);
                let mut #out = __fstr_sink.begin();
                #statements
                let __fstr_result = #out.finish(#tail);
                __fstr_sink.outcome(__fstr_result)
            }
        }
    }
}

fn lazy(emitter: &mut Emitter<'_>, site: &Site, call: &Checked) -> TokenStream {
    let (Site { span, krate }, out, tail) = (site, site.local("out"), &call.text.tail);
    emitter.kept = Some(Vec::new());
    let statements = emitter.statements(&call.text, &out);
    let (patterns, values): (Vec<_>, Vec<_>) = emitter.kept.take().into_iter().flatten().unzip();
    quote_spanned! {*span=>
        match (#(#values,)*) {
            (#(#patterns,)*) => #krate::__private::lazy(move |#out| {
                #statements
                #out.finish(#tail)
            }),
        }
    }
}
