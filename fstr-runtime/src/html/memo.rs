//! Remembers what each literal text does to a scanner, since a call site has the same at every use.

use alloc::boxed::Box;
use core::cell::Cell;

use fstr_grammar::html::{Reason, Scanner};

/// Each address of a text has two places in the table, for two ways in which it is reached.
const PAIRS: usize = 256;
/// A longer text is not worth a copy.
const LONGEST: usize = 4096;

struct Entry {
    /// It is compared, as its address may be reused.
    text: Box<str>,
    before: Scanner,
    after: Scanner,
    /// Stands for `after`, and is cheaper to compare.
    stamp: Stamp,
    /// The stamp of an entry that has been seen to end in `before`.
    follows: Option<Stamp>,
}

type Stamp = u64;

struct Table {
    pairs: [[Option<Box<Entry>>; 2]; PAIRS],
    last_stamp: Stamp,
}

std::thread_local!(static TABLE: Cell<Option<Box<Table>>> = const { Cell::new(None) });

/// A scanner, with this thread's table for as long as one page takes. A page within that one starts its own.
pub(super) struct Memo {
    scanner: Scanner,
    /// That of the entry which has set the scanner, unless it has changed since.
    stamp: Option<Stamp>,
    table: Option<Box<Table>>,
}

impl Default for Memo {
    fn default() -> Self {
        let new = || Box::new(Table { pairs: [const { [None, None] }; PAIRS], last_stamp: 0 });
        let table = TABLE.try_with(Cell::take).ok().flatten().unwrap_or_else(new);
        Self { scanner: Scanner::default(), stamp: None, table: Some(table) }
    }
}

impl Drop for Memo {
    fn drop(&mut self) {
        // A thread that is ending has no use for it.
        let _ = TABLE.try_with(|table| table.set(self.table.take()));
    }
}

impl Memo {
    pub(super) fn scanner(&self) -> &Scanner {
        &self.scanner
    }

    pub(super) fn scanner_mut(&mut self) -> &mut Scanner {
        self.stamp = None;
        &mut self.scanner
    }

    /// [`Scanner::read`], from the table where it can.
    #[inline]
    pub(super) fn read(&mut self, text: &str) -> Result<(), Reason> {
        let Some(table) = self.table.as_deref_mut().filter(|_| text.len() <= LONGEST) else {
            return self.scanner_mut().read(text);
        };
        let hash = (text.as_ptr().addr() as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let pair = &mut table.pairs[(hash >> 32) as usize % PAIRS];
        let stamp = self.stamp.take();
        for entry in pair.iter_mut().flatten() {
            let follows = stamp.is_some() && stamp == entry.follows;
            if (follows || is_same(&entry.before, &self.scanner)) && *entry.text == *text {
                (entry.follows, self.stamp) = (stamp, Some(entry.stamp));
                self.scanner = entry.after;
                return Ok(());
            }
        }
        table.last_stamp += 1;
        pair[1] = pair[0].replace(learn(&mut self.scanner, text, table.last_stamp)?);
        Ok(())
    }
}

#[inline(never)]
fn is_same(one: &Scanner, other: &Scanner) -> bool {
    one == other
}

#[cold]
#[inline(never)]
fn learn(scanner: &mut Scanner, text: &str, stamp: Stamp) -> Result<Box<Entry>, Reason> {
    let before = *scanner;
    scanner.read(text)?;
    Ok(Box::new(Entry { text: text.into(), before, after: *scanner, stamp, follows: None }))
}
