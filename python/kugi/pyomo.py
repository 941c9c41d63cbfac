"""Importing this makes kugi an ordinary solver for Pyomo: `pyomo.environ.SolverFactory("kugi")`."""

from __future__ import annotations

import contextlib
import math
import sys
from collections.abc import Mapping
from typing import Any

from pyomo.core import SymbolMap
from pyomo.core.base.suffix import active_import_suffix_generator
from pyomo.core.kernel.block import IBlock
from pyomo.core.kernel.suffix import import_suffix_generator
from pyomo.opt import (
    OptSolver,
    Solution,
    SolutionStatus,
    SolverFactory,
    SolverResults,
    SolverStatus,
    TerminationCondition,
)

import kugi
from kugi._ordinary import Solved, solve_model
from kugi._problem import TABLES
from kugi._pyomo_models import PyomoModel

__all__ = ["KugiSolver"]

# What scripts for other solvers call them.
KUGI_NAMES = {"timelimit": "time_limit", "mipgap": "gap", "mip_rel_gap": "gap"}
# They are about files, and kugi is given none.
IDLE_KEYWORDS = {
    "symbolic_solver_labels",
    "keepfiles",
    "solver_io",
    "report_timing",
    "solnfile",
    "io_options",
}

# By kugi's status, or else by what stopped it.
ENDINGS = {
    "optimal": (SolverStatus.ok, TerminationCondition.optimal),
    "infeasible": (SolverStatus.warning, TerminationCondition.infeasible),
    "unbounded": (SolverStatus.warning, TerminationCondition.unbounded),
    "gap": (SolverStatus.ok, TerminationCondition.optimal),
    "target": (SolverStatus.ok, TerminationCondition.minFunctionValue),
    "time-limit": (SolverStatus.aborted, TerminationCondition.maxTimeLimit),
    "node-limit": (SolverStatus.aborted, TerminationCondition.maxEvaluations),
    "memory-limit": (SolverStatus.aborted, TerminationCondition.resourceInterrupt),
    "interrupt": (SolverStatus.aborted, TerminationCondition.userInterrupt),
}


def results_of(posed: PyomoModel, result: kugi.Result) -> Any:
    results = SolverResults()
    ending = ENDINGS.get(result.status) or ENDINGS.get(result.stopped_by or "")
    solver, problem, model = results.solver, results.problem, posed.model
    solver.name = f"kugi {kugi.__version__}"
    solver.status, solver.termination_condition = ending or (SolverStatus.warning, TerminationCondition.other)
    solver.termination_message = str(result)
    solver.time = solver.wallclock_time = result.seconds
    solver.statistics.branch_and_bound.number_of_bounded_subproblems = result.nodes
    problem.sense = "maximize" if model.maximise else "minimize"
    problem.number_of_variables = len(model.names)
    problem.number_of_constraints = len(model.row_names)
    problem.number_of_nonzeros = len(model.columns)
    problem.number_of_objectives = int(posed.objective is not None)
    is_maximised = model.maximise and not (result.criterion or "").endswith("regret")
    lower, upper = (result.objective, result.bound) if is_maximised else (result.bound, result.objective)
    problem.lower_bound = -math.inf if lower is None else lower
    problem.upper_bound = math.inf if upper is None else upper
    return results


def solution_of(
    posed: PyomoModel, solved: Solved, values: list[float], suffixes: set[str], symbols: Any
) -> Any:
    solution = Solution()
    solution.status = SolutionStatus.optimal if solved.result.status == "optimal" else SolutionStatus.feasible
    solution.gap = solved.result.gap

    def add(
        entries: Any, letter: str, components: list[Any], figures: Mapping[str, list[float] | None]
    ) -> None:
        known = {
            name: numbers
            for name, numbers in figures.items()
            if numbers and name.lower() in {"value", *suffixes}
        }
        for place, component in enumerate(components):
            symbols.addSymbol(component, f"{letter}{place}")
            if known and not getattr(component, "fixed", False):
                entries[f"{letter}{place}"] = {name: numbers[place] for name, numbers in known.items()}

    prices = solved.prices
    slacks = posed.model.slacks(values) if "slack" in suffixes else None
    add(
        solution.variable,
        "x",
        posed.variables,
        {"Value": values, "Rc": prices.reduced_costs if prices else None},
    )
    add(
        solution.constraint,
        "c",
        posed.constraints,
        {"Dual": prices.duals if prices else None, "Slack": slacks},
    )
    if posed.objective is not None:
        add(solution.objective, "o", [posed.objective], {"Value": [solved.result.objective or 0]})
    return solution


def load(model: Any, results: Any) -> None:
    if isinstance(model, IBlock):
        model.load_solution(results.solution(0))
    else:
        model.solutions.load_from(results)
    results.solution.clear()


class KugiSolver(OptSolver):
    """Its `options` are the keywords of `kugi.from_pyomo` and of `kugi.Problem.solve`, such as intervals,
    budget, time_limit and gap.

    The suffixes dual, rc and slack are filled in. With integer variables, the first two are those of the LP
    that is left when the integers are held.
    """

    def __init__(self, **keywords: Any) -> None:
        super().__init__(**{**keywords, "type": "kugi"})
        self._capabilities.linear = self._capabilities.integer = True

    def available(self, exception_flag: bool = True) -> bool:
        return True

    def version(self) -> tuple[int, ...]:
        return tuple(map(int, kugi.__version__.split(".")))

    def warm_start_capable(self) -> bool:
        return True

    def solve(
        self,
        model: Any,
        *,
        tee: bool = False,
        logfile: str | None = None,
        timelimit: float | None = None,
        warmstart: bool = False,
        load_solutions: bool = True,
        options: Mapping[str, Any] | str | None = None,
        options_string: str = "",
        suffixes: list[str] | None = None,
        **others: object,
    ) -> Any:
        """Returns Pyomo's SolverResults. A model that gets no solution keeps the values that it had."""
        if unknown := sorted(others.keys() - IDLE_KEYWORDS):
            raise kugi.InputError(f"unrecognised keyword {unknown[0]!r}; kugi's own go in options")
        if isinstance(options, str):
            options, options_string = {}, f"{options} {options_string}"
        in_text = [word.partition("=")[::2] for word in options_string.split()]
        given = [*self.options.items(), *in_text, *(options or {}).items(), ("time_limit", timelimit)]
        keywords = {KUGI_NAMES.get(name.lower(), name): value for name, value in given if value is not None}
        posed = PyomoModel(model, has_estimates=not TABLES.isdisjoint(keywords))
        if isinstance(model, IBlock):
            wanted = {suffix.storage_key for suffix in import_suffix_generator(model, active=True)}
        else:
            wanted = {name for name, _ in active_import_suffix_generator(model)}
        wanted.update(suffixes or ())
        start = [variable.value for variable in posed.variables] if warmstart else None
        with open(logfile, "w", encoding="utf-8") if logfile else contextlib.nullcontext() as log:
            stream = log or (sys.stdout if tee else None)
            solved = solve_model(posed.model, keywords, start, bool(wanted & {"dual", "rc"}), stream)
        results = results_of(posed, solved.result)
        if solved.values is not None:
            results._smap = SymbolMap()
            solution = solution_of(posed, solved, solved.values, wanted, results._smap)
            results.solution.insert(solution)
            if isinstance(model, IBlock):
                solution.symbol_map = results._smap
            if load_solutions:
                load(model, results)
        return results


SolverFactory.register("kugi", doc="kugi's branch-and-cut")(KugiSolver)
