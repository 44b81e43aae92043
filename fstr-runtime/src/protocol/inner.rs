//! Types that are made of values of other types, which need not be `Pretty`. The macros choose a
//! trait for those values, and hand it in as a function.

use core::fmt::Display;
use core::marker::PhantomData;

use super::kind::Kind;
use super::pretty::Pretty;
use super::shape::Shape;
use crate::base::error::Result;
use crate::base::output::Output;
use crate::base::spec::Spec;

/// A type that prints as the value inside it, such as an `Option` or a lock, or a pointer to one.
pub trait Holder {
    /// The value.
    type Inner: ?Sized;
    /// Which specs it takes, if the value is of kind `K`.
    type Kind<K: Kind>: Kind;

    /// Whether a conversion applies to the value inside, rather than to the whole.
    const CONVERTS_INSIDE: bool = false;

    /// Writes the value with `inner`, or what stands in for it. It never blocks.
    fn format_inner(
        &self,
        out: &mut Output<'_>,
        spec: &Spec<'_>,
        inner: impl Fn(&Self::Inner, &mut Output<'_>, &Spec<'_>) -> Result,
    ) -> Result;

    /// Describes the value with `inner`, or what stands in for it. It never blocks.
    fn describe_inner(
        &self,
        shape: &mut Shape<'_>,
        inner: impl Fn(&Self::Inner, &mut Shape<'_>) -> Result,
    ) -> Result;

    /// The value or its absence, if that can be lent for as long as the holder lives.
    fn lend_inner(&self) -> Option<Option<&Self::Inner>> {
        None
    }
}

/// A type that always gives a reference to another, and is that value to every trait.
pub trait Pointer {
    /// The other type.
    type Target: ?Sized;

    /// The reference.
    fn target(&self) -> &Self::Target;
}

/// A list or a set, which [`Collection::lend_items`] shows whole.
pub trait Listed: Collection {}

/// A `join`, or something that holds one.
pub trait Joined {
    /// The type of its items.
    type Item;

    /// Shows `each` the separator and an item, for each item.
    fn each_piece(&self, each: &mut dyn FnMut(&dyn Display, &Self::Item) -> Result) -> Result;
}

/// A [`Holder`] that showing would use up, unless the macros find that it can be replayed in the way `How`.
pub trait Repeatable<How> {
    /// Lets it be shown any number of times.
    fn allow_repeats(&self);
}

/// Its items can be borrowed as a slice.
pub enum Sliced {}

/// Its iterator can be cloned.
pub enum Cloned {}

/// A type that is not fully inferred yet, such as `_`, `&_` or `Vec<_>`.
///
/// It holds for no real type. But pointers, holders and containers pass it on to their parts, so the compiler
/// cannot tell that while a part is unknown. `Part` is the way to that part, which keeps the impls apart.
pub trait Open<Part: ?Sized> {}

/// Two parts of a type, for [`Open`].
pub struct Either<A: ?Sized, B: ?Sized>(PhantomData<A>, PhantomData<B>);

impl<A: Open<P> + ?Sized, B: ?Sized, P: ?Sized> Open<Either<(), P>> for Either<A, B> {}
impl<A: ?Sized, B: Open<P> + ?Sized, P: ?Sized> Open<PhantomData<P>> for Either<A, B> {}

/// A type that lists keys and items of one type each. A list has no keys, and the key of a `Result`
/// is its error. A scalar has neither, and is here so that every `Builtin` is.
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

    /// Shows `each` the items and returns `true`, if this is a list or set that can lend them.
    fn lend_items<'a>(&'a self, _each: &mut dyn FnMut(&'a Self::Item)) -> bool {
        false
    }
}

/// A way to make a `T` `Pretty`.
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
