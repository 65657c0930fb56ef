"""Canonical forms under permutation and monomial equivalence.

Two codes are equivalent exactly when they have the same canonical form, and the map of one onto that form,
followed by the inverse of the other's, is a witness. A large code is first taken apart: zero columns go,
repeated columns become one coloured column, and each direct summand is labelled alone, through its dual if
that is smaller.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from gradekit.codes import structure, tables
from gradekit.codes.basis import Basis, normalized
from gradekit.codes.labelling import canonical_columns
from gradekit.codes.monomial import MonomialMap
from gradekit.codes.spanning import beyond_limit, spanning_words
from gradekit.errors import LimitError

MOST_EDGES = 1_000_000

Move = tuple[int, int]  # A column of the code, and the scalar to multiply it by.


@dataclass(frozen=True)
class _Part:
    """A code to label. copies[j] lists the moves that turn columns of the whole code into its column j."""

    basis: Basis
    copies: list[list[Move]]
    through_dual: bool
    words: list[bytes]

    @classmethod
    def of(cls, basis: Basis, copies: list[list[Move]]) -> "_Part":
        through_dual = 2 * basis.k > basis.n
        return cls(basis, copies, through_dual, spanning_words(basis.dual() if through_dual else basis))

    def moves(self, scaling: bool) -> list[Move]:
        """The columns of the whole code that this part stands for, in canonical order."""
        field, colours = self.basis.field, list(map(len, self.copies))
        if not self.words:
            return [move for copies in sorted(self.copies, key=len) for move in copies]
        edges = (field.q - 1) * (self.basis.n * len(self.words) - b"".join(self.words).count(0))
        if edges > MOST_EDGES:
            raise LimitError(beyond_limit(self.basis, f"its graph has {edges:,} edges, over {MOST_EDGES:,}"))
        return [  # Dividing a column of the dual by a symbol multiplies the code's column by it.
            (column, field.products[scale][symbol if self.through_dual else field.inverses[symbol]])
            for j, symbol in canonical_columns(field, self.words, colours, scaling)
            for column, scale in self.copies[j]
        ]


class CanonicalForm:
    """The canonical form of a code, worked out as far as it is asked for."""

    def __init__(self, basis: Basis, scaling: bool) -> None:
        self.basis, self.scaling = basis, scaling
        self._parts = _whole(basis) if _is_small(basis) else _taken_apart(basis, scaling)

    @cached_property
    def outline(self) -> list[tuple[int, int, list[int]]]:
        """An invariant that tells most inequivalent codes apart before any graph is built."""
        return sorted(
            (p.basis.n, p.basis.k, sorted([word.count(0) for word in p.words])) for p in self._parts
        )

    @cached_property
    def map(self) -> MonomialMap:
        """The map that takes the code onto its canonical form."""
        blocks = [part.moves(self.scaling) for part in self._parts]
        if len(blocks) > 1:
            blocks.sort(key=lambda block: (len(block), self._image(*zip(*block, strict=True))))
        moves = [move for block in blocks for move in block]
        if len(moves) < self.basis.n:
            moves += [(j, 1) for j, column in enumerate(self.basis.columns()) if not any(column)]
        order, scales = zip(*moves, strict=True)
        return MonomialMap(order, scales, self.basis.field.q)

    @cached_property
    def matrix(self) -> bytes:
        """The reduced generator matrix of the canonical form, row after row."""
        return self._image(self.map.order, self.map.scales)

    def _image(self, order: Sequence[int], scales: Sequence[int]) -> bytes:
        return b"".join(self.basis.moved(order, scales).rows)


def _is_small(basis: Basis) -> bool:
    smaller = min(basis.k, basis.n - basis.k)
    return basis.n <= 12 and basis.field.q <= 9 and tables.projective_size(basis.field.q, smaller) <= 4000


def _whole(basis: Basis) -> list[_Part]:
    return [_Part.of(basis, [[(j, 1)] for j in range(basis.n)])]


def _taken_apart(basis: Basis, scaling: bool) -> list[_Part]:
    field = basis.field
    alike: dict[bytes, list[Move]] = {}
    for j, column in enumerate(basis.columns()):
        if tail := column.lstrip(b"\0"):
            key, scale = (normalized(field, column), field.inv(tail[0])) if scaling else (column, 1)
            alike.setdefault(key, []).append((j, scale))
    copies = list(alike.values())
    distinct = Basis.spanning(field, len(alike), list(zip(*alike, strict=True)))
    return [_Part.of(part, [copies[j] for j in columns]) for columns, part in structure.summands(distinct)]
