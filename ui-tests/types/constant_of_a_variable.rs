fn main() {
    let count = 1;
    let _ = fstr::const_f!("{count}");
}
