fn main() {
    let log = std::cell::RefCell::new(String::new());
    let _ = fstr::fwrite!(log.borrow(), "{1}");
}
