fn main() {
    let mut page = String::new();
    fstr::fhtml!(page, "<p></p>");
}
