//! Lines that go through `core::fmt`, of which a migrated program is full.

use std::fmt::{self, Write};

use fstr::{f, fwrite};

use crate::inputs::Row;
use crate::lines::race_line;
use crate::race::{Race, contestant};

/// A value with only `Display`.
struct Id(i32);

impl fmt::Display for Id {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

struct Ours<'a>(&'a Row);
struct Theirs<'a>(&'a Row);

impl fmt::Display for Ours<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fwrite!(f, "{self.0.user}({Id(self.0.medium)}, {self.0.small})")
    }
}

impl fmt::Display for Theirs<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}({}, {})", self.0.user, Id(self.0.medium), self.0.small)
    }
}

pub fn run(race: &mut Race, rows: &[Row]) {
    race_line!(race, rows, "a Display value", |r| f!("{r.user}: {Id(r.medium)}"),
        "format!": format!("{}: {}", r.user, Id(r.medium)),
    );
    race_line!(race, rows, "a Display value alone", |r| f!("{Id(r.small.into())}"),
        "format!": format!("{}", Id(r.small.into())),
    );
    race_line!(race, rows, "a padded Display value", |r| f!("{Id(r.medium):>12}|{Id(r.medium):12}"),
        "format!": format!("{:>12}|{:12}", Id(r.medium), Id(r.medium)),
    );
    race_line!(race, rows, "!d", |r| f!("{r.amounts[0]!d:.2} {r.medium!d:x}"),
        "format!": format!("{:.2} {:x}", r.amounts[0], r.medium),
    );
    for row in rows {
        assert_eq!(Ours(row).to_string(), Theirs(row).to_string());
    }
    let (mut ours, mut theirs) = (String::new(), String::new());
    let show = |text: &mut String, value: &dyn fmt::Display| {
        text.clear();
        write!(text, "{value}").unwrap();
        std::hint::black_box(&*text).len()
    };
    race.line(
        "fwrite! in a Display impl",
        vec![
            contestant("fstr", rows, |row| show(&mut ours, &Ours(row))),
            contestant("format!", rows, |row| show(&mut theirs, &Theirs(row))),
        ],
    );
}
