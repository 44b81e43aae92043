//! A template consumer that builds a `Command`, with no shell between. White space in the literal
//! text separates arguments. Nothing in a field does, and a list is one argument for each item.

use std::process::Command;

use anyhow::{Context, Result, bail, ensure};
use fstr::{Part, Template, fprint, t};

fn starts_with_space(part: &Part<'_>) -> bool {
    matches!(part, Part::Text(text) if text.starts_with(char::is_whitespace))
}

fn command(template: Template<'_>) -> Result<Command> {
    let (mut words, mut word) = (Vec::new(), None::<String>);
    let mut parts = template.iter().peekable();
    while let Some(part) = parts.next() {
        match part {
            Part::Text(text) => {
                for c in text.chars() {
                    if c.is_whitespace() {
                        words.extend(word.take())
                    } else {
                        word.get_or_insert_default().push(c)
                    }
                }
            }
            Part::Interpolation(field) => {
                match field.value().items().filter(|_| field.conversion().is_none()) {
                    Some(items) => {
                        ensure!(
                            word.is_none() && parts.peek().is_none_or(starts_with_space),
                            "the list `{}` must stand alone",
                            field.expression()
                        );
                        for item in items {
                            words.push(fstr::format(&item, field.format_spec())?);
                        }
                    }
                    None => word.get_or_insert_default().push_str(&field.render()?),
                }
            }
            _ => bail!("unknown part: {part:?}"),
        }
    }
    words.extend(word);
    let (program, arguments) = words.split_first().context("the command is empty")?;
    let mut command = Command::new(program);
    command.args(arguments);
    Ok(command)
}

fn main() -> Result<()> {
    let (name, sizes) = ("my file; $(not run).txt", [1.0, 2.5]);
    let output = command(t!(r"printf [%s]\n --name={name} {sizes:.2f}"))?.output()?;
    fprint!("{String::from_utf8(output.stdout)?}");
    Ok(())
}

#[test]
fn each_field_is_one_argument() -> Result<()> {
    let text = "a b\n'c' \"d\"; $(e) | * > {f} \\";
    let built = command(t!("tool  {text} --flag={text} {''} {[text, 'x y']}"))?;
    assert_eq!(built.get_program(), "tool");
    assert_eq!(
        built.get_args().collect::<Vec<_>>(),
        [text, &fstr::f!("--flag={text}"), "", text, "x y"]
    );
    assert!(
        command(t!("tool a{[text]}")).is_err()
            && command(t!("tool {[text]}a")).is_err()
            && command(t!(" ")).is_err()
    );
    if cfg!(unix) {
        assert_eq!(command(t!("printf %s {text}"))?.output()?.stdout, text.as_bytes());
    }
    Ok(())
}
