fn main() {
    let duration = std::time::Duration::from_millis(1500);
    let _ = fstr::f!("{duration:.1f}");
}
