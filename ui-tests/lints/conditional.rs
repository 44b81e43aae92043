fn main() {
    let x = 42;
    let ok = true;
    let _ = fstr::f!("{x if ok else 0}");
}
