"""The last line of a blank answer sheet, which lets `gradekit check` read the sheet as grading will.

It packs the kind of each answer (a matrix over GF(3) with 7 columns, say). It holds no givens and no answers.
"""

import base64
import json
import re
import zlib
from collections.abc import Mapping
from dataclasses import fields, is_dataclass
from fractions import Fraction
from functools import lru_cache
from typing import Any

from gradekit import notation
from gradekit.notation import Shape

_NOTE = re.compile(r"for gradekit check: ([0-9A-Z]+)")
_LARGEST = 100_000


def shape_note(shapes: Mapping[str, Shape]) -> str:
    """A comment line for the shapes, by label."""
    return _note(",".join([_described(*item) for item in shapes.items()]))


def read_shape_note(text: str) -> dict[str, Shape | None] | None:
    """The shapes by label, None standing for one that only the course knows; or None without a sound note."""
    found = _NOTE.search(text)
    if found is None:
        return None
    try:
        packed = base64.b32decode(found[1] + "=" * (-len(found[1]) % 8))
        entries = json.loads(zlib.decompressobj().decompress(packed, _LARGEST))
        return {label: _shape(plain) for label, plain in entries}
    except (ValueError, TypeError, RecursionError, zlib.error):
        return None


@lru_cache(maxsize=256)
def _note(entries: str) -> str:
    packed = zlib.compress(f"[{entries}]".encode(), 9)
    return f"# for gradekit check: {base64.b32encode(packed).decode().rstrip('=')}"


@lru_cache(maxsize=1024)
def _described(label: str, shape: Shape) -> str:
    return json.dumps([label, _plain(shape)], separators=(",", ":"))


def _plain(value: Any) -> Any:
    if is_dataclass(value):
        given = {each.name: getattr(value, each.name) for each in fields(value) if each.init}
        defaults = {each.name: each.default for each in fields(value)}
        return {"": type(value).__name__, **{k: _plain(v) for k, v in given.items() if v != defaults[k]}}
    if isinstance(value, Fraction):
        return {"": "Fraction", "numerator": value.numerator, "denominator": value.denominator}
    if isinstance(value, Mapping):
        return {key: _plain(item) for key, item in value.items()}
    return [_plain(item) for item in value] if isinstance(value, list | tuple) else value


def _shape(plain: Any) -> Shape | None:
    try:
        shape = _rebuilt(plain)
    except (KeyError, ZeroDivisionError):
        return None
    return shape if isinstance(shape, Shape) else None


def _rebuilt(plain: Any) -> Any:
    if isinstance(plain, list):
        return tuple(map(_rebuilt, plain))
    if not isinstance(plain, dict):
        return plain
    values = {key: _rebuilt(item) for key, item in plain.items() if key}
    if "" not in plain:
        return values
    known = {name: getattr(notation, name) for name in notation.__all__}
    classes = {name: cls for name, cls in known.items() if is_dataclass(cls)}
    return {**classes, "Fraction": Fraction}[plain[""]](**values)  # type: ignore[operator]
