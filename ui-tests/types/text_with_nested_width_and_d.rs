fn main() {
    let name = "Fred";
    let width = 8;
    let _ = fstr::f!("{name:>{width}d}");
}
