//! Follows `.name` and `[key]` into a value. It listens to the value's description, so it can reach
//! nothing that `Pretty` does not tell.

use alloc::{string::String, vec::Vec};

use super::inspect::with_leaf;
use crate::base::detailed::MAX_NAMES;
use crate::base::error::{Error, ErrorKind, Result};
use crate::protocol::facts::{Facts, MeaningTag};
use crate::protocol::held::Value;
use crate::protocol::pretty::Pretty;
use crate::protocol::shape::visit;
use crate::protocol::visitor::{Container, Label, Leaf, Next, Position, Visitor};
use crate::write::scalar::Scalar;

/// How many steps a path may have. Each takes stack, and a cyclic value would allow any number.
pub(crate) const MAX_STEPS: usize = 64;

/// One step of a path, or the name of an argument.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Step<'a> {
    /// `.name`: an object's field, or a map's key.
    Attribute(&'a str),
    /// `[key]`: a map's key.
    Key(&'a str),
    /// `[0]`: an item, a positional argument of an object, or a map's integer key.
    Index(usize),
    /// `%(key)b` on bytes: a map's key of bytes or text, or an object's field.
    Bytes(&'a [u8]),
}

/// Calls `found` with the part of `value` that `step` names.
pub(crate) fn follow(
    value: &dyn Pretty,
    step: Step<'_>,
    found: &mut dyn FnMut(&Value<'_>) -> Result,
) -> Result {
    let mut finder = Finder { step, found, key_matched: false, result: None };
    visit(&mut finder, |shape| value.pretty(shape))?;
    finder.result.unwrap_or_else(|| {
        let mut names = Names(Vec::new());
        // The value has just described itself, and any failure now only leaves the list short.
        let _ = visit(&mut names, |shape| value.pretty(shape));
        Err(missing(step).with_names(names.0.iter().map(String::as_str)))
    })
}

/// Lists the names that a step can take: those of an object's fields, and a map's keys of text.
struct Names(Vec<String>);

impl Visitor for Names {
    fn leaf(&mut self, _: Leaf<'_>) -> Result {
        Ok(())
    }

    fn open(&mut self, container: Container, _: &str) -> Option<usize> {
        (!matches!(container, Container::List | Container::Tuple | Container::Set)).then_some(0)
    }

    fn part(&mut self, position: Position<'_>, value: &dyn Pretty) -> Next {
        let text = |leaf: Leaf<'_>| {
            if let Leaf::Scalar(Scalar::Str(key)) = leaf { Some(key.into()) } else { None }
        };
        self.0.extend(match position.label {
            Label::Key => with_leaf(value, text).flatten(),
            Label::Keyword(name) | Label::Positional(name) | Label::Defaulted(name) => {
                (!name.is_empty()).then(|| (*name).into())
            }
            Label::Value | Label::Item => None,
        });
        if position.index > 2 * MAX_NAMES + 1 { Next::Stop } else { Next::Skip }
    }

    /// To describe a `join` again would use it up.
    fn ask(&mut self, facts: &dyn Facts) -> bool {
        facts.meaning() == Some(MeaningTag::Joined)
    }
}

#[cold]
fn missing(step: Step<'_>) -> Error {
    let lookup = |message| Error::detailed(ErrorKind::Lookup, &message);
    match step {
        Step::Attribute(name) => {
            lookup(alloc::format!("the value has no field or key named {name:?}"))
        }
        Step::Key(key) => lookup(alloc::format!("the value has no key {key:?}")),
        Step::Bytes(key) => {
            lookup(alloc::format!("the value has no key b\"{}\"", key.escape_ascii()))
        }
        Step::Index(index) => lookup(alloc::format!("the value has no item or key {index}")),
    }
}

struct Finder<'a> {
    step: Step<'a>,
    found: &'a mut dyn FnMut(&Value<'_>) -> Result,
    key_matched: bool,
    result: Option<Result>,
}

impl Finder<'_> {
    fn reach(&mut self, value: &dyn Pretty) {
        if self.result.is_none() {
            self.result = Some((self.found)(&Value::borrowed(value)));
        }
    }

    fn is_key(&self, key: &dyn Pretty) -> bool {
        let matches = |leaf: Leaf<'_>| match (leaf, self.step) {
            (Leaf::Scalar(Scalar::Str(key)), Step::Attribute(name) | Step::Key(name)) => {
                key == name
            }
            (Leaf::Scalar(Scalar::Bytes(key)), Step::Bytes(name)) => key == name,
            (Leaf::Scalar(Scalar::Str(key)), Step::Bytes(name)) => key.as_bytes() == name,
            (Leaf::Scalar(Scalar::Int(key)), Step::Index(index)) => key.to() == Some(index),
            _ => false,
        };
        match (key.__view(None), self.step) {
            (crate::protocol::pretty::View::Bytes(key), Step::Bytes(name)) => key == name,
            _ => with_leaf(key, matches) == Some(true),
        }
    }
}

impl Visitor for Finder<'_> {
    fn leaf(&mut self, leaf: Leaf<'_>) -> Result {
        match (leaf, self.step) {
            (Leaf::Scalar(Scalar::Str(text)), Step::Index(index)) => {
                text.chars().nth(index).inspect(|c| self.reach(c));
            }
            (Leaf::Scalar(Scalar::Bytes(bytes)), Step::Index(index)) => {
                bytes.get(index).inspect(|byte| self.reach(byte));
            }
            _ => {}
        }
        Ok(())
    }

    fn open(&mut self, container: Container, _: &str) -> Option<usize> {
        match (container, self.step) {
            (Container::List | Container::Tuple, Step::Index(index)) => Some(index),
            (Container::List | Container::Tuple | Container::Set, _) => None,
            _ => Some(0),
        }
    }

    fn part(&mut self, position: Position<'_>, value: &dyn Pretty) -> Next {
        let is_wanted = match (position.label, self.step) {
            (Label::Key, _) => {
                self.key_matched = self.is_key(value);
                false
            }
            (Label::Value, _) => self.key_matched,
            (Label::Item | Label::Positional(_), Step::Index(index)) => position.index == index,
            (Label::Keyword(name) | Label::Positional(name) | Label::Defaulted(name), step) => {
                step == Step::Attribute(name) || step == Step::Bytes(name.as_bytes())
            }
            (Label::Item, _) => false,
        };
        if !is_wanted {
            return Next::Skip;
        }
        self.reach(value);
        Next::Stop
    }

    fn ask(&mut self, facts: &dyn Facts) -> bool {
        let (Step::Attribute(key) | Step::Key(key)) = self.step else { return false };
        facts.item(key, &mut |item| self.reach(item))
    }
}
