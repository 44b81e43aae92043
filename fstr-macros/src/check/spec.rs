//! Sorts a spec by how much of it is known, and by which values take it.

use std::ops::Range;

use fstr_runtime::grammar::{self, Options, SpecError, check};

use super::lints;
use super::model::{Field, Format, NestedCounts, Sequence, SpecTrait};
use super::rust_spec::{self, Count, NESTED};
use crate::parse::Fault;

/// The spec as one of `format!`, if it is one: it must be under `!d`, and may be if it ends in `?`.
/// `named` makes the field for a `name$`.
pub fn as_rust(
    spec: &mut Sequence,
    range: &Range<usize>,
    must_be: bool,
    mut named: impl FnMut(&str) -> Result<Field, Fault>,
) -> Result<Option<Format>, Fault> {
    if !must_be && !spec.tail.ends_with('?') {
        return Ok(None);
    }
    let text = sample(spec, &[NESTED.to_string(), NESTED.to_string()]);
    let Some((counts, tail)) = rust_spec::split(&text).filter(|_| spec.fields.len() <= 2) else {
        if must_be {
            let problem = "after `!d` comes a spec of `format!`, and this is not one";
            let remedy = "write `[[fill]align][+][#][0][width][.precision][?bxXoeEp]`, with `{w}` for a count; for Python's specs remove the `!d`";
            return Err(Fault::new(range.clone(), problem, remedy));
        }
        let problem = "in a spec that ends in `?`, only the width and the precision can be fields";
        let fault = Fault::new(
            range.clone(),
            problem,
            "use `!r` with a Python spec, as in `{x!r:{fill}>10}`",
        );
        return if spec.fields.is_empty() { Ok(None) } else { Err(fault) };
    };
    let mut nested = std::mem::take(&mut spec.fields).into_iter().map(|(_, field)| field);
    let mut rust = Sequence::default();
    for (before, count) in counts {
        rust.tail.push_str(before);
        // For `e`, `core::fmt` adds one to the precision.
        let most = u16::MAX - u16::from(before.ends_with('.') && matches!(tail, "e" | "E"));
        match count {
            Count::Digits(digits) if digits.parse().is_ok_and(|count: u16| count <= most) => {
                rust.tail.push_str(digits)
            }
            Count::Digits(_) => {
                let problem =
                    format!("in a spec of `format!`, a width or precision is at most {most}");
                return Err(Fault::new(
                    range.clone(),
                    problem,
                    "make it smaller, or use a spec of Python's",
                ));
            }
            Count::Name(name) => rust.push(named(name)?),
            Count::Nested => match nested.next().filter(is_plain) {
                Some(field) => rust.push(field),
                None => {
                    let problem =
                        "in a spec of `format!`, a nested field takes no conversion or spec";
                    return Err(Fault::new(range.clone(), problem, "write it as `{width}`"));
                }
            },
        }
    }
    rust.tail.push_str(tail);
    Ok(Some(Format::Rust(rust)))
}

/// Refuses a written width or precision that is over the limit.
pub fn within_limit(spec: &Sequence, range: &Range<usize>) -> Result<(), Fault> {
    if spec.fields.len() > 2
        || grammar::parse(&sample(spec, &["1".into(), "1".into()])) != Err(SpecError::TooLarge)
    {
        return Ok(());
    }
    let problem = format!("a width or precision is at most {}", grammar::MAX_COUNT);
    Err(Fault::new(range.clone(), problem, "make it smaller"))
}

/// The spec as Python reads it. `is_text` if a conversion has made the value text.
pub fn as_python(spec: Sequence, range: &Range<usize>, is_text: bool) -> Result<Format, Fault> {
    within_limit(&spec, range)?;
    if !spec.fields.is_empty() {
        return Ok(with_nested_counts(spec, is_text));
    }
    let text = spec.tail;
    if let Some((options, spec_trait)) = as_pointer(&text).filter(|_| !is_text) {
        return Ok(Format::Standard { text, options, spec_trait });
    }
    match grammar::parse(&text).and_then(|options| {
        if is_text { check::text(options).map(|()| options) } else { Ok(options) }
    }) {
        Err(error) if is_text => {
            let problem =
                format!("a conversion makes the value text, which cannot take this spec: {error}");
            let usual =
                || "remove the conversion, or keep to fill, align, width and precision".into();
            let remedy = lints::count_remedy(&text).unwrap_or_else(usual);
            Err(Fault::new(range.clone(), problem, remedy))
        }
        _ if text.is_empty() => Ok(Format::Simple),
        Ok(options) => Ok(Format::Standard { text, options, spec_trait: spec_trait(options) }),
        Err(error) => {
            let name = match error {
                _ if lints::count_remedy(&text).is_some() => "CountedSpec",
                _ if text.contains('%') => "DateSpec",
                SpecError::Grouping(..) => "ClashingSpec",
                _ => "UnknownSpec",
            };
            Ok(Format::Custom {
                text,
                spec_trait: SpecTrait { name, probe: "probe_format", has_lint: false },
            })
        }
    }
}

/// A spec that ends in `format!`'s `p`, with the options before that.
fn as_pointer(text: &str) -> Option<(Options, SpecTrait)> {
    let options = grammar::parse(text.strip_suffix('p')?)
        .ok()
        .filter(|&options| check::display(options).is_ok())?;
    Some((options, SpecTrait { name: "PointerSpec", probe: "probe_pointer", has_lint: false }))
}

fn spec_trait(options: Options) -> SpecTrait {
    let takes = [check::integer, check::float, check::text, check::display]
        .map(|check| check(options).is_ok());
    let name = match takes {
        _ if check::padded(options).is_ok() => "PaddingSpec",
        [true, true, true, _] => "ZeroPaddingSpec",
        [false, true, true, _] => "PrecisionSpec",
        [_, false, true, _] => "TextSpec",
        [true, true, false, true] => "SignSpec",
        [false, true, false, true] => "SignedPrecisionSpec",
        [true, true, false, false] => "NumberSpec",
        [false, true, false, false] => "FloatSpec",
        [true, false, false, _] => "IntegerSpec",
        [false, false, false, _] => "ClashingSpec",
    };
    let probe = match options.code().filter(|_| check::display(options.without_code()).is_ok()) {
        Some('b') => "probe_binary",
        Some('o') => "probe_octal",
        Some('x') => "probe_lower_hex",
        Some('X') => "probe_upper_hex",
        Some('e') => "probe_lower_exp",
        Some('E') => "probe_upper_exp",
        _ => "probe_format",
    };
    let has_lint = matches!(name, "PaddingSpec" | "PrecisionSpec" | "SignedPrecisionSpec");
    SpecTrait { name, probe, has_lint }
}

fn is_plain(field: &Field) -> bool {
    field.conversion.is_none() && matches!(field.format, Format::Simple)
}

/// The text of the spec with `fillings` in place of its first fields.
fn sample(spec: &Sequence, fillings: &[String; 2]) -> String {
    let parts =
        spec.fields.iter().zip(fillings).flat_map(|((text, _), filling)| [text.as_str(), filling]);
    parts.chain([spec.tail.as_str()]).collect()
}

fn with_nested_counts(spec: Sequence, is_text: bool) -> Format {
    let Some((slots, options, spec_trait)) = find_counts(&spec, is_text) else {
        return Format::Late(spec);
    };
    let (mut texts, mut nested) = ([String::new(), String::new(), spec.tail], [None, None]);
    for ((before, field), slot) in spec.fields.into_iter().zip(slots) {
        (texts[slot], nested[slot]) = (before, Some(Box::new(field)));
    }
    Format::NestedCounts(NestedCounts { texts, nested, options, spec_trait })
}

/// For each field, 0 if it is the width and 1 if the precision. Rather than know the grammar, this
/// parses the spec with two sets of numbers in its fields, and sees where they turn up.
fn find_counts(spec: &Sequence, is_text: bool) -> Option<(Vec<usize>, Options, SpecTrait)> {
    if spec.fields.len() > 2 || !spec.fields.iter().all(|(_, field)| is_plain(field)) {
        return None;
    }
    let parse = |first: usize| {
        let text = sample(spec, &[first, first + 1].map(|count| count.to_string()));
        let standard = grammar::parse(&text).ok().map(|options| (options, spec_trait(options)));
        standard.or_else(|| as_pointer(&text).filter(|_| !is_text))
    };
    let ((low, spec_trait), (high, _)) = (parse(10)?, parse(20)?);
    let slot = |index: usize| {
        let parts = [(Some(low.width()), Some(high.width())), (low.precision(), high.precision())];
        parts.iter().position(|&part| part == (Some(10 + index), Some(20 + index)))
    };
    Some(((0..spec.fields.len()).map(slot).collect::<Option<_>>()?, low, spec_trait))
}
