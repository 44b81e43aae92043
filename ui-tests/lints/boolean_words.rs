fn main() {
    let x = 42;
    let ok = true;
    let _ = fstr::f!("{ok and x > 1}");
}
