fn main() {
    let x = 1;
    let _ = (x, fstr::fhtml!("<a onclick='go({x})'>"));
}
