//! Addresses, which sort as their `Ord` does.

use core::fmt::Display;
use core::net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr, SocketAddrV4, SocketAddrV6};

use super::define::*;

fn describe(
    shape: &mut Shape<'_>,
    text: &dyn Display,
    host: impl Into<IpAddr>,
    port: u16,
) -> Result {
    let (version, bits) = match host.into() {
        IpAddr::V4(host) => (4, host.to_bits().into()),
        IpAddr::V6(host) => (6, host.to_bits().cast_signed() ^ i128::MIN),
    };
    shape.with_facts(&Ranked(&[version, bits, port.into()], Some(text)), |shape| shape.text(text))
}

described! {
    [] IpAddr: |host, shape| describe(shape, host, *host, 0);
    [] Ipv4Addr: |host, shape| describe(shape, host, *host, 0);
    [] Ipv6Addr: |host, shape| describe(shape, host, *host, 0);
    [] SocketAddr: |address, shape| describe(shape, address, address.ip(), address.port());
    [] SocketAddrV4: |address, shape| describe(shape, address, *address.ip(), address.port());
    [] SocketAddrV6: |address, shape| describe(shape, address, *address.ip(), address.port());
}
