//! Traits for types that contain other values, such as `Option<T>` and `Vec<T>`.
//!
//! `impl<T: Pretty> Pretty for Option<T>` does not serve a `T` that has only `Display`. With these traits the macro
//! picks a route for `T`, and passes that route to the container as a function.

use core::fmt::Display;
use core::marker::PhantomData;

use super::kind::Kind;
use super::pretty::Pretty;
use super::shape::Shape;
use crate::base::error::Result;
use crate::base::output::Output;
use crate::base::spec::Spec;

/// A type that prints as the value inside it, or a pointer to such a type. `f!("{maybe:>8}")` of an `Option<Ipv4Addr>`
/// pads the address, or the word `None`.
pub trait Holder {
    /// The type of the value inside.
    type Inner: ?Sized;
    /// Which specs it takes, if the value is of kind `K`.
    type Kind<K: Kind>: Kind;

    /// Whether a conversion applies to the value inside and not to the whole. `{names!r}` of a `join` quotes each name.
    const CONVERTS_INSIDE: bool = false;

    /// Writes the value inside with `inner`, or a placeholder such as `None` or `<locked>`. It never blocks.
    fn format_inner(
        &self,
        out: &mut Output<'_>,
        spec: &Spec<'_>,
        inner: impl Fn(&Self::Inner, &mut Output<'_>, &Spec<'_>) -> Result,
    ) -> Result;

    /// Describes the value inside with `inner`, or the placeholder. It never blocks.
    fn describe_inner(
        &self,
        shape: &mut Shape<'_>,
        inner: impl Fn(&Self::Inner, &mut Shape<'_>) -> Result,
    ) -> Result;

    /// `Some(Some(value))` or `Some(None)` for an `Option`. `None` for a cell or a lock, whose value cannot be borrowed
    /// for as long as the holder lives.
    fn borrow_inner(&self) -> Option<Option<&Self::Inner>> {
        None
    }
}

/// A type that always dereferences to another, and prints as that value. With it, `fhtml!("{row}")` finds the `Html` in
/// an `Rc<Html>`.
pub trait Pointer {
    /// The other type.
    type Target: ?Sized;

    /// The reference.
    fn target(&self) -> &Self::Target;
}

/// A list or a set, all of whose items [`Collection::borrow_items`] gives. With it, `fhtml!("{rows}")` writes each item
/// of a `Vec`.
pub trait Listed: Collection {}

/// A `join`, or a pointer to one. With it, a page can write the items of `join(rows, "")` as markup.
pub trait Joined {
    /// The type of its items.
    type Item;

    /// Calls `each` with the separator and an item, for each item.
    fn each_piece(&self, each: &mut dyn FnMut(&dyn Separator, &Self::Item) -> Result) -> Result;
}

/// The separator of a `join`. In `fhtml!("{join(lines, br)}")` it is markup if `br` is an `Html`.
pub trait Separator: Display {
    /// Whether it is an `Html`, or a pointer to one.
    fn is_markup(&self) -> bool;
}

/// A `join` that can be shown more than once, in the way `How`. `dispatch/replay.rs` picks the way.
pub trait Repeatable<How> {
    /// Lets it be shown any number of times.
    fn allow_repeats(&self);
}

/// The items of the `join` can be borrowed as a slice.
pub enum Sliced {}

/// The iterator of the `join` can be cloned.
pub enum Cloned {}

/// Lets a choice detect a type that is not fully inferred yet, such as `_`, `&_` or `Vec<_>`.
///
/// No real type has this trait. But `Vec<T>` has it if `T` does, so rustc cannot rule it out for `Vec<_>`. `Part` names
/// the type parameter that is still unknown. It exists only so that the impls for the `K` and for the `V` of a map do
/// not overlap.
pub trait Open<Part: ?Sized> {}

/// [`Open`] if `A` or `B` is. A map uses it for its key and its value.
pub struct Either<A: ?Sized, B: ?Sized>(PhantomData<A>, PhantomData<B>);

impl<A: Open<P> + ?Sized, B: ?Sized, P: ?Sized> Open<Either<(), P>> for Either<A, B> {}
impl<A: ?Sized, B: Open<P> + ?Sized, P: ?Sized> Open<PhantomData<P>> for Either<A, B> {}

/// A type with keys of one type and items of one type. With it, `f!("{ids}")` prints a `Vec<Id>` as a Python list even
/// if `Id` has only `Debug`.
///
/// A list has no keys, and the key of a `Result` is its error. A scalar has neither keys nor items, and implements the
/// trait only because `Builtin` requires it.
pub trait Collection {
    /// `()` if it has none.
    type Key;
    /// `()` if it has none.
    type Item;

    /// Describes the value, with each key and item as `K` and `I` make it printable.
    fn describe_items<K: Adapter<Self::Key>, I: Adapter<Self::Item>>(
        &self,
        shape: &mut Shape<'_>,
    ) -> Result;

    /// Calls `each` with the items and returns `true`, if this is a list or a set.
    fn borrow_items<'a>(&'a self, _each: &mut dyn FnMut(&'a Self::Item)) -> bool {
        false
    }
}

/// Wraps a `T` in something `Pretty`, such as `ViaDebug`.
pub trait Adapter<T> {
    /// The value, as something that describes it.
    fn adapt(value: &T) -> impl Pretty;
}

/// The [`Adapter`] for what is `Pretty` already.
pub enum Itself {}

impl<T: Pretty> Adapter<T> for Itself {
    #[inline(always)]
    fn adapt(value: &T) -> impl Pretty {
        value
    }
}
