//! `Columns`.

use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

use super::define::copy_reference;
use super::define::*;
use crate::base::check;
use crate::base::output::Buffer;
use crate::write::escapes::Escapes;
use crate::write::pad;

/// Counts a field's width and precision in a terminal's cells, where Python counts code points.
///
/// A wide character takes two cells, and a combining mark or an escape code none. A precision never
/// cuts a character in two, and keeps all escape codes, so a colour that was set is still reset.
///
/// ```
/// use fstr::{Columns, f};
///
/// let name = "漢字";
/// assert_eq!(f!("{name:*<6} {Columns(&name):*<6} {Columns(&name):*<4.3}"), "漢字**** 漢字** 漢**");
/// ```
#[derive(Debug)]
pub struct Columns<'a, T: ?Sized>(pub &'a T);

impl<T: Format + ?Sized> Columns<'_, T> {
    /// How many cells the value takes in a terminal, so that a column can be sized to its widest value.
    ///
    /// ```
    /// use fstr::{Columns, f};
    ///
    /// let names = ["Ada", "漢字"];
    /// let width = names.iter().map(|name| Columns(name).width()).max().unwrap_or(0);
    /// assert_eq!(f!(for name in names { "{Columns(name):<{width}}|" }), "Ada |漢字|");
    /// ```
    ///
    /// # Panics
    ///
    /// If the value's own `Format` fails, as `f!` does.
    #[must_use]
    #[track_caller]
    pub fn width(&self) -> usize {
        let mut buffer: Buffer = Buffer::new();
        let mut text = Output::new(&mut buffer);
        let result = self.0.format(&mut text, &Spec::EMPTY);
        if let Err(error) = text.status().and(result) {
            panic!("{error}");
        }
        fit(text.as_str(), usize::MAX, |_| {})
    }
}

copy_reference!(Columns);
waits_for!([T: ?Sized] Columns<'_, T>: T;);

/// Calls `each` with the runs of `text` in order, and whether each is shown or an escape code.
fn runs(text: &str, mut each: impl FnMut(&str, bool)) {
    let (mut escapes, mut start, mut shown) = (Escapes::default(), 0, true);
    for (at, c) in text.char_indices() {
        if escapes.shows(c) != shown {
            each(&text[start..at], shown);
            (start, shown) = (at, !shown);
        }
    }
    each(&text[start..], shown);
}

/// Calls `keep` with what stays of `text` within `limit` cells, and returns the cells of that.
fn fit(text: &str, limit: usize, mut keep: impl FnMut(&str)) -> usize {
    let (mut cells, mut is_full) = (0, false);
    runs(text, |run, shown| {
        if !shown {
            return keep(run);
        }
        for character in run.graphemes(true) {
            let width = if character.starts_with(char::is_control) { 0 } else { character.width() };
            is_full |= cells + width > limit;
            if is_full {
                break;
            }
            cells += width;
            keep(character);
        }
    });
    cells
}

fn lay_out(
    out: &mut Output<'_>,
    spec: &Spec<'_>,
    write: &dyn Fn(&mut Output<'_>) -> Result,
) -> Result {
    let options = spec.checked(check::text)?;
    let limit = options.precision().map_or(0, |_| crate::base::output::DEFAULT_LIMIT);
    let mut buffer: Buffer = Buffer::new();
    let mut held = Output::new(&mut buffer).limited(out.allowance().max(limit));
    let result = write(&mut held);
    held.status().and(result)?;
    let (text, precision) = (held.as_str(), options.precision().unwrap_or(usize::MAX));
    let gap = options.width().saturating_sub(fit(text, precision, |_| {}));
    // A wide fill goes in as often as it fits, and a space takes the cell that is left.
    let fill_cells = options.fill().encode_utf8(&mut [0; 4]).width().max(1);
    let before = options.align().map_or(0, |align| pad::leading(align, gap));
    let pad = |out: &mut Output<'_>, cells: usize| {
        pad::repeat(out, options.fill(), cells / fill_cells);
        pad::repeat(out, ' ', cells % fill_cells);
    };
    pad(out, before);
    fit(text, precision, |part| out.push_out_of_line(part));
    pad(out, gap - before);
    out.status()
}

impl<T: ?Sized> Holder for Columns<'_, T> {
    type Inner = T;
    type Kind<K: Kind> = K::AsText;
    const CONVERTS_INSIDE: bool = true;

    fn format_inner(
        &self,
        out: &mut Output<'_>,
        spec: &Spec<'_>,
        format: impl Fn(&T, &mut Output<'_>, &Spec<'_>) -> Result,
    ) -> Result {
        lay_out(out, spec, &|out| format(self.0, out, &Spec::EMPTY))
    }

    fn describe_inner(
        &self,
        shape: &mut Shape<'_>,
        describe: impl Fn(&T, &mut Shape<'_>) -> Result,
    ) -> Result {
        describe(self.0, shape)
    }
}

impl<T: Format + ?Sized> Format for Columns<'_, T> {
    fn format(&self, out: &mut Output<'_>, spec: &Spec<'_>) -> Result {
        self.format_inner(out, spec, T::format)
    }
}
