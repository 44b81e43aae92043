//! Lines as programs write them, beside `format!`, hand-written code and `ufmt`.

use std::fmt::{self, Write as _};
use std::io::{self, BufWriter, Write as _};

use fstr::{f, fwrite, fwriteln};
use ufmt::uwrite;

use crate::by_hand::Line;
use crate::inputs::Row;
use crate::race::{Race, contestant};

/// `ufmt` into a new `String`, which is how it stands in for `format!`.
macro_rules! uformat {
    ($($input:tt)*) => {{
        let mut text = String::new();
        let Ok(()) = uwrite!(text, $($input)*);
        text
    }};
}

/// Races one line, having checked that each peer writes fstr's text. `as` turns a peer's text into
/// Python's spelling first, where the two languages differ.
macro_rules! race_line {
    ($race:ident, $rows:ident, $line:literal, |$row:ident| $fstr:expr $(, $name:literal $(as $respell:ident)?: $peer:expr)* $(,)?) => {
        for $row in $rows {
            $(
                let text: String = $peer;
                $(let text = $respell(&text);)?
                assert_eq!($fstr, text, "{}: {}", $line, $name);
            )*
        }
        $race.line($line, vec![
            contestant("fstr", $rows, |$row: &Row| $fstr),
            $(contestant($name, $rows, |$row: &Row| $peer),)*
        ]);
    };
}

pub(crate) use race_line;

fn single_quoted(text: &str) -> String {
    text.replace('"', "'")
}

/// `1.5e3` as `1.5e+03`.
fn signed_exponents(text: &str) -> String {
    let respell = |number: &str| {
        let (mantissa, exponent) = number.split_once('e').unwrap();
        format!("{mantissa}e{:+03}", exponent.parse::<i32>().unwrap())
    };
    text.split(' ').map(respell).collect::<Vec<_>>().join(" ")
}

/// `format!` has no `g`. Its `.5e` finds the same six digits, from which this makes the `g` text.
fn general(text: &str) -> String {
    let respell = |number: &str| f!("{number.parse::<f64>().unwrap():g}");
    text.split(' ').map(respell).collect::<Vec<_>>().join(" ")
}

/// `format!` has no separators, so a program that wants them writes this.
struct Grouped(u64);

impl fmt::Display for Grouped {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            ..1000 => write!(f, "{}", self.0),
            _ => write!(f, "{},{:03}", Self(self.0 / 1000), self.0 % 1000),
        }
    }
}

fn grouped(text: &str) -> String {
    let respell =
        |word: &str| word.parse().map_or(word.into(), |number| Grouped(number).to_string());
    text.split(' ').map(respell).collect::<Vec<String>>().join(" ")
}

pub fn run(race: &mut Race, rows: &[Row]) {
    text(race, rows);
    integers(race, rows);
    floats(race, rows);
    mixed(race, rows);
    sinks(race, rows);
}

fn text(race: &mut Race, rows: &[Row]) {
    race_line!(race, rows, "short text", |r| f!("{r.user}@{r.host}: {r.level}"),
        "format!": format!("{}@{}: {}", r.user, r.host, r.level),
        "by hand": Line::new(48).text(&r.user).text("@").text(&r.host).text(": ").text(r.level).done(),
        "ufmt": uformat!("{}@{}: {}", r.user.as_str(), r.host.as_str(), r.level),
    );
    race_line!(race, rows, "long text", |r| f!("<h1>{r.user}</h1><p>{r.paragraphs[0]}</p><p>{r.paragraphs[1]}</p>"),
        "format!": format!("<h1>{}</h1><p>{}</p><p>{}</p>", r.user, r.paragraphs[0], r.paragraphs[1]),
        "by hand": {
            let [a, b] = &r.paragraphs;
            let mut line = Line::new(23 + r.user.len() + a.len() + b.len());
            line.text("<h1>").text(&r.user).text("</h1><p>").text(a).text("</p><p>").text(b).text("</p>").done()
        },
        "ufmt": uformat!("<h1>{}</h1><p>{}</p><p>{}</p>", r.user.as_str(), r.paragraphs[0].as_str(), r.paragraphs[1].as_str()),
    );
    race_line!(race, rows, "text outside ASCII", |r| f!("{r.foreign[0]} → {r.foreign[1]} «{r.user}»"),
        "format!": format!("{} → {} «{}»", r.foreign[0], r.foreign[1], r.user),
        "by hand": Line::new(64).text(&r.foreign[0]).text(" → ").text(&r.foreign[1]).text(" «").text(&r.user).text("»").done(),
        "ufmt": uformat!("{} → {} «{}»", r.foreign[0].as_str(), r.foreign[1].as_str(), r.user.as_str()),
    );
    race_line!(race, rows, "padded text outside ASCII", |r| f!("{r.foreign[0]:<12}|{r.foreign[1]:<12}|"),
        "format!": format!("{:<12}|{:<12}|", r.foreign[0], r.foreign[1]),
        "by hand": Line::new(64).left(&r.foreign[0], 12).text("|").left(&r.foreign[1], 12).text("|").done(),
    );
    race_line!(race, rows, "repr", |r| f!("{r.user!r}: {r.quoted!r}"),
        "format!" as single_quoted: format!("{:?}: {:?}", r.user, r.quoted),
        "by hand": Line::new(64).quoted(&r.user).text(": ").quoted(&r.quoted).done(),
    );
}

fn integers(race: &mut Race, rows: &[Row]) {
    race_line!(race, rows, "integers", |r| f!("{r.small} {r.medium} {r.large}"),
        "format!": format!("{} {} {}", r.small, r.medium, r.large),
        "by hand": Line::new(40).int(r.small).text(" ").int(r.medium).text(" ").int(r.large).done(),
        "ufmt": uformat!("{} {} {}", r.small, r.medium, r.large),
    );
    race_line!(race, rows, "timestamp",
        |r| f!("{r.time[0]:04}-{r.time[1]:02}-{r.time[2]:02} {r.time[3]:02}:{r.time[4]:02}:{r.time[5]:02}"),
        "format!": format!("{:04}-{:02}-{:02} {:02}:{:02}:{:02}", r.time[0], r.time[1], r.time[2], r.time[3], r.time[4], r.time[5]),
        "by hand": {
            let mut line = Line::new(19);
            line.digits(r.time[0].into(), 10, 4);
            for (mark, part) in ["-", "-", " ", ":", ":"].into_iter().zip(&r.time[1..]) {
                line.text(mark).digits((*part).into(), 10, 2);
            }
            line.done()
        },
    );
    race_line!(race, rows, "hex", |r| f!("{r.large:#018x} {r.small:02x}"),
        "format!": format!("{:#018x} {:02x}", r.large, r.small),
        "by hand": Line::new(21).text("0x").digits(r.large, 16, 16).text(" ").digits(r.small.into(), 16, 2).done(),
        "ufmt": uformat!("{:#018x} {:02x}", r.large, r.small),
    );
    race_line!(race, rows, "binary", |r| f!("{r.small:08b} {r.time[0]:#014b}"),
        "format!": format!("{:08b} {:#014b}", r.small, r.time[0]),
        "by hand": Line::new(23).digits(r.small.into(), 2, 8).text(" 0b").digits(r.time[0].into(), 2, 12).done(),
    );
    race_line!(race, rows, "thousands", |r| f!("{r.large:,d} bytes in {r.medium.unsigned_abs():,d} files"),
        "format!": format!("{} bytes in {} files", Grouped(r.large), Grouped(r.medium.unsigned_abs().into())),
        "format! without separators" as grouped: format!("{} bytes in {} files", r.large, r.medium.unsigned_abs()),
        "by hand": Line::new(56).grouped(r.large).text(" bytes in ").grouped(r.medium.unsigned_abs().into()).text(" files").done(),
    );
    race_line!(race, rows, "list", |r| f!("{r.list}"),
        "format!": format!("{:?}", r.list),
        "by hand": {
            let mut line = Line::new(2 + 10 * r.list.len());
            for (index, &item) in r.list.iter().enumerate() {
                line.text(if index == 0 { "[" } else { ", " }).int(item);
            }
            line.text("]").done()
        },
        "ufmt": uformat!("{:?}", r.list.as_slice()),
    );
}

fn floats(race: &mut Race, rows: &[Row]) {
    race_line!(race, rows, "fixed floats", |r| f!("{r.amounts[0]:.2f} {r.amounts[1]:.4f}"),
        "format!": format!("{:.2} {:.4}", r.amounts[0], r.amounts[1]),
        "by hand": Line::new(32).fixed(r.amounts[0], 2, 0).text(" ").fixed(r.amounts[1], 4, 0).done(),
    );
    race_line!(race, rows, "scientific floats", |r| f!("{r.measures[0]:.3e} {r.measures[1]:e}"),
        "format!" as signed_exponents: format!("{:.3e} {:.6e}", r.measures[0], r.measures[1]),
    );
    race_line!(race, rows, "general floats", |r| f!("{r.measures[0]:g} {r.measures[1]:g}"),
        "format!" as general: format!("{:.5e} {:.5e}", r.measures[0], r.measures[1]),
    );
    race_line!(race, rows, "percentage", |r| f!("{r.ratio:.1%} done"),
        "format!": format!("{:.1}% done", r.ratio * 100.0),
        "by hand": Line::new(16).fixed(r.ratio * 100.0, 1, 0).text("% done").done(),
    );
    race_line!(race, rows, "shortest floats", |r| f!("({r.measures[0]}, {r.measures[1]})"),
        "format!": format!("({}, {})", r.measures[0], r.measures[1]),
        "by hand": Line::new(56).text("(").float(r.measures[0]).text(", ").float(r.measures[1]).text(")").done(),
    );
    race_line!(race, rows, "nested width and precision", |r| f!("{r.amounts[0]:>{r.width}.{r.places}f}"),
        "format!": format!("{:>1$.2$}", r.amounts[0], r.width, r.places),
        "by hand": Line::new(24).fixed(r.amounts[0], r.places as u32, r.width).done(),
    );
}

fn mixed(race: &mut Race, rows: &[Row]) {
    race_line!(race, rows, "padded log line", |r| f!("[{r.level:<5}] {r.host:<20} status={r.small:>3} bytes={r.large}"),
        "format!": format!("[{:<5}] {:<20} status={:>3} bytes={}", r.level, r.host, r.small, r.large),
        "by hand": {
            let mut line = Line::new(72);
            line.text("[").left(r.level, 5).text("] ").left(&r.host, 20);
            line.text(" status=").right(r.small, 3).text(" bytes=").int(r.large).done()
        },
    );
    race_line!(race, rows, "table row", |r| f!("| {r.user:<12} | {r.medium:>11} | {r.amounts[0]:>12.2f} |"),
        "format!": format!("| {:<12} | {:>11} | {:>12.2} |", r.user, r.medium, r.amounts[0]),
        "by hand": {
            let mut line = Line::new(48);
            line.text("| ").left(&r.user, 12).text(" | ").right(r.medium, 11);
            line.text(" | ").fixed(r.amounts[0], 2, 12).text(" |").done()
        },
    );
}

/// Here `format!` stands for `write!`.
fn sinks(race: &mut Race, rows: &[Row]) {
    fn reusing(mut write: impl FnMut(&mut String, &Row)) -> impl FnMut(&Row) -> usize {
        let mut text = String::new();
        move |row| {
            text.clear();
            write(&mut text, row);
            std::hint::black_box(&text).len()
        }
    }
    let ours =
        |text: &mut String, r: &Row| fwrite!(text, "{r.user}={r.medium} ({r.large})").unwrap();
    let theirs =
        |text: &mut String, r: &Row| write!(text, "{}={} ({})", r.user, r.medium, r.large).unwrap();
    let micro = |text: &mut String, r: &Row| {
        uwrite!(text, "{}={} ({})", r.user.as_str(), r.medium, r.large).unwrap()
    };
    let by_hand = |text: &mut String, r: &Row| {
        *text = Line(std::mem::take(text))
            .text(&r.user)
            .text("=")
            .int(r.medium)
            .text(" (")
            .int(r.large)
            .text(")")
            .done();
    };
    let all = |write: &dyn Fn(&mut String, &Row)| {
        let mut text = String::new();
        rows.iter().for_each(|row| write(&mut text, row));
        text
    };
    assert_eq!([all(&theirs), all(&micro), all(&by_hand)], [all(&ours), all(&ours), all(&ours)]);
    race.line(
        "into a reused String",
        vec![
            contestant("fstr", rows, reusing(ours)),
            contestant("format!", rows, reusing(theirs)),
            contestant("by hand", rows, reusing(by_hand)),
            contestant("ufmt", rows, reusing(micro)),
        ],
    );

    fn our_record(file: &mut impl io::Write, r: &Row) {
        fwriteln!(file, "{r.user},{r.medium},{r.amounts[0]:.2f}").unwrap();
    }
    fn their_record(file: &mut impl io::Write, r: &Row) {
        writeln!(file, "{},{},{:.2}", r.user, r.medium, r.amounts[0]).unwrap();
    }
    let (mut ours, mut theirs) = (Vec::new(), Vec::new());
    for row in rows {
        our_record(&mut ours, row);
        their_record(&mut theirs, row);
    }
    assert_eq!(ours, theirs);
    let [mut ours, mut theirs, mut by_hand] = [(); 3].map(|()| BufWriter::new(io::sink()));
    let mut line = Line::new(64);
    race.line(
        "into a BufWriter",
        vec![
            contestant("fstr", rows, |row| our_record(std::hint::black_box(&mut ours), row)),
            contestant("format!", rows, |row| their_record(std::hint::black_box(&mut theirs), row)),
            contestant("by hand", rows, |r| {
                line.0.clear();
                line.text(&r.user)
                    .text(",")
                    .int(r.medium)
                    .text(",")
                    .fixed(r.amounts[0], 2, 0)
                    .text("\n");
                std::hint::black_box(&mut by_hand).write_all(line.0.as_bytes()).unwrap();
            }),
        ],
    );
}
