//! A recursive printer of a syntax tree, as most `Display` impls in published crates are: short texts
//! between values that have a `Display` of their own.

use std::fmt;

use fstr::fwrite;

use crate::race::{Race, contestant};

/// Writes the tree's type and a seeded way to grow one, once for each way to print it.
macro_rules! tree {
    ($tree:ident $(, $derive:path, $attribute:ident)?) => {
        $(#[derive(Debug, $derive)])?
        enum $tree {
            $(#[$attribute("{0}")])?
            Name(String),
            $(#[$attribute("{0}")])?
            Number(u32),
            $(#[$attribute("{table}.{name}")])?
            Column { table: String, name: String },
            $(#[$attribute("NOT {0}")])?
            Not(Box<Self>),
            $(#[$attribute("({left} {operator} {right})")])?
            Binary { left: Box<Self>, operator: &'static str, right: Box<Self> },
            $(#[$attribute("{value} BETWEEN {low} AND {high}")])?
            Between { value: Box<Self>, low: Box<Self>, high: Box<Self> },
            $(#[$attribute("{name}({argument})")])?
            Call { name: String, argument: Box<Self> },
        }

        impl $tree {
            fn grow(rng: &mut fastrand::Rng, depth: u32) -> Self {
                let name = |rng: &mut fastrand::Rng| {
                    (0..rng.usize(1..10)).map(|_| rng.lowercase()).collect()
                };
                let below = |rng: &mut fastrand::Rng| Box::new(Self::grow(rng, depth - 1));
                match if depth == 0 { rng.u8(..3) } else { rng.u8(1..8) } {
                    0 => Self::Name(name(rng)),
                    1 => Self::Number(rng.u32(..5000)),
                    2 => Self::Column { table: name(rng), name: name(rng) },
                    3 => Self::Not(below(rng)),
                    4 => Self::Between { value: below(rng), low: below(rng), high: below(rng) },
                    5 => Self::Call { name: name(rng), argument: below(rng) },
                    _ => {
                        let operator = ["+", "<=", "AND"][rng.usize(..3)];
                        Self::Binary { left: below(rng), operator, right: below(rng) }
                    }
                }
            }

            fn forest() -> Vec<Self> {
                let mut rng = fastrand::Rng::with_seed(1);
                (0..256).map(|_| Self::grow(&mut rng, 5)).collect()
            }
        }
    };
}

macro_rules! by_hand {
    ($tree:ident $write:ident) => {
        tree!($tree);

        impl fmt::Display for $tree {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                match self {
                    Self::Name(name) => $write!(f, "{name}"),
                    Self::Number(number) => $write!(f, "{number}"),
                    Self::Column { table, name } => $write!(f, "{table}.{name}"),
                    Self::Not(inner) => $write!(f, "NOT {inner}"),
                    Self::Binary { left, operator, right } => {
                        $write!(f, "({left} {operator} {right})")
                    }
                    Self::Between { value, low, high } => {
                        $write!(f, "{value} BETWEEN {low} AND {high}")
                    }
                    Self::Call { name, argument } => $write!(f, "{name}({argument})"),
                }
            }
        }
    };
}

by_hand!(Ours fwrite);
by_hand!(Theirs write);

tree!(Derived, fstr::Display, display);
tree!(ByThiserror, thiserror::Error, error);

fn compare<A: ToString, B: ToString>(
    race: &mut Race,
    line: &'static str,
    ours: &[A],
    peer: &'static str,
    theirs: &[B],
) {
    assert!(ours.iter().map(A::to_string).eq(theirs.iter().map(B::to_string)));
    race.line(
        line,
        vec![contestant("fstr", ours, A::to_string), contestant(peer, theirs, B::to_string)],
    );
}

pub fn run(race: &mut Race) {
    compare(race, "a syntax tree, by hand", &Ours::forest(), "write!", &Theirs::forest());
    compare(
        race,
        "a syntax tree, derived",
        &Derived::forest(),
        "thiserror",
        &ByThiserror::forest(),
    );
}
