"""What a search did. Only the times depend on the machine."""

from dataclasses import dataclass
from typing import Any, NamedTuple


class Progress(NamedTuple):
    """The best plan and bound at one moment."""

    seconds: float
    units: int
    objective: float
    lower_bound: float
    gap: float


@dataclass(frozen=True)
class Statistics:
    """The work of the search, and where its time went."""

    nodes: int
    """Of the branch-and-price trees."""
    pricing_nodes: int
    """Of the periods' own trees."""
    columns: int
    """Added to the master programs."""
    master_iterations: int
    dual_iterations: int
    """Steps on the Lagrangian dual."""
    phases: dict[str, float]
    """Seconds on the clock, in the order first entered."""
    history: list[Progress]
    """Whenever the plan or the bound improved. `pandas.DataFrame` takes it as it is."""
    found_by: str = ""
    """The worker that found the plan, or "start"."""
    proven_by: str = ""
    """And the one that proved the bound."""


def statistics_in(content: dict[str, Any]) -> Statistics:
    phases = {phase["name"]: phase["seconds"] for phase in content.pop("phases")}
    history = [Progress(**moment) for moment in content.pop("history")]
    return Statistics(**content, phases=phases, history=history)
