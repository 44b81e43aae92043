//! Which values a call binds, and how each is evaluated. Fields that name the same place share a slot.

use std::rc::Rc;

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote_spanned};

use super::Target;
use super::scan::{Role, Scanned};
use crate::check::model::{CheckedCall, Field, Sequence};
use crate::diagnostic::Diagnostic;
use crate::emit::field::{Emitter, as_written};
use crate::emit::site::Site;
use crate::outline::{is_bare, keeps_none};

pub struct Slot<'a> {
    pub field: &'a Field,
    source: String,
    pub role: Role,
}

/// What is held for a slot, with the site and the name of its field.
pub struct Evaluated {
    pub site: Rc<Site>,
    /// See `emit::name`.
    pub name: TokenStream,
    pub held: TokenStream,
}

/// One stretch as a statement.
pub struct Statement<'a> {
    pub text: &'a Sequence,
    pub slots: Vec<Slot<'a>>,
    /// For each field, the index of its slot.
    pub indices: Vec<usize>,
}

impl<'a> Statement<'a> {
    pub fn new(
        text: &'a Sequence,
        target: &Target,
        scanned: Vec<Scanned>,
    ) -> Result<Self, Diagnostic> {
        let (mut slots, mut indices) = (Vec::<Slot<'_>>::new(), Vec::new());
        let is_twin = matches!(target, Target::Twin(_));
        for ((_, field), Scanned { source, role, refusal }) in text.fields.iter().zip(scanned) {
            let role = if role == Role::List && !is_bare(field) { Role::Value } else { role };
            if let Some(error) =
                refusal.filter(|_| role != Role::Value && (is_twin || !is_bare(field)))
            {
                return Err(error);
            }
            let slot = Slot { field, source, role };
            // A builder takes each value for itself.
            let shared = slots
                .iter()
                .position(|earlier| earlier.is_same(&slot))
                .filter(|_| !matches!(target, Target::Push));
            indices.push(shared.unwrap_or(slots.len()));
            match shared {
                Some(index) if role != Role::Value => slots[index].role = role,
                Some(_) => {}
                None => slots.push(slot),
            }
        }
        Ok(Self { text, slots, indices })
    }

    /// The text, if each field is one value.
    pub fn with_placeholders(&self, target: &Target) -> String {
        let field = |((before, _), index): (&(String, _), &usize)| match target.is_numbered() {
            true => format!("{before}${}", index + 1),
            false => format!("{before}?"),
        };
        self.text.fields.iter().zip(&self.indices).map(field).collect::<String>() + &self.text.tail
    }

    /// Evaluates the slots in order, for what `body` makes of what is held for each, with its site.
    pub fn evaluate(
        &self,
        emitter: &mut Emitter<'_>,
        call: &CheckedCall,
        target: &Target,
        body: impl FnOnce(Vec<Evaluated>) -> TokenStream,
    ) -> TokenStream {
        let (mut kept, mut locals, mut values, mut checks) =
            (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        for (index, slot) in self.slots.iter().enumerate() {
            let site = emitter.site(slot.field.value.span);
            let value = if slot.takes_variable(call, target, &self.slots) {
                slot.field.value.tokens.clone()
            } else {
                let local = site.local(format_args!("value{index}")).into_token_stream();
                kept.push(slot.kept(emitter));
                locals.push(local.clone());
                local
            };
            let name = emitter.names.value_of(&site, slot.field);
            checks.extend(slot.check(&site, &name, &value));
            let held = slot.held(&site, &name, target, value);
            values.push(Evaluated { site, name, held });
        }
        let (body, span) = (body(values), emitter.site(call.span).span);
        quote_spanned!(span=> match (#(#kept,)*) { (#(#locals,)*) => { #(#checks;)* #body } })
    }
}

impl Slot<'_> {
    fn is_same(&self, other: &Self) -> bool {
        // Spans cannot be compared. Moved to one place, they differ only in which variables they see.
        let scope =
            |slot: &Self| format!("{:?}", Span::call_site().resolved_at(slot.field.value.span));
        let (one, two) = (self.field, other.field);
        one.is_inert()
            && (self.role == Role::List) == (other.role == Role::List)
            && one.value.tokens.to_string() == two.value.tokens.to_string()
            && (is_bare(one) && is_bare(two) || self.source == other.source)
            && scope(self) == scope(other)
    }

    /// Whether it is the only slot that holds an argument of the call or a variable of its control flow. The query
    /// outlives those, so the variable is moved in, once all else is evaluated.
    fn takes_variable(&self, call: &CheckedCall, target: &Target, slots: &[Self]) -> bool {
        let name = |slot: &Self| {
            slot.field
                .value
                .lone_mention()
                .filter(|_| is_bare(slot.field))
                .map(|own| (own.name.clone(), own.is_local))
        };
        let Some((own, is_local)) = name(self) else { return false };
        let is_owned = match is_local {
            // sqlx encodes a value at once.
            true => !matches!(target, Target::Push),
            false => call.bindings.iter().any(|binding| !binding.borrows && binding.name == own),
        };
        is_owned && slots.iter().filter(|slot| name(slot) == name(self)).count() == 1
    }

    /// A copy of or a reference to a place, or else the value itself.
    pub fn kept(&self, emitter: &mut Emitter<'_>) -> TokenStream {
        let site = emitter.site(self.field.value.span);
        if is_bare(self.field) {
            emitter.keep_field(&site, self.field).0
        } else {
            self.text(emitter, &site)
        }
    }

    /// An `Option<String>`, for a field with a conversion or a spec.
    fn text(&self, emitter: &mut Emitter<'_>, site: &Site) -> TokenStream {
        let some = |piece: TokenStream| {
            site.call("Some", [site.call("f", [site.borrow(site.tuple([piece]))])])
        };
        if !keeps_none(self.field) {
            return site.block(some(emitter.piece(self.field)));
        }
        site.block(emitter.with_value(site, self.field, |value, piece| {
            let is_none =
                site.call("is_none", [site.call("route", [value, site.private("probe_repr")])]);
            let (text, none) = (some(piece), site.private("None"));
            quote_spanned!(site.span=> if #is_none { #none } else { #text })
        }))
    }

    /// The statement that gives the error or the warning for a type that does not suit the slot's role.
    fn check(&self, site: &Site, name: &TokenStream, kept: &TokenStream) -> Option<TokenStream> {
        let value = site.borrow(kept.clone());
        match self.role {
            Role::Value | Role::Array => None,
            Role::Term => Some(site.call("WholeTerm::check", [name.clone(), value])),
            Role::List => {
                let judged = site.call("judge_list", [value, site.private("probe_result")]);
                let judged = as_written(site, self.field, judged);
                Some(quote_spanned!(site.span=> let () = #judged))
            }
        }
    }

    /// The runtime's `Held` for the value `kept`.
    fn held(
        &self,
        site: &Site,
        name: &TokenStream,
        target: &Target,
        kept: TokenStream,
    ) -> TokenStream {
        let (owner, probe) = match (self.role, target) {
            (Role::List, Target::Push) => ("ListOfParameters", "probe_pushed_list"),
            (Role::List, Target::Postgres) => ("QueryOrOption", "probe_no_list"),
            (Role::List, _) => ("ListOfParameters", "probe_list"),
            (_, Target::Push) => return site.call("bound", [kept, site.private("probe_pushed")]),
            _ => return site.call("bound", [kept, site.private("probe_bound")]),
        };
        site.call(&format!("{owner}::list"), [name.clone(), kept, site.private(probe)])
    }
}
