//! Which values each place in a page takes. A place is a trait, which has the message for the others.

use super::way::Way;
use super::writer::{Mode, Writer};
use crate::dispatch::choice::{Choose, Probe};
use crate::protocol::kind;

/// What a value is to a page.
pub trait Content {
    /// What a list of such values is.
    type Listed: Content;
    /// What a `join` of them is.
    type Joined: Content;
    const IS_MARKUP: bool = false;
}

macro_rules! contents {
    ($($(#[$doc:meta])* $name:ident: $listed:ty, $joined:ty $(, $flag:ident)?;)*) => {$(
        $(#[$doc])*
        pub enum $name {}

        impl Content for $name {
            type Listed = $listed;
            type Joined = $joined;
            $(const $flag: bool = true;)?
        }
    )*};
}

contents! {
    /// An integer, a float or a decimal.
    AsNumber: AListOfText, AsText;
    /// Any other value with a text of its own.
    AsText: AListOfText, AsText;
    /// A value of `serde_json`.
    AsJson: AListOfText, AsText;
    /// A list or an iterator of any of those.
    AListOfText: Self, NotText;
    /// An `Html`, or any number of them.
    AsMarkup: Self, Self, IS_MARKUP;
    /// A value that has only a description, or no way to print.
    NotText: Self, Self;
    /// A `Result`.
    AResult: Self, Self;
    /// An iterator that is only borrowed, and cannot be cloned.
    AUsedIterator: Self, Self;
}

/// What a value of this kind is, if it has no parts.
pub trait KindInPage {
    /// See [`Content`].
    type Content: Content;
}

macro_rules! kinds {
    ($($content:ty: $($kind:ident)*;)*) => {$($(
        impl KindInPage for kind::$kind {
            type Content = $content;
        }
    )*)*};
}

kinds! {
    AsNumber: Int Float;
    AsText: Bool Complex Fraction Text Displayed Coded Any;
    NotText: Padded Unprintable;
}

macro_rules! places {
    ($($(#[$doc:meta])* $place:ident for $($content:ident)*;)*) => {$(
        $(#[$doc])*
        pub trait $place<T: ?Sized> {
            /// Writes a field that names a place.
            #[inline]
            fn put<const MODE: u8, Q: ?Sized, W: ?Sized, A: ?Sized, R: Way<T, Content = Self>>(
                value: &T,
                _: fn() -> Probe<Q, W>,
                _: Mode<MODE>,
                page: &mut Writer<'_>,
            ) where
                T: Choose<Q, W, A, R>,
            {
                R::put::<MODE>(value, page);
            }

            /// Writes any other.
            #[inline]
            fn put_own<const MODE: u8, Q: ?Sized, W: ?Sized, A: ?Sized, R: Way<T, Content = Self>>(
                value: &mut T,
                _: fn() -> Probe<Q, W>,
                _: Mode<MODE>,
                page: &mut Writer<'_>,
            ) where
                T: Choose<Q, W, A, R>,
            {
                R::put_own::<MODE>(value, page);
            }

            /// Only checks a field that a spec will write.
            #[inline]
            fn check<Q: ?Sized, W: ?Sized, A: ?Sized, R: Way<T, Content = Self>>(_: &T, _: fn() -> Probe<Q, W>)
            where
                T: Choose<Q, W, A, R>,
            {
            }
        }

        $(
            #[diagnostic::do_not_recommend]
            impl<T: ?Sized> $place<T> for $content {}
        )*
    )*};
}

places! {
    /// Between tags.
    #[diagnostic::on_unimplemented(
        message = "`{T}` cannot go into a page, which takes text, numbers, `Display` values and `Html`",
        label = "a page does not fall back on `Debug`, which could show a secret",
        note = "name a field of it, implement `Display`, or show its description with `{{x!r}}`",
        note = "take a `Result` apart with `?`; move an iterator that is not `Clone` into the field: `{{ {{x}} }}`"
    )]
    InContent for AsNumber AsText AsJson AListOfText AsMarkup;

    /// Straight in a table, or in the head.
    #[diagnostic::on_unimplemented(
        message = "`{T}` is not markup, and a browser would move text from here",
        label = "straight in a table or in the head, only an `Html` can stand",
        note = "put it in a cell, or make rows with `fhtml!` and pass a list or an iterator of those"
    )]
    InMarkup for AsMarkup;

    /// In a `title`, a `textarea` or the `text` of an `svg`.
    #[diagnostic::on_unimplemented(
        message = "`{T}` cannot stand in an element that holds only text",
        label = "this takes text, numbers and `Display` values, but no `Html`",
        note = "take a `Result` apart with `?`, and show a description with `{{x!r}}`"
    )]
    InText for AsNumber AsText AsJson AListOfText;

    /// In an attribute.
    #[diagnostic::on_unimplemented(
        message = "`{T}` cannot stand in an attribute",
        label = "this takes one text, number or `Display` value, and no `Html`",
        note = "the items of a list need a separator: `{{fstr::join(&x, ',')}}`",
        note = "take a `Result` apart with `?`, and show a description with `{{x!r}}`"
    )]
    InAttribute for AsNumber AsText AsJson;

    /// In `class`.
    #[diagnostic::on_unimplemented(
        message = "`{T}` cannot stand in `class`",
        label = "this takes text, a `Display` value or a list of those, and no `Html`",
        note = "take a `Result` apart with `?`, and show a description with `{{x!r}}`"
    )]
    InClass for AsNumber AsText AsJson AListOfText;

    /// In `style`, `srcset` or an attribute of an `svg`.
    #[diagnostic::on_unimplemented(
        message = "`{T}` is not a number, and only that is harmless here",
        label = "in `style`, `srcset` and the attributes of an `svg`, text could add structure",
        note = "choose among literals with `if` or `match`, or use a `class`"
    )]
    InStyle for AsNumber;

    /// In a `script` that holds JSON.
    #[diagnostic::on_unimplemented(
        message = "`{T}` is not JSON, which this `script` holds",
        label = "this takes a `serde_json::Value`",
        note = "make one with `serde_json::json!` or `serde_json::to_value`, and turn on fstr's feature `serde_json`"
    )]
    InJsonScript for AsJson;

    /// Under `!s`, or a spec that any value takes.
    #[diagnostic::on_unimplemented(
        message = "`{T}` cannot go into a page, which takes text, numbers, `Display` values and `Html`",
        label = "a page does not fall back on `Debug`, which could show a secret",
        note = "name a field of it, implement `Display`, or show its description with `{{x!r}}`",
        note = "take a `Result` apart with `?`"
    )]
    UnderSpec for AsNumber AsText AsJson AListOfText AsMarkup;
}
