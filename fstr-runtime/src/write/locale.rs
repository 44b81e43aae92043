//! The point and the digit groups that the `n` type takes from the locale.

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
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Locale {
    pub(crate) point: &'static str,
    pub(crate) separator: &'static str,
    /// Group sizes from the point outward, as in C's `localeconv`: the last one repeats, and a
    /// size below 1 ends the grouping.
    pub(crate) groups: &'static [i64],
}

impl Locale {
    /// A full stop and no groups. Every program starts with it, as in Python.
    pub const C: Self = Self { point: ".", separator: "", groups: &[] };

    /// How many separators stand among `digits` digits, and how many digits follow the first.
    pub(crate) fn separators(&self, digits: usize) -> (usize, usize) {
        let (mut count, mut covered) = (0, 0);
        for (index, &size) in self.groups.iter().enumerate() {
            let Ok(size @ 1..) = usize::try_from(size) else { break };
            let fitting = digits.saturating_sub(covered + 1) / size;
            let taken = if index + 1 == self.groups.len() { fitting } else { fitting.min(1) };
            if taken == 0 {
                break;
            }
            count += taken;
            covered += taken * size;
        }
        (count, covered)
    }

    pub(crate) fn current() -> Self {
        #[cfg(feature = "locale")]
        return *CURRENT.read().unwrap_or_else(std::sync::PoisonError::into_inner);
        #[cfg(not(feature = "locale"))]
        Self::C
    }
}

impl Default for Locale {
    fn default() -> Self {
        Self::C
    }
}

/// Without the feature [`Locale::C`] is the only locale there is, so nothing needs storing.
#[cfg(feature = "locale")]
static CURRENT: std::sync::RwLock<Locale> = std::sync::RwLock::new(Locale::C);

/// Sets the [`Locale`] that `n` follows, for all threads.
#[cfg_attr(not(feature = "locale"), expect(unused_variables))]
pub fn set_locale(locale: Locale) {
    #[cfg(feature = "locale")]
    {
        *CURRENT.write().unwrap_or_else(std::sync::PoisonError::into_inner) = locale;
    }
}
