fn main() {
    let _ = fstr::f!("{2 ** 10}");
}
