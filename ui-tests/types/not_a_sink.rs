fn main() {
    let x = 42;
    let _ = fstr::fwrite!(String::new().len(), "{x}");
}
