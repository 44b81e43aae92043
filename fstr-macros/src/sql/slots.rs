//! Which values a call binds, and how each is evaluated. Fields that name the same place share a slot.

use proc_macro2::{Span, TokenStream};
use quote::quote_spanned;

use super::Target;
use super::scan::Scanned;
use crate::check::model::{CheckedCall, Field, Form};
use crate::diagnostic::Diagnostic;
use crate::emit::field::Emitter;
use crate::emit::site::Site;
use crate::outline::{is_bare, keeps_none};

pub struct Slot<'a> {
    pub field: &'a Field,
    source: String,
    is_array: bool,
    pub is_list: bool,
}

/// The slots, and the index of each field's.
pub fn find<'a>(
    call: &'a CheckedCall,
    target: &Target,
    scanned: Vec<Scanned>,
) -> Result<(Vec<Slot<'a>>, Vec<usize>), Diagnostic> {
    let (mut slots, mut indices) = (Vec::<Slot<'_>>::new(), Vec::new());
    for ((_, field), Scanned { source, is_array, as_list }) in call.text.fields.iter().zip(scanned)
    {
        let slot = match as_list.filter(|_| is_bare(field)) {
            Some(error) if target.is_numbered() => return Err(error),
            as_list => Slot { field, source, is_array, is_list: as_list.is_some() },
        };
        // A builder takes each value for itself.
        let shared = slots
            .iter()
            .position(|earlier| earlier.is_same(&slot))
            .filter(|_| !matches!(target, Target::Push));
        indices.push(shared.unwrap_or(slots.len()));
        match shared {
            Some(index) => slots[index].is_array |= is_array,
            None => slots.push(slot),
        }
    }
    Ok((slots, indices))
}

impl Slot<'_> {
    fn is_same(&self, other: &Self) -> bool {
        // Spans cannot be compared. Moved to one place, they differ only in which variables they see.
        let scope =
            |slot: &Self| format!("{:?}", Span::call_site().resolved_at(slot.field.value.span));
        let (one, two) = (self.field, other.field);
        one.is_inert()
            && self.is_list == other.is_list
            && one.value.tokens.to_string() == two.value.tokens.to_string()
            && (is_bare(one) && is_bare(two) || self.source == other.source)
            && scope(self) == scope(other)
    }

    /// Whether it is the only slot that holds a binding of the call, which is then moved in once all else is evaluated.
    pub fn takes_binding(&self, call: &CheckedCall, slots: &[Self]) -> bool {
        let holds = |slot: &Self, name: &str| {
            is_bare(slot.field) && slot.field.value.lone_name() == Some(name)
        };
        call.bindings.iter().filter(|binding| !binding.borrows).any(|binding| {
            let name = binding.name.to_string();
            holds(self, &name) && slots.iter().filter(|slot| holds(slot, &name)).count() == 1
        })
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

    /// The argument for a macro of sqlx, which borrows it.
    pub fn argument(&self, emitter: &mut Emitter<'_>) -> TokenStream {
        let value = &self.field.value;
        if !is_bare(self.field) {
            return self.kept(emitter);
        }
        // sqlx has to see a cast, which turns its check of the type off.
        let is_cast = value.form == Form::Value
            && matches!(syn::parse2(value.tokens.clone()), Ok(syn::Expr::Cast(_)));
        if is_cast {
            return value.tokens.clone();
        }
        // For an array it wants a slice, to which only a reference to a `Vec` is coerced.
        let argument = emitter.expression(value);
        if self.is_array { emitter.site(value.span).borrow(argument) } else { argument }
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

    /// The runtime's `Bound` for the value `kept`, or the items of a list.
    pub fn bound(&self, site: &Site, kept: TokenStream) -> TokenStream {
        match self.is_list {
            true => site.call("ListOfParameters::list", [kept]),
            false => site.call("bound", [kept, site.private("probe_bound")]),
        }
    }
}
