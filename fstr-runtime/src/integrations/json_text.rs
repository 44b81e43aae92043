//! Goes through a JSON value without recursion, which a deep value would turn into a stack overflow.

use alloc::{string::String, vec::Vec};
use core::fmt::{self, Write};

use serde_json::{Map, Value, map};

use crate::base::error::{Error, ErrorKind, Result};
use crate::write::stream::FromFn;

/// How many arrays and objects may lie inside each other. `serde_json` parses at most 128.
const MAX_DEPTH: usize = 2048;

const TOO_DEEP: Error =
    Error::fixed(ErrorKind::Limit, "a JSON value can be at most 2048 levels deep");

/// A value, or the object within one.
#[derive(Clone, Copy)]
pub(crate) enum Json<'a> {
    Value(&'a Value),
    Object(&'a Map<String, Value>),
}

/// The parts of an array or object that are still to come.
enum Parts<'a> {
    Items(core::slice::Iter<'a, Value>),
    Entries(map::Iter<'a>),
}

impl<'a> Iterator for Parts<'a> {
    type Item = (Option<&'a String>, &'a Value);

    fn next(&mut self) -> Option<Self::Item> {
        match self {
            Self::Items(items) => items.next().map(|item| (None, item)),
            Self::Entries(entries) => entries.next().map(|(key, item)| (Some(key), item)),
        }
    }
}

impl Parts<'_> {
    fn brackets(&self) -> [char; 2] {
        if matches!(self, Self::Items(_)) { ['[', ']'] } else { ['{', '}'] }
    }
}

impl<'a> Json<'a> {
    /// The value as something to display, if it is not too deep. `{:#}` indents it as `serde_json` does.
    pub(crate) fn text(self) -> Result<impl fmt::Display + 'a> {
        self.check_depth().map(|()| FromFn(move |f| self.write(f)))
    }

    pub(crate) fn check_depth(self) -> Result {
        let mut open = Vec::from_iter(self.parts().ok());
        while let Some(parts) = open.last_mut() {
            match parts.next() {
                Some((_, part)) => open.extend(Json::Value(part).parts().ok()),
                None => drop(open.pop()),
            }
            if open.len() > MAX_DEPTH {
                return Err(TOO_DEEP);
            }
        }
        Ok(())
    }

    /// The parts, or the scalar that has none.
    fn parts(self) -> core::result::Result<Parts<'a>, &'a Value> {
        match self {
            Self::Value(Value::Array(items)) => Ok(Parts::Items(items.iter())),
            Self::Value(Value::Object(map)) | Self::Object(map) => Ok(Parts::Entries(map.iter())),
            Self::Value(scalar) => Err(scalar),
        }
    }

    fn write(self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let new_line = |f: &mut fmt::Formatter<'_>, depth: usize| match f.alternate() {
            true => write!(f, "\n{:1$}", "", 2 * depth),
            false => Ok(()),
        };
        let (mut open, mut next, mut is_first) = (Vec::new(), Some(self), false);
        loop {
            match next.take().map(Self::parts) {
                Some(Ok(parts)) => {
                    f.write_char(parts.brackets()[0])?;
                    open.push(parts);
                    is_first = true;
                }
                Some(Err(scalar)) => write!(f, "{scalar}")?,
                None => {}
            }
            let depth = open.len();
            let Some(parts) = open.last_mut() else { return Ok(()) };
            let is_first = core::mem::take(&mut is_first);
            let Some((key, part)) = parts.next() else {
                if !is_first {
                    new_line(f, depth - 1)?;
                }
                f.write_char(parts.brackets()[1])?;
                open.pop();
                continue;
            };
            f.write_str(if is_first { "" } else { "," })?;
            new_line(f, depth)?;
            if let Some(key) = key {
                f.write_str(&serde_json::to_string(key).map_err(|_| fmt::Error)?)?;
                f.write_str(if f.alternate() { ": " } else { ":" })?;
            }
            next = Some(Json::Value(part));
        }
    }
}
