"""The codes that lectures quote: decoding every tie, the distance, and equivalence with a disguised copy.

There is no peer here. A decoding must return the word that was sent, and passes through the verifier.
"""

import random
import sys
from typing import Any

from equivalence import decide, disguise
from harness import duration, hardware, print_table, timed

from gradekit import LinearCode, verify
from gradekit.algebra.matrix import add, combine
from gradekit.codes.families import family

CODES: list[tuple[str, int, dict[str, Any]]] = [
    ("Golay", 3, {"name": "golay"}),
    ("ternary Golay", 2, {"name": "golay", "q": 3}),
    ("BCH", 3, {"name": "bch", "n": 63, "d": 11}),
    ("BCH", 5, {"name": "bch", "n": 63, "d": 11}),
    ("Hamming", 1, {"name": "hamming", "r": 8}),
    ("Reed–Muller", 7, {"name": "reed_muller", "r": 2, "m": 6}),
    ("Reed–Muller", 100, {"name": "reed_muller", "r": 1, "m": 10}),
    ("quadratic residue", 5, {"name": "cyclic", "n": 47, "g": list(map(int, "111101110110111000110001"))}),
    ("Reed–Solomon", 2, {"name": "reed_solomon", "q": 16, "n": 14, "k": 10}),
    ("Reed–Solomon", 2, {"name": "reed_solomon", "q": 256, "n": 14, "k": 10}),
]


def measure(title: str, errors: int, code: LinearCode) -> list[object]:
    source, rows, q = random.Random(1), code.generator_matrix, code.q
    sent = combine(code.field, source.choices(range(q), k=code.k), rows)
    wrong = source.sample(range(code.n), errors)
    y = add(code.field, sent, [source.randrange(1, q) if j in wrong else 0 for j in range(code.n)])
    decoding = timed(lambda: LinearCode.from_generator(rows, q).nearest_codewords(y))
    check = timed(lambda: verify.nearest(code.field, y, decoding.answer, G=rows, complete=True))
    distance = timed(lambda: LinearCode.from_generator(rows, q).minimum_distance())
    disguised = disguise(rows, q)
    equivalence = timed(lambda: decide(q, rows, disguised), repeats=2)
    if decoding.answer != [sent] or not equivalence.answer:
        sys.exit(f"Wrong answer for the {title} code, a {code}.")
    name = f"{title} [{code.n},{code.k},{distance.answer}] over {code.field}"
    checked = f"{duration(check.wall)}, {check.answer}"
    return [
        name,
        errors,
        duration(decoding.wall),
        checked,
        duration(distance.wall),
        duration(equivalence.wall),
    ]


if __name__ == "__main__":
    print(f"Named codes on {hardware()}\n")
    header = ["code", "errors", "decoding", "verifying it", "distance", "equivalence"]
    print_table(header, [measure(title, errors, family(**named)) for title, errors, named in CODES])
