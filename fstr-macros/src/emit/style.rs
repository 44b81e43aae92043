//! A parsed spec as the runtime's tuple of named parts.

use fstr_runtime::grammar::{Align, Flag, Options};
use proc_macro2::{Literal, TokenStream};

use super::site::Site;

/// `options`, less the width and the precision where `holes` says that a field gives those.
pub fn style(site: &Site, options: Options, holes: [bool; 2]) -> TokenStream {
    let flag = |flag: Flag, name: &'static str| options.has(flag).then_some((name, None));
    let named = |name: &'static str| (name, None);
    let count = |name: &'static str, count: usize| (name, Some(Literal::usize_unsuffixed(count)));
    let parts = [
        options.has(Flag::Fill).then(|| ("Fill", Some(Literal::character(options.fill())))),
        options.align().map(align).map(named),
        options
            .sign()
            .map(|sign| named(name_of(sign, &[('+', "Plus"), ('-', "Minus"), (' ', "Space")]))),
        flag(Flag::NoNegativeZero, "NoNegativeZero"),
        flag(Flag::Alternate, "Alternate"),
        flag(Flag::Zero, "Zero"),
        (options.width() > 0 && !holes[0]).then(|| count("Width", options.width())),
        options.grouping().map(|mark| named(if mark == ',' { "Commas" } else { "Underscores" })),
        options.precision().filter(|_| !holes[1]).map(|precision| count("Precision", precision)),
        (options.fraction_grouping())
            .map(|mark| named(if mark == ',' { "FractionCommas" } else { "FractionUnderscores" })),
        options.code().map(|code| named(name_of(code, CODES))),
    ];
    let part = |(name, value): (&str, Option<Literal>)| match value {
        Some(value) => site.call(name, [site.literal(value)]),
        None => site.private(name),
    };
    let mut parts: Vec<TokenStream> = parts.into_iter().flatten().map(part).collect();
    if parts.len() == 1 { parts.remove(0) } else { site.tuple(parts) }
}

const CODES: &[(char, &str)] = &[
    ('b', "Binary"),
    ('c', "Character"),
    ('d', "Decimal"),
    ('e', "Scientific"),
    ('E', "UpperScientific"),
    ('f', "Fixed"),
    ('F', "UpperFixed"),
    ('g', "General"),
    ('G', "UpperGeneral"),
    ('n', "Localized"),
    ('o', "Octal"),
    ('s', "Str"),
    ('x', "Hex"),
    ('X', "UpperHex"),
    ('%', "Percent"),
];

fn name_of(mark: char, names: &[(char, &'static str)]) -> &'static str {
    names.iter().find(|(known, _)| *known == mark).map_or("Custom", |(_, name)| name)
}

fn align(align: Align) -> &'static str {
    match align {
        Align::Left => "Left",
        Align::Right => "Right",
        Align::Center => "Center",
        Align::AfterSign => "AfterSign",
    }
}
