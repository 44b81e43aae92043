fn main() {
    let x = 1;
    let _ = (x, fstr::fhtml!("{x}<style>p { color: red }</style>"));
}
