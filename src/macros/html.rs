//! `fhtml!`.

/// Makes an [`Html`](crate::Html) of a literal, with each field escaped as its place requires. Given a page first, it
/// appends to that. [Pages](crate::manual::pages) has the rules.
///
/// ```
/// use fstr::fhtml;
///
/// let (words, names) = ("a&b", ["<Ada>", "Grace"]);
/// let mut page = fhtml!("<a href='/find?q={words}'>again</a>");
/// fhtml!(page, "<ul>" for name in names { "<li>{name}</li>" } "</ul>");
/// assert_eq!(page.as_str(), "<a href='/find?q=a%26b'>again</a><ul><li>&lt;Ada&gt;</li><li>Grace</li></ul>");
/// ```
///
/// A field that cannot be made safe does not compile:
///
/// ```compile_fail
/// let name = "x";
/// let button = fstr::fhtml!("<button onclick='greet({name})'>");
/// ```
///
/// # Panics
///
/// As [`f!`](crate::f) does. The page is then as it was before the call.
#[macro_export]
macro_rules! fhtml {
    ($($input:tt)*) => { $crate::__private::expand_html!($crate $($input)*) };
}
