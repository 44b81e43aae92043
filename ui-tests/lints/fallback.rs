fn main() {
    let _ = fstr::f!("{note or 'n/a'}");
}
