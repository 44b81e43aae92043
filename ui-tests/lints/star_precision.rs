fn main() {
    let ratio = 0.5;
    let _ = fstr::f!("{ratio:.*}", 2);
}
