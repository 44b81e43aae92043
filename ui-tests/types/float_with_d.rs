fn main() {
    let ratio = 0.5_f64;
    let _ = fstr::f!("{ratio:d}");
}
