#!/usr/bin/env python3
"""Migrates a published crate, and measures it against the original. Needs `size` from binutils.

    scripts/real_crate.py [WORKLOAD]

A workload is a Rust file that opens with its dependencies, as `// name = "=version"`. The first is the crate to measure.
Its macro `texts!(library)` gives a closure that prints something. The default is `workloads/sqlparser.rs`.
"""

import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from build_cost import ROOT, crate

SIDES = ("original", "migrated")
MAIN = """
fn main() {
    let (original, migrated) = (texts!(original), texts!(migrated));
    assert_eq!(original(), migrated());
    let time = |print: &dyn Fn() -> Vec<String>| {
        let start = std::time::Instant::now();
        for _ in 0..40 {
            std::hint::black_box(print());
        }
        start.elapsed()
    };
    let (theirs, ours): (Vec<_>, Vec<_>) = (0..500).map(|_| (time(&original), time(&migrated))).unzip();
    print!("{:.2}", theirs.iter().min().unwrap().div_duration_f64(*ours.iter().min().unwrap()));
}
"""


def cargo(path, *arguments):
    environment = {**os.environ, "CARGO_INCREMENTAL": "0", "CARGO_TARGET_DIR": str(path.parent / "target")}
    return subprocess.check_output(["cargo", "--quiet", *arguments], cwd=path, env=environment, text=True)


def download(home, dependency):
    name, user = dependency.split()[0], crate(home / "download", dependency, "fn main() {}")
    packages = json.loads(cargo(user, "metadata", "--format-version=1"))["packages"]
    return next(Path(package["manifest_path"]).parent for package in packages if package["name"] == name)


def copy(source, home, side):
    """Copies the crate under the name of its side, so that one program can depend on both."""
    manifest = shutil.copytree(source, home / side) / "Cargo.toml"
    manifest.write_text(re.sub(r'(?m)^name = ".*"$', f'name = "{side}"', manifest.read_text(), count=1))


def migrate(path):
    cargo(path, "add", "pyfstr", "--path", ROOT)
    cargo(path, "run", "--manifest-path", ROOT / "cargo-fstr/Cargo.toml", "--", "fstr", "migrate", "--allow-dirty")


def processor_time(race, side, arguments):
    (race.parent / side / "src/lib.rs").touch()
    before = os.times()
    cargo(race, *arguments, "--package", side)
    after = os.times()
    return after.children_user + after.children_system - before.children_user - before.children_system


def build_times(race, arguments, rounds):
    """Each side's fastest build. The first round also builds the dependencies, so there are at least two."""
    taken = [[processor_time(race, side, arguments) for side in SIDES] for _ in range(rounds)]
    return [min(times) for times in zip(*taken)]


def code_size(race, side):
    """Kilobytes of code and data in the library of a release build."""
    messages = cargo(race, "build", "--release", "--message-format=json", "--package", side).splitlines()
    library = next(path for path in json.loads(messages[-2])["filenames"] if path.endswith(".rlib"))
    sections = subprocess.run(["size", "-A", library], capture_output=True, text=True).stdout
    return sum(map(int, re.findall(r"(?m)^\.(?:text|rodata|data)\S*\s+(\d+)", sections))) / 1000


def row(what, unit, original, migrated):
    places = 2 if unit == "s" else 0
    print(f"| {what} | {original:,.{places}f} {unit} | {migrated:,.{places}f} {unit} | {migrated / original:.2f}x |", flush=True)


def main(home, workload):
    measured, *dependencies = re.findall(r"(?m)^// (\S+ = .*)", workload)
    source = download(home, measured)
    for side in SIDES:
        copy(source, home, side)
    migrate(home / "migrated")
    dependencies += [f'{side} = {{ package = "{side}", path = "../{side}" }}' for side in SIDES]
    race = crate(home / "race", "\n".join(dependencies), workload + MAIN)

    print("| Cost | Original | Migrated | Ratio |\n|---|--:|--:|--:|")
    row("`cargo check`", "s", *build_times(race, ["check"], 5))
    row("debug build", "s", *build_times(race, ["build"], 4))
    row("release build", "s", *build_times(race, ["build", "--release"], 2))
    row("code", "kB", *(code_size(race, side) for side in SIDES))
    print(f"\nIt prints at {cargo(race, 'run', '--release')}x the original's speed.")


if __name__ == "__main__":
    path = Path(sys.argv[1]) if len(sys.argv) > 1 else ROOT / "scripts/workloads/sqlparser.rs"
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch), path.read_text())
