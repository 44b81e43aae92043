#[derive(fstr::Pretty)]
#[pretty(rename = "Mode")]
enum State {
    On,
}

fn main() {
    let _ = fstr::repr(&State::On);
}
