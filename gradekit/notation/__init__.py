"""Text to vectors, matrices, sets and numbers, and back. Students' text is parsed, never evaluated."""

from typing import TYPE_CHECKING

from gradekit.lazy import exporter

if TYPE_CHECKING:
    from gradekit.notation.alphabet import Alphabet
    from gradekit.notation.choices import Choice, Text, YesNo
    from gradekit.notation.cleaning import is_blank
    from gradekit.notation.matrices import Calculation, Rows, Words
    from gradekit.notation.numbers import Integer, Integers, Number
    from gradekit.notation.orders import Order, RelationAndMap
    from gradekit.notation.polynomials import Equations, Polynomial
    from gradekit.notation.reading import Reading, Unreadable
    from gradekit.notation.records import Part, Record
    from gradekit.notation.shape import Shape
    from gradekit.notation.tables import WordTable
    from gradekit.notation.vectors import Element, Word
    from gradekit.notation.weights import Weights

__all__ = [
    "Alphabet",
    "Calculation",
    "Choice",
    "Element",
    "Equations",
    "Integer",
    "Integers",
    "Number",
    "Order",
    "Part",
    "Polynomial",
    "Reading",
    "Record",
    "RelationAndMap",
    "Rows",
    "Shape",
    "Text",
    "Unreadable",
    "Weights",
    "Word",
    "WordTable",
    "Words",
    "YesNo",
    "is_blank",
]

__getattr__ = exporter(
    __name__,
    {
        "alphabet": "Alphabet",
        "choices": "Choice Text YesNo",
        "cleaning": "is_blank",
        "matrices": "Calculation Rows Words",
        "numbers": "Integer Integers Number",
        "orders": "Order RelationAndMap",
        "polynomials": "Equations Polynomial",
        "reading": "Reading Unreadable",
        "records": "Part Record",
        "shape": "Shape",
        "tables": "WordTable",
        "vectors": "Element Word",
        "weights": "Weights",
    },
)
