fn main() {
    let _ = (|address| fstr::f!("{address:>9}"))(std::net::Ipv4Addr::LOCALHOST);
}
