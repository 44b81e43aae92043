//! How `fhtml!` writes a field. They are numbers, so that each can be a constant in a type.

pub const TEXT: u8 = 0;
/// Text at the start of a `pre` or a `textarea`.
pub const FIRST_LINE: u8 = 1;
/// An item of a `join`, which is escaped as a whole.
pub const UNESCAPED: u8 = 2;
pub const JSON: u8 = 3;
pub const ATTRIBUTE: u8 = 4;
pub const CLASS: u8 = 5;
/// Anywhere in a URL.
pub const URL: u8 = 6;
/// Where a URL takes any word.
pub const PATH: u8 = 7;
pub const QUERY: u8 = 8;
/// All of a URL.
pub const WHOLE_URL: u8 = 9;
pub const UNESCAPED_IN_ATTRIBUTE: u8 = 10;

pub const fn is_in_attribute(mode: u8) -> bool {
    mode >= ATTRIBUTE
}
