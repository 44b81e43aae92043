"""Writes random cases with CPython 3.14's answers, for tests/cpython.rs.

Usage: python3.14 scripts/cpython_cases.py FOLDER SPEC_CASES SEED

The other kinds of case come to a fraction of SPEC_CASES. The committed table is `tests/cases 3000 1`.
An answer of null means that CPython raises.
"""

import dataclasses
import datetime
import decimal
import fractions
import json
import math
import pprint
import random
import struct
import re
import sys
from pathlib import Path

WORDS = ["a", "fig", "it's", '"so"', "naïve", "日本語", "🐍", "tab\t", "two\nlines", "cr\r\n", "\\", "\x1c", "\x7f",
         "nb\xa0sp", "zw\u200b", "\u2028", "{}", "%s", "long_identifier_name", ""]
INTS = {f"{sign}{bits}": (-(1 << bits - 1), (1 << bits - 1) - 1) if sign == "i" else (0, (1 << bits) - 1)
        for sign in "iu" for bits in (8, 16, 32, 64, 128)}


def maybe(chance, text):
    return text if random.random() < chance else ""


def some(make, most):
    return [make() for _ in range(random.randint(0, most))]


def text(most=3):
    return " ".join(some(lambda: random.choice(WORDS), most))


def integer(low=-(1 << 63), high=(1 << 63) - 1):
    near_power = random.choice([2 ** random.randrange(129), 10 ** random.randrange(39)]) + random.randint(-1, 1)
    size = random.choice([near_power, random.getrandbits(random.randint(1, 128)), random.randrange(2000)])
    value = size * random.choice([1, -1])
    return value if low <= value <= high else random.choice([low, high, random.randint(low, high)])


def real():
    return random.choice([1, -1]) * random.choice([
        lambda: struct.unpack("d", random.randbytes(8))[0],
        lambda: random.random() * 10.0 ** random.randint(-25, 25),
        lambda: random.random() * 10.0 ** random.randint(-5, 8),
        lambda: random.getrandbits(20) / 2 ** random.randint(0, 20),
        lambda: round(random.random() * 1000, random.randint(0, 4)),
        lambda: math.nextafter(10.0 ** random.randint(-20, 22), random.choice([0, math.inf])),
        lambda: float("9" * random.randint(1, 16) + f"5e{random.randint(-22, 6)}"),
        lambda: random.choice([0.0, 0.5, 1e15, 1e16, 1e-4, 1e-5, 5e-324, sys.float_info.max, math.inf, math.nan]),
    ])()


def spec(codes):
    fill = maybe(0.5, random.choice("*0 x<:é日"))
    precision = random.choice([random.randrange(8), random.randrange(25), random.randrange(25), random.randrange(400)])
    parts = [
        maybe(0.35, fill + random.choice("<>^=")), maybe(0.2, random.choice("+- ")), maybe(0.07, "z"),
        maybe(0.12, "#"), maybe(0.2, "0"), maybe(0.55, str(random.randrange(45))), maybe(0.2, random.choice(",_")),
        maybe(0.35 if "x" in codes or "s" in codes else 0.7, "." + maybe(0.9, str(precision)) + maybe(0.15, random.choice(",_"))),
        maybe(0.75, random.choice(codes)),
    ]
    if random.random() < 0.03:
        parts.insert(random.randint(0, len(parts)), random.choice("qs,_.0-٣"))
    return "".join(parts)


def answer(compute):
    try:
        result = compute()
        # Rust's text cannot hold the lone surrogate that `c` may give.
        return result.encode().decode() if isinstance(result, str) else list(result)
    except (ValueError, TypeError, OverflowError, LookupError, AttributeError):
        return None


def spec_case():
    kind = random.choice([random.choice(list(INTS))] * 4 + ["f64"] * 5 + ["str", "str", "bool"])
    if kind in INTS:
        value, codes = integer(*INTS[kind]), "ddbcoxxXnefg%"
    else:
        value, codes = {"f64": (real(), "eEffFgGn%"), "str": (text(), "s"), "bool": (random.random() < 0.5, "dxf")}[kind]
    chosen = spec(codes)
    written = str(value).lower() if kind == "bool" else str(value)
    return {"type": kind, "value": written, "spec": chosen, "answer": answer(lambda: format(value, chosen))}


def repr_case():
    def character():
        point = random.randrange(random.choice([0x80, 0x100, 0x3000, 0x20000, 0x110000]))
        return random.choice(["'", '"', "plain text"]) if 0xD800 <= point < 0xE000 or point % 4 == 0 else chr(point)

    value = "".join(some(character, 8))
    return {"value": value, "answer": f"{value!r} {value!a} {value.isprintable()} {value.encode()!r}"}


CLASSES = {}


def instance(name, fields):
    key = (name, *fields)
    if key not in CLASSES:
        CLASSES[key] = dataclasses.make_dataclass(name, list(fields))
    return CLASSES[key](**fields)


def tree(depth, in_object=False):
    """A value, and the JSON that stands for it: a list is tagged with its Python type."""
    kind = random.choice(["list", "tuple", "dict", "dict", "object", "set", "leaf"]) if depth else "leaf"
    if kind == "leaf":
        data = (text(12) + text(12)).encode()
        value = random.choice([None, True, integer(), random.randrange(99), 0.25, text(), text(25), data])
        return value, ["bytes", *value] if isinstance(value, bytes) else value
    if kind == "set":
        # CPython prints a set that fits its line in hash order, which for these is sorted order.
        value = set(range(random.randrange(30)))
        return value, ["set", *random.sample(sorted(value), len(value))]
    items = some(lambda: tree(random.randrange(depth), in_object or kind == "object"), 5)
    values, tagged = [value for value, _ in items], [tagged for _, tagged in items]
    if kind in ("list", "tuple"):
        return (values if kind == "list" else tuple(values)), [kind, *tagged]
    if kind == "object":
        name, keys = random.choice(["P", "Größe", "Connection"]), ["id", "größe", "created_at", "x", "owner"]
        return instance(name, dict(zip(keys, values))), ["object", name, *zip(keys, tagged)]
    key = random.choice([text, integer, lambda: (random.randrange(3), text(1)), lambda: random.choice([None, text(), integer()])])
    keys = list({key(): None for _ in items})
    if in_object:
        # CPython does not sort the dicts in an object that fits its line. fstr does.
        keys.sort(key=pprint._safe_key)
    spelled = [["tuple", *key] if isinstance(key, tuple) else key for key in keys]
    return dict(zip(keys, values)), ["dict", *zip(spelled, tagged)]


def pprint_case():
    value, tagged = tree(random.randint(0, 4))
    choices = {"width": random.randint(1, 100), "indent": random.randrange(6), "depth": random.randint(1, 3),
               "compact": True, "sort_dicts": False, "underscore_numbers": True}
    options = {name: choice for name, choice in choices.items() if random.random() < 0.35}
    return {"value": tagged, "options": options, "answer": pprint.pformat(value, **options)}


def scalar():
    value = random.choice([integer(), random.randint(-20, 130), real(), text(), "é", True])
    return 1.5 if isinstance(value, float) and not math.isfinite(value) else value


def mutated(source, marks):
    if random.random() < 0.2:
        at = random.randint(0, len(source))
        return source[:at] + random.choice(["", *marks]) + source[at + random.randint(0, 1):]
    return source


def str_format_case():
    def field():
        name = random.choice([random.choice(numbering), "name", "doc[k][1]", "doc[a b]", "name[0]"])
        nested = random.choice([">{width}", "{width}.{width}", "*^{doc[k][0]}", "{" + random.choice(numbering) + "!s:.0}"])
        conversion = maybe(0.25, "!" + random.choice("sra"))
        return maybe(0.5, random.choice(["é ", "{{", "}}", "%"])) + "{" + name + conversion + maybe(0.4, ":" + random.choice([spec("fgdsx"), nested])) + "}"

    numbering = random.choice([[""], ["0", "1", "2"]])
    source = mutated("".join(some(field, 3)), "{}[]!:0")
    args = [scalar() for _ in range(3)]
    named = {"name": text(), "width": random.randrange(14), "doc": {"k": [random.randrange(9), scalar()], "a b": scalar()}}
    try:
        source.format(*args, **named)
    except TypeError as error:
        if "unsupported format string" in str(error):
            return None  # fstr pads a container, where CPython refuses to.
    except (ValueError, OverflowError, LookupError, AttributeError, MemoryError):
        pass
    result = answer(lambda: source.format(*args, **named))
    return None if result and len(result) > 5000 else {"source": source, "args": args, "named": named, "answer": result}


def percent_case():
    args, on_bytes = [], random.random() < 0.3

    def count(chance):
        if random.random() > chance:
            return ""
        if random.random() < 0.25:
            args.append(random.randint(-12, 24))
            return "*"
        return str(random.randrange(24))

    def directive():
        head = maybe(0.4, random.choice(["a ", "%%", "{}"])) + "%" + "".join(some(lambda: random.choice("-+ #0"), 2))
        head += count(0.5) + (f".{count(0.9)}" if random.random() < 0.4 else "") + maybe(0.05, random.choice("hlL"))
        code = random.choice("diuoxXeEfFgGcssrab")
        args.append(random.choice([scalar(), text() if code in "sb" else random.randrange(300)]))
        return head + code

    source = mutated("".join(some(directive, 2)), "%(.*")
    if on_bytes:
        values = tuple(value.encode() if isinstance(value, str) else value for value in args)
    try:
        if any(isinstance(value, int) and abs(value) > 5000 for value in args) and "*" in source:
            return None  # A width that large is over fstr's limit, or slow.
        result = answer(lambda: source.encode() % values if on_bytes else source % tuple(args))
    except MemoryError:
        return None
    return {"source": source, "bytes": on_bytes, "args": args, "answer": result}


def decimal_case():
    digits = random.choice([0, 5, 25, 995, 10 ** random.randrange(28), random.getrandbits(random.randint(1, 96))])
    value = decimal.Decimal(f"{maybe(0.4 if digits else 0, '-')}{digits}e-{random.choice([0, 2, random.randrange(29)])}")
    chosen = spec("eEffFgGn%")
    if "٣" in chosen:
        return None  # Only `Decimal` refuses digits of other scripts.
    try:
        return {"value": f"{value:f}", "spec": chosen, "answer": answer(lambda: format(value, chosen))}
    except ImportError:
        return None  # Some builds lack the pure Python module to which `decimal` leaves rare specs.


def date_case():
    zone = datetime.timezone(datetime.timedelta(minutes=random.choice([0, 60, -210, 345])))
    since = datetime.timedelta(days=random.randrange(60000), minutes=random.randrange(1440),
                               seconds=random.choice([0, 7]), microseconds=random.choice([0, 500, 123456]))
    moment = datetime.datetime(1920, 1, 1) + since
    kind, value = random.choice([("date", moment.date()), ("time", moment.time()), ("naive", moment), ("aware", moment.replace(tzinfo=zone))])
    pattern = " é".join(some(lambda: "%" + random.choice([*"aAbBcdefGHIjmMpSuUVwWxXyYz%FTDr", ":z"]), 4))
    return {"kind": kind, "value": value.isoformat(), "spec": pattern, "answer": f"{value:{pattern}}|{value!r}"}


def strftime_case():
    """Every directive, with odd offsets and early years."""
    offset = random.choice([0, 3600, -12600, 20700, random.randint(-86399, 86399)])
    zone = datetime.timezone(datetime.timedelta(seconds=offset))
    year = random.choice([random.randint(1, 120), random.randint(1, 9990), random.randint(1900, 2100)])
    since = datetime.timedelta(days=random.choice([random.randrange(366), random.randint(358, 372)]), minutes=random.randrange(1440),
                               seconds=random.choice([0, 7]), microseconds=random.choice([0, 500, 123456]))
    moment = datetime.datetime(year, 1, 2) + since
    kind, value = random.choice([("date", moment.date()), ("time", moment.time()), ("naive", moment), ("aware", moment)])
    written = value.isoformat()
    if kind == "aware":
        value = value.replace(tzinfo=zone)
    directives = [*"aAbBcCdDefFgGhHIjmMnprRStTuUVwWxXyYzZ%", ":z", "Ec", "EY", "Ey", "Od", "OH", "-d", "-H", "_m"]
    pattern = " é".join(some(lambda: "%" + random.choice(directives), 4))
    return {"kind": kind, "value": written, "offset": offset, "spec": pattern, "answer": f"{value:{pattern}}|{value!r}"}


def number_case(value, parts, codes):
    chosen = spec(codes) if random.random() < 0.9 else None
    return {"parts": parts, "spec": chosen, "answer": answer(lambda: repr(value) if chosen is None else format(value, chosen))}


def big():
    magnitude = random.choice([random.getrandbits(random.choice([4, 30, 127, 129, 400, 1023, 1100])), 10 ** random.randrange(60)])
    return random.choice([1, -1]) * (magnitude + random.choice([0, 0, 1]))


def bigint_case():
    value = big()
    return number_case(value, [str(value)], "bcdddoxXneEfFgG%s")


def complex_case():
    parts = [random.choice([real(), real(), 0.0, -0.0, float(random.randint(-99, 99))]) for _ in range(2)]
    return number_case(complex(*parts), list(map(repr, parts)), "eEfFgGn%d")


def fraction_case():
    value = fractions.Fraction(random.choice([big(), random.randint(-999, 999)]), random.choice([abs(big()) or 1, 1, 2, 8, 40, 3, 2000]))
    while True:
        case = number_case(value, [str(value.numerator), str(value.denominator)], "eEffFgG%nd")
        # Only `Fraction` refuses digits of other scripts, and a width of `00`.
        if not re.search("٣|00", case["spec"] or ""):
            return case


def timedelta_case():
    count = random.choice([1, -1]) * random.getrandbits(random.randrange(62))
    unit = random.choice([1, 10**6, 86400 * 10**6])
    value = datetime.timedelta(microseconds=count // unit * unit)
    return {"microseconds": count // unit * unit, "answer": f"{value}|{value!r}"}


def rust_string(value):
    return '"' + "".join(c if " " <= c <= "~" and c not in '"\\' else f"\\u{{{ord(c):x}}}" for c in value) + '"'


def literal_line(case):
    """The case as a call of the macro that tests/cpython.rs defines."""
    kind = "String" if case["type"] == "str" else case["type"]
    literal = rust_string("{value:" + case["spec"] + "}")
    return f"    case!(value: {kind} = {rust_string(case['value'])}, {literal}, {rust_string(case['answer'])});\n"


def write(folder, count, shares):
    for make, share in shares.items():
        with open(folder / (make.__name__.removesuffix("_case") + ".jsonl"), "w", encoding="ascii") as file:
            for case in filter(None, (make() for _ in range(count // share))):
                print(json.dumps(case, separators=(",", ":")), file=file)


def main(folder, count, seed):
    assert sys.version_info[:2] == (3, 14), "the answers must come from CPython 3.14"
    random.seed(seed)
    folder.mkdir(parents=True, exist_ok=True)
    write(folder, count, {spec_case: 1, repr_case: 10, pprint_case: 10, str_format_case: 6, percent_case: 4, decimal_case: 4, date_case: 15})
    valid = [case for case in (spec_case() for _ in range(600)) if case["answer"] is not None]
    lines = "".join(map(literal_line, valid))
    (folder / "literals.rs").write_text("// Written by scripts/cpython_cases.py.\n{\n" + lines + "}\n", encoding="ascii")
    write(folder, count, {strftime_case: 10, bigint_case: 10, complex_case: 10, fraction_case: 10, timedelta_case: 10})


main(Path(sys.argv[1]), int(sys.argv[2]), int(sys.argv[3]))
