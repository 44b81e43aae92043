#[derive(fstr::Pretty)]
#[pretty(marker)]
struct Html<'a>(&'a str);

fn main() {
    let _ = fstr::repr(&Html(""));
}
