"""What can go wrong. The messages are the command's."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from waystop._results import Result


class InputError(ValueError):
    """A file, value or keyword cannot be used. The message names it, and the cure."""


class InfeasibleError(Exception):
    """No plan obeys all of the problem's rules. The message names those that clash."""


class InputWarning(UserWarning):
    """Something in the input looks wrong, or was left out."""


class Interrupted(KeyboardInterrupt):
    """Ctrl-C stopped a job. `result` has the best plan so far, or the steps that were finished."""

    def __init__(self, result: "Result") -> None:
        super().__init__(result)
        self.result = result
