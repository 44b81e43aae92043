fn main() {
    let address = std::net::Ipv4Addr::LOCALHOST;
    let _ = fstr::f!("{address:.2f}");
}
