"""Exercises and marking for linear codes over finite fields.

The public names are imported on first use, so that the command line starts quickly.
"""

from typing import TYPE_CHECKING

from gradekit.errors import GradekitError, InputError, LimitError, VerificationError
from gradekit.lazy import exporter

if TYPE_CHECKING:
    from gradekit.codes import LinearCode
    from gradekit.problems.base.api import check, solve
    from gradekit.problems.base.task import Solution
    from gradekit.problems.base.verdict import Verdict

__version__ = "0.1.0"
__all__ = [
    "GradekitError",
    "InputError",
    "LimitError",
    "LinearCode",
    "Solution",
    "Verdict",
    "VerificationError",
    "check",
    "solve",
]

__getattr__ = exporter(
    __name__,
    {
        "codes": "LinearCode",
        "problems.base.api": "check solve",
        "problems.base.task": "Solution",
        "problems.base.verdict": "Verdict",
    },
)
