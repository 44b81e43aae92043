fn main() {
    let _show = |x| fstr::f!("{x}");
}
