fn main() {
    let show = |address| fstr::f!("{address}");
    show(Some(std::path::Path::new("a").display()));
}
