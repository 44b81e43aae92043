//! What a place in a page takes, and what a value is to it.

/// What may stand where a field does.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Context {
    /// Text or markup.
    Content,
    /// Markup alone, as in a table.
    Markup,
    /// Text alone, as in a `title`.
    Text,
    /// One value in an attribute.
    Value,
    /// That, or a list.
    Class,
    /// A number, or a value that the user vouches for.
    Number,
    /// Only such a value.
    Trusted,
    /// One value, in an attribute that a framework runs as a script.
    Directive,
    Json,
}

/// What is known of a value's text.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sort {
    Text,
    Number,
    /// It is percent-encoded already, as that of a `Segment` is.
    Encoded,
    /// The user vouches for it.
    Trusted,
}

impl Sort {
    /// Whether such a value may stand in a language that fstr does not read, such as CSS.
    pub fn is_harmless(self) -> bool {
        matches!(self, Self::Number | Self::Trusted)
    }
}
