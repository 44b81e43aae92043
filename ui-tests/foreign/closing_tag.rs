fn main() {
    let x = 1;
    let _ = (x, fstr::fhtml!("<p><b>{x}</i></p>"));
}
