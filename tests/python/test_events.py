import json
import math
import signal
import threading
from concurrent.futures import ThreadPoolExecutor
from html.parser import HTMLParser

import nbclient
import nbformat
import pytest

import kugi


class OnFirstSolution(kugi.Listener):
    def __init__(self, act):
        self.acts = [act]

    def on_solution(self, progress, values, source):
        if self.acts:
            self.acts.pop()()


def ctrl_c():
    signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)


@pytest.mark.parametrize("threads", [1, 2])
def test_ctrl_c_returns_the_best_result(hard, threads):
    result = hard.solve(time_limit=60, threads=threads, listeners=[OnFirstSolution(ctrl_c)])
    assert (result.status, result.stopped_by) == ("feasible", "interrupt")


def test_python_runs_while_another_thread_solves(hard):
    cancel, has_begun = kugi.Cancel(), threading.Event()
    with ThreadPoolExecutor() as pool:
        solving = pool.submit(
            hard.solve, time_limit=60, cancel=cancel, listeners=[OnFirstSolution(has_begun.set)]
        )
        has_begun.wait()
        cancel.set()
        assert solving.result().stopped_by == "interrupt"


@pytest.mark.parametrize("threads", [1, 2])
def test_what_a_listener_raises_reaches_the_caller(hard, threads):
    with pytest.raises(ZeroDivisionError):
        hard.solve(time_limit=60, threads=threads, listeners=[OnFirstSolution(lambda: 1 / 0)])


def test_a_memory_limit_is_a_stop_and_is_lifted():
    problem = kugi.parse(kugi.generate("mmr-tsp", size=700))
    assert problem.solve(method="bd", time_limit=60, memory_limit=64).stopped_by == "memory-limit"
    assert len(bytearray(200 * 2**20)) > 0


def test_listeners_and_recorders_hear_the_same_search(data, tmp_path, capsys):
    class Diary(kugi.Listener):
        def __init__(self):
            self.nodes, self.plans, self.results = [], [], []

        def on_node(self, node):
            self.nodes.append(node)

        def on_solution(self, progress, values, source):
            self.plans.append(values)

        def on_finish(self, result):
            self.results.append(result)

    diary = Diary()
    files = {"trace": tmp_path / "t.jsonl", "tree": tmp_path / "t.dot"}
    result = kugi.read(data / "lesson-knapsack.txt").solve(
        method="bb", listeners=[diary], explain=True, progress=True, **files
    )
    events = [json.loads(line) for line in files["trace"].read_text().splitlines()]
    assert [node.fate.name for node in diary.nodes] == [
        event["fate"] for event in events if event["event"] == "node"
    ]
    assert (len(diary.nodes), diary.plans[-1], diary.results) == (15, result.values, [result])
    assert files["tree"].read_text().startswith("digraph")
    printed = capsys.readouterr()
    assert "pruned" in printed.out and "found by" in printed.err


def test_nodes_and_rounds_tell_what_a_student_needs(data):
    class Diary(kugi.Listener):
        def __init__(self, problem, method):
            self.nodes, self.rounds = [], []
            problem.solve(method=method, listeners=[self])

        def on_node(self, node):
            self.nodes.append(node)

        def on_iteration(self, progress, iteration):
            self.rounds.append(iteration)

    root = Diary(kugi.read(data / "workshop.lp"), "textbook").nodes[0]
    assert dict(root.lp_solution) == pytest.approx({"tables": 15 / 4, "chairs": 9 / 4})
    assert "tables <= 3 or tables >= 4" in root.reason
    last = Diary(kugi.read(data / "feed.lp"), "textbook").nodes[0].steps[-1]
    assert "optimal" in last.text and last.table[1] == ["objective", "12", "4/5", "3/5"]

    knapsack = kugi.read(data / "knapsack.txt")
    rounds = Diary(knapsack, "ids-h").rounds
    assert len(rounds) >= 2
    for each in rounds:
        profits = dict(each.worst_scenario)
        own, best = (sum(profits[f"x{item}"] for item in plan.indices) for plan in (each.plan, each.rival))
        assert best - own == each.objective == knapsack.evaluate(each.plan).objective


def test_a_solve_carries_on_from_its_checkpoint(data, tmp_path):
    problem, path = kugi.read(data / "assignment.txt"), tmp_path / "search.json"
    whole = problem.solve(method="bc")
    half = whole.nodes // 2
    first = problem.solve(method="bc", node_limit=half, checkpoint=path, checkpoint_interval="1ms")
    rest = problem.solve(method="bc", checkpoint=path, resume=True)
    assert (first.status, rest.status, rest.objective) == ("feasible", "optimal", 123)
    assert rest.nodes < 0.9 * whole.nodes
    with pytest.raises(kugi.InputError, match="another instance"):
        kugi.read(data / "cover.txt").solve(checkpoint=path, resume=True)


class Subsets(kugi.SearchTree):
    """The cheapest three of some costs."""

    def __init__(self, costs):
        self.costs, self.taken = costs, []

    def chosen(self):
        return [item for item, is_taken in enumerate(self.taken) if is_taken]

    def bound(self, incumbent):
        self.incumbent = incumbent
        cost = sum(self.costs[item] for item in self.chosen())
        if len(self.chosen()) == 3:
            incumbent.offer(self.chosen(), cost)
        return cost if len(self.taken) < len(self.costs) else math.inf

    def branch(self, incumbent):
        return kugi.Split.on(len(self.taken))

    def apply(self, decision):
        self.taken.append(decision.is_up)
        return True

    def undo(self):
        self.taken.pop()


def test_a_tree_of_ones_own():
    tree = Subsets([7, 2, 9, 4, 1, 8])
    result = kugi.search(tree)
    assert (result.status, result.objective, result.solution) == ("optimal", 7, {"items": [1, 3, 4]})
    assert "<iframe" in result._repr_html_() and '"fate":"pruned"' in result.tree.html
    assert kugi.search(Subsets([7, 2, 9, 4, 1, 8]), node_limit=5).stopped_by == "node-limit"
    with pytest.raises(ValueError, match="the search is over"):
        tree.incumbent.offer([], 0)


def test_ctrl_c_ends_a_tree_of_ones_own():
    result = kugi.search(Subsets([1] * 300), tree=False, time_limit=60, listeners=[OnFirstSolution(ctrl_c)])
    assert (result.objective, result.stopped_by) == (3, "interrupt")
    assert signal.getsignal(signal.SIGINT) is signal.default_int_handler


@pytest.mark.parametrize("method", ["apply", "bound"])
def test_a_forgotten_return_is_an_error_and_no_proof(method):
    forgetful = type("Forgetful", (Subsets,), {method: lambda self, argument: None})
    with pytest.raises(TypeError, match=rf"{method}\(\) must return"):
        kugi.search(forgetful([1, 2, 3, 4]))


def test_names_stay_text_in_a_notebook():
    name = '"><script>alert(1)</script>'
    result = kugi.from_arrays(
        [1, 2], integrality=1, bounds=(0, 1), constraints=([1, 1], 1, 1), names=[name, "b"]
    )
    tags, texts = [], []
    parser = HTMLParser()
    parser.handle_starttag, parser.handle_data = lambda tag, _: tags.append(tag), texts.append
    parser.feed(result.solve(tree=True, plans=2)._repr_html_())
    assert "script" not in tags and "table" in tags and name in texts


def test_the_worked_notebook(data):
    folder = data.parent / "examples"
    notebook = nbformat.read(folder / "depots.ipynb", 4)
    long_solve = 'kugi.parse(kugi.generate("mmr-mkp", size=250, rows=10)).solve(time_limit=2).status'
    notebook.cells.append(nbformat.v4.new_code_cell(long_solve))
    nbclient.execute(notebook, cwd=folder, timeout=120)
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert [output.text for output in outputs if output.get("name") == "stderr"] == []
    shown = [output.get("data", {}) for output in outputs]
    assert any("its maximum regret is 222" in each.get("text/html", "") for each in shown)
    assert any("image/png" in each for each in shown)
    assert shown[-2]["text/plain"].startswith("Ended after")
