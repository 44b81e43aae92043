macro_rules! stop {
    ($text:expr) => {
        fstr::fpanic!($text, ok = true)
    };
}

fn main() {
    stop!(std::concat!("{ok}", " again"));
}
