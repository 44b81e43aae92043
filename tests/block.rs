//! `block` indents the later lines of each value.

use std::fmt;

use fstr::{f, fargs, fwrite, fwriteln, try_f};

/// Writes its text a character at a time, so that `\r\n` arrives in two pieces.
struct Slowly(&'static str);

impl fmt::Display for Slowly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|c| fmt::Write::write_char(f, c))
    }
}

#[test]
fn later_lines_get_the_indentation_of_the_fields_line() {
    let (a, b) = ("1\n 2", "3\n\n4");
    assert_eq!(
        f!(block "x\n  k = {a}, {b};\n\t {a}\n{b}"),
        "x\n  k = 1\n   2, 3\n\n  4;\n\t 1\n\t  2\n3\n\n4"
    );
    assert_eq!(f!(block "  " "{a}"), "  1\n   2");
    assert_eq!(f!(block <> "  <a>"), "  1\n   2");
    assert_eq!(f!(dedent "  {a}"), "  1\n 2");
}

#[test]
fn an_empty_line_stays_empty_with_either_line_break() {
    let text = "a\r\n\r\nb\n\nc\n";
    let expected = "  a\r\n\r\n  b\n\n  c\n\n";
    assert_eq!(f!(block "  {text}\n"), expected);
    assert_eq!(f!(block "  {Slowly(text)}\n"), expected);
}

#[test]
fn a_line_that_a_value_opens_is_indented_only_if_something_follows_on_it() {
    let (line, none) = ("a\n", "");
    assert_eq!(f!(block "  ({line})"), "  (a\n  )");
    assert_eq!(
        f!(block "  {line}{none}{line.to_uppercase()}{none}\n  {line}"),
        "  a\n  A\n\n  a\n"
    );
}

#[test]
fn every_conversion_and_spec_is_indented() {
    let (text, width) = ("a\nb", 5);
    assert_eq!(
        f!(block " {text:*>{width}} {text!d} {text!r} {[1]:#?} {text!p:|t| t.repeat(2)}"),
        " **a\n b a\n b 'a\\nb' [\n     1,\n ] a\n ba\n b"
    );
    assert_eq!(try_f!(block " {text:{'d'}}").unwrap_err().kind(), fstr::ErrorKind::Spec);
}

#[test]
fn every_macro_for_text_takes_it() {
    #[derive(fstr::Display)]
    #[display(block "list:\n  {_0}")]
    struct List(&'static str);

    let (text, mut string, mut bytes) = ("a\nb", String::new(), Vec::new());
    fwrite!(string, block " {text}{string.len()}").unwrap();
    assert_eq!(string, " a\n b0");
    fwriteln!(bytes, block " {text}").unwrap();
    assert_eq!(bytes, b" a\n b\n");
    assert_eq!(List(text).to_string(), "list:\n  a\n  b");
    let lazy = fargs!(block " {text} {text!p:|t| t.to_uppercase()}");
    assert_eq!(format!("{lazy}|{lazy}"), " a\n b A\n B| a\n b A\n B");
    let panic = std::panic::catch_unwind(|| fstr::fpanic!(block " {text}")).unwrap_err();
    assert_eq!(panic.downcast_ref::<String>().unwrap(), " a\n b");
}

#[test]
fn a_variable_may_still_be_called_block() {
    let mut block = String::from("a");
    fwrite!(block, "b").unwrap();
    fstr::fassert!(block.as_str() > "a", "{block}");
    assert_eq!(f!(if block.is_empty() { "none" } else { "{block}" }), "ab");
}
