fn main() {
    let _ = fstr::f!("{a}", a = 1, a = 2);
}
