//! A page whose values cannot change its structure.

use fstr::{Html, fprintln, t};

fn main() -> fstr::Result {
    let (query, names) = ("salt & pepper", ["Ada", "<script>alert(1)</script>"]);
    let items = names.map(|name| t!("<li><a href='/find?q={query}'>{name}</a></li>"));
    let page = Html::new(t!("<ul>{items}</ul>"))?;
    fprintln!("{page}");
    Ok(())
}
