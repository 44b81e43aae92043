struct Opaque;

fn main() {
    let cell = std::cell::RefCell::new(Some(Opaque));
    let _ = fstr::f!("{cell!r}");
}
