//! The arguments of a run-time format string.

use core::fmt;

use super::path::{Step, follow};
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::output::Output;
use crate::base::spec::Spec;
use crate::protocol::held::Value;
use crate::protocol::pretty::Pretty;

/// What a [`FormatString`](crate::FormatString) is applied to.
#[derive(Clone, Copy)]
pub struct Arguments<'a> {
    pub(crate) source: Source<'a>,
    pub(crate) hook: Option<Hook<'a>>,
    missing: Option<&'a dyn AnswerMissing>,
    pub(crate) keeps_missing: bool,
}

pub(crate) type Hook<'a> = &'a dyn Fn(&Value<'_>, &Spec<'_>, &mut Output<'_>) -> Result<bool>;

/// Hides the lifetime of an answer, which would make [`Arguments`] invariant.
trait AnswerMissing {
    fn answer(&self, name: &str, found: &mut dyn FnMut(&Value<'_>) -> Result) -> Option<Result>;
}

impl<'v, F: Fn(&str) -> Option<Value<'v>>> AnswerMissing for F {
    fn answer(&self, name: &str, found: &mut dyn FnMut(&Value<'_>) -> Result) -> Option<Result> {
        self(name).map(|value| found(&value))
    }
}

impl<'a> Arguments<'a> {
    /// Positional and named arguments.
    ///
    /// ```
    /// use fstr::{Arguments, FormatString, value};
    ///
    /// let (positional, named) = ([value!(3)], [("unit", value!("km"))]);
    /// assert_eq!(FormatString::parse("{} {unit}")?.format(Arguments::new(&positional, &named))?, "3 km");
    /// # Ok::<(), fstr::Error>(())
    /// ```
    #[inline]
    #[must_use]
    pub fn new(positional: &'a [Value<'a>], named: &'a [(&'a str, Value<'a>)]) -> Self {
        Self {
            source: Source::Lists(positional, named),
            hook: None,
            missing: None,
            keeps_missing: false,
        }
    }

    /// The keys of one map or JSON object, or the fields of one struct, as named arguments.
    ///
    /// ```
    /// use fstr::{Arguments, PercentString};
    ///
    /// let sizes = std::collections::BTreeMap::from([("width", 80), ("height", 24)]);
    /// assert_eq!(PercentString::parse("%(width)dx%(height)d")?.format(Arguments::from_map(&sizes))?, "80x24");
    /// # Ok::<(), fstr::Error>(())
    /// ```
    #[must_use]
    pub fn from_map(map: &'a dyn Pretty) -> Self {
        Self { source: Source::Map(map), ..Self::new(&[], &[]) }
    }

    /// Adds a format hook. It gets each field's value and spec, and either writes the field and
    /// returns `true`, or writes nothing and returns `false`. After a conversion the value is that
    /// conversion's text. Fields inside a spec do not go through it. Under `%`, the spec is the
    /// field's text, such as `%-5d`.
    ///
    /// ```
    /// use fstr::{Arguments, FormatString, value};
    /// use std::fmt::Write;
    ///
    /// let values = [value!(true), value!(7)];
    /// let arguments = Arguments::new(&values, &[]).hook(&|value, _spec, out| {
    ///     let Some(flag) = value.as_bool() else { return Ok(false) };
    ///     out.write_str(if flag { "yes" } else { "no" })?;
    ///     Ok(true)
    /// });
    /// assert_eq!(FormatString::parse("{} {:03}")?.format(arguments)?, "yes 007");
    /// # Ok::<(), fstr::Error>(())
    /// ```
    #[must_use]
    pub fn hook(
        self,
        hook: &'a dyn Fn(&Value<'_>, &Spec<'_>, &mut Output<'_>) -> Result<bool>,
    ) -> Self {
        Self { hook: Some(hook), ..self }
    }

    /// A for a name that no argument has, as a dict's `__missing__` does. `None` leaves it missing.
    ///
    /// ```
    /// use fstr::{Arguments, FormatString, value};
    ///
    /// let named = [("user", value!("ada"))];
    /// let arguments = Arguments::new(&[], &named).missing(&|_name| Some(value!("?")));
    /// assert_eq!(FormatString::parse("{user}@{host:>3}")?.format(arguments)?, "ada@  ?");
    /// # Ok::<(), fstr::Error>(())
    /// ```
    #[must_use]
    pub fn missing<'v>(self, answer: &'a impl Fn(&str) -> Option<Value<'v>>) -> Self {
        Self { missing: Some(answer), ..self }
    }

    /// Leaves a field as it stands if it, or its spec, has a name that is missing.
    ///
    /// ```
    /// use fstr::{Arguments, FormatString, value};
    ///
    /// let named = [("user", value!("ada"))];
    /// let arguments = Arguments::new(&[], &named).keep_missing();
    /// assert_eq!(FormatString::parse("{user}@{host:>3}")?.format(arguments)?, "ada@{host:>3}");
    /// # Ok::<(), fstr::Error>(())
    /// ```
    #[must_use]
    pub fn keep_missing(self) -> Self {
        Self { keeps_missing: true, ..self }
    }

    pub(crate) fn answers_for_missing(&self) -> bool {
        self.missing.is_some() || self.keeps_missing
    }

    /// Calls `found` with the argument. Returns false if there is none, and its field is to be kept.
    pub(crate) fn find(
        &self,
        argument: Step<'_>,
        found: &mut dyn FnMut(&Value<'_>) -> Result,
    ) -> Result<bool> {
        let mut is_there = false;
        let result = self.source.find(argument, &mut |value| {
            is_there = true;
            found(value)
        });
        match (result, argument) {
            (Err(error), Step::Attribute(name))
                if !is_there && error.kind() == ErrorKind::Lookup =>
            {
                match self.missing.and_then(|missing| missing.answer(name, found)) {
                    Some(result) => result.map(|()| true),
                    None if self.keeps_missing => Ok(false),
                    None => Err(error),
                }
            }
            (result, _) => result.map(|()| true),
        }
    }
}

impl fmt::Debug for Arguments<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Arguments").finish_non_exhaustive()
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
        let by_name = |name: &[u8]| {
            named.iter().find(|(known, _)| known.as_bytes() == name).map(|(_, value)| value)
        };
        match argument {
            Step::Index(index) => positional.get(index),
            Step::Attribute(name) | Step::Key(name) => by_name(name.as_bytes()),
            Step::Bytes(name) => by_name(name),
        }
    }

    /// Calls `found` with the argument.
    fn find(self, argument: Step<'_>, found: &mut dyn FnMut(&Value<'_>) -> Result) -> Result {
        let message = match (self.get(argument), self, argument) {
            (Some(value), ..) => return found(value),
            (None, Self::Map(map), Step::Attribute(_) | Step::Bytes(_)) => {
                return follow(map, argument, found);
            }
            (None, _, Step::Index(index)) => {
                alloc::format!("there is no positional argument {index}")
            }
            (None, _, Step::Bytes(name)) => {
                alloc::format!("there is no argument named \"{}\"", name.escape_ascii())
            }
            (None, _, Step::Attribute(name) | Step::Key(name)) => {
                alloc::format!("there is no argument named {name:?}")
            }
        };
        let named = if let Self::Lists(_, named) = self { named } else { &[] };
        Err(Error::detailed(ErrorKind::Lookup, &message)
            .with_names(named.iter().map(|(name, _)| *name)))
    }
}
