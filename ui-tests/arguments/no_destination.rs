fn main() {
    let x = 42;
    let _ = fstr::fwrite!("{x}");
}
