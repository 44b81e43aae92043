//! `join`.

use core::cell::Cell;
use core::fmt;

use super::define::*;
use crate::base::error::{Error, ErrorKind};
use crate::protocol::inner::{Cloned, Sliced};

/// Shows the items of any iterable with `separator` between them. A field's conversion and spec
/// apply to each item, and nothing is allocated.
///
/// The items come first. `fstr::sql::join`, which joins templates, takes its separator first.
///
/// ```
/// use fstr::{f, join};
///
/// let (prices, names) = ([1.0, 2345.678], ["a", "b"]);
/// assert_eq!(f!("{join(&prices, ' | '):,.1f}"), "1.0 | 2,345.7");
/// assert_eq!(f!("{join(&names, ', ')!r}"), "'a', 'b'");
/// assert_eq!(f!("{join((1..4).map(|n| n * 5), ':'):02x}"), "05:0a:0f");
/// ```
///
/// The macros can show the result again and again if `items` is `Clone`, a `Vec` or an array.
/// Through `core::fmt`'s traits alone it is shown once.
///
/// # Panics
///
/// Showing it after it is used up is an [`Error`], and through `core::fmt`'s traits a panic.
pub fn join<I: IntoIterator, S: fmt::Display>(items: I, separator: S) -> Join<I, S> {
    Join { items: Cell::new(Some(items)), replay: Cell::new(None), separator }
}

/// What [`join`] returns.
#[must_use = "`join` does nothing until it is shown"]
pub struct Join<I, S> {
    items: Cell<Option<I>>,
    /// Rust cannot ask here whether `I` is `Clone`. The macros can, and leave the answer.
    replay: Cell<Option<Replay<I>>>,
    separator: S,
}

/// How to go through the items without using them up.
enum Replay<I> {
    Cloned(fn(&I) -> I),
    BySlice(fn(&I, &mut dyn TakesSlice<I>)),
}

impl<I> Copy for Replay<I> {}

impl<I> Clone for Replay<I> {
    fn clone(&self) -> Self {
        *self
    }
}

/// A `FnMut(&[I::Item])` that can be named without `I: IntoIterator`, which [`Join`] does not ask.
trait TakesSlice<I> {
    fn take(&mut self, items: &[I::Item])
    where
        I: IntoIterator;
}

impl<I: IntoIterator, F: FnMut(&[I::Item])> TakesSlice<I> for F {
    fn take(&mut self, items: &[I::Item]) {
        self(items);
    }
}

const USED_UP: &str = "this `join` was shown before, and its items are used up; call `join` again";

impl<I: IntoIterator, S> Join<I, S> {
    /// Calls `show` with whether a separator comes first, and the item.
    fn each<E>(
        &self,
        mut show: impl FnMut(bool, &I::Item) -> core::result::Result<(), E>,
    ) -> Option<core::result::Result<(), E>> {
        let items = self.items.take()?;
        match self.replay.get() {
            Some(Replay::BySlice(replay)) => {
                let mut result = Ok(());
                replay(&items, &mut |items: &[I::Item]| {
                    result = items
                        .iter()
                        .enumerate()
                        .try_for_each(|(index, item)| show(index > 0, item));
                });
                self.items.set(Some(items));
                return Some(result);
            }
            Some(Replay::Cloned(clone)) => self.items.set(Some(clone(&items))),
            None => {}
        }
        Some(items.into_iter().enumerate().try_for_each(|(index, item)| show(index > 0, &item)))
    }
}

fn used_up() -> Result {
    Err(Error::fixed(ErrorKind::Write, USED_UP))
}

impl<I: IntoIterator, S: fmt::Display> Holder for Join<I, S> {
    type Inner = I::Item;
    type Kind<K: Kind> = K;
    const CONVERTS_INSIDE: bool = true;

    fn format_inner(
        &self,
        out: &mut Output<'_>,
        spec: &Spec<'_>,
        format: impl Fn(&I::Item, &mut Output<'_>, &Spec<'_>) -> Result,
    ) -> Result {
        let shown = self.each(|separated, item| {
            if separated {
                crate::write::stream::write_arguments(out, format_args!("{}", self.separator))?;
            }
            format(item, out, spec).and(out.status())
        });
        shown.unwrap_or_else(used_up)
    }

    fn describe_inner(
        &self,
        shape: &mut Shape<'_>,
        describe: impl Fn(&I::Item, &mut Shape<'_>) -> Result,
    ) -> Result {
        if shape.is_answered_by(&MeaningTag::Joined) {
            return Ok(());
        }
        let shown = self.each(|separated, item| {
            if separated {
                shape.text(&self.separator)?;
            }
            shape.indirect(&|shape| describe(item, shape))
        });
        shown.unwrap_or_else(used_up)
    }
}

impl<S: fmt::Display> Separator for S {
    fn is_markup(&self) -> bool {
        super::absent::is_html::<S>()
    }
}

impl<I: IntoIterator, S: fmt::Display> Joined for Join<I, S> {
    type Item = I::Item;

    fn each_piece(&self, each: &mut dyn FnMut(&dyn Separator, &I::Item) -> Result) -> Result {
        self.each(|_, item| each(&self.separator, item)).unwrap_or_else(used_up)
    }
}

waits_for!([I: IntoIterator, S] Join<I, S>: I::Item;);

impl<Lint, I: IntoIterator<Item: Surprising<Lint>>, S> Surprising<Lint> for Join<I, S> {}

impl<I: IntoIterator + AsRef<[I::Item]>, S> Repeatable<Sliced> for Join<I, S> {
    fn allow_repeats(&self) {
        self.replay.set(Some(Replay::BySlice(|items, show| show.take(items.as_ref()))));
    }
}

impl<I: IntoIterator + Clone, S> Repeatable<Cloned> for Join<I, S> {
    fn allow_repeats(&self) {
        self.replay.set(self.replay.get().or(Some(Replay::Cloned(I::clone))));
    }
}

impl<I: IntoIterator<Item: Format>, S: fmt::Display> Format for Join<I, S> {
    fn format(&self, out: &mut Output<'_>, spec: &Spec<'_>) -> Result {
        self.format_inner(out, spec, Format::format)
    }
}

macro_rules! hand_on_the_formatter {
    ($($trait:ident)*) => {$(
        impl<I: IntoIterator<Item: fmt::$trait>, S: fmt::Display> fmt::$trait for Join<I, S> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                let shown = self.each(|separated, item| {
                    if separated {
                        write!(f, "{}", self.separator)?;
                    }
                    fmt::$trait::fmt(item, f)
                });
                shown.expect(USED_UP)
            }
        }
    )*};
}

hand_on_the_formatter!(Display Debug Binary Octal LowerHex UpperHex LowerExp UpperExp Pointer);
