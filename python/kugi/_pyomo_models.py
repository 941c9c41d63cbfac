from __future__ import annotations

import contextlib
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from kugi._core import InputError
from kugi._models import LinearModel
from kugi._options import ReadOptions
from kugi._problem import Problem, build

if TYPE_CHECKING:
    from typing_extensions import Unpack

# The kinds of component that constrain a model, beside its Constraints.
REFUSED = {"SOSConstraint", "ISOS", "LogicalConstraint", "Disjunct", "Disjunction", "Complementarity"}


@contextlib.contextmanager
def freed(variables: list[Any]) -> Iterator[None]:
    for variable in variables:
        variable.fixed = False
    try:
        yield
    finally:
        for variable in variables:
            variable.fixed = True


def refuse_other_components(block: Any) -> None:
    for kind in block.collect_ctypes(active=True):
        if (
            kind.__name__ in REFUSED
            and next(block.component_data_objects(kind, active=True), None) is not None
        ):
            raise InputError(f"kugi solves linear models, and this one has an active {kind.__name__}")


class PyomoModel:
    """A block's variables and active constraints, in the order of the model that they make.

    A variable that none of them uses is left out, as it is for any other solver, unless an estimate
    may be all that it has.
    """

    def __init__(self, block: Any, has_estimates: bool = False) -> None:
        from pyomo.core import Constraint, Objective, Var

        if not hasattr(block, "component_data_objects"):
            raise InputError(f"expected a Pyomo model, not a {type(block).__name__}")
        if not getattr(block, "is_constructed", lambda: True)():
            raise InputError("the model is abstract; call its create_instance() first")
        refuse_other_components(block)
        self.model = LinearModel()
        self.variables: list[Any] = []
        self.column_of: dict[int, int] = {}
        objectives = list(block.component_data_objects(Objective, active=True))
        if len(objectives) > 1:
            raise InputError(f"the model has {len(objectives)} active objectives, and kugi takes one")
        self.objective = objectives[0] if objectives else None
        fixed = [
            each
            for each in block.component_data_objects(Var, active=True)
            if each.fixed and each.value is not None
        ]
        if self.objective is not None:
            self.add_objective(self.objective, fixed)
        active = block.component_data_objects(Constraint, active=True)
        self.constraints = [each for each in active if each.has_lb() or each.has_ub()]
        for constraint in self.constraints:
            constant, terms = self.linear_form(constraint, constraint.body)
            lower, upper = (
                None if side is None else side - constant for side in (constraint.lb, constraint.ub)
            )
            self.model.add_row(constraint.name, terms, lower, upper)
        for variable in fixed:
            self.column(variable)
        for variable in block.component_data_objects(Var, active=True) if has_estimates else ():
            if not variable.fixed and (variable.is_integer() or variable.is_continuous()):
                self.column(variable)

    def add_objective(self, objective: Any, fixed: list[Any]) -> None:
        """A fixed variable keeps its cost where that is linear, since an estimate may replace it."""
        from pyomo.core import maximize
        from pyomo.repn import generate_standard_repn

        with freed(fixed):
            form = generate_standard_repn(objective.expr, quadratic=False)
        constant, terms = self.linear_form(objective, 0 if form.is_linear() else form.nonlinear_expr)
        self.model.constant = constant + float(form.constant)
        self.model.maximise = objective.sense == maximize
        for column, cost in [*zip(map(self.column, form.linear_vars), form.linear_coefs), *terms]:
            self.model.costs[column] += float(cost)

    def linear_form(self, owner: Any, expression: Any) -> tuple[float, list[tuple[int, float]]]:
        from pyomo.repn import generate_standard_repn

        form = generate_standard_repn(expression, quadratic=False)
        if not form.is_linear():
            raise InputError(f"kugi solves linear models, and {owner.name!r} is not linear")
        return float(form.constant), list(zip(map(self.column, form.linear_vars), form.linear_coefs))

    def column(self, variable: Any) -> int:
        if id(variable) not in self.column_of:
            if not (variable.is_integer() or variable.is_continuous()):
                raise InputError(
                    f"the domain of {variable.name!r} is neither an interval nor a range of integers"
                )
            lower, upper = (variable.value, variable.value) if variable.fixed else variable.bounds
            is_integer = variable.is_integer() and (not variable.fixed or lower == round(lower))
            self.column_of[id(variable)] = self.model.add_variable(variable.name, lower, upper, is_integer)
            self.variables.append(variable)
        return self.column_of[id(variable)]


def from_pyomo(model: Any, **options: Unpack[ReadOptions]) -> Problem:
    """A copy of a linear Pyomo model, with the keywords of `read`.

    Variables go by Pyomo's names, such as "ship[a,b]". A ComponentMap may have the variables as its keys.
    """
    return build(PyomoModel(model, has_estimates=True).model, options)
