fn main() {
    let x = 42;
    let _ = fstr::f!("{f'{x}'}");
}
