//! A page whose values cannot change its structure.

use fstr::{fhtml, fprintln};

fn main() {
    let (query, names) = ("salt & pepper", ["Ada", "<script>alert(1)</script>"]);
    let items = names.map(|name| fhtml!("<li><a href='/find?q={query}'>{name}</a></li>"));
    let page = fhtml!("<ul>{items}</ul>");
    fprintln!("{page}");
}
