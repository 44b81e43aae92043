//! The calls that a query becomes. For `fsqlite!("… {name} … IN ({ids})")` they are about these:
//!
//! ```text
//! match (choose(&name, probe_place), choose(&ids, probe_place)) {
//!     (name, ids) => sqlite_driver::new(&CallText { … }, (
//!         Slot(bound(name, probe_bound), Bindable::erase),
//!         ListSlot(ListOfParameters::list(ids), Bindable::erase),
//!     )),
//! }
//! ```

use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};

use super::Target;
use super::scan::Scan;
use super::slots::{self, Slot};
use crate::check::model::{CheckedCall, Sequence};
use crate::diagnostic::Diagnostic;
use crate::emit::field::Emitter;
use crate::emit::site::Site;
use crate::emit::{around, on_sink};

pub fn emit(
    call: &mut CheckedCall,
    target: &Target,
    scan: Scan,
    decoys: Option<TokenStream>,
) -> Result<TokenStream, Diagnostic> {
    call.text.tail.extend(scan.ends_in_comment.then_some('\n'));
    let call = &*call;
    let (slots, indices) = slots::find(call, target, scan.fields)?;
    let (mut emitter, mut outside) = (Emitter::new(&call.krate), TokenStream::new());
    let site = emitter.site(call.span);
    let text = text(&call.text, target, &indices);
    let body = match (target, &call.sink) {
        (Target::Twin(_), Some(sink)) => {
            let problem = "sqlx checks a whole statement, so nothing can be appended";
            return Err(Diagnostic::new(
                sink.span,
                problem,
                "start with the literal, or use `fpush!`",
            ));
        }
        (Target::Push, None) => {
            let remedy = "pass it first: `fpush!(builder, \"…\")`";
            return Err(Diagnostic::new(call.span, "`fpush!` needs a `QueryBuilder`", remedy));
        }
        (Target::Twin(twin), None) => {
            let (mut twin, sqlx) = (twin.clone().into_iter(), sqlx(&site));
            let (name, text) = (twin.next(), site.text(&text));
            let arguments = slots.iter().map(|slot| slot.argument(&mut emitter));
            quote_spanned!(site.front=> #sqlx::#name!(#(#twin)* #text #(, #arguments)*))
        }
        (_, sink) => {
            let mut write = |place: Option<&TokenStream>| {
                evaluate(&mut emitter, call, &slots, |values| match (target, place) {
                    (Target::Push, Some(builder)) => {
                        push(&site, builder, &call.text, &slots, values)
                    }
                    _ => query(
                        &site,
                        target,
                        place,
                        &plan(&site, call, target, &text, &indices),
                        &slots,
                        values,
                    ),
                })
            };
            match sink {
                Some(sink) => on_sink(sink, call, &mut outside, |place| write(Some(place))),
                None => write(None),
            }
        }
    };
    Ok(around(call, outside, decoys.into_iter().chain([emitter.definitions, body]).collect()))
}

/// The user's sqlx.
fn sqlx(site: &Site) -> TokenStream {
    quote_spanned!(site.front=> ::sqlx)
}

/// The statement, if each field is one value.
fn text(text: &Sequence, target: &Target, indices: &[usize]) -> String {
    let field = |((before, _), index): (&(String, _), &usize)| match target.is_numbered() {
        true => format!("{before}${}", index + 1),
        false => format!("{before}?"),
    };
    text.fields.iter().zip(indices).map(field).collect::<String>() + &text.tail
}

fn plan(
    site: &Site,
    call: &CheckedCall,
    target: &Target,
    text: &str,
    indices: &[usize],
) -> TokenStream {
    let (plan, tail) = (site.private("CallText"), &call.text.tail);
    let texts = call.text.fields.iter().map(|(before, _)| before);
    let order: Vec<usize> = match target.is_numbered() {
        true => (0..indices.iter().max().map_or(0, |last| last + 1)).collect(),
        false => indices.to_vec(),
    };
    quote_spanned!(site.span=> &#plan { text: #text, fields: &[#((#texts, #indices)),*], tail: #tail, order: &[#(#order),*] })
}

/// Evaluates the slots in order, for what `body` makes of their `Bound`s, each with its site.
fn evaluate(
    emitter: &mut Emitter<'_>,
    call: &CheckedCall,
    slots: &[Slot<'_>],
    body: impl FnOnce(Vec<(Site, TokenStream)>) -> TokenStream,
) -> TokenStream {
    let (mut kept, mut locals, mut values) = (Vec::new(), Vec::new(), Vec::new());
    for (index, slot) in slots.iter().enumerate() {
        let site = emitter.site(slot.field.value.span);
        let value = if slot.takes_binding(call, slots) {
            slot.field.value.tokens.clone()
        } else {
            let local = site.local(format_args!("value{index}")).into_token_stream();
            kept.push(slot.kept(emitter));
            locals.push(local.clone());
            local
        };
        let bound = slot.bound(&site, value);
        values.push((site, bound));
    }
    let (body, span) = (body(values), emitter.site(call.span).span);
    quote_spanned!(span=> match (#(#kept,)*) { (#(#locals,)*) => { #body } })
}

/// `fsqlite!` or `fpostgres!`.
fn query(
    site: &Site,
    target: &Target,
    place: Option<&TokenStream>,
    plan: &TokenStream,
    slots: &[Slot<'_>],
    values: Vec<(Site, TokenStream)>,
) -> TokenStream {
    let (Site { span, krate, .. }, is_sqlite) = (site, matches!(target, Target::Sqlite));
    let slot = |(slot, (site, bound)): (&Slot<'_>, (Site, TokenStream))| {
        let erase = match is_sqlite {
            true => quote_spanned!(site.front=> sqlite_driver::Bindable::erase),
            false => {
                let krate = &site.krate;
                quote_spanned!(site.front=> #krate::sql::BindableInPostgres::erase)
            }
        };
        site.call(if slot.is_list { "ListSlot" } else { "Slot" }, [bound, erase])
    };
    let slots = tree(site, &slots.iter().zip(values).map(slot).collect::<Vec<_>>());
    let call = match (place, is_sqlite) {
        (Some(query), true) => quote!(#query.__fsqlite(#plan, #slots)),
        (Some(query), false) => quote!(#query.__fpostgres(#plan, #slots)),
        (None, true) => {
            quote_spanned!(*span=> sqlite_driver::new(#plan, #slots))
        }
        (None, false) => quote_spanned!(*span=> #krate::sql::PostgresQuery::__new(#plan, #slots)),
    };
    let driver = is_sqlite
        .then(|| quote_spanned!(*span=> mod sqlite_driver { #krate::__sqlite_driver!(); }));
    quote!(#driver #call)
}

/// Pairs, nested no deeper than they have to be.
fn tree(site: &Site, slots: &[TokenStream]) -> TokenStream {
    match slots {
        [] => site.call("no_slots", []),
        [slot] => slot.clone(),
        _ => {
            site.tuple(<[_; 2]>::from(slots.split_at(slots.len() / 2)).map(|half| tree(site, half)))
        }
    }
}

/// `fpush!`.
fn push(
    site: &Site,
    builder: &TokenStream,
    text: &Sequence,
    slots: &[Slot<'_>],
    values: Vec<(Site, TokenStream)>,
) -> TokenStream {
    let (sqlx, local) = (sqlx(site), site.local("builder"));
    let field = |(((before, _), slot), (site, bound)): (
        (&(String, _), &Slot<'_>),
        (Site, TokenStream),
    )| {
        let (kind, quote) = (site.private("Bound"), site.private("quote_for"));
        let bind = quote_spanned!(site.span=> #local.push_bind(__fstr_value););
        let field = match slot.is_list {
            // Only SQLite has `IN ()`. A `NULL` gives the empty set its type.
            true => quote_spanned! {site.span=>
                {
                    let mut __fstr_values = #bound;
                    if __fstr_values.is_empty() {
                        #local.push("SELECT ").push_bind(__fstr_values.pop());
                        #local.push(" FROM (SELECT 1) AS one WHERE 1 = 0");
                    }
                    let mut #local = #local.separated(", ");
                    for __fstr_value in __fstr_values { #bind }
                }
            },
            false => quote_spanned! {site.span=>
                match #bound {
                    #kind::Value(__fstr_value) => { #bind }
                    #kind::Name(__fstr_name) => { #local.push(#quote(__fstr_database(#local), __fstr_name)); }
                }
            },
        };
        quote_spanned!(site.span=> #local.push(#before); #field)
    };
    let (fields, tail) = (text.fields.iter().zip(slots).zip(values).map(field), &text.tail);
    quote_spanned! {site.span=>
        #[allow(dead_code, elided_lifetimes_in_paths)]
        fn __fstr_database<DB: #sqlx::Database>(_: &#sqlx::QueryBuilder<DB>) -> &'static str { DB::NAME }
        let #local = #builder.push("");
        #(#fields)*
        #local.push(#tail);
    }
}
