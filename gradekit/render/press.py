"""A batch of papers in every wanted format and edition. Each paper is solved once, and only for its key."""

from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any

from gradekit.course.record import Assignment, Paper
from gradekit.course.shape_note import shape_note
from gradekit.course.views import PaperViews
from gradekit.document import Handout
from gradekit.files import write_atomic
from gradekit.render.answer_sheet import blank_sheet, sheet_ends
from gradekit.render.latex import Latex
from gradekit.render.markdown import Markdown
from gradekit.render.marking_key import key_boxes
from gradekit.render.output import PLACES, Run
from gradekit.render.printed import template_values
from gradekit.render.printer import Printer
from gradekit.render.templating import Templates

_SUBTITLES = {"student": "", "key": " (solutions)", "study": " (study edition)"}
Values = dict[str, Any]


class Press:
    """`wanted` gives the editions of each format. `write` takes each file, if it is not to go in place."""

    def __init__(
        self,
        directory: Path,
        assignment: Assignment,
        wanted: Mapping[str, Sequence[str]],
        templates: Path | None,
        write: Callable[[str, str | bytes], None] | None = None,
    ) -> None:
        self.directory, self.assignment, self.wanted = directory, assignment, wanted
        self.templates = Templates(templates)
        self._write = write or (lambda place, content: write_atomic(directory / place, content))
        self._misnamed = self.templates.misnamed()
        self._printers = {name: _printer(name) for name in wanted}
        markdown = self._printers.get("md")
        self._folded = markdown.folded() if isinstance(markdown, Markdown) else None

    def run(self, papers: Sequence[Paper]) -> Run:
        gatherings: dict[str, list[bytes]] = {}
        keys = []
        for paper in papers:
            files, values = self._make(paper)
            for place, content in files.items():
                self._write(place, content)
            if isinstance(pages := files.get(PLACES["student"].format(paper.folder, "pdf")), bytes):
                gatherings.setdefault("class", []).append(pages)
            keys += [values["pdf", "key"]] if ("pdf", "key") in values else []
        if keys:
            gatherings["marking-key"] = [self._pdf("marking-key.typ.j2", {**keys[0], "papers": keys})]
        warnings = {warning for printer in self._printers.values() for warning in printer.warnings}
        return Run(len(papers), warnings.union(self._misnamed), gatherings)

    def _make(self, paper: Paper) -> tuple[dict[str, str | bytes], dict[tuple[str, str], Values]]:
        """A paper's files by their places, and what each format and edition was made from."""
        editions = {edition for each in self.wanted.values() for edition in each}
        files: dict[str, str | bytes] = {}
        values: dict[tuple[str, str], Values] = {}
        views = PaperViews(self.assignment, paper)
        if "student" in editions:
            handout = views.unsolved
            note = shape_note({label: task.shape for label, task in views.tasks.items()})
            files[f"students/{paper.folder}/answers.txt"] = blank_sheet(handout, note)
            values |= self._values(handout, ["student"], sheet=sheet_ends(handout, note))
        if editions - {"student"}:
            solved = views.solved()
            values |= self._values(solved, ["key", "study"])
            if ("pdf", "key") in values:
                values["pdf", "key"]["boxes"] = key_boxes(solved, self._printers["pdf"])
        for (name, edition), each in values.items():
            files[PLACES[edition].format(paper.folder, name)] = (
                self._pdf("handout.typ.j2", each)
                if name == "pdf"
                else self.templates.render(f"handout.{name}.j2", each)
            )
        return files, values

    def _values(self, handout: Handout, editions: list[str], **more: object) -> dict[tuple[str, str], Values]:
        """By format and edition. The key and the study edition share their printed text where they can."""
        result = {}
        for name, wanted in self.wanted.items():
            printed: Values = {}
            for edition in filter(wanted.__contains__, editions):
                folded = self._folded if (name, edition) == ("md", "study") else None
                if folded or not printed:
                    printed = template_values(handout, self._printers[name], folded)
                result[name, edition] = {
                    **printed,
                    **more,
                    "edition": edition,
                    "subtitle": _SUBTITLES[edition],
                }
        return result

    def _pdf(self, template: str, values: Values) -> bytes:
        from gradekit.render.pdf import compile_pdf

        return compile_pdf(self.templates.render(template, values), self.templates.overrides)


def _printer(name: str) -> Printer:
    """HTML and Typst each bring a converter of formulas, which the other formats need not load."""
    if name == "html":
        from gradekit.render.html import PageHtml

        return PageHtml()
    if name == "pdf":
        from gradekit.render.pdf import can_print
        from gradekit.render.typst import Typst

        return Typst(can_print)
    return Markdown() if name == "md" else Latex()
