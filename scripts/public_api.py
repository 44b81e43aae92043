#!/usr/bin/env python3
"""Prints the public API, one declaration a line with its item's path, from the pages of `cargo doc --all-features`.

Stable rustdoc has no JSON output, and JSON would not show what `fstr` re-exports from the runtime.
"""

import html
import json
import re
import subprocess
from pathlib import Path

DECLARATION = re.compile(r'<pre class="rust item-decl">.*?</pre>|<h[34] class="code-header">.*?</h[34]>', re.S)
# What the compiler derives for every type, or may add to in a new version.
NOISE = re.compile(r"\b(Freeze|UnsafeUnpin|StructuralPartialEq) for ")


def declarations(page):
    kind, name = page.stem.split(".")
    path = "::".join([*page.parent.relative_to(root).parts, name]) + f" ({kind})"
    text = page.read_text().split('id="blanket-implementations"')[0]
    own, *impls = re.split(r'id="(?:trait-implementations|foreign-impls|implementors)"', text, maxsplit=1)
    found = DECLARATION.findall(own)
    found += [header for part in impls for header in DECLARATION.findall(part) if header.startswith("<h3")]
    for markup in found:
        markup = re.sub(r"<summary.*?</summary>", "", markup).replace('<div class="where">', " ")
        line = " ".join(html.unescape(re.sub(r"<.*?>", "", markup)).replace("ⓘ", "").split())
        if not NOISE.search(line):
            yield f"{path}: {line}"


metadata = json.loads(subprocess.check_output(["cargo", "metadata", "--no-deps", "--format-version=1"]))
(package,) = (package for package in metadata["packages"] if package["name"] == "pyfstr")
root = Path(metadata["target_directory"], "doc/fstr")
# Only what the index lists: a page may be left from an earlier build, or redirect from a private path.
pages = [root / link for link in re.findall(r'<li><a href="([^"#]+\.html)"', (root / "all.html").read_text())]
lines = {f"feature: {name}" for name in package["features"]}
print(*sorted(lines.union(*map(declarations, pages))), sep="\n")
