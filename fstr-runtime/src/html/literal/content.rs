//! What a value is to a page: a number, a text, markup, or something that a page refuses.

use crate::protocol::kind;

/// A sort of content. The error for `fhtml!("<p title={row}>")` with an `Html` comes from `AsMarkup` having no
/// `InAttribute`.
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
    /// A `Trusted`.
    AsTrusted: AListOfText, AsText;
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

/// Gives the content of a value that has no parts, by its kind. A `u8` is of the kind `Int`, and so `AsNumber`.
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
