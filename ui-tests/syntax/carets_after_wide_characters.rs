fn main() {
    let x = 42;
    let _ = fstr::f!("日本語 🐍 é {x!z}");
}
