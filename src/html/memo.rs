//! Remembers what each literal text does to a scanner, since a call site has the same at every use.

use super::Reason;
use super::scanner::Scanner;

/// [`Scanner::read`]
#[cfg(not(feature = "std"))]
pub(super) fn read(scanner: &mut Scanner, text: &str) -> Result<(), Reason> {
    scanner.read(text)
}

/// [`Scanner::read`], from this thread's table where it can.
#[cfg(feature = "std")]
pub(super) fn read(scanner: &mut Scanner, text: &str) -> Result<(), Reason> {
    use alloc::{boxed::Box, vec::Vec};
    use core::cell::RefCell;

    /// Each address of a text has two places in the table, for two ways in which it is reached.
    const PAIRS: usize = 256;
    /// A longer text is not worth a copy.
    const LONGEST: usize = 4096;
    /// A text, and the scanner before and after it. The text is compared, as its address may be reused.
    type Entry = Option<Box<(Box<str>, Scanner, Scanner)>>;
    std::thread_local!(static TABLE: RefCell<Vec<[Entry; 2]>> = const { RefCell::new(Vec::new()) });

    let remembered = TABLE.try_with(|table| {
        let mut table = table.try_borrow_mut().ok().filter(|_| text.len() <= LONGEST)?;
        if table.is_empty() {
            table.resize(PAIRS, [None, None]);
        }
        let hash = (text.as_ptr().addr() as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let pair = &mut table[(hash >> 32) as usize % PAIRS];
        if let Some(entry) =
            pair.iter().flatten().find(|entry| *entry.0 == *text && entry.1 == *scanner)
        {
            *scanner = entry.2;
            return Some(Ok(()));
        }
        let (before, result) = (*scanner, scanner.read(text));
        if result.is_ok() {
            pair[1] = pair[0].replace(Box::new((text.into(), before, *scanner)));
        }
        Some(result)
    });
    remembered.ok().flatten().unwrap_or_else(|| scanner.read(text))
}
