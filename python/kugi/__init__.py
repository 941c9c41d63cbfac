"""Branch-and-bound for 0-1 optimisation under uncertain costs.

    problem = kugi.read("plan.lp", intervals={"open_a": (5, 20), "open_b": (8, 10)})
    result = problem.solve(time_limit=10)
    print(result.objective, result.values)

Problems also come from `from_pulp`, `from_pyomo` and `from_arrays`. `PulpSolver` and the module `kugi.pyomo`
make kugi an ordinary solver for those two.
"""

from typing import TYPE_CHECKING

from kugi._arrays import from_arrays
from kugi._bounds import Model
from kugi._core import (
    Cancel,
    Decision,
    Fate,
    Incumbent,
    InputError,
    Iteration,
    NamedDecision,
    NodeEvent,
    Progress,
    Split,
    Stopped,
)
from kugi._core import version as __version__
from kugi._listeners import Listener
from kugi._options import ReadOptions, SolveOptions
from kugi._problem import Problem, compare_bounds, generate, parse, read
from kugi._pulp_models import from_pulp
from kugi._pyomo_models import from_pyomo
from kugi._results import BoundStudy, BoundSurvey, ComparedPlan, Comparison, Evaluation, RankedPlan, Result
from kugi._search import SearchTree, search

__all__ = [
    "BoundStudy",
    "BoundSurvey",
    "Cancel",
    "ComparedPlan",
    "Comparison",
    "Decision",
    "Evaluation",
    "Fate",
    "Incumbent",
    "InputError",
    "Iteration",
    "Listener",
    "Model",
    "NamedDecision",
    "NodeEvent",
    "Problem",
    "Progress",
    "RankedPlan",
    "ReadOptions",
    "Result",
    "SearchTree",
    "SolveOptions",
    "Split",
    "Stopped",
    "__version__",
    "compare_bounds",
    "from_arrays",
    "from_pulp",
    "from_pyomo",
    "generate",
    "parse",
    "read",
    "search",
]

if TYPE_CHECKING:
    from kugi._pulp_solver import PulpSolver as PulpSolver
else:

    def __getattr__(name: str) -> type:
        """PulpSolver derives from a class of PuLP's, which need not be installed."""
        if name != "PulpSolver":
            raise AttributeError(f"module 'kugi' has no attribute {name!r}")
        from kugi._pulp_solver import PulpSolver

        return PulpSolver
