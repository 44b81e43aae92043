//! What a value stands for, where its kind does not say.

use alloc::string::String;

use super::inspect::ask;
use crate::base::error::Result;
use crate::base::output::collect;
use crate::protocol::facts::{Facts, MeaningTag};
use crate::protocol::held::Value;

/// What a [`Value`] stands for, where its kind does not say. Each text is the value in the
/// spelling that databases read.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Meaning {
    /// A value of `serde_json`, as compact JSON. Whoever sent it has chosen its kind.
    Json(String),
    /// `2024-02-29`
    Date(String),
    /// `23:59:00.5`
    Time(String),
    /// A date and a time, with no offset.
    DateTime(String),
    /// A date and a time, with an offset such as `+01:00`.
    Instant(String),
    /// A `Decimal`, with no exponent.
    Decimal(String),
    /// A `Result`.
    Result,
    /// An iterator that would print only its description.
    Iterator,
    /// The `None` of an `Option` of a template.
    NoTemplate,
}

impl Value<'_> {
    /// What the value stands for, if it is JSON, a date or another thing that its [kind](Self::kind) does
    /// not tell, and that a consumer may have to treat in its own way.
    ///
    /// ```
    /// let number = "7".parse::<u8>();
    /// assert_eq!(fstr::value!(number).meaning(), Some(fstr::Meaning::Result));
    /// ```
    #[must_use]
    pub fn meaning(&self) -> Option<Meaning> {
        let with_text = match meaning_tag(self)? {
            MeaningTag::Json => Meaning::Json,
            MeaningTag::Date => Meaning::Date,
            MeaningTag::Time => Meaning::Time,
            MeaningTag::DateTime => Meaning::DateTime,
            MeaningTag::Instant => Meaning::Instant,
            MeaningTag::Decimal => Meaning::Decimal,
            MeaningTag::Result => return Some(Meaning::Result),
            MeaningTag::Iterator => return Some(Meaning::Iterator),
            MeaningTag::NoTemplate => return Some(Meaning::NoTemplate),
            MeaningTag::NoHtml
            | MeaningTag::Joined
            | MeaningTag::Name
            | MeaningTag::Segment
            | MeaningTag::Trusted
            | MeaningTag::OwnText => {
                return None;
            }
        };
        spelling(self).ok().map(with_text)
    }
}

/// The value's meaning, which takes no work to find.
pub fn meaning_tag(value: &Value<'_>) -> Option<MeaningTag> {
    let mut has_own_text = false;
    let sort = ask(value, |facts| {
        let sort = facts.meaning()?;
        has_own_text |= sort == MeaningTag::OwnText;
        (sort != MeaningTag::OwnText).then_some(sort)
    });
    sort.filter(|&sort| !(has_own_text && sort == MeaningTag::Result))
}

/// The text that goes with the value's meaning.
///
/// # Errors
///
/// If the value is JSON that is too deep.
pub fn spelling(value: &Value<'_>) -> Result<String> {
    let spell = |facts: &dyn Facts| {
        facts.meaning().filter(|&sort| sort != MeaningTag::OwnText)?;
        Some(collect(usize::MAX, |out| facts.spell(out)))
    };
    ask(value, spell).unwrap_or_else(|| Ok(String::new()))
}
