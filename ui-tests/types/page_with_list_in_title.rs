fn main() {
    let x = [1, 2];
    let _ = fstr::fhtml!("<p title='{x}'>");
}
