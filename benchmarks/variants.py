"""1,000 variants of "G from a 3×6 H over GF(3)", verified, with solutions, to LaTeX: gradekit beside CheckIt.

    python benchmarks/variants.py --checkit PYTHON

PYTHON has checkit-dashboard and passagemath-standard installed. Each side is timed as a whole process, and
writes a LaTeX file with the question and its solution for every variant. The figures are medians of rounds in
which the two take turns.
"""

import argparse
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path
from statistics import median

from harness import duration, hardware, in_turns, precompile, print_table

import gradekit

VARIANTS = 1000
ROUNDS = 11
SETTINGS = (("same", "key"), ("monomial", "key"), ("monomial", "student,key,study"))  # accept, editions
CHECKIT = f"""
from pathlib import Path
from checkit.bank import Bank
(outcome,) = Bank().outcomes()
outcome.generate_exercises(regenerate=True, amount={VARIANTS})
for exercise in outcome.exercises():
    Path(f"{{exercise.seed}}.tex").write_text(exercise.latex())
"""


def run_gradekit(scratch: Path, accept: str, editions: str) -> None:
    folder = Path(tempfile.mkdtemp(dir=scratch))
    (folder / "set.yaml").write_text(f"problems: [{{type: generator, q: 3, n: 6, k: 3, accept: {accept}}}]")
    command = ["build", "set.yaml", "--variants", str(VARIANTS), "--format", "tex", "--editions", editions]
    subprocess.run([sys.executable, "-m", "gradekit", *command], cwd=folder, check=True, capture_output=True)


def run_checkit(scratch: Path, python: Path) -> None:
    folder = Path(tempfile.mkdtemp(dir=scratch)) / "bank"
    shutil.copytree(Path(__file__).parent / "checkit_bank", folder)
    environment = {**os.environ, "PATH": f"{python.parent}{os.pathsep}{os.environ['PATH']}"}
    subprocess.run([python, "-c", CHECKIT], cwd=folder, env=environment, check=True, capture_output=True)


def agreeing(folder: Path) -> int:
    """How many of CheckIt's keys gradekit marks correct."""
    agreed = 0
    for seed in json.loads(next(folder.rglob("seeds.json")).read_text())["seeds"]:
        entries = [int(digit) for digit in re.findall(r"\d", seed["data"]["H"])]
        rows = [entries[start : start + 6] for start in (0, 6, 12)]
        agreed += gradekit.check("generator", seed["data"]["G"], q=3, H=rows).status == "correct"
    return agreed


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--checkit", type=Path, metavar="PYTHON")
    python = parser.parse_args().checkit
    precompile()
    print(hardware(), end="\n\n")
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        runs = {settings: partial(run_gradekit, scratch, *settings) for settings in SETTINGS}
        if python:
            runs["CheckIt"] = partial(run_checkit, scratch, python.absolute())
        times = in_turns(runs, ROUNDS)
        peer = times.pop("CheckIt", None)
        rows = []
        for settings, ours in times.items():
            against = ["not run", "", ""]
            if peer:
                ratios = sorted(theirs / own for theirs, own in zip(peer, ours, strict=True))
                against = [
                    duration(median(peer)),
                    f"{median(ratios):.1f}",
                    f"{ratios[0]:.1f} to {ratios[-1]:.1f}",
                ]
            rows.append([*settings, duration(median(ours)), *against])
        print_table(["accept", "editions", "gradekit", "CheckIt", "times faster", "range"], rows)
        if peer:
            agreed = agreeing(next(scratch.glob("*/bank")))
            print(f"gradekit marks {agreed} of CheckIt's {VARIANTS} keys correct.")


if __name__ == "__main__":
    main()
