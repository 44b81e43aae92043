#!/usr/bin/env python3
"""Measures what fstr costs to build, as ratios from one run. Needs `size` from binutils.

Each time is the fastest of several builds taken in turn, without incremental compilation.
"""

import os
import random
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
CALLS = 500
FSTR = f'pyfstr = {{ path = "{ROOT}" }}'
SYN = 'syn = { version = "3", features = ["full"] }\nquote = "1"'


def calls(macro, count):
    """A program of three-field calls, each with its own text and mostly its own specs."""
    rng = random.Random(1)
    lines = []
    for index in range(count):
        fixed = "f" if macro == "fstr::f" else ""
        name = rng.choice(["", "", f":<{rng.randint(4, 30)}", f":>{rng.randint(4, 30)}"])
        number = rng.choice(["", "", f":0{rng.randint(2, 12)}", ":#x"])
        ratio = rng.choice(["", f":.{rng.randint(1, 6)}{fixed}", f":>{rng.randint(6, 20)}.2{fixed}"])
        literal = f"line {index}: {{name{name}}} has {{count{number}}} at {{ratio{ratio}}}."
        lines.append(
            f"#[inline(never)]\nfn line{index}(name: &str, count: u32, ratio: f64) -> String {{\n"
            f'    {macro}!("{literal}")\n}}\n'
        )
    table = ", ".join(f"line{index}" for index in range(count))
    return "".join(lines) + (
        f"static LINES: [fn(&str, u32, f64) -> String; {count}] = [{table}];\n"
        "fn main() {\n    let n = std::env::args().count();\n"
        '    println!("{}", LINES[n % LINES.len()]("a", n as u32, 0.5));\n}\n'
    )


def writes(macro, sink, field):
    """A program of calls that write to a `Formatter` named `sink`."""
    lines = (
        f"pub fn line{index}({sink}: &mut std::fmt::Formatter<'_>, _name: &str) -> std::fmt::Result {{\n"
        f'    {macro}!({sink}, "line {index}{field}")\n}}\n'
        for index in range(CALLS)
    )
    return "".join(lines) + "fn main() {}\n"


def crate(home, name, dependencies, source):
    path = home / name
    (path / "src").mkdir(parents=True)
    manifest = f'[package]\nname = "{name}"\nedition = "2024"\n[workspace]\n[dependencies]\n'
    (path / "Cargo.toml").write_text(manifest + dependencies)
    (path / "src/main.rs").write_text(source)
    return path


def cargo(path, *arguments):
    environment = {**os.environ, "CARGO_INCREMENTAL": "0", "CARGO_TARGET_DIR": str(path / "target")}
    start = time.perf_counter()
    subprocess.run(["cargo", *arguments, "--quiet"], cwd=path, env=environment, check=True)
    return time.perf_counter() - start


def fastest(paths, arguments, prepare, rounds):
    for path in paths:
        cargo(path, *arguments)
    times = [[] for _ in paths]
    for _ in range(rounds):
        for path, taken in zip(paths, times):
            prepare(path)
            taken.append(cargo(path, *arguments))
    return [min(taken) for taken in times]


def size(path):
    """Code, read-only data and unwind tables, and the data that is relocated at load."""
    binary = path / "target/release" / path.name
    text, data = subprocess.check_output(["size", binary], text=True).splitlines()[1].split()[:2]
    return int(text) + int(data)


def size_per_call(path, macro):
    whole = size(path)
    (path / "src/main.rs").write_text(calls(macro, CALLS // 5))
    cargo(path, "build", "--release")
    return (whole - size(path)) / (CALLS - CALLS // 5)


def row(what, ours, theirs, unit):
    print(f"| {what} | {ours:.{2 if unit == 's' else 0}f} {unit} "
          f"| {theirs:.{2 if unit == 's' else 0}f} {unit} | {ours / theirs:.2f}x |", flush=True)


def main(home):
    print("| Cost | fstr | Baseline | Ratio |\n|---|--:|--:|--:|")
    pair = [
        crate(home, "with_fstr", FSTR, calls("fstr::f", CALLS)),
        crate(home, "with_format", "", calls("format", CALLS)),
    ]

    def touch(path):
        (path / "src/main.rs").touch()

    row(f"`cargo check` of {CALLS} calls", *fastest(pair, ["check"], touch, 7), "s")
    row(f"debug build of {CALLS} calls", *fastest(pair, ["build"], touch, 7), "s")
    row(f"release build of {CALLS} calls", *fastest(pair, ["build", "--release"], touch, 3), "s")
    row("binary size per call", size_per_call(pair[0], "fstr::f"), size_per_call(pair[1], "format"), "B")
    for sink in ("f", "out"):
        for what, field in (("a field", " {_name}"), ("text", "")):
            pair = [
                crate(home, f"fwrite_{sink}{len(field)}", FSTR, writes("fstr::fwrite", sink, field)),
                crate(home, f"write_{sink}{len(field)}", "", writes("write", sink, field)),
            ]
            row(f"`cargo check` of {CALLS} `fwrite!({sink}, …)` of {what}", *fastest(pair, ["check"], touch, 7), "s")
    small = [crate(home, "small", FSTR, calls("fstr::f", 3)), crate(home, "syn_alone", SYN, "fn main() {}")]
    row("clean debug build", *fastest(small, ["build"], lambda path: shutil.rmtree(path / "target"), 7), "s")


if __name__ == "__main__":
    if len(sys.argv) > 1:
        main(Path(sys.argv[1]))  # A new folder in which to leave the crates, for profiling.
    else:
        with tempfile.TemporaryDirectory() as scratch:
            main(Path(scratch))
