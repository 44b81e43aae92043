#!/usr/bin/env python3
"""Measures what fstr costs to build, as ratios to std's macros from one run. Needs `size` from binutils.

The calls of a real program differ from each other, so these do too: each has its own text, and one to four fields of
ten types. A time is the least processor time of several builds, without incremental compilation.
"""

import os
import random
import resource
import shutil
import subprocess
import tempfile
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent.parent
CALLS = 400
CONSTANTS = 200
CONSTANT_MACROS = ["fstr::const_f", "const_format::formatcp"]
FSTR = f'pyfstr = {{ path = "{ROOT}", features = ["log"] }}\nlog = "0.4"'
SYN = 'syn = { version = "3", features = ["full"] }\nquote = "1"'

RECORD = """
#![allow(unused)]
use std::{fmt::Write as _, io::Write as _};
#[derive(Default)]
pub struct Record {
    user: String, level: &'static str, port: u16, line: u32, bytes: u64, delta: i64, count: usize, load: f64, mark: char,
    peer: Peer,
}
#[derive(Default)]
pub struct Peer(u8);
impl std::fmt::Display for Peer {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result { self.0.fmt(f) }
}
"""
# The specs of each field. A third of the fields get one.
SPECS = {
    "user": ["<16", ">10"], "level": ["<5", "^7"], "port": [">5", "05"], "line": ["04", "#x", ">6"],
    "bytes": [">12", "016x"], "delta": ["+", ">8"], "count": [">3"], "load": [".2f", ".1f", ">8.3f"],
    "mark": [""], "peer": [">15"],
}
WORDS = [" ", ": ", ", ", " at ", " from ", " could not be read by ", " and the rest of "]


class Form(NamedTuple):
    name: str
    ours: str
    theirs: str
    sink: str = ""
    runs_code: bool = False


FORMS = [
    Form("`f!`", "fstr::f", "format"),
    Form("`f!` with fields that are calls", "fstr::f", "format", runs_code=True),
    Form("`fprintln!`", "fstr::fprintln", "println"),
    Form("`fwrite!` to an `io::Write`", "fstr::fwrite", "write", "out: &mut std::io::Stdout"),
    Form("`fwrite!` to a `String`", "fstr::fwrite", "write", "out: &mut String"),
    Form("`fwrite!` to a `Formatter` named `f`", "fstr::fwrite", "write", "f: &mut std::fmt::Formatter<'_>"),
    Form("`finfo!`", "fstr::log::finfo", "log::info"),
]


def program(form, macro, calls):
    rng, functions = random.Random(7), []
    for index in range(calls):
        literal, arguments = rng.choice(["", f"step {index}: "]), ""
        for name in rng.choices(list(SPECS), k=rng.randint(1, 4)):
            spec = rng.choice(SPECS[name]) if rng.random() < 1 / 3 else ""
            value = f"std::convert::identity(&r.{name})" if form.runs_code else f"r.{name}"
            if not macro.startswith("fstr"):
                value, spec, arguments = "", spec.removesuffix("f"), f"{arguments}, {value}"
            literal += "{" + value + (spec and f":{spec}") + "}" + rng.choice(WORDS)
        sink = form.sink and form.sink.split(":")[0] + ", "
        call = f'{macro}!({sink}"{literal}"{arguments})'
        functions.append(f"fn call{index}(r: &Record, {form.sink}) {{ let _ = std::hint::black_box({call}); }}\n")
    table = ", ".join(f"call{index} as *const ()" for index in range(calls))
    return RECORD + "".join(functions) + f"fn main() {{ std::hint::black_box([{table}]); }}\n"


def constants(macro):
    """A crate of constants that const_format can write too, so with no spec."""
    rng, items = random.Random(7), ['const NAME: &str = "fetch"; const MAJOR: u32 = 2; const LIMIT: usize = 1 << 20;']
    for index in range(CONSTANTS):
        names = rng.choices(["NAME", "MAJOR", "LIMIT"], k=rng.randint(1, 4))
        literal = f"step {index}: " + "".join("{" + name + "}" + rng.choice(WORDS) for name in names)
        items.append(f'pub const TEXT{index}: &str = {macro}!("{literal}");')
    return "\n".join(items) + "\nfn main() {}"


def crate(path, dependencies, source=""):
    (path / "src").mkdir(parents=True)
    (path / "src/main.rs").write_text(source)
    manifest = f'[package]\nname = "{path.name}"\nedition = "2024"\n[workspace]\n[dependencies]\n'
    (path / "Cargo.toml").write_text(manifest + dependencies)
    return path


def seconds(path, source, *arguments):
    (path / "src/main.rs").write_text(source)
    environment = {**os.environ, "CARGO_INCREMENTAL": "0", "CARGO_TARGET_DIR": str(path / "target")}
    before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    subprocess.run(["cargo", *arguments, "--quiet"], cwd=path, env=environment, check=True)
    return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before


def size(path):
    """Code, read-only data and unwind tables, and the data that is relocated at load."""
    binary = path / "target/release" / path.name
    return sum(map(int, subprocess.check_output(["size", binary], text=True).splitlines()[1].split()[:2]))


def costs(path, form, macro):
    """The times of a check, a debug build and a release build, and the code that the second half of the calls adds."""
    source = program(form, macro, CALLS)
    steps = [["check"], ["build"], ["build", "--release"]]
    times = [min(seconds(path, source, *step) for _ in range(3)) for step in steps]
    whole = size(path)
    seconds(path, program(form, macro, CALLS // 2), "build", "--release")
    return [*times, (whole - size(path)) / (CALLS // 2)]


def clean_build(path, source):
    shutil.rmtree(path / "target", ignore_errors=True)
    return seconds(path, source, "build")


def main(home):
    calls = crate(home / "calls", FSTR)
    print(f"| {CALLS} calls of | check | debug build | release build | code for each call |\n|---|--:|--:|--:|--:|")
    for form in FORMS:
        ours, theirs = costs(calls, form, form.ours), costs(calls, form, form.theirs)
        cells = [f"{one / other:.1f}x of {other:.2f} s" for one, other in zip(ours[:3], theirs)]
        print(f"| {form.name} | {' | '.join(cells)} | {ours[3] / theirs[3]:.1f}x of {theirs[3]:.0f} B |", flush=True)
    peers = crate(home / "constants", FSTR + '\nconst_format = "0.2"')
    ours, theirs = [min(seconds(peers, constants(macro), "check") for _ in range(6)) for macro in CONSTANT_MACROS]
    print(f"\nA check of {CONSTANTS} constants: {ours / theirs:.2f}x of {theirs:.2f} s for const_format.")
    syn = crate(home / "syn_alone", SYN)
    ours = min(clean_build(calls, program(FORMS[0], "fstr::f", 3)) for _ in range(2))
    theirs = min(clean_build(syn, "fn main() {}") for _ in range(2))
    print(f"\nA clean debug build of a small program: {ours / theirs:.1f}x of {theirs:.1f} s for `syn` and `quote`.")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
