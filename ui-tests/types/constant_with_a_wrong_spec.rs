fn main() {
    const NAME: &str = "a";
    const TEXT: &str = fstr::const_f!("{NAME:d}");
    let _ = TEXT;
}
