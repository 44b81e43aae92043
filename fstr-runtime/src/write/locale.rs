//! The point and the digit groups that the `n` type takes from the locale.

use core::fmt;
use core::sync::atomic::{AtomicU8, AtomicU32, Ordering::SeqCst};

/// How a locale writes numbers. Only the `n` type looks at it.
///
/// ```
/// # #[cfg(feature = "locale")] {
/// use fstr::{Locale, f};
///
/// fstr::set_locale(Locale::named("de_DE.UTF-8")?);
/// assert_eq!(f!("{1234567:n} {1234567:,}"), "1.234.567 1,234,567");
/// # }
/// # Ok::<(), fstr::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Locale {
    parts: [[u8; ROOM]; 3],
}

/// The bytes for each of the point, the separator and the sizes of the groups. Zeros follow them.
const ROOM: usize = 32;

/// Stands for a size that ends the grouping.
const NO_MORE: u8 = u8::MAX;

impl Locale {
    /// A full stop and no groups. Every program starts with it, as in Python.
    pub const C: Self = Self::new(".", "", &[]);

    /// A locale of your own. `grouping` has the sizes of the groups from the point outward, as
    /// `localeconv` gives them: the last repeats, also if a 0 follows it, unless 127 or -1 ends them.
    ///
    /// ```
    /// fstr::set_locale(fstr::Locale::new(",", "'", &[3, 2]));
    /// assert_eq!(fstr::f!("{123456789:n} {0.5:n}"), "12'34'56'789 0,5");
    /// ```
    ///
    /// # Panics
    ///
    /// If a text is longer than 32 bytes, or there are more than 32 sizes.
    #[must_use]
    pub const fn new(decimal_point: &str, separator: &str, grouping: &[i64]) -> Self {
        let fits = decimal_point.len() <= ROOM && separator.len() <= ROOM && grouping.len() <= ROOM;
        assert!(
            fits,
            "a locale's point and separator have at most 32 bytes, and its grouping 32 sizes"
        );
        let (mut parts, mut index) = ([[0; ROOM]; 3], 0);
        parts[0].split_at_mut(decimal_point.len()).0.copy_from_slice(decimal_point.as_bytes());
        parts[1].split_at_mut(separator.len()).0.copy_from_slice(separator.as_bytes());
        while index < grouping.len() {
            parts[2][index] =
                if matches!(grouping[index], 0..127) { grouping[index] as u8 } else { NO_MORE };
            index += 1;
        }
        Self { parts }
    }

    fn part(&self, index: usize) -> &[u8] {
        self.parts[index].split(|&byte| byte == 0).next().unwrap_or_default()
    }

    pub(crate) fn point(&self) -> &str {
        str::from_utf8(self.part(0)).unwrap_or_default()
    }

    pub(crate) fn separator(&self) -> &str {
        str::from_utf8(self.part(1)).unwrap_or_default()
    }

    /// How many separators stand among `digits` digits, and how many digits follow the first.
    pub(crate) fn separators(&self, digits: usize) -> (usize, usize) {
        let groups = self.part(2);
        let (mut count, mut covered) = (0, 0);
        for (index, &size) in groups.iter().take_while(|&&size| size != NO_MORE).enumerate() {
            let size = usize::from(size);
            let fitting = digits.saturating_sub(covered + 1) / size;
            let taken = if index + 1 == groups.len() { fitting } else { fitting.min(1) };
            if taken == 0 {
                break;
            }
            count += taken;
            covered += taken * size;
        }
        (count, covered)
    }

    pub(crate) fn current() -> Self {
        loop {
            let before = CHANGES.load(SeqCst);
            if before == 0 {
                return Self::C;
            }
            let locale = Self {
                parts: CURRENT.each_ref().map(|part| part.each_ref().map(|byte| byte.load(SeqCst))),
            };
            if before.is_multiple_of(2) && CHANGES.load(SeqCst) == before {
                return locale;
            }
            core::hint::spin_loop();
        }
    }
}

impl Default for Locale {
    fn default() -> Self {
        Self::C
    }
}

impl fmt::Debug for Locale {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Locale");
        fields
            .field("point", &self.point())
            .field("separator", &self.separator())
            .field("groups", &self.part(2))
            .finish()
    }
}

// A sequence lock, which needs no `std`: the count is odd while the bytes are being changed.
static CHANGES: AtomicU32 = AtomicU32::new(0);
static CURRENT: [[AtomicU8; ROOM]; 3] = [const { [const { AtomicU8::new(0) }; ROOM] }; 3];

/// Sets the [`Locale`] that `n` follows, for all threads.
pub fn set_locale(locale: Locale) {
    #[cfg(target_has_atomic = "32")]
    while CHANGES.fetch_or(1, SeqCst) & 1 == 1 {
        core::hint::spin_loop();
    }
    let count = CHANGES.load(SeqCst) | 1;
    CHANGES.store(count, SeqCst);
    for (stored, &byte) in CURRENT.as_flattened().iter().zip(locale.parts.as_flattened()) {
        stored.store(byte, SeqCst);
    }
    CHANGES.store(count.wrapping_add(1).max(2), SeqCst);
}
