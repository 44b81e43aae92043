//! Chooses how a value is written to a page.
//!
//! A page does not print a list as `[1, 2]` or a missing value as `None`. It writes each item, or nothing. So this
//! choice looks through pointers, `Option`s and lists, down to a value with no parts. A `&Vec<Option<Html>>` gets the
//! route `Behind<Each<Optional<IfHtml>>>`.

use core::fmt::{Debug, Display};
use core::marker::PhantomData;

use fstr_grammar::html::Sort;
use fstr_grammar::html::mode::*;

use super::content::{AResult, AUsedIterator, AsMarkup, AsText, AsTrusted, Content, KindInPage};
use super::join::Separated;
use super::writer::PageWriter;
use crate::base::spec::Spec;
use crate::dispatch::argument::WithRoutes;
use crate::dispatch::choice::{Case, Choose, Decide, Then, cases, probes};
use crate::dispatch::probe::{Among, ForFormat};
use crate::dispatch::replay::ForReplay;
use crate::dispatch::route::{BuiltIn, Route};
use crate::dynamic::value::inspect::with_leaf;
use crate::html::vouched::{Segment, Trusted};
use crate::html::write::described_switches_on;
use crate::protocol::held::Html;
use crate::protocol::inner::{Listed, Pointer};
use crate::protocol::visitor::Leaf;
use crate::types::join::Join;
use crate::types::timedelta::Timedelta;
use crate::types::via::ViaDebug;
use crate::write::scalar::Scalar;
use crate::write::stream::write_arguments;

probes! {
    /// For a field that is a place expression, and so is borrowed.
    probe_borrowed_in_page: ForPage<false>;
    /// For a field that is a temporary, and so can be used up.
    probe_owned_in_page: ForPage<true>;
}

/// A way to write a `T` to a page.
pub trait PageRoute<T: ?Sized> {
    /// What the value is, which decides the contexts where it may stand.
    type Content: Content;

    /// Writes the value, escaped as `MODE` says.
    fn put<const MODE: u8>(value: &T, page: &mut PageWriter<'_>);

    /// The same for a value that is not needed again.
    #[inline(always)]
    fn put_own<const MODE: u8>(value: &mut T, page: &mut PageWriter<'_>) {
        Self::put::<MODE>(value, page);
    }

    /// Whether it is a `None`.
    #[inline(always)]
    fn is_none(_value: &T) -> bool {
        false
    }
}

/// The choice. It picks the first of the [`PageCases`] that holds, and that case makes the choice again for the type
/// inside.
pub enum ForPage<const IS_OWN: bool> {}

impl<
    const IS_OWN: bool,
    T: ?Sized,
    Witness: ?Sized,
    Answers: ?Sized,
    MoreAnswers: ?Sized,
    First,
    Via,
> Decide<T, Witness, Then<First, Then<Answers, MoreAnswers>>, Via> for ForPage<IS_OWN>
where
    PageCases<IS_OWN>: Decide<T, Witness, Answers, First>,
    First: PageCase<T, Witness, MoreAnswers, Via>,
{
}

/// Gives the route for a `T` once its case is picked. The case `IfOption` chooses a route `Via` for the value inside,
/// and gives `Optional<Via>`.
pub trait PageCase<T: ?Sized, Witness: ?Sized, Answers: ?Sized, Via> {}

type PageCases<const IS_OWN: bool> = cases![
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

/// Defines when each case holds, and its route. A line reads:
///
/// ```text
/// case [generics] type, [parameters of inner choices] their answers, [the inner choices] => route;
/// ```
macro_rules! page_cases {
    ($($case:ty $(: $lifetime:lifetime)? [$($generics:tt)*] $type:ty, [$($more:ident)*] $answers:ty, [$($bounds:tt)*] => $way:ty;)*) => {$(
        impl<$($lifetime,)? $($generics)*> Case<$type> for $case {
            type Outcome<'a> = () where $type: 'a;

            fn outcome(_: &$type) {}
        }

        impl<$($lifetime,)? Witness: ?Sized, $($more,)* $($generics)*> PageCase<$type, Witness, $answers, $way> for $case where $($bounds)* {}
    )*};
}

#[cfg(feature = "serde_json")]
pub(crate) use page_cases;

macro_rules! case_names {
    ($($name:ident)*) => {$(
        /// A [`PageCase`].
        pub enum $name {}
    )*};
}

case_names!(IfHtml IfJson IfText IfResult IfShownIterator IfOption IfJoin IfPointer IfListed IfCloneIterator IfIterator Otherwise);

/// A [`PageCase`].
pub enum IfOwnIterator<const IS_OWN: bool> {}

type ForText = Among<ForFormat>;

page_cases! {
    IfHtml [] Html, [] (), [] => IfHtml;
    // These two take only the specs of a container, and yet each is one text that the user has asked for.
    IfText [] Timedelta, [] (), [] => Shown<BuiltIn, AsText>;
    IfText: 'v [T: Debug + ?Sized] ViaDebug<'v, T>, [] (), [] => Shown<BuiltIn, AsText>;
    IfText [T: Display] Segment<T>, [] (), [] => Vouched<false>;
    IfText [T: Display] Trusted<T>, [] (), [] => Vouched<true>;
    IfResult [T, E] Result<T, E>, [] (), [] => Refused<AResult>;
    IfShownIterator [T: Iterator + Display + ?Sized] T, [Answers Via] Answers, [T: Choose<ForText, Witness, Answers, Via>] => Shown<Via, AsText>;
    IfOwnIterator<true> [T: Iterator + ?Sized] T, [Answers Via] Answers, [T::Item: Choose<ForPage<true>, Witness, Answers, Via>] => Drained<Via>;
    IfOption [T] Option<T>, [Answers Via] Answers, [T: Choose<ForPage<false>, Witness, Answers, Via>] => Optional<Via>;
    IfJoin [I: IntoIterator, S: Display] Join<I, S>, [Answers MoreAnswers Via Replay] (Answers, MoreAnswers),
        [I::Item: Choose<ForPage<false>, Witness, Answers, Via>, ForReplay: Decide<Join<I, S>, Witness, MoreAnswers, Replay>] => Separated<Via, Replay>;
    IfPointer [T: Pointer + ?Sized] T, [Answers Via] Answers, [T::Target: Choose<ForPage<false>, Witness, Answers, Via>] => Behind<Via>;
    IfListed [T: Listed + ?Sized] T, [Answers Via] Answers, [T::Item: Choose<ForPage<false>, Witness, Answers, Via>] => Each<Via>;
    IfCloneIterator [T: Iterator + Clone] T, [Answers Via] Answers, [T::Item: Choose<ForPage<true>, Witness, Answers, Via>] => Cloning<Via>;
    IfIterator [T: Iterator + ?Sized] T, [] (), [] => Refused<AUsedIterator>;
    Otherwise [T: ?Sized] T, [Answers Via ItsContent] (Answers, ItsContent),
        [T: Choose<ForText, Witness, Answers, Via>, Via: Route<T, Kind: KindInPage<Content = ItsContent>>] => Shown<Via, ItsContent>;
}

impl PageRoute<Html> for IfHtml {
    type Content = AsMarkup;

    #[inline]
    fn put<const MODE: u8>(html: &Html, page: &mut PageWriter<'_>) {
        page.piece(html);
    }
}

/// The route of a value with no parts, which prints as in `f!`.
pub struct Shown<Via, C>(PhantomData<(Via, C)>);

impl<T: ?Sized, Via: Route<T>, C: Content> PageRoute<T> for Shown<Via, C> {
    type Content = C;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn put<const MODE: u8>(value: &T, page: &mut PageWriter<'_>) {
        let as_scalar = Via::with_scalar(
            value,
            #[inline(always)]
            |scalar| page.scalar::<MODE>(scalar),
        );
        if as_scalar.is_none() {
            Self::put_written::<T, MODE>(value, page);
        }
    }
}

impl<Via, C> Shown<Via, C> {
    fn put_written<T: ?Sized, const MODE: u8>(value: &T, page: &mut PageWriter<'_>)
    where
        Via: Route<T>,
    {
        if MODE == SWITCH
            && page.switch(described_switches_on(&WithRoutes::<_, T, Via>::new(value)))
        {
            return;
        }
        let start = page.page.len();
        page.write(&|out| Via::format(value, out, &Spec::EMPTY));
        // A `Cell<bool>` is no scalar, so only its description shows whether `True` is a `bool` or a text.
        if matches!(&page.page[start..], "None" | "True" | "False")
            && let Some(scalar) = with_leaf(&WithRoutes::<_, T, Via>::new(value), word_of).flatten()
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

/// The route of a value that no context takes, such as a `Result`. It exists so that the context can give the error.
pub struct Refused<C>(PhantomData<C>);

impl<T: ?Sized, C: Content> PageRoute<T> for Refused<C> {
    type Content = C;

    fn put<const MODE: u8>(_: &T, _: &mut PageWriter<'_>) {}
}

/// What a pointer leads to.
pub struct Behind<Via>(PhantomData<Via>);

impl<T: Pointer + ?Sized, Via: PageRoute<T::Target>> PageRoute<T> for Behind<Via> {
    type Content = Via::Content;

    #[inline(always)]
    fn put<const MODE: u8>(pointer: &T, page: &mut PageWriter<'_>) {
        Via::put::<MODE>(pointer.target(), page);
    }

    fn is_none(pointer: &T) -> bool {
        Via::is_none(pointer.target())
    }
}

/// What an `Option` holds.
pub struct Optional<Via>(PhantomData<Via>);

impl<T, Via: PageRoute<T>> PageRoute<Option<T>> for Optional<Via> {
    type Content = Via::Content;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn put<const MODE: u8>(option: &Option<T>, page: &mut PageWriter<'_>) {
        match option {
            Some(value) => Via::put::<MODE>(value, page),
            None if MODE == JSON => page.markup("null"),
            None => page.scalar::<MODE>(Scalar::None),
        }
    }

    fn is_none(option: &Option<T>) -> bool {
        option.as_ref().is_none_or(Via::is_none)
    }
}

/// Writes one item of a list, whose text starts at `start` in the page. In `class`, a space separates the items.
#[inline]
pub(crate) fn item<const MODE: u8>(
    page: &mut PageWriter<'_>,
    start: usize,
    put: impl FnOnce(&mut PageWriter<'_>),
) {
    let before = page.page.len();
    put(page);
    if MODE == CLASS && start < before && before < page.page.len() {
        page.page.insert(before, ' ');
    }
    page.off = None;
}

/// The items of a list or a set.
pub struct Each<Via>(PhantomData<Via>);

impl<T: Listed + ?Sized, Via: PageRoute<T::Item>> PageRoute<T> for Each<Via> {
    type Content = <Via::Content as Content>::Listed;

    fn put<const MODE: u8>(list: &T, page: &mut PageWriter<'_>) {
        let start = page.page.len();
        list.borrow_items(&mut |value| {
            item::<MODE>(page, start, |page| Via::put::<MODE>(value, page))
        });
    }
}

/// The items of an iterator that the field owns.
pub struct Drained<Via>(PhantomData<Via>);

impl<T: Iterator + ?Sized, Via: PageRoute<T::Item>> PageRoute<T> for Drained<Via> {
    type Content = <Via::Content as Content>::Listed;

    fn put<const MODE: u8>(_: &T, _: &mut PageWriter<'_>) {
        unreachable!("this way is chosen only for `put_own`")
    }

    fn put_own<const MODE: u8>(items: &mut T, page: &mut PageWriter<'_>) {
        let start = page.page.len();
        for mut value in items {
            item::<MODE>(page, start, |page| Via::put_own::<MODE>(&mut value, page));
        }
    }
}

/// The items of a copy of an iterator.
pub struct Cloning<Via>(PhantomData<Via>);

impl<T: Iterator + Clone, Via: PageRoute<T::Item>> PageRoute<T> for Cloning<Via> {
    type Content = <Via::Content as Content>::Listed;

    fn put<const MODE: u8>(items: &T, page: &mut PageWriter<'_>) {
        Drained::<Via>::put_own::<MODE>(&mut items.clone(), page);
    }
}

/// A `Segment`, or with `IS_TRUSTED` a `Trusted`.
pub enum Vouched<const IS_TRUSTED: bool> {}

macro_rules! vouched {
    ($($type:ident $is_trusted:literal: $content:ty, $sort:ident;)*) => {$(
        impl<T: Display> PageRoute<$type<T>> for Vouched<$is_trusted> {
            type Content = $content;

            fn put<const MODE: u8>(value: &$type<T>, page: &mut PageWriter<'_>) {
                let start = page.page.len();
                page.write(&|out| write_arguments(out, format_args!("{value}")));
                page.escape_vouched_from::<MODE>(start, Sort::$sort);
            }
        }
    )*};
}

vouched! {
    Segment false: AsText, Encoded;
    Trusted true: AsTrusted, Trusted;
}
