"""Plans fleets of mobile facilities when demand is uncertain.

For example::

    problem = waystop.read("examples/lehigh")
    best = waystop.plan(problem, model="mad")
    best.objective, best.schedule

Keywords are the command's flags, and results hold what the command would write.
"""

from waystop import _core
from waystop import data as data
from waystop._errors import Fault, InfeasibleError, InputError, InputWarning, Interrupted
from waystop._jobs import compare, evaluate, plan, review, study, sweep
from waystop._maps import map_places, road_times
from waystop._problem import Problem, generate, read
from waystop._results import Comparison, Evaluation, Result, Review, Solution, Study, Sweep
from waystop._statistics import Progress, Statistics

__version__: str = _core.version

__all__ = [
    "Comparison",
    "Evaluation",
    "Fault",
    "InfeasibleError",
    "InputError",
    "InputWarning",
    "Interrupted",
    "Problem",
    "Progress",
    "Result",
    "Review",
    "Solution",
    "Statistics",
    "Study",
    "Sweep",
    "compare",
    "evaluate",
    "generate",
    "map_places",
    "plan",
    "read",
    "review",
    "road_times",
    "study",
    "sweep",
]

# Pickles and tracebacks then name the public module, which is the one that will stay.
for _name in __all__:
    globals()[_name].__module__ = __name__
