fn main() {
    let _ = fstr::f!("<a href>");
}
