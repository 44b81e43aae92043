//! The calls that a query becomes. For `fsqlite!("… {name} … IN ({ids})")` they are about these:
//!
//! ```text
//! match (choose(&name, probe_place), choose(&ids, probe_place)) {
//!     (name, ids) => sqlite_driver::new(&CallText { … }, (
//!         Slot(bound(name, probe_bound), Bindable::eraser(…)),
//!         Slot(ListOfParameters::list(ids, probe_list), Bindable::eraser(…)),
//!     )),
//! }
//! ```
//!
//! With control flow, the first stretch makes the query and each later one appends to it.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};

use super::scan::Scan;
use super::slots::{Evaluated, Statement};
use super::{Target, sqlx};
use crate::check::model::CheckedCall;
use crate::diagnostic::Diagnostic;
use crate::emit::field::Emitter;
use crate::emit::site::Site;
use crate::emit::{around, on_sink};
use crate::flow::Lowering;

pub fn emit(
    call: &mut CheckedCall,
    target: &Target,
    scans: Vec<Scan>,
) -> Result<TokenStream, Diagnostic> {
    for (text, scan) in call.texts.iter_mut().zip(&scans) {
        text.tail.extend(scan.ends_in_comment.then_some('\n'));
    }
    let call = &*call;
    let statements =
        call.texts.iter().zip(scans).map(|(text, scan)| Statement::new(text, target, scan.fields));
    let statements = statements.collect::<Result<Vec<_>, _>>()?;
    let (mut emitter, mut outside) = (Emitter::new(call), TokenStream::new());
    let site = emitter.site(call.span);
    let body = match (target, &call.sink) {
        (Target::Twin(twin), _) => sqlx::twin(&mut emitter, call, (target, twin), &statements[0])?,
        (Target::Push, None) => {
            let remedy = "pass it first: `fpush!(builder, \"…\")`";
            return Err(Diagnostic::new(call.span, "`fpush!` needs a `QueryBuilder`", remedy));
        }
        (Target::Push, Some(sink)) => on_sink(sink, call, &mut outside, |builder| {
            sqlx::push(&mut emitter, call, builder, &statements)
        }),
        (_, sink) => {
            let driver = Driver { site: &site, target };
            let mut write =
                |place: Option<&TokenStream>| driver.call(&mut emitter, call, place, &statements);
            match sink {
                Some(sink) => on_sink(sink, call, &mut outside, |place| write(Some(place))),
                None => write(None),
            }
        }
    };
    // With control flow, each stretch has its own of both.
    let decoys = call.flow.is_plain().then(|| call.flow.stretches[0].decoys.clone());
    let body = decoys.into_iter().chain([emitter.with_definitions(body)]).collect();
    Ok(around(call, emitter, outside, body))
}

/// Writes the calls of `fsqlite!` or `fpostgres!`.
struct Driver<'a> {
    site: &'a Site,
    target: &'a Target,
}

impl Driver<'_> {
    fn is_sqlite(&self) -> bool {
        matches!(self.target, Target::Sqlite)
    }

    /// The whole call, which appends to `place` if there is one.
    fn call(
        &self,
        emitter: &mut Emitter<'_>,
        call: &CheckedCall,
        place: Option<&TokenStream>,
        statements: &[Statement<'_>],
    ) -> TokenStream {
        let Site { span, ref krate, .. } = *self.site;
        let module = self
            .is_sqlite()
            .then(|| quote_spanned!(span=> mod sqlite_driver { #krate::__sqlite_driver!(); }));
        if call.flow.is_plain() {
            return statements[0].evaluate(emitter, call, self.target, |values| {
                let query = self.statement(place, &statements[0], values);
                quote!(#module #query)
            });
        }
        let query = self.site.local("query").into_token_stream();
        let mut stretch = |index: usize, _| {
            let (statement, place) = (&statements[index], (index > 0).then_some(&query));
            let written = statement.evaluate(emitter, call, self.target, |values| {
                self.statement(place, statement, values)
            });
            let declares = place.is_none().then(|| quote_spanned!(span=> let mut #query =));
            emitter.with_definitions(quote_spanned!(span=> #declares #written;))
        };
        let parts = Lowering::new(&call.flow, &mut stretch).statements();
        if place.is_none() {
            return quote_spanned!(span=> #module #parts #query);
        }
        // The parts are spliced in as one query, so that a `?` among them leaves the destination as it was.
        let plan = self.site.private("CallText");
        let plan =
            quote_spanned!(span=> &#plan { text: "", fields: &[("", 0)], tail: "", order: &[0] });
        let held = self.site.call("bound", [query, self.site.private("probe_bound")]);
        let append = self.new_or_append(
            place,
            &plan,
            &self.slot(Evaluated {
                site: self.site.clone().into(),
                name: self.site.tuple([]),
                held,
            }),
        );
        quote_spanned!(span=> #module #parts #append)
    }

    /// One stretch, whose slots hold `values`.
    fn statement(
        &self,
        place: Option<&TokenStream>,
        statement: &Statement<'_>,
        values: Vec<Evaluated>,
    ) -> TokenStream {
        let (Statement { text: parts, slots, indices }, text) =
            (statement, statement.with_placeholders(self.target));
        let (plan, tail) = (self.site.private("CallText"), &parts.tail);
        let texts = parts.fields.iter().map(|(before, _)| before);
        let order: Vec<usize> =
            if self.is_sqlite() { indices.clone() } else { (0..slots.len()).collect() };
        let plan = quote_spanned! {self.site.span=>
            &#plan { text: #text, fields: &[#((#texts, #indices)),*], tail: #tail, order: &[#(#order),*] }
        };
        let slots: Vec<_> = values.into_iter().map(|value| self.slot(value)).collect();
        self.new_or_append(place, &plan, &tree(self.site, &slots))
    }

    fn slot(&self, Evaluated { site, name, held }: Evaluated) -> TokenStream {
        let krate = &site.krate;
        let erase = match self.is_sqlite() {
            true => quote_spanned!(site.front=> sqlite_driver::Bindable::eraser(#name)),
            false => quote_spanned!(site.front=> #krate::sql::BindableInPostgres::eraser(#name)),
        };
        site.call("Slot", [held, erase])
    }

    fn new_or_append(
        &self,
        place: Option<&TokenStream>,
        plan: &TokenStream,
        slots: &TokenStream,
    ) -> TokenStream {
        let Site { span, front, ref krate, .. } = *self.site;
        match (place, self.is_sqlite()) {
            (Some(query), true) => {
                quote_spanned!(front=> #query.fsqlite_appends_only_to_its_own_query(#plan, #slots))
            }
            (Some(query), false) => {
                quote_spanned!(front=> #query.fpostgres_appends_only_to_its_own_query(#plan, #slots))
            }
            (None, true) => quote_spanned!(span=> sqlite_driver::new(#plan, #slots)),
            (None, false) => {
                quote_spanned!(span=> #krate::sql::PostgresQuery::__new(#plan, #slots))
            }
        }
    }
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
