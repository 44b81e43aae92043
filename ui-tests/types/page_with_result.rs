fn main() {
    let x = "1".parse::<u8>();
    let _ = fstr::fhtml!("<p>{x}</p>");
}
