fn main() {
    let host = std::net::Ipv4Addr::LOCALHOST;
    let _ = fstr::f!("{host:020}");
}
