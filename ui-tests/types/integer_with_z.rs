fn main() {
    let count = 42;
    let _ = fstr::f!("{count:z}");
}
