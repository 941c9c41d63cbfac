from __future__ import annotations

import contextlib
import sys
from typing import Any

import pulp

from kugi._core import Cancel, InputError, Progress
from kugi._listeners import Listener
from kugi._ordinary import solve_model
from kugi._pulp_models import PulpModel, keys_in
from kugi._results import Result

KUGI_NAMES = {"gapRel": "gap", "maxNodes": "node_limit", "maxMemory": "memory_limit"}


class AbsoluteGap(Listener):
    """Cancels a solve once its objective is this near its bound."""

    def __init__(self, allowed: float) -> None:
        self.allowed = allowed
        self.cancel = Cancel()
        self.is_reached = False

    def on_tick(self, progress: Progress) -> None:
        if abs(progress.objective - progress.bound) <= self.allowed:
            self.is_reached = True
            self.cancel.set()


def statuses_of(result: Result, is_within_gap: bool) -> tuple[int, int]:
    if result.status == "feasible":
        return (
            pulp.LpStatusOptimal if is_within_gap else pulp.LpStatusNotSolved,
            pulp.LpSolutionIntegerFeasible,
        )
    return {
        "optimal": (pulp.LpStatusOptimal, pulp.LpSolutionOptimal),
        "infeasible": (pulp.LpStatusInfeasible, pulp.LpSolutionInfeasible),
        "unbounded": (pulp.LpStatusUnbounded, pulp.LpSolutionUnbounded),
        "unknown": (pulp.LpStatusNotSolved, pulp.LpSolutionNoSolutionFound),
    }[result.status]


class PulpSolver(pulp.LpSolver):
    """kugi as an ordinary solver for PuLP: `model.solve(kugi.PulpSolver(timeLimit=10))`.

    It takes PuLP's mip, msg, timeLimit, gapRel, gapAbs, maxNodes, maxMemory, threads, warmStart and logPath,
    and the keywords of `from_pulp` and of `Problem.solve`. An LP with certain costs gets its duals from a
    second solve, unless `duals` is False.

    A plan that a limit left unproved has the status "Not Solved", and the sol_status "Solution Found".
    kugi's own `Result` is left in `model.solverModel`.
    """

    name = "KUGI"

    def __init__(
        self, mip: bool = True, msg: bool = True, timeLimit: float | None = None, **options: Any
    ) -> None:
        super().__init__(mip=mip, msg=msg, timeLimit=timeLimit, **options)

    def available(self) -> bool:
        return True

    def copy(self) -> PulpSolver:
        return PulpSolver(self.mip, self.msg, self.timeLimit, options=self.options, **self.optionsDict)

    def actualSolve(self, lp: Any, **_: object) -> int:
        try:
            return self.solve_and_load(lp)
        except InputError as error:
            raise PulpInputError(str(error)) from None

    def solve_and_load(self, lp: Any) -> int:
        if self.options:
            raise InputError("give kugi's options as keywords, such as PulpSolver(presolve=False)")
        posed = PulpModel(lp, keys_in(self.optionsDict))
        model = posed.model
        if not self.mip:
            model.integer = [False] * len(model.names)
        options = {"time_limit": self.timeLimit} | {
            KUGI_NAMES.get(name, name): value for name, value in self.optionsDict.items()
        }
        options.pop("keepFiles", None)  # it writes none
        start = (
            [variable.varValue for variable in posed.variables] if options.pop("warmStart", False) else None
        )
        wants_prices = options.pop("duals", True) and not any(model.integer)
        absolute_gap = AbsoluteGap(options.pop("gapAbs", 0))
        if absolute_gap.allowed > 0:
            absolute_gap.cancel = options.setdefault("cancel", absolute_gap.cancel)
            options["listeners"] = [*options.get("listeners", ()), absolute_gap]
        log_path = options.pop("logPath", None)
        with open(log_path, "w", encoding="utf-8") if log_path else contextlib.nullcontext() as log:
            solved = solve_model(
                model, options, start, wants_prices, log or (sys.stdout if self.msg else None)
            )

        # What an earlier solve left must not pass for this one's.
        def assign(owners: list[Any], attribute: str, numbers: list[float] | None) -> None:
            for place, owner in enumerate(owners):
                setattr(owner, attribute, numbers[place] if numbers else None)

        assign(posed.variables, "varValue", solved.values)
        assign(posed.variables, "dj", solved.prices.reduced_costs if solved.prices else None)
        assign(posed.constraints, "pi", solved.prices.duals if solved.prices else None)
        assign(posed.constraints, "slack", None if solved.values is None else model.slacks(solved.values))
        if getattr(lp, "dummyVar", None) is not None:
            lp.dummyVar.varValue = 0
        lp.solverModel = solved.result
        lp.assignStatus(
            *statuses_of(solved.result, solved.result.stopped_by == "gap" or absolute_gap.is_reached)
        )
        return int(lp.status)


class PulpInputError(InputError, pulp.PulpSolverError):
    """Bad input, as both kugi's users and PuLP's catch it."""


# So that pulp.getSolver("KUGI") finds it. PuLP has no public way to add one.
getattr(pulp.apis, "_all_solvers", []).append(PulpSolver)
