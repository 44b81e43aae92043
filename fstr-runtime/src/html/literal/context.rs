//! Which content each context of a page takes.
//!
//! A context is a trait, and `Self` is the content of the field's value. `fhtml!("<td style='width: {w}px'>")` calls
//! `InStyle::put(&w, …)`, which is implemented only for `AsNumber`. For any other value rustc prints the trait's
//! message.

use core::marker::PhantomData;

use super::content::{AListOfText, AsJson, AsMarkup, AsNumber, AsText, AsTrusted, Content};
use super::directive::Wrote;
use super::route::PageRoute;
use super::writer::{Mode, PageWriter};
use crate::dispatch::choice::{Choose, Probe};

macro_rules! contexts {
    ($($(#[$doc:meta])* $context:ident for $($content:ident)*;)*) => {$(
        $(#[$doc])*
        pub trait $context<T: ?Sized, Name> {
            /// Writes a field that is a place expression, such as `{user.name}`, and so can only be borrowed.
            #[inline]
            fn put<const MODE: u8, Choice: ?Sized, Witness: ?Sized, Answers: ?Sized, Via: PageRoute<T, Content = Self>>(
                _: Name,
                value: &T,
                _: fn() -> Probe<Choice, Witness>,
                _: Mode<MODE>,
                page: &mut PageWriter<'_>,
            ) -> Wrote<Self, Witness>
            where
                T: Choose<Choice, Witness, Answers, Via>,
            {
                page.takes_markup = false $(|| $content::IS_MARKUP)*;
                Via::put::<MODE>(value, page);
                Wrote(PhantomData)
            }

            /// Writes a field that is a temporary, such as `{rows.iter().map(row)}`. An iterator can be used up.
            #[inline]
            fn put_own<const MODE: u8, Choice: ?Sized, Witness: ?Sized, Answers: ?Sized, Via: PageRoute<T, Content = Self>>(
                _: Name,
                value: &mut T,
                _: fn() -> Probe<Choice, Witness>,
                _: Mode<MODE>,
                page: &mut PageWriter<'_>,
            ) -> Wrote<Self, Witness>
            where
                T: Choose<Choice, Witness, Answers, Via>,
            {
                page.takes_markup = false $(|| $content::IS_MARKUP)*;
                Via::put_own::<MODE>(value, page);
                Wrote(PhantomData)
            }

            /// Only checks the type, for a field that is written under its spec.
            #[inline]
            fn check<Choice: ?Sized, Witness: ?Sized, Answers: ?Sized, Via: PageRoute<T, Content = Self>>(_: Name, _: &T, _: fn() -> Probe<Choice, Witness>)
            where
                T: Choose<Choice, Witness, Answers, Via>,
            {
            }
        }

        $(
            #[diagnostic::do_not_recommend]
            impl<T: ?Sized, Name> $context<T, Name> for $content {}
        )*
    )*};
}

contexts! {
    /// Between tags.
    #[diagnostic::on_unimplemented(
        message = "{Name}: `{T}` cannot go into a page, which takes text, numbers, `Display` values and `Html`",
        label = "a page does not fall back on `Debug`, which could show a secret",
        note = "name a field of it, implement `Display`, or show its description with `{{x!r}}`",
        note = "take a `Result` apart with `?`; move an iterator that is not `Clone` into the field: `{{ {{x}} }}`"
    )]
    InContent for AsNumber AsTrusted AsText AsJson AListOfText AsMarkup;

    /// Straight in a table, or in the head.
    #[diagnostic::on_unimplemented(
        message = "{Name}: `{T}` is not markup, and a browser would move text from here",
        label = "straight in a table or in the head, only an `Html` can stand",
        note = "put it in a cell, or make rows with `fhtml!` and pass a list or an iterator of those"
    )]
    InMarkup for AsMarkup;

    /// In a `title`, a `textarea` or the `text` of an `svg`.
    #[diagnostic::on_unimplemented(
        message = "{Name}: `{T}` cannot stand in an element that holds only text",
        label = "this takes text, numbers and `Display` values, but no `Html`",
        note = "take a `Result` apart with `?`, and show a description with `{{x!r}}`"
    )]
    InText for AsNumber AsTrusted AsText AsJson AListOfText;

    /// In an attribute.
    #[diagnostic::on_unimplemented(
        message = "{Name}: `{T}` cannot stand in an attribute",
        label = "this takes one text, number or `Display` value, and no `Html`",
        note = "the items of a list need a separator: `{{fstr::join(&x, ',')}}`",
        note = "take a `Result` apart with `?`, and show a description with `{{x!r}}`"
    )]
    InAttribute for AsNumber AsTrusted AsText AsJson;

    /// In `class`.
    #[diagnostic::on_unimplemented(
        message = "{Name}: `{T}` cannot stand in `class`",
        label = "this takes text, a `Display` value or a list of those, and no `Html`",
        note = "take a `Result` apart with `?`, and show a description with `{{x!r}}`"
    )]
    InClass for AsNumber AsTrusted AsText AsJson AListOfText;

    /// In `style`, `srcset`, an attribute of an `svg`, or the order that a `meta` gives.
    #[diagnostic::on_unimplemented(
        message = "{Name}: `{T}` is not a number, and only that is harmless here",
        label = "in `style`, `srcset`, an `svg` or the order of a `meta`, text could add structure",
        note = "choose between the literals, as in `\"color: \" if hot {{ \"red\" }} else {{ \"blue\" }}`",
        note = "if the text does not come from a user, write `{{fstr::Trusted(&x)}}`"
    )]
    InStyle for AsNumber AsTrusted;

    /// The same, under a spec.
    #[diagnostic::on_unimplemented(
        message = "{Name}: `{T}` is not a number, and only that is harmless here",
        label = "in `style`, `srcset`, an `svg` or the order of a `meta`, text could add structure",
        note = "if the text does not come from a user, write `{{fstr::Trusted(&x)}}`, with no spec"
    )]
    NumberUnderSpec for AsNumber;

    /// Where a value would choose which script or stylesheet is loaded.
    #[diagnostic::on_unimplemented(
        message = "{Name}: this `{T}` would choose which script or stylesheet is loaded",
        label = "other text can stand in the query of a script's URL, or after the origin of a stylesheet's",
        note = "if the text does not come from a user, write `{{fstr::Trusted(&x)}}`"
    )]
    InSource for AsTrusted;

    /// In a `script` that holds JSON.
    #[diagnostic::on_unimplemented(
        message = "{Name}: `{T}` is not JSON, which this `script` holds",
        label = "this takes a `serde_json::Value`",
        note = "make one with `serde_json::json!` or `serde_json::to_value`, and turn on fstr's feature `serde_json`"
    )]
    InJsonScript for AsJson;

    /// Under `!s`, or a spec that any value takes.
    #[diagnostic::on_unimplemented(
        message = "{Name}: `{T}` cannot go into a page, which takes text, numbers, `Display` values and `Html`",
        label = "a page does not fall back on `Debug`, which could show a secret",
        note = "name a field of it, implement `Display`, or show its description with `{{x!r}}`",
        note = "take a `Result` apart with `?`"
    )]
    UnderSpec for AsNumber AsTrusted AsText AsJson AListOfText AsMarkup;
}
