//! Every remedy that a message spells out, as it stands there. `ui.rs` checks that none is missing.
#![allow(unused, deprecated)]

use std::time::Duration;

use fstr::*;

fn show<T>(_: &T) -> String {
    String::new()
}

#[derive(Debug, Display)]
#[display("{self:?}")]
struct Unit;

fn main() {
    let (name, names, ok, ratio, value, width, places, fill) = ("Ada", ["a"], true, 0.5, 1, 5, 2, '*');
    let (a, b, c, items, printer, mut out) = (7_i32, 2, true, [1], PrettyPrinter::new(), String::new());
    f!("{name} {name:>8} {name[..2]} {names.join(', ')} {ok!s:<6} {ok:<6d} {ratio:5.2f}");
    f!("{a.div_euclid(b)} {if c { a } else { b }} {items.iter().map(|x| x + 1).collect::<Vec<_>>()}");
    f!("{f!(\"…\")} {(|x| x + 1)(a)}");
    fwrite!(out, "{value}");
    percent_format!("%s", name);
    str_format!("{}", name);

    let x = vec![1_u8];
    f!("{fstr::join(&x, ''):02x} {fstr::join(&x, ', '):+} {fstr::join(&x, ', '):.1f} {fstr::join(&x, ', '):05}");
    f!("{show(&x)} {x!p:show} {x!p:|x| printer.pformat(x)} {x!p:|x| x.len().to_string()} {x.len()}");
    f!("{x} {x!p} {x!r} {x!r:>10} {x!r:{fill}>10} {x!s:.2} {x!s:>10} {x:#?} {x:?} {x=!r:>10} {x:>10}");
    f!("<x!p:show>");

    let x = 1.5;
    f!("{x as i64:x} {x!d} {x:,.2f} {x:.0f} {x:.1%} {x:.2f} {x:.2} {x:.{places}f} {x:{width}}");

    let x = 7;
    f!("{x:02} {x:05d} {x:5d} {x:_x}");

    let x = Duration::ZERO;
    f!("{x:.1?} {x:.2?}");

    let x = std::net::Ipv4Addr::LOCALHOST;
    f!("{x:.1}");

    let x = vec![1, 2];
    let _ = fstr::sql::fpostgres!("SELECT {x!s} WHERE 1 <> ALL({x})");
    let _ = fstr::fhtml!("<b title='{fstr::join(&x, ',')}'>{ {x} }</b><script type='application/json'>1</script>");
}

#[derive(fstr::Display)]
#[display("disk: {_variant}")]
pub enum Fault {
    Full,
}
