fn main() {
    let _ = fstr::fhtml!("<p" if true { ">" } "{1}");
}
