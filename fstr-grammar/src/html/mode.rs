//! How `fhtml!` writes a field. The modes are numbers, so that each can be a const parameter.

pub const TEXT: u8 = 0;
/// Text that depends on what the page ends in: the start tag of a `pre`, or the markup of another call or value.
pub const AT_EDGE: u8 = 1;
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
/// All of a boolean attribute.
pub const SWITCH: u8 = 11;

pub const fn is_in_attribute(mode: u8) -> bool {
    mode >= ATTRIBUTE
}

/// Calls `$callback!` with the name of each mode that the macro can choose.
#[macro_export]
macro_rules! with_the_modes {
    ($callback:ident) => {
        $callback!(TEXT AT_EDGE JSON ATTRIBUTE SWITCH CLASS URL PATH QUERY WHOLE_URL);
    };
}

macro_rules! names {
    ($($mode:ident)*) => {
        /// The name of the constant that has this value.
        pub fn name(mode: u8) -> Option<&'static str> {
            match mode {
                $($mode => Some(stringify!($mode)),)*
                _ => None,
            }
        }
    };
}

with_the_modes!(names);
