//! The calls for sqlx: the twins of its macros, and `fpush!`.

use proc_macro2::TokenStream;
use quote::quote_spanned;

use super::Target;
use super::scan::Role;
use super::slots::{Evaluated, Slot, Statement};
use crate::check::model::{CheckedCall, Form};
use crate::diagnostic::Diagnostic;
use crate::emit::field::Emitter;
use crate::emit::site::Site;
use crate::flow::Lowering;
use crate::outline::is_bare;

/// The user's sqlx.
fn sqlx(site: &Site) -> TokenStream {
    quote_spanned!(site.front=> ::sqlx)
}

/// `twin` is the name of sqlx's macro, and what that takes before the text.
pub fn twin(
    emitter: &mut Emitter<'_>,
    call: &CheckedCall,
    (target, twin): (&Target, &TokenStream),
    statement: &Statement<'_>,
) -> Result<TokenStream, Diagnostic> {
    if let Some(head) = call.flow.heads.first() {
        let problem = "sqlx checks one fixed statement, so this macro takes no control flow";
        return Err(Diagnostic::new(head.span, problem, "build the query with `fpush!`"));
    }
    if let Some(sink) = &call.sink {
        let problem = "sqlx checks a whole statement, so nothing can be appended";
        return Err(Diagnostic::new(sink.span, problem, "start with the literal, or use `fpush!`"));
    }
    let site = emitter.site(call.span);
    // An array is passed through a function, which its temporaries would not outlive. So such a field is evaluated
    // ahead, and with it those before it.
    let is_value = |slot: &Slot<'_>| !slot.field.is_inert() && !is_cast(slot);
    let last_array = statement.slots.iter().rposition(|slot| is_array(slot) && is_value(slot));
    let (mut ahead, mut locals, mut arguments) = (Vec::new(), Vec::new(), Vec::new());
    for (index, slot) in statement.slots.iter().enumerate() {
        let site = emitter.site(slot.field.value.span);
        let mut argument = match () {
            () if !is_bare(slot.field) => slot.kept(emitter),
            // sqlx has to see a cast, which turns its check of the type off.
            () if is_cast(slot) => slot.field.value.tokens.clone(),
            () => emitter.expression(&slot.field.value),
        };
        if is_value(slot) && Some(index) <= last_array {
            let local = site.local(format_args!("value{index}"));
            ahead.push(
                site.borrow(std::mem::replace(&mut argument, quote_spanned!(site.span=> *#local))),
            );
            locals.push(local);
        }
        arguments.push(if is_array(slot) {
            site.choose("probe_array", site.borrow(argument))
        } else {
            argument
        });
    }
    let (mut twin, sqlx) = (twin.clone().into_iter(), sqlx(&site));
    let (name, text) = (twin.next(), site.text(&statement.with_placeholders(target)));
    let query = quote_spanned!(site.front=> #sqlx::#name!(#(#twin)* #text #(, #arguments)*));
    Ok(match ahead.is_empty() {
        true => query,
        false => quote_spanned!(site.span=> match (#(#ahead,)*) { (#(#locals,)*) => #query }),
    })
}

fn is_cast(Slot { field, .. }: &Slot<'_>) -> bool {
    is_bare(field)
        && field.value.form == Form::Value
        && matches!(syn::parse2(field.value.tokens.clone()), Ok(syn::Expr::Cast(_)))
}

fn is_array(slot: &Slot<'_>) -> bool {
    slot.role == Role::Array && is_bare(slot.field) && !is_cast(slot)
}

/// `fpush!`, which appends each stretch to the place `builder`.
pub fn push(
    emitter: &mut Emitter<'_>,
    call: &CheckedCall,
    builder: &TokenStream,
    statements: &[Statement<'_>],
) -> TokenStream {
    let site = emitter.site(call.span);
    let mut one = |index: usize| {
        let statement = &statements[index];
        let pushes = statement.evaluate(emitter, call, &Target::Push, |values| {
            pushes(&site, builder, statement, values)
        });
        emitter.with_definitions(quote_spanned!(site.span=> #pushes;))
    };
    let statements = match call.flow.is_plain() {
        true => one(0),
        false => Lowering::new(&call.flow, &mut |index, _| one(index)).statements(),
    };
    let sqlx = sqlx(&site);
    quote_spanned! {site.span=>
        #[allow(dead_code, elided_lifetimes_in_paths)]
        fn __fstr_database<DB: #sqlx::Database>(_: &#sqlx::QueryBuilder<DB>) -> &'static str { DB::NAME }
        #statements
    }
}

/// The statements for one stretch, whose slots hold `values`.
fn pushes(
    site: &Site,
    builder: &TokenStream,
    statement: &Statement<'_>,
    values: Vec<Evaluated>,
) -> TokenStream {
    let (Statement { text, slots, .. }, local) = (statement, site.local("builder"));
    let field = |(((before, _), slot), Evaluated { site, held, .. }): (
        (&(String, _), &Slot<'_>),
        _,
    )| {
        let (kind, quote, prefix) =
            (site.private("Bound"), site.private("quote_for"), site.prefix());
        let bind = quote_spanned!(site.span=> #local.push_bind(__fstr_value););
        let field = match slot.role {
            // Only SQLite has `IN ()`. A `NULL` gives the empty set its type.
            Role::List => quote_spanned! {site.span=>
                {
                    let mut __fstr_values: #prefix Vec<_> = #held;
                    if __fstr_values.is_empty() {
                        #local.push("SELECT ").push_bind(__fstr_values.pop());
                        #local.push(" FROM (SELECT 1) AS one WHERE 1 = 0");
                    }
                    let mut #local = #local.separated(", ");
                    for __fstr_value in __fstr_values { #bind }
                }
            },
            _ => quote_spanned! {site.span=>
                match #held {
                    #kind::Value(__fstr_value) => { #bind }
                    #kind::Name(__fstr_name) => { #local.push(#quote(__fstr_database(#local), __fstr_name)); }
                }
            },
        };
        quote_spanned!(site.span=> #local.push(#before); #field)
    };
    let (fields, tail) = (text.fields.iter().zip(slots).zip(values).map(field), &text.tail);
    let start: String = statement.with_placeholders(&Target::Push).chars().take(1).collect();
    let gap = site.private("gap");
    quote_spanned! {site.span=>
        let #local = #builder.push("");
        let __fstr_gap = #gap(&#local.sql(), #start);
        #local.push(__fstr_gap);
        #(#fields)*
        #local.push(#tail);
    }
}
