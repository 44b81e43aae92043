//! Generates a Python module from a schema. Each level is a `block` that takes the level below as a value.

use fstr::{const_f, f, fprint};

const VERSION: u32 = 3;
const HEADER: &str = const_f!("# Generated from version {VERSION} of the schema. Do not edit.");

struct Column {
    name: &'static str,
    kind: &'static str,
    limit: Option<u32>,
}

const USER: [Column; 3] = [
    Column { name: "name", kind: "str", limit: Some(80) },
    Column { name: "age", kind: "int", limit: None },
    Column { name: "about", kind: "str", limit: Some(10_000) },
];

fn check(name: &str, limit: u32) -> String {
    f!(block "
        if len(self.{name}) > {limit:_}:
            raise ValueError({name!r})
    ")
}

fn class(name: &str, columns: &[Column]) -> String {
    let fields = f!(for column in columns { "{column.name}: {column.kind}" } join { "\n" });
    let checks = f!(for column in columns {
        if let Some(limit) = column.limit { "{check(column.name, limit)}\n" }
    } "return self");
    let method = f!(block "
        def checked(self):
            {checks}");
    f!(block "
        @dataclass
        class {name}:
            {fields}

            {method}")
}

fn module() -> String {
    f!(block "
        {HEADER}
        from dataclasses import dataclass


        {class('User', &USER)}
    ")
}

fn main() {
    fprint!("{module()}");
}

#[test]
fn the_module_is_indented_at_every_level() {
    let expected = "\
# Generated from version 3 of the schema. Do not edit.
from dataclasses import dataclass


@dataclass
class User:
    name: str
    age: int
    about: str

    def checked(self):
        if len(self.name) > 80:
            raise ValueError('name')

        if len(self.about) > 10_000:
            raise ValueError('about')

        return self
";
    assert_eq!(module(), expected);
}
