fn main() {
    let _ = fstr::str_format!("{a}{}", a = 1, 2);
}
