fn name<const N: usize>() -> &'static str {
    fstr::const_f!("{N}")
}

fn main() {
    name::<1>();
}
