fn main() {
    let _ = fstr::f!("<nothing>");
}
