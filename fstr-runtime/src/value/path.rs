//! Follows `.name` and `[key]` into a value. It listens to the value's description, so it can reach
//! nothing that `Pretty` does not tell.

use super::inspect::with_leaf;
use super::value::Value;
use crate::base::error::{Error, ErrorKind, Result};
use crate::protocol::shape::{Next, Pretty, Visitor, visit};
use crate::protocol::visitor::{Container, Label, Leaf, Place};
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
}

/// Calls `found` with the part of `value` that `step` names.
pub(crate) fn follow(
    value: &dyn Pretty,
    step: Step<'_>,
    found: &mut dyn FnMut(&Value<'_>) -> Result,
) -> Result {
    let mut finder = Finder { step, found, key_matched: false, result: None };
    visit(&mut finder, |shape| value.pretty(shape))?;
    finder.result.unwrap_or_else(|| Err(missing(step)))
}

#[cold]
fn missing(step: Step<'_>) -> Error {
    let lookup = |message| Error::detailed(ErrorKind::Lookup, &message);
    match step {
        Step::Attribute(name) => {
            lookup(alloc::format!("the value has no field or key named {name:?}"))
        }
        Step::Key(key) => lookup(alloc::format!("the value has no key {key:?}")),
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
            (Leaf::Scalar(Scalar::Int(key)), Step::Index(index)) => key.to() == Some(index),
            _ => false,
        };
        with_leaf(key, matches) == Some(true)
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

    fn part(&mut self, place: Place<'_>, value: &dyn Pretty) -> Next {
        let is_wanted = match (place.label, self.step) {
            (Label::Key, _) => {
                self.key_matched = self.is_key(value);
                false
            }
            (Label::Value, _) => self.key_matched,
            (Label::Item | Label::Positional(_), Step::Index(index)) => place.index == index,
            (Label::Keyword(name) | Label::Positional(name) | Label::Defaulted(name), step) => {
                step == Step::Attribute(name)
            }
            (Label::Item, _) => false,
        };
        if !is_wanted {
            return Next::Skip;
        }
        self.reach(value);
        Next::Stop
    }

    #[cfg(feature = "serde_json")]
    fn wanted_key(&self) -> Option<&str> {
        if let Step::Attribute(key) | Step::Key(key) = self.step { Some(key) } else { None }
    }
}

/// The arguments of one call.
#[derive(Clone, Copy)]
pub(crate) enum Source<'a> {
    Lists(&'a [Value<'a>], &'a [(&'a str, Value<'a>)]),
    /// One map or object, which has all the names.
    Map(&'a dyn Pretty),
}

impl<'a> Source<'a> {
    /// The argument, if it is simply there in a list.
    #[inline]
    pub(crate) fn get(self, argument: Step<'_>) -> Option<&'a Value<'a>> {
        let Self::Lists(positional, named) = self else { return None };
        match argument {
            Step::Index(index) => positional.get(index),
            Step::Attribute(name) | Step::Key(name) => {
                named.iter().find(|(known, _)| *known == name).map(|(_, value)| value)
            }
        }
    }

    /// Calls `found` with the argument.
    pub(crate) fn find(
        self,
        argument: Step<'_>,
        found: &mut dyn FnMut(&Value<'_>) -> Result,
    ) -> Result {
        let message = match (self.get(argument), self, argument) {
            (Some(value), ..) => return found(value),
            (None, Self::Map(map), Step::Attribute(_)) => return follow(map, argument, found),
            (None, _, Step::Index(index)) => {
                alloc::format!("there is no positional argument {index}")
            }
            (None, _, Step::Attribute(name) | Step::Key(name)) => {
                alloc::format!("there is no argument named {name:?}")
            }
        };
        Err(Error::detailed(ErrorKind::Lookup, &message))
    }
}
