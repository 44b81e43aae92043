fn main() {
    let x = 42;
    let _ = fstr::f!(r#"C:\dir "{x!z}""#);
}
