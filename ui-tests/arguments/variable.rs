fn main() {
    let text = "{x}";
    let _ = fstr::f!(text);
}
