//! `join`.

use core::cell::Cell;
use core::fmt;

use super::define::*;
use crate::base::error::{Error, ErrorKind};

/// Shows the items of any iterable with `separator` between them. A field's conversion and spec
/// apply to each item, and nothing is allocated.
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
/// The result can be shown again and again if `items` is `Clone` and owns no memory, as a reference
/// to a collection does. Otherwise, and through `core::fmt`'s traits, it can be shown once.
///
/// # Panics
///
/// Showing it after it is used up is an [`Error`], and through `core::fmt`'s traits a panic.
pub fn join<I: IntoIterator, S: fmt::Display>(items: I, separator: S) -> Join<I, S> {
    Join { items: Cell::new(Some(items)), copy: Cell::new(None), separator }
}

/// What [`join`] returns.
#[must_use = "`join` does nothing until it is shown"]
pub struct Join<I, S> {
    items: Cell<Option<I>>,
    /// Rust cannot ask here whether `I` is `Clone`. The macros can, and leave the answer.
    copy: Cell<Option<Copier<I>>>,
    separator: S,
}

type Copier<I> = fn(&I) -> I;

const USED_UP: &str = "this `join` was shown before, and its items are used up; call `join` again";

impl<I: IntoIterator, S> Join<I, S> {
    /// Calls `show` with whether a separator comes first, and the item.
    fn each<E>(
        &self,
        mut show: impl FnMut(bool, &I::Item) -> core::result::Result<(), E>,
    ) -> Option<core::result::Result<(), E>> {
        let items = self.items.take()?;
        self.items.set(self.copy.get().map(|copy| copy(&items)));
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
        let shown = self.each(|separated, item| {
            if separated {
                shape.text(&self.separator)?;
            }
            shape.indirect(&|shape| describe(item, shape))
        });
        shown.unwrap_or_else(used_up)
    }
}

impl<I: IntoIterator + Clone, S: fmt::Display> Repeatable for Join<I, S> {
    fn allow_repeats(&self) {
        self.copy.set(Some(I::clone));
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
