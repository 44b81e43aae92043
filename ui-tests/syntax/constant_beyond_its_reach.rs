// 4 mistakes
fn main() {
    const X: u8 = 1;
    let _ = fstr::const_f!("{X!p} {X:?} {X!d:>4}");
    let _ = fstr::const_f!("a" if X > 0 { "b" });
}
