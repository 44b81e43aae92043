fn main() {
    let x = "red";
    let _ = fstr::fhtml!("<p style='color: {x}'></p>");
}
