//! A field is an argument, and never an option or shell syntax.
#![cfg(feature = "command")]

use fstr::{Template, command, t};

fn words(template: Template<'_>) -> Result<Vec<String>, String> {
    let command = command(template).map_err(|error| error.to_string())?;
    let all = [command.get_program()].into_iter().chain(command.get_args());
    Ok(all.map(|word| word.to_str().unwrap().to_owned()).collect())
}

#[test]
fn a_field_is_one_argument_a_list_several_and_none_nothing() {
    let (text, files, none, flags) =
        ("a b; $(c)", ["x y", "-z"], None::<&str>, t!("-j{4} --in={'-'}"));
    assert_eq!(
        words(t!("{'p'} {flags} {text}.txt {none} {\"\"} {0.5:.2f}\n {{}} -- {files}")).unwrap(),
        ["p", "-j4", "--in=-", "a b; $(c).txt", "", "0.50", "{}", "--", "x y", "-z"]
    );
}

#[test]
fn a_value_that_would_be_an_option_is_refused_by_name() {
    let (x, empty) = ("-rf", "");
    let templates = [
        t!("rm {x}"),
        t!("rm {x}=1"),
        t!("rm {x!s}"),
        t!("rm {x}", x = ["a", "--"]),
        t!("rm {x}", x = -1),
        t!("rm -{x}", x = "rf"),
        t!("rm -v{x}", x = "rf"),
        t!("rm --{x}=1", x = "force"),
        t!("rm {x}-rf", x = empty),
        t!("rm {x}", x = "a\0"),
        t!("rm a{x}", x = [1]),
        t!("{x} rm", x = None::<&str>),
        t!("rm {x}{empty}"),
    ];
    for template in templates {
        let source = fstr::repr(&template);
        assert!(words(template).is_err_and(|error| error.contains("the field `x`")), "{source}");
    }
}

#[test]
fn shell_syntax_in_the_text_is_refused() {
    for template in [
        t!("a | b"),
        t!("a >b"),
        t!("a $HOME"),
        t!("a *.rs"),
        t!("a ~"),
        t!("a 'b c'"),
        t!("A=1 a"),
        t!("a {{b,c}}"),
        t!("a; b"),
    ] {
        assert!(words(template).unwrap_err().contains("no shell"));
    }
    assert!(words(t!(" ")).is_err());
}

#[cfg(unix)]
#[test]
fn the_program_gets_the_bytes_of_a_path() {
    let path = std::path::Path::new(<std::ffi::OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(
        b"caf\xe9 *",
    ));
    assert_eq!(
        command(t!("printf %s, {path} in={path} {[path]}")).unwrap().output().unwrap().stdout,
        b"caf\xe9 *,in=caf\xe9 *,caf\xe9 *,"
    );
}
