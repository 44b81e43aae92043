//! A page whose values cannot change its structure.

use fstr::{fhtml, fprintln};

fn main() {
    let (query, names) = ("salt & pepper", ["Ada", "<script>alert(1)</script>"]);
    let page = fhtml!("<ul>" for name in names { "<li><a href='/find?q={query}'>{name}</a></li>" } "</ul>");
    fprintln!("{page}");
}
