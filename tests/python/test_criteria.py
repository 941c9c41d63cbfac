"""Budgets, probabilities and uncertain rows, from each kind of table and each kind of model."""

import html
import json
import pickle

import numpy
import pandas
import pulp
import pyomo.environ as pyo
import pytest
from scipy.sparse import csr_array

import kugi
import kugi.pyomo

TWO_OF_THREE = "Minimize\n a + b + c\nSubject To\n two: a + b + c >= 2\nBinaries\n a b c\nEnd\n"
ONE_OF_TWO = "Minimize\n a + b\nSubject To\n one: a + b = 1\nBinaries\n a b\nEnd\n"
PACKING = "Maximize\n 5 a + 4 b + 3 c\nSubject To\n load: 4 a + 3 b + 2 c <= 10\nBinaries\n a b c\nEnd\n"
# With one cost off, a and b come to 2 + 3 + 7, b and c to 3 + 6 + 2, and a and c to 2 + 6 + 7.
COSTS = {"a": (1, 2, 9), "b": (1, 3, 5), "c": (5, 6, 7)}
# All three weigh 9. With one weight off a and b still fit, and with two only a and c, or b and c.
LOADS = {"a": (4, 7), "b": (2, 4), "c": (2, 3)}


@pytest.mark.parametrize(
    "intervals",
    [
        COSTS,
        {name: dict(zip(["low", "nominal", "high"], ends)) for name, ends in COSTS.items()},
        pandas.DataFrame.from_dict(COSTS, orient="index", columns=["low", "nominal", "high"]),
    ],
)
def test_a_budget_starts_from_the_nominal_costs(intervals):
    result = kugi.parse(TWO_OF_THREE, intervals=intervals, criterion="worst-case", budget=1).solve()
    assert (result.objective, result.budget, result.nominal_value) == (11, 1, 9)
    assert result.deviations == [{"variable": "b", "from": 3, "to": 5}]
    assert "<td>b</td><td>3</td><td>5</td>" in result._repr_html_()


def test_arrays_take_nominal_costs_and_a_budget_in_percent():
    table = numpy.array(list(COSTS.values()))
    for intervals in (table, tuple(table.T)):
        problem = kugi.from_arrays(
            [0, 0, 0],
            integrality=1,
            bounds=(0, 1),
            constraints=([1, 1, 1], 2, None),
            intervals=intervals,
            budget="50%",
        )
        assert problem.evaluate([1, 1, 0]).objective == 2 + 3 + 7 + 2 / 2


@pytest.mark.parametrize(
    "scenarios",
    [
        {"a": [1, 11], "b": [4, 4], "probability": [0.9, 0.1]},
        {"calm": {"a": 1, "b": 4, "probability": 0.9}, "storm": {"a": 11, "b": 4, "probability": 0.1}},
        {"calm": {"a": 1, "b": 4}, "storm": {"a": 11, "b": 4}, "probability": {"storm": 0.1, "calm": 0.9}},
        {
            "a": {"calm": 1, "storm": 11},
            "b": {"calm": 4, "storm": 4},
            "probability": {"calm": 0.9, "storm": 0.1},
        },
        pandas.DataFrame({"calm": [1, 4, 0.9], "storm": [11, 4, 0.1]}, index=["a", "b", "probability"]),
        pandas.DataFrame({"a": [1, 11], "b": [4, 4], "probability": [0.9, 0.1]}, index=["calm", "storm"]),
    ],
)
def test_scenarios_have_probabilities(scenarios):
    result = kugi.parse(ONE_OF_TWO, scenarios=scenarios, criterion="expected").solve()
    assert (result.objective, result.values) == (pytest.approx(2), {"a": 1})
    assert list(result.scenario_probabilities.values()) == pytest.approx([0.9, 0.1])
    assert "<td>0.1</td><td>11</td>" in result._repr_html_()
    cautious = kugi.parse(ONE_OF_TWO, scenarios=scenarios, criterion="cvar", tail=0.2)
    assert cautious.evaluate(["a"]).objective == pytest.approx(6)


@pytest.mark.parametrize("costs", [{"calm": [1, 4], "storm": [11, 4]}, {0: [1, 11], 1: [4, 4]}])
def test_arrays_take_probabilities(costs):
    problem = kugi.from_arrays(
        [0, 0],
        constraints=([1, 1], 1, 1),
        scenarios=costs | {"probability": [0.9, 0.1]},
        criterion="expected",
    )
    assert problem.solve().objective == pytest.approx(2)


@pytest.mark.parametrize(
    "coefficients",
    [
        {"load": LOADS},
        {("load", name): {"low": low, "high": high} for name, (low, high) in LOADS.items()},
        pandas.DataFrame(
            [("load", name, *ends) for name, ends in LOADS.items()],
            columns=["row", "variable", "low", "high"],
        ),
        pandas.DataFrame(LOADS.values(), [("load", name) for name in LOADS], ["low", "high"]),
        pandas.DataFrame(LOADS.values(), pandas.MultiIndex.from_product([["load"], LOADS]), ["low", "high"]),
    ],
)
def test_rows_are_uncertain(coefficients):
    assert kugi.parse(PACKING, coefficients=coefficients).solve().objective == 8
    problem = kugi.parse(PACKING, coefficients=coefficients, row_budget=1)
    assert (problem.variables, problem.solve().x.tolist()) == (["a", "b", "c"], [1, 1, 0])
    evaluation = problem.evaluate(["a", "b", "c"])
    moved = [{"variable": "a", "from": 4, "to": 7}]
    assert evaluation.broken_row == {"row": "load", "activity": 12, "limit": 10, "deviations": moved}
    assert "<td>a</td><td>4</td><td>7</td>" in evaluation._repr_html_()


def test_arrays_take_coefficients_by_index_or_as_matrices():
    ends = numpy.array(list(LOADS.values())).T
    for given in (
        {(0, place): pair for place, pair in enumerate(LOADS.values())},
        (ends[0], csr_array(ends[1:])),
    ):
        problem = kugi.from_arrays(
            [-5, -4, -3],
            integrality=1,
            bounds=(0, 1),
            constraints=([4, 3, 2], None, 10),
            coefficients=given,
            row_budget=1,
        )
        assert problem.solve().objective == -9


def test_pulp_takes_uncertainty_as_a_problem_or_in_its_solver():
    model = pulp.LpProblem(sense=pulp.LpMaximize)
    a, b, c = (model.add_variable(name, cat="Binary") for name in "abc")
    model += 5 * a + 4 * b + 3 * c
    model += 4 * a + 3 * b + 2 * c <= 10, "van load"
    loads = {"van load": dict(zip([a, b, c], LOADS.values()))}
    assert kugi.from_pulp(model, coefficients=loads, row_budget="100%").solve().objective == 8
    model.solve(kugi.PulpSolver(msg=False, coefficients=loads, row_budget=1, intervals={b: (1, 4)}, budget=1))
    assert ([a.varValue, b.varValue, c.varValue], model.solverModel.objective) == ([1, 0, 1], 8)


def test_pyomo_takes_uncertainty_as_a_problem_or_in_its_solver():
    model = pyo.ConcreteModel()
    model.x = pyo.Var(["a", "b"], within=pyo.NonNegativeReals)
    model.gain = pyo.Objective(expr=model.x["a"] + model.x["b"], sense=pyo.maximize)
    model.room = pyo.Constraint(expr=2 * model.x["a"] + 2 * model.x["b"] <= 10)
    model.dual = pyo.Suffix(direction=pyo.Suffix.IMPORT)
    loads = {"coefficients": {model.room: {"x[a]": (1, 3), "x[b]": (1, 3)}}, "row_budget": 1}
    assert kugi.from_pyomo(model, **loads).solve().objective == pytest.approx(4)
    pyo.SolverFactory("kugi").solve(model, options=loads)
    assert (model.x["a"].value, model.dual[model.room]) == pytest.approx((2, 0.4))
    results = pyo.SolverFactory("kugi").solve(model, options={"intervals": {"x[a]": (0.5, 2)}, "budget": 1})
    assert (model.x["b"].value, results.problem.lower_bound) == pytest.approx((5, 5))


def test_a_comparison_is_the_command_lines(depots, data, program):
    comparison = depots.compare(budgets=numpy.array([1, 2]))
    printed = program(
        "compare",
        data / "depots.lp",
        "--intervals",
        data / "depots-intervals.csv",
        "--budgets",
        "1,2",
        "--threads",
        1,
    )
    assert json.loads(comparison.to_json()) | {"seconds": 0} == printed | {"seconds": 0}
    assert comparison.to_frame()["regret"].min() == depots.solve().objective
    assert "depots.lp, depots-intervals.csv" in comparison.html


def test_a_comparison_measures_given_plans_and_keeps_their_names_as_text(tmp_path):
    problem = kugi.parse(TWO_OF_THREE, intervals=COSTS)
    comparison = problem.compare({"<b>mine": ["a", "c"], "short": ["a"]}, budgets="1, 50%")
    (mine,) = (plan for plan in comparison.plans if plan.given_as == ["<b>mine"])
    assert (mine.values, mine.figures["budget 1"]["value"]) == ({"a": 1, "c": 1}, 15)
    assert problem.evaluate(mine).objective == mine.figures["regret"]["value"]
    assert [each["name"] for each in comparison.rejected] == ["short"]
    assert "<b>mine" in str(comparison) and "<b>mine" not in comparison.html
    assert html.escape(comparison.html) in comparison._repr_html_()
    pickle.loads(pickle.dumps(comparison)).write(tmp_path / "plans.html")
    assert (tmp_path / "plans.html").read_text() == comparison.html
    assert ["plan 1"] in [plan.given_as for plan in problem.compare(problem.solve()).plans]
    with pytest.raises(kugi.InputError, match="put a single one in a list"):
        problem.compare({"a": 1, "b": 1})
    with pytest.raises(kugi.InputError, match="budget"):
        problem.compare(budgets=[-1])


def test_a_comparison_keeps_to_plans_that_uncertain_rows_allow():
    problem = kugi.parse(PACKING, intervals={"b": (1, 4)}, coefficients={"load": LOADS}, row_budget=1)
    comparison = problem.compare([["a", "b", "c"]])
    assert "load can come to 12" in comparison.rejected[0]["violation"]
    assert {each["variable"] for each in comparison.shared + comparison.differing} == {"a", "b", "c"}


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"intervals": {"a": (5, 3, 8)}}, r"\(low, nominal, high\) in that order"),
        ({"coefficients": {"load": (4, 7)}}, r"must be a pair \(row, variable\)"),
        ({"coefficients": {("load", "a"): (4, 5, 7)}}, "'a in load' needs a pair"),
        ({"coefficients": {("lode", "a"): (4, 7)}}, "coefficients:2: the model has no row 'lode'"),
        ({"row_budget": 1}, "needs --coefficients"),
        ({"scenarios": {"dry": {"a": 1}, "wet": {"a": 2}, "probability": {"dry": 1}}}, "'wet' needs both"),
        ({"scenarios": {"a": [1, 2], "probability": [0.5, 0.6]}, "criterion": "expected"}, "probabilit"),
    ],
)
def test_bad_uncertainty_is_refused(options, cause):
    with pytest.raises(kugi.InputError, match=cause):
        kugi.parse(PACKING, **options)
