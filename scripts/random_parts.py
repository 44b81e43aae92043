#!/usr/bin/env python3
"""Writes seeded random trees of parts for tests/random_parts.rs, each also as a program of appends.

Usage: scripts/random_parts.py [SEED [COUNT]]
"""

import random
import sys
from collections.abc import Callable
from pathlib import Path

# A part is a pair: its tokens in one call, and its statements as appends. `@` stands for the macro that appends.
Part = tuple[str, str]
Leaf = Callable[[int], Part]


def literal(text: str) -> Part:
    return f'"{text}"', f'@"{text}");'


def joined(parts: list[Part]) -> Part:
    return " ".join(tokens for tokens, _ in parts), " ".join(appends for _, appends in parts)


def both(template: str, *parts: Part) -> Part:
    return template.format(*(part[0] for part in parts)), template.format(*(part[1] for part in parts))


def block(leaf: Leaf, depth: int) -> Part:
    return joined([part(leaf, depth) for _ in range(random.choice([1, 1, 2, 2, 3] if depth else [0, 1, 1, 1, 2]))])


def part(leaf: Leaf, depth: int) -> Part:
    """Control flow whose stretches come from `leaf`."""
    if depth == 0 or random.random() < 0.35:
        return leaf(depth)
    flag, count = f"flags[{random.randrange(3)}]", f"counts[{random.randrange(2)}]"
    one, two = block(leaf, depth - 1), block(leaf, depth - 1)
    match random.randrange(7):
        case 0:
            return both(f"if {flag} {{{{ {{}} }}}}", one)
        case 1:
            return both(f"if {flag} {{{{ {{}} }}}} else if n > 0 {{{{ {{}} }}}} else {{{{}}}}", one, two)
        case 2:
            return both(f"if let Some(a) = {flag}.then_some(b) {{{{ {{}} }}}} else {{{{ {{}} }}}}", one, two)
        case 3:
            return both(f"match {count} {{{{ 0 => {{{{ {{}} }}}} n if {flag} => {{{{ {{}} }}}} _ => {{{{}}}} }}}}", one, two)
        case 4:
            return both(f"for n in 0..{count} {{{{ {{}} }}}}", one)
        case 5:
            return both("let (a, b) = (b, a); {}", one)
    tokens = f"for n in 0..{count} {{ {one[0]} }} join {{ {two[0]} }}"
    return tokens, f"for round in 0..{count} {{ if round > 0 {{ {two[1]} }} let n = round; {one[1]} }}"


def among(*texts: str) -> Leaf:
    return lambda _: literal(random.choice(texts))


def around(start: str, leaf: Leaf, end: str, depth: int) -> Part:
    return joined([literal(start), block(leaf, min(depth, 1)), literal(end)])


def attribute(depth: int) -> Part:
    match random.randrange(6):
        case 0:
            return around(" title='", among("{a}", "t ", "{n}{b}", "&amp;"), "'", depth)
        case 1:
            return around(" href='", among("{a}", "/", "/{b}", "{n}", "x"), random.choice(["'", "?q={a}'"]), depth)
        case 2:
            return around(" src='/in?", among("k={a}", "&amp;", "{b}"), "'", depth)
        case 3:
            return around(" style='top: ", among("{n}", "1px; left: "), "'", depth)
    return literal(random.choice([" required", " id={a}", " hidden={flags[0]}", " lang={flags[1].then_some(b)}"]))


def content(depth: int) -> Part:
    match random.randrange(7):
        case 0 | 1:
            return joined([literal("<a"), block(attribute, 1), literal(">{a}</a>")])
        case 2:
            return around("<pre>", among("{a}", "{b}\\n", "x"), "</pre>", depth)
        case 3:
            return around("<svg>", among("<rect x='{n}'/>", "<text>{a}</text>"), "</svg>", depth)
        case 4:
            return around("<table>", among("<tr><td>{b}</td></tr>"), "</table>", depth)
    return literal(random.choice(["{a}", "<br>", "<b>{n}{b}</b>"]))


TEXT = among("{a}", "-", "{n:>3}", "{b!r} {a.len()}", "{n + 1}{b:.2}, ", "a longer text, with no field")
WORDS = among("a", "{a}", "-- note", "-", "'it''s'", "({n}, {b}, {n})", "x IN ({flags[0].then_some(a)})")


def words(depth: int) -> Part:
    """Literals that stand side by side would be one text, so a `let` keeps each a stretch of its own."""
    return both("{} let () = ();", WORDS(depth))


def main() -> None:
    seed, count = map(int, [*sys.argv[1:], *["44", "24"][len(sys.argv) - 1 :]])
    random.seed(seed)
    for name, leaf in {"text": TEXT, "page": content, "query": words}.items():
        trees = [joined([part(leaf, 2) for _ in range(3)]) for _ in range(count)]
        lines = [f"    tree!(|out, flags, counts, n, a, b| [{tokens}] {{ {appends.replace('@', 'append!(out, ')} }});" for tokens, appends in trees]
        text = "\n".join(["// Written by scripts/random_parts.py.", "{", *lines, "}\n"])
        Path(__file__).parent.parent.joinpath(f"tests/cases/{name}_parts.rs").write_text(text)


if __name__ == "__main__":
    main()
