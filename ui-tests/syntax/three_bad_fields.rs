fn main() {
    let x = 42;
    let _ = fstr::f!("{x!z} {x} {x +} {}");
}
// 3 mistakes
