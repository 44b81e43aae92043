fn main() {
    let _ = fstr::f!("<5 ms");
}
