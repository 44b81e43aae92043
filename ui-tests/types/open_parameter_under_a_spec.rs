#[derive(Debug)]
struct Wrapper<T>(T);

impl<T: std::fmt::Display> std::fmt::Display for Wrapper<T> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.0.fmt(f)
    }
}

fn main() {
    let show = |x| fstr::f!("{Wrapper(x):>9}");
    show(vec![1]);
}
