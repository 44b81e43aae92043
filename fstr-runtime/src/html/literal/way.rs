//! Chooses how a value goes into a page, by going through its pointers, `Option`s and lists to what they hold.

use core::fmt::{Debug, Display};
use core::marker::PhantomData;

use fstr_grammar::html::mode::*;

use super::place::{AResult, AUsedIterator, AsMarkup, AsText, Content, KindInPage};
use super::writer::Writer;
use crate::base::error::or_panic;
use crate::base::spec::Spec;
use crate::dispatch::argument::WithRoutes;
use crate::dispatch::choice::{Case, Choose, Decide, Then, cases, probes};
use crate::dispatch::probe::{Among, ForFormat};
use crate::dispatch::replay::ForReplay;
use crate::dispatch::route::{BuiltIn, Route};
use crate::dynamic::value::inspect::with_leaf;
use crate::protocol::held::Html;
use crate::protocol::inner::{Joined, Listed, Pointer};
use crate::protocol::visitor::Leaf;
use crate::types::join::Join;
use crate::types::timedelta::Timedelta;
use crate::types::via::ViaDebug;
use crate::write::scalar::Scalar;
use crate::write::stream::write_arguments;

probes! {
    /// For a field that names a place.
    probe_place_in_page: ForPage<false>;
    /// For any other, whose value can be used up.
    probe_own_in_page: ForPage<true>;
}

/// A way to put a `T` into a page.
pub trait Way<T: ?Sized> {
    /// Where it may stand.
    type Content: Content;

    /// Writes it.
    fn put<const MODE: u8>(value: &T, page: &mut Writer<'_>);

    /// The same for a value that is not needed again.
    #[inline(always)]
    fn put_own<const MODE: u8>(value: &mut T, page: &mut Writer<'_>) {
        Self::put::<MODE>(value, page);
    }

    /// Whether it is a `None`.
    #[inline(always)]
    fn is_none(_value: &T) -> bool {
        false
    }
}

/// The choice. It takes a [`Step`], and that the next one, until a value has no parts.
pub enum ForPage<const IS_OWN: bool> {}

impl<const IS_OWN: bool, T: ?Sized, W: ?Sized, A: ?Sized, B: ?Sized, First, R>
    Decide<T, W, Then<First, Then<A, B>>, R> for ForPage<IS_OWN>
where
    Steps<IS_OWN>: Decide<T, W, A, First>,
    First: Step<T, W, B, R>,
{
}

/// A case of the choice, from which the way `R` follows.
pub trait Step<T: ?Sized, W: ?Sized, A: ?Sized, R> {}

type Steps<const IS_OWN: bool> = cases![
    IfHtml,
    IfJson,
    IfText,
    IfResult,
    IfShownIterator,
    IfOwnIterator<IS_OWN>,
    IfOption,
    IfJoin,
    IfPointer,
    IfListed,
    IfCloneIterator,
    IfIterator,
    Otherwise
];

/// Each line has a case, the types that it holds for, the parameters and answers of the choices that it makes in turn,
/// those choices, and the way.
macro_rules! steps {
    ($($case:ty $(: $lifetime:lifetime)? [$($generics:tt)*] $type:ty, [$($more:ident)*] $answers:ty, [$($bounds:tt)*] => $way:ty;)*) => {$(
        impl<$($lifetime,)? $($generics)*> Case<$type> for $case {
            type Outcome<'a> = () where $type: 'a;

            fn outcome(_: &$type) {}
        }

        impl<$($lifetime,)? W: ?Sized, $($more,)* $($generics)*> Step<$type, W, $answers, $way> for $case where $($bounds)* {}
    )*};
}

#[cfg(feature = "serde_json")]
pub(crate) use steps;

macro_rules! case_names {
    ($($name:ident)*) => {$(
        /// A [`Step`].
        pub enum $name {}
    )*};
}

case_names!(IfHtml IfJson IfText IfResult IfShownIterator IfOption IfJoin IfPointer IfListed IfCloneIterator IfIterator Otherwise);

/// A [`Step`].
pub enum IfOwnIterator<const IS_OWN: bool> {}

type ForText = Among<ForFormat>;

steps! {
    IfHtml [] Html, [] (), [] => IfHtml;
    // These two take only the specs of a container, and yet each is one text that the user has asked for.
    IfText [] Timedelta, [] (), [] => Shown<BuiltIn, AsText>;
    IfText: 'v [T: Debug + ?Sized] ViaDebug<'v, T>, [] (), [] => Shown<BuiltIn, AsText>;
    IfResult [T, E] Result<T, E>, [] (), [] => Refused<AResult>;
    IfShownIterator [T: Iterator + Display + ?Sized] T, [A R] A, [T: Choose<ForText, W, A, R>] => Shown<R, AsText>;
    IfOwnIterator<true> [T: Iterator + ?Sized] T, [A R] A, [T::Item: Choose<ForPage<true>, W, A, R>] => Drained<R>;
    IfOption [T] Option<T>, [A R] A, [T: Choose<ForPage<false>, W, A, R>] => Optional<R>;
    IfJoin [I: IntoIterator, S: Display] Join<I, S>, [A B R Replay] (A, B),
        [I::Item: Choose<ForPage<false>, W, A, R>, ForReplay: Decide<Join<I, S>, W, B, Replay>] => Separated<R, Replay>;
    IfPointer [T: Pointer + ?Sized] T, [A R] A, [T::Target: Choose<ForPage<false>, W, A, R>] => Behind<R>;
    IfListed [T: Listed + ?Sized] T, [A R] A, [T::Item: Choose<ForPage<false>, W, A, R>] => Each<R>;
    IfCloneIterator [T: Iterator + Clone] T, [A R] A, [T::Item: Choose<ForPage<true>, W, A, R>] => Cloning<R>;
    IfIterator [T: Iterator + ?Sized] T, [] (), [] => Refused<AUsedIterator>;
    Otherwise [T: ?Sized] T, [A R Sort] (A, Sort),
        [T: Choose<ForText, W, A, R>, R: Route<T, Kind: KindInPage<Content = Sort>>] => Shown<R, Sort>;
}

impl Way<Html> for IfHtml {
    type Content = AsMarkup;

    #[inline]
    fn put<const MODE: u8>(html: &Html, page: &mut Writer<'_>) {
        page.piece(html);
    }
}

/// A value with no parts, by the route `R`.
pub struct Shown<R, C>(PhantomData<(R, C)>);

impl<T: ?Sized, R: Route<T>, C: Content> Way<T> for Shown<R, C> {
    type Content = C;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn put<const MODE: u8>(value: &T, page: &mut Writer<'_>) {
        let as_scalar = R::with_scalar(
            value,
            #[inline(always)]
            |scalar| page.scalar::<MODE>(scalar),
        );
        if as_scalar.is_none() {
            Self::put_written::<T, MODE>(value, page);
        }
    }
}

impl<R, C> Shown<R, C> {
    fn put_written<T: ?Sized, const MODE: u8>(value: &T, page: &mut Writer<'_>)
    where
        R: Route<T>,
    {
        let start = page.page.len();
        page.write(&|out| R::format(value, out, &Spec::EMPTY));
        // A cell or a lock lends nothing, so only its description tells these from the words.
        if matches!(&page.page[start..], "None" | "True" | "False")
            && let Some(scalar) = with_leaf(&WithRoutes::<_, T, R>::new(value), word_of).flatten()
        {
            page.page.truncate(start);
            return page.scalar::<MODE>(scalar);
        }
        page.escape_from::<MODE>(start);
    }
}

fn word_of(leaf: Leaf<'_>) -> Option<Scalar<'static>> {
    match leaf {
        Leaf::Scalar(Scalar::None) => Some(Scalar::None),
        Leaf::Scalar(Scalar::Bool(value)) => Some(Scalar::Bool(value)),
        _ => None,
    }
}

/// A value that no place takes.
pub struct Refused<C>(PhantomData<C>);

impl<T: ?Sized, C: Content> Way<T> for Refused<C> {
    type Content = C;

    fn put<const MODE: u8>(_: &T, _: &mut Writer<'_>) {}
}

/// What a pointer leads to.
pub struct Behind<R>(PhantomData<R>);

impl<T: Pointer + ?Sized, R: Way<T::Target>> Way<T> for Behind<R> {
    type Content = R::Content;

    #[inline(always)]
    fn put<const MODE: u8>(pointer: &T, page: &mut Writer<'_>) {
        R::put::<MODE>(pointer.target(), page);
    }

    fn is_none(pointer: &T) -> bool {
        R::is_none(pointer.target())
    }
}

/// What an `Option` holds.
pub struct Optional<R>(PhantomData<R>);

impl<T, R: Way<T>> Way<Option<T>> for Optional<R> {
    type Content = R::Content;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn put<const MODE: u8>(option: &Option<T>, page: &mut Writer<'_>) {
        match option {
            Some(value) => R::put::<MODE>(value, page),
            None if MODE == JSON => page.markup("null"),
            None => page.scalar::<MODE>(Scalar::None),
        }
    }

    fn is_none(option: &Option<T>) -> bool {
        option.as_ref().is_none_or(R::is_none)
    }
}

/// Writes an item of the list that the page has from `start` on. In `class`, a space parts it from the last.
#[inline]
pub(crate) fn item<const MODE: u8>(
    page: &mut Writer<'_>,
    start: usize,
    put: impl FnOnce(&mut Writer<'_>),
) {
    let before = page.page.len();
    put(page);
    if MODE == CLASS && start < before && before < page.page.len() {
        page.page.insert(before, ' ');
    }
    page.off = None;
}

/// The items of a list or a set.
pub struct Each<R>(PhantomData<R>);

impl<T: Listed + ?Sized, R: Way<T::Item>> Way<T> for Each<R> {
    type Content = <R::Content as Content>::Listed;

    fn put<const MODE: u8>(list: &T, page: &mut Writer<'_>) {
        let start = page.page.len();
        list.lend_items(&mut |value| item::<MODE>(page, start, |page| R::put::<MODE>(value, page)));
    }
}

/// The items of an iterator that the field owns.
pub struct Drained<R>(PhantomData<R>);

impl<T: Iterator + ?Sized, R: Way<T::Item>> Way<T> for Drained<R> {
    type Content = <R::Content as Content>::Listed;

    fn put<const MODE: u8>(_: &T, _: &mut Writer<'_>) {
        unreachable!("this way is chosen only for `put_own`")
    }

    fn put_own<const MODE: u8>(items: &mut T, page: &mut Writer<'_>) {
        let start = page.page.len();
        for mut value in items {
            item::<MODE>(page, start, |page| R::put_own::<MODE>(&mut value, page));
        }
    }
}

/// The items of a copy of an iterator.
pub struct Cloning<R>(PhantomData<R>);

impl<T: Iterator + Clone, R: Way<T::Item>> Way<T> for Cloning<R> {
    type Content = <R::Content as Content>::Listed;

    fn put<const MODE: u8>(items: &T, page: &mut Writer<'_>) {
        Drained::<R>::put_own::<MODE>(&mut items.clone(), page);
    }
}

/// The items of a `join`, which `Replay` keeps from being used up.
pub struct Separated<R, Replay>(PhantomData<(R, Replay)>);

impl<T: Joined, R: Way<T::Item>, Replay: Case<T>> Way<T> for Separated<R, Replay> {
    type Content = <R::Content as Content>::Joined;

    /// Markup is written piece by piece, less each `None`. Anything else is one text.
    fn put<const MODE: u8>(join: &T, page: &mut Writer<'_>) {
        let is_markup = R::Content::IS_MARKUP;
        let start = page.page.len();
        let mut is_first = true;
        Replay::outcome(join);
        or_panic(join.each_piece(&mut |separator, item| {
            if is_markup && R::is_none(item) {
                return Ok(());
            }
            let before = page.page.len();
            if !core::mem::take(&mut is_first) {
                page.write(&|out| write_arguments(out, format_args!("{separator}")));
            }
            if is_markup {
                page.escape_from::<MODE>(before);
                R::put::<MODE>(item, page);
            } else if R::is_none(item) {
                page.markup("None");
            } else if is_in_attribute(MODE) {
                R::put::<UNESCAPED_IN_ATTRIBUTE>(item, page);
            } else {
                R::put::<UNESCAPED>(item, page);
            }
            Ok(())
        }));
        if !is_markup {
            page.escape_from::<MODE>(start);
        }
        page.off = None;
    }
}
