//! Runs the scanner over a literal, with samples in place of the values.
//!
//! A value cannot change the structure, only whether its URL is taken. So a few samples stand for all, and the
//! literal is wrong if none of them gets through.

use fstr_grammar::html::{Attribute, Context, Event, Reason, Scanner, mode};

use super::nesting::Nesting;
use crate::diagnostic::Diagnostic;
use crate::outline::Outline;

/// A word, and then what else a URL may need: a port, a path, nothing, or a scheme.
const IN_URL: &[&str] = &["x", "1", "/x", "", "https"];

/// How many scanners are kept, for a URL with many fields.
const MAX_SCANNERS: usize = 64;

/// One call on the writer.
pub enum WriterCall {
    Markup(String),
    Mark,
    OpenUrl {
        written: usize,
        takes_any_scheme: bool,
    },
    CloseUrl,
    /// The text starts with the quote that closes an attribute which may be left out.
    CloseOptional {
        name: usize,
        is_boolean: bool,
        text: String,
    },
    Field {
        context: Context,
        mode: u8,
    },
}

struct Planner<'a> {
    outline: &'a Outline<'a>,
    /// One for each way in which the samples so far are taken.
    scanners: Vec<Scanner>,
    nesting: Nesting,
    calls: Vec<WriterCall>,
    /// The quote of the URL that is open.
    url: Option<char>,
    /// The field that an error in the text after it is about.
    blamed: usize,
}

pub fn plan(outline: &Outline<'_>) -> Result<Vec<WriterCall>, Diagnostic> {
    let scanners = vec![Scanner::default()];
    let mut planner = Planner {
        outline,
        scanners,
        nesting: Nesting::default(),
        calls: Vec::new(),
        url: None,
        blamed: 0,
    };
    let texts = &outline.texts;
    planner.text(0, "", None)?;
    for (index, after) in texts[1..].iter().enumerate() {
        let unquoted = planner.scanners[0].wants_quotes(&after.text);
        if unquoted.is_some() {
            planner.each(index, &[()], |scanner, ()| scanner.read("\""))?;
            planner.markup("\"");
        }
        let optional = match (planner.scanners[0].attribute(), unquoted) {
            (Some((quote, Attribute::Boolean(name))), _)
                if unquoted.is_some() || after.text.starts_with(quote) =>
            {
                Some((name, true))
            }
            (_, name) => name.map(|name| (name, false)),
        };
        planner.field(index, optional.is_some(), unquoted.is_some())?;
        planner.text(index + 1, if unquoted.is_some() { "\"" } else { "" }, optional)?;
    }
    planner.scanners[0].check_end().map_err(|reason| {
        let (problem, remedy) = split(reason);
        let end = texts[texts.len() - 1].text.len();
        outline.error_in_text(
            texts.len() - 1,
            end.saturating_sub(1)..end,
            &problem.replace("template", "literal"),
            remedy,
        )
    })?;
    Ok(planner.calls)
}

fn split(reason: Reason) -> (&'static str, &'static str) {
    reason.split_once("; ").unwrap_or((reason, "write this part as text"))
}

impl Planner<'_> {
    /// Goes on with each scanner that takes one of the `samples`.
    fn each<S>(
        &mut self,
        blamed: usize,
        samples: &[S],
        take: impl Fn(&mut Scanner, &S) -> Result<(), Reason>,
    ) -> Result<(), Diagnostic> {
        let mut refusal = None;
        for scanner in std::mem::take(&mut self.scanners) {
            for sample in samples {
                let mut next = scanner;
                match take(&mut next, sample) {
                    Ok(())
                        if self.scanners.contains(&next) || self.scanners.len() == MAX_SCANNERS => {
                    }
                    Ok(()) => self.scanners.push(next),
                    Err(reason) => refusal = refusal.or(Some(reason)),
                }
            }
        }
        let Some((problem, remedy)) = refusal.filter(|_| self.scanners.is_empty()).map(split)
        else {
            return Ok(());
        };
        Err(self.outline.error_in_field(
            blamed,
            &format!("this field is refused: {problem}"),
            remedy,
        ))
    }

    fn markup(&mut self, text: &str) {
        match self.calls.last_mut() {
            _ if text.is_empty() => {}
            Some(WriterCall::Markup(earlier) | WriterCall::CloseOptional { text: earlier, .. }) => {
                earlier.push_str(text)
            }
            _ => self.calls.push(WriterCall::Markup(text.to_owned())),
        }
    }

    /// Takes the text with the number `index`, after a `quote` that fstr adds. `optional` is the length of the name
    /// of the attribute that it closes, and whether that is boolean, if it may be left out.
    fn text(
        &mut self,
        index: usize,
        quote: &str,
        optional: Option<(usize, bool)>,
    ) -> Result<(), Diagnostic> {
        let text = [quote, &self.outline.texts[index].text].concat();
        if text.is_empty() {
            return Ok(());
        }
        let mut events = Vec::new();
        // An error shows again below.
        let _ = { self.scanners[0] }.read_with(&text, &mut |event| events.push(event));
        self.each(self.blamed, &[()], |scanner, ()| scanner.read(&text))?;
        for event in events {
            if let (Err((problem, remedy)), Event::Name { name, .. }) =
                (self.nesting.take(&event), event)
            {
                let at = name.as_ptr().addr() - text.as_ptr().addr() - quote.len();
                return Err(self.outline.error_in_text(
                    index,
                    at - "</".len()..at + name.len() + 1,
                    &problem,
                    &remedy,
                ));
            }
        }
        let mut rest = &*text;
        if let Some(end) = self.url.and_then(|quote| text.find(quote)) {
            self.markup(&text[..end]);
            self.calls.push(WriterCall::CloseUrl);
            (self.url, rest) = (None, &text[end..]);
        }
        match optional {
            Some((name, is_boolean)) => self.calls.push(WriterCall::CloseOptional {
                name,
                is_boolean,
                text: rest.to_owned(),
            }),
            None => self.markup(rest),
        }
        Ok(())
    }

    fn field(
        &mut self,
        index: usize,
        is_optional: bool,
        is_unquoted: bool,
    ) -> Result<(), Diagnostic> {
        let scanner = self.scanners[0];
        let context = scanner.context();
        let follows_a_field = index > 0 && self.outline.texts[index].text.is_empty();
        let is_first_line =
            matches!(self.calls.last(), Some(WriterCall::Field { mode: mode::FIRST_LINE, .. }));
        if is_optional || scanner.drops_newline() && !follows_a_field {
            self.calls.push(WriterCall::Mark);
        }
        let (mode, samples): (u8, &[&str]) = match scanner.attribute() {
            Some((_, Attribute::Url(url) | Attribute::Link(url) | Attribute::Source(url)))
                if url.is_in_query() =>
            {
                (mode::QUERY, &["1"])
            }
            Some((quote, Attribute::Url(url) | Attribute::Link(url)))
                if url.is_new()
                    && (is_unquoted || self.outline.texts[index + 1].text.starts_with(quote)) =>
            {
                (mode::WHOLE_URL, IN_URL)
            }
            Some((quote, Attribute::Url(url) | Attribute::Link(url))) => {
                if self.url.replace(quote).is_none() {
                    self.open_url(quote, url.takes_any_scheme());
                }
                (if url.takes_any_word() { mode::PATH } else { mode::URL }, IN_URL)
            }
            Some((_, Attribute::Class)) => (mode::CLASS, &["1"]),
            Some((_, Attribute::Relation(_))) => (mode::ATTRIBUTE, &["stylesheet"]),
            Some(_) => (mode::ATTRIBUTE, &["1"]),
            None if context == Context::Json => (mode::JSON, &[""]),
            None if scanner.drops_newline() || is_first_line => (mode::FIRST_LINE, &["1"]),
            None => (mode::TEXT, &[""]),
        };
        if !scanner.is_steered() {
            self.blamed = index;
        }
        self.each(index, samples, |scanner, sample| match scanner.takes_json() {
            true => Ok(()),
            false => scanner.take_value(sample, true).map(drop),
        })?;
        self.calls.push(WriterCall::Field { context, mode });
        Ok(())
    }

    fn open_url(&mut self, quote: char, takes_any_scheme: bool) {
        let before = self.calls.iter().rev().find_map(|writer_call| match writer_call {
            WriterCall::Markup(text) | WriterCall::CloseOptional { text, .. } => Some(text),
            _ => None,
        });
        let written = before.and_then(|text| text.rsplit(quote).next()).map_or(0, str::len);
        self.calls.push(WriterCall::OpenUrl { written, takes_any_scheme });
    }
}
