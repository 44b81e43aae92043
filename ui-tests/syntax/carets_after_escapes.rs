fn main() {
    let x = 42;
    let _ = fstr::f!("\t\u{1f40d}\x41 \"{x!z}\"");
}
