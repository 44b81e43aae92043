fn main() {
    let text = "abc";
    let _ = fstr::f!("{text:x}");
}
