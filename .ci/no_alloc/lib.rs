//! A whole program with neither `std` nor an allocator: it would not link if fstr needed one.
#![no_std]

use core::fmt::{self, Write};

use fstr::{Pretty, fargs, fwrite};

#[derive(Pretty, fstr::Display)]
#[display("{0}")]
struct Reading(&'static str, [f32; 2]);

/// Takes only the text that is still expected.
struct Expect(&'static str);

impl Write for Expect {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0 = self.0.strip_prefix(text).ok_or(fmt::Error)?;
        Ok(())
    }
}

/// Counts the characters written, and the stars among them.
struct Count(usize, usize);

impl Write for Count {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        *self = Self(self.0 + text.chars().count(), self.1 + text.matches('*').count());
        Ok(())
    }
}

fn check() -> Result<bool, fmt::Error> {
    let (reading, host, width) = (Reading("né", [0.5, 1e20]), core::net::Ipv4Addr::LOCALHOST, 9);
    let mut sink =
        Expect("1,234,567 0x00ff *2.500e+00 'né' Reading('n\\xe9', [0.5, 1e+20])  127.0.0.1 50%");
    fwrite!(
        sink,
        "{1234567:,} {255:#06x} {2.5:{'*'}>{width + 1}.3e} {reading.0!r} {reading!a} {host:>10} "
    )?;
    write!(sink, "{}", fargs!("{0.5:.0%}"))?;

    // Too long for the stack buffer, so it is padded by being written twice.
    let (long, mut count) = (["é"; 200], Count(0, 0));
    fwrite!(count, "{long:*>1100}{long!r:*^700.600}")?;
    // Too long to wait for the last field, so it goes in several writes.
    fwrite!(count, "{width + 1:*>600}{long}{width + 1:*>600}{width + 1}")?;
    const LINES: &str = fstr::const_f!("{16:#x}\nb");
    let mut indented = Expect("  0x10\n  b");
    fwrite!(indented, block "  {LINES}")?;
    // A loop needs no buffer.
    fwrite!(count, for n in 0..1000 { "{n % 10}{n % 10:*>2}" } join { "," })?;
    Ok(sink.0.is_empty()
        && indented.0.is_empty()
        && (count.0, count.1) == (1800 + 2202 + 3999, 200 + 1196 + 1000)
        && spills()?)
}

struct Device {
    ports: [Count; 2],
    log: Count,
}

impl Device {
    fn id(&self) -> u8 {
        7
    }
}

/// Long text goes early to a field of a struct and to an indexed sink, and an iterator is shown only once.
fn spills() -> Result<bool, fmt::Error> {
    let mut device = Device { ports: [Count(0, 0), Count(0, 0)], log: Count(0, 0) };
    let mut stars = core::iter::repeat_n('*', 2000);
    fwrite!(device.log, "{device.id():*>1501}{device.id()}")?;
    fwrite!(device.ports[1], "{fstr::join(&mut stars, '')}{device.id()}")?;
    let counts = [&device.log, &device.ports[1]].map(|count| (count.0, count.1));
    let is_refused = fwrite!(device.log, "{device.id():*>1500}{device.log.0 + 1}").is_err();
    Ok(is_refused && counts == [(1502, 1500), (2001, 2000)])
}

#[unsafe(no_mangle)]
extern "C" fn main() -> i32 {
    i32::from(check() != Ok(true))
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    unsafe extern "C" {
        safe fn abort() -> !;
    }
    abort()
}

/// The precompiled `core` names this, though nothing unwinds.
#[unsafe(no_mangle)]
extern "C" fn rust_eh_personality() {}
