fn main() {
    let x = 42;
    let count = 42;
    let _ = fstr::f!("{count:,x}");
}
