// 2 mistakes
fn main() {
    const RATIO: f64 = 0.5;
    let _ = fstr::const_f!("{RATIO}");
    let _ = fstr::const_f!("{1} {[1, 2]}");
}
