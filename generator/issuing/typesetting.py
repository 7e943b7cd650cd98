"""Writing students' PDFs and LaTeX sources: the part of a build that workers do."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from generator.issuing.drawing import recall
from generator.issuing.folder import Side, pdf_path, tex_path
from generator.papers.composing.compose import compose
from generator.papers.engines import Engine, typeset
from generator.papers.exam import open_exam
from generator.papers.exam_file import ExamFile
from generator.papers.latex.writer import latex_files, latex_source
from grader.files import write_whole
from grader.key import Layout, Paper


@dataclass(frozen=True)
class Written:
    layout: Layout | None
    warnings: tuple[str, ...]


@dataclass(frozen=True)
class Press:
    """Everything that a worker needs, so that it can be on another machine that sees the same files."""

    file: ExamFile
    seed: str
    code: str
    folder: Path
    engine: Engine
    side: Side

    def __call__(self, papers: Sequence[Paper]) -> list[Written]:
        exam = open_exam(self.file)
        documents = [
            compose(exam, self.code, paper, recall(exam, self.seed, paper), key=self.side == "keys")
            for paper in papers
        ]
        for paper, document in zip(papers, documents, strict=True):
            source = tex_path(self.folder, self.side, paper)
            write_whole(source, latex_source(document))
            for name, content in latex_files(document).items():
                if not (source.parent / name).exists():
                    write_whole(source.parent / name, content)
        written = []
        for paper, result in zip(papers, typeset(documents, self.engine), strict=True):
            write_whole(pdf_path(self.folder, self.side, paper), result.pdf)
            written.append(Written(result.layout, result.warnings))
        return written
