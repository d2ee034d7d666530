"""What can go wrong."""

import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from waystop._results import Result


@dataclass(frozen=True)
class Fault:
    """What is wrong with an input or a plan. A part that does not apply is empty, or 0."""

    code: str
    """Its kind, such as "bad-cell" or "drive". docs/faults.md lists them."""
    message: str
    """All of it in one line."""
    file: str = ""
    sheet: str = ""
    row: int = 0
    """As a spreadsheet counts."""
    key: str = ""
    """The setting that is at fault or would mend it, such as "fleet.capacity"."""
    value: str = ""
    """For `key`, as TOML, if that is the cure. `cure` then leads up to it."""
    text: str = ""
    cure: str = ""


def faults_in(records: Iterable[Mapping[str, Any]]) -> list[Fault]:
    return [Fault(**record) for record in records]


class InputError(ValueError):
    """A file, value or keyword cannot be used. The message names it, and the cure."""

    _faults: Sequence[Fault] = ()

    @property
    def faults(self) -> list[Fault]:
        """One, or for a plan, one for each breach of a rule."""
        return list(self._faults) or [Fault("invalid", str(self), text=str(self))]


def input_error(message: str, faults: str | Sequence[Fault]) -> InputError:
    """The library gives the faults as JSON."""
    error = InputError(message)
    error._faults = faults_in(json.loads(faults)) if isinstance(faults, str) else faults
    return error


class InfeasibleError(Exception):
    """No plan obeys all of the problem's rules. The message names those that clash."""


class InputWarning(UserWarning):
    """Something in the input looks wrong, or was left out."""


class Interrupted(KeyboardInterrupt):
    """Ctrl-C stopped a job. `result` has the best plan so far, or the steps that were finished."""

    def __init__(self, result: "Result") -> None:
        super().__init__(result)
        self.result = result
