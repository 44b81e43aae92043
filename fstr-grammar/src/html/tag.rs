//! What the scanner remembers of the tag that it is in.

use super::Reason;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Tag {
    /// In lower case, and then zeros. One that does not fit has no meaning here.
    name: [u8; 16],
    pub(super) is_end: bool,
    /// Whether it has `http-equiv`, or links a stylesheet.
    pub(super) is_an_order: bool,
    /// Whether a field chooses what it would order or load.
    pub(super) is_steered: bool,
    /// Whether its first `type` is one of JSON, if it has any.
    pub(super) holds_json: Option<bool>,
}

impl Tag {
    pub(super) fn new(name: &str, is_end: bool) -> Self {
        let mut tag = Self { is_end, ..Self::default() };
        if let Some(start) = tag.name.get_mut(..name.len()).filter(|_| !name.contains('\0')) {
            start.copy_from_slice(name.as_bytes());
            start.make_ascii_lowercase();
        }
        tag
    }

    pub(super) fn name(&self) -> &str {
        str::from_utf8(&self.name).unwrap_or_default().trim_end_matches('\0')
    }
}

/// Why a field is refused that steers a `meta` with `http-equiv`, and a `link` to a stylesheet.
pub const STEERED: [Reason; 2] = [
    "with `http-equiv`, this attribute is an order to the browser; pass a number, or vouch for the text with `Trusted`",
    "it could load a stylesheet from anywhere; start the URL with its origin or with `/`, or vouch for it with `Trusted`",
];
