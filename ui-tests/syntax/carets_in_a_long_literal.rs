fn main() {
    let x = 42;
    let _ = fstr::f!("before before before before before before before before before before before before before before before before before before before before {x!z} after after after after after after after after after after after after after after after after after after after after");
}
