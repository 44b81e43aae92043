//! The `n` type. The locale is global, so one test sets it and one other sets the environment.
#![cfg(feature = "locale")]

use fstr::{ErrorKind, Locale, f, set_locale};

#[test]
fn only_n_follows_the_locale() {
    let show = || f!("{1234567890:n}|{-1234.5:>9n}|{1234:010n}|{1e20:#.1n}|{1234.5:,}|{1234.5:_}");
    assert_eq!(show(), "1234567890|  -1234.5|0000001234|1.e+20|1,234.5|1_234.5");
    for (name, expected) in [
        ("de_DE@euro", "1.234.567.890| -1.234,5|00.001.234|1,e+20"),
        ("en_IN.UTF-8", "1,23,45,67,890| -1,234.5|0,00,01,234|1.e+20"),
        (
            "fr_FR",
            "1\u{202f}234\u{202f}567\u{202f}890| -1\u{202f}234,5|00\u{202f}001\u{202f}234|1,e+20",
        ),
        ("cmn_TW", "12,3456,7890|  -1234.5|0,0000,1234|1.e+20"),
        (
            "unm_US",
            "1\u{202f}234\u{202f}56\u{202f}78\u{202f}90| -12\u{202f}34.5|0\u{202f}00\u{202f}12\u{202f}34|1.e+20",
        ),
        ("C.UTF-8", "1234567890|  -1234.5|0000001234|1.e+20"),
    ] {
        set_locale(Locale::named(name).unwrap());
        assert_eq!(show(), f!("{expected}|1,234.5|1_234.5"), "{name}");
    }
}

#[test]
fn the_environment_names_the_locale_in_posix_order() {
    let mut expected = Locale::C;
    for name in ["LC_ALL", "LC_NUMERIC", "LANG"] {
        std::env::set_var(name, "");
    }
    for (variable, name) in [("LANG", "de_DE"), ("LC_NUMERIC", "en_IN"), ("LC_ALL", "fr_FR")] {
        assert_eq!(Locale::from_env().unwrap(), expected);
        std::env::set_var(variable, name);
        expected = Locale::named(name).unwrap();
    }
    assert_eq!(Locale::from_env().unwrap(), expected);
    std::env::set_var("LC_ALL", "xx_XX");
    assert_eq!(Locale::from_env().unwrap_err().kind(), ErrorKind::Locale);
}
