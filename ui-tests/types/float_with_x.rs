fn main() {
    let x = 42;
    let ratio = 0.5;
    let _ = fstr::f!("{ratio:x}");
}
