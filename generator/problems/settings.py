"""What an exam file may say about one question."""

from typing import Annotated, Any

from pydantic import BaseModel, ConfigDict, Field

from generator.problems.requests import Mode

Points = Annotated[float, Field(gt=0, le=10_000)]
Options = bool | Annotated[int, Field(ge=2, le=6)]


class Settings(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)


class PartSettings(Settings):
    """`[question.part.b]`, where b is the letter that the problem itself gives the box."""

    points: Points | None = None
    hint: str | None = None
    show: bool | None = None
    options: Options | None = None
    fallback: bool | str | None = None
    unit: str | None = None
    space: float | None = Field(default=None, ge=0, le=230)
    marking: dict[str, Any] = {}


class QuestionSettings(Settings):
    """`[[question]]`."""

    problem: str | None = None
    pool: tuple[str, ...] = ()
    title: str | None = None
    points: Points | None = None
    mode: Mode | None = None
    parts: tuple[str, ...] | None = Field(default=None, min_length=1)
    hint: str | None = None
    options: Options | None = None
    difficulty: int | None = None
    indeterminacy: int | None = None
    givens: dict[str, str] = {}
    marking: dict[str, Any] = {}
    part: dict[str, PartSettings] = {}


class SettingError(ValueError):
    """A setting does not fit its problem. `path` leads to it from the question's table."""

    def __init__(self, cause: str, *path: str) -> None:
        super().__init__(cause, *path)
        self.cause = cause
        self.path = path
