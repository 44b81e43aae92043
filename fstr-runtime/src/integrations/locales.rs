//! Locales by name, from the glibc data in `pure-rust-locales`.

use alloc::format;
use std::env;

use pure_rust_locales::locale_match;

use crate::base::error::{Error, ErrorKind, Result};
use crate::write::locale::Locale;

impl Locale {
    /// The locale with a POSIX name such as `de_DE`, `fr_FR.UTF-8` or `de_DE@euro`. The encoding is
    /// ignored, and the system need not have the locale installed.
    ///
    /// ```
    /// fstr::set_locale(fstr::Locale::named("de_DE")?);
    /// assert_eq!(fstr::f!("{1234567:n}"), "1.234.567");
    /// # Ok::<(), fstr::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If there is no such locale.
    pub fn named(name: &str) -> Result<Self> {
        let (base, modifier) = name.split_at(name.find('@').unwrap_or(name.len()));
        let base = base.split('.').next().unwrap_or(base);
        if matches!(base, "C" | "POSIX") {
            return Ok(Self::C);
        }
        let Ok(locale) = pure_rust_locales::Locale::try_from(format!("{base}{modifier}").as_str())
        else {
            let message = format!("unknown locale {name:?}; a name looks like \"de_DE\"");
            return Err(Error::detailed(ErrorKind::Locale, &message));
        };
        Ok(Self::new(
            locale_match!(locale => LC_NUMERIC::DECIMAL_POINT),
            locale_match!(locale => LC_NUMERIC::THOUSANDS_SEP),
            locale_match!(locale => LC_NUMERIC::GROUPING),
        ))
    }

    /// The locale that the first of `LC_ALL`, `LC_NUMERIC` and `LANG` names, passing over those that
    /// are unset or empty. With none it is [`Locale::C`].
    ///
    /// # Errors
    ///
    /// If that variable names no known locale.
    pub fn from_env() -> Result<Self> {
        let mut values = ["LC_ALL", "LC_NUMERIC", "LANG"].into_iter().filter_map(env::var_os);
        let name = values.find(|value| !value.is_empty());
        name.map_or(Ok(Self::C), |name| Self::named(&name.to_string_lossy()))
    }
}
