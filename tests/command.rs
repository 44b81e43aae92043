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

#[test]
fn two_dashes_protect_only_what_surely_follows_them() {
    let (x, none, some) = ("-rf", None::<&str>, Some("a"));
    for template in [
        t!("grep -e {none} -- {x}"),
        t!("grep -e {[0; 0]} -- {x}"),
        t!("env -- rm {x}"),
        t!("-- {x}"),
    ] {
        assert!(words(template).is_err_and(|error| error.contains("the field `x`")));
    }
    assert_eq!(words(t!("grep -e {some} -- {x} {x}")).unwrap(), ["grep", "-e", "a", "--", x, x]);
    assert_eq!(words(t!("grep --e=a {none} -- {x}")).unwrap(), ["grep", "--e=a", "--", x]);
    assert_eq!(words(t!("env -- rm -- {x}")).unwrap(), ["env", "--", "rm", "--", x]);
}

#[test]
fn a_value_joins_a_short_option_only_where_it_cannot_be_more_options() {
    assert_eq!(
        words(t!("cc -I{\"/usr\"} -L{\"./lib\"} -Xmx{512}m -I/opt/{\"rf\"}")).unwrap(),
        ["cc", "-I/usr", "-L./lib", "-Xmx512m", "-I/opt/rf"]
    );
    for x in ["", "rf", "-rf", "1rf"] {
        assert!(words(t!("rm -v{x} a")).is_err(), "{x}");
    }
}

#[cfg(feature = "serde_json")]
#[test]
fn json_is_one_argument_or_none_at_all() {
    use serde_json::json;
    assert_eq!(words(t!("p {json!(\"a b\")} {json!(7)}")).unwrap(), ["p", "a b", "7"]);
    for x in [json!(["a", "b"]), json!({"a": 1}), json!(null)] {
        for template in [t!("p {x}"), t!("p --a={x}"), t!("p {[&x]}")] {
            assert!(words(template).is_err_and(|error| error.contains("`as_str()`")), "{x}");
        }
    }
}
