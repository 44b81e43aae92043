fn main() {
    let x = std::time::Instant::now();
    let _ = fstr::fhtml!("<p>{x}</p>");
}
