"""The formats that have solvers of their own: knapsacks, covers, assignments and tours."""
import copy
import itertools
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from math import isqrt

import linear
from trial import Draw, Trial

LARGEST_SUM = 9 * 10**14
INTERVAL_FORMATS = ("mmr-kp", "mmr-mkp", "mmr-bip", "mmr-scp", "mmr-gap", "mmr-tsp")
SCENARIO_FORMATS = ("maxmin-kp", "minmax-ap", "tsplib")


@dataclass
class Problem:
    """Variables form a grid, with a line for each agent, city or row. Items are a grid of one line."""
    format: str
    costs: list  # low and high, or each scenario, as a grid. A knapsack's are profits.
    weights: list = field(default_factory=list)  # by row; for a cover, each row's columns
    capacities: list = field(default_factory=list)
    regret: bool = True
    factor: Fraction = Fraction(1)  # what the changes have multiplied its objective by
    places: int = 0

    @property
    def width(self):
        return len(self.costs[0][0])

    @property
    def is_tour(self):
        return self.format in ("mmr-tsp", "tsplib")

    @property
    def is_square(self):
        return self.is_tour or self.format == "minmax-ap"

    @property
    def sign(self):
        return -1 if self.format.endswith("kp") else 1

    def magnitude(self):
        return max(sum(abs(cost) for line in grid for cost in line) for grid in self.costs)

    def text(self):
        def written(cost):
            return f"{Decimal(cost).scaleb(-self.places):f}" if self.places else cost

        costs = [[written(cost) for cost in line] for grid in self.costs for line in grid]
        count = [] if self.format.startswith("mmr") else [len(self.costs)]
        if self.format == "tsplib":
            lines = [["TYPE: ATSP"], ["DIMENSION:", self.width], ["EDGE_WEIGHT_TYPE: EXPLICIT"],
                     ["EDGE_WEIGHT_FORMAT: FULL_MATRIX"], ["EDGE_WEIGHT_SECTION"], *costs]
        elif self.is_square:
            lines = [[self.width, *count], *costs]
        elif self.format.endswith("-kp"):
            lines = [[self.width, *count, *self.capacities], *self.weights, *costs]
        elif self.format == "mmr-scp":
            rows = [[len(row), *row] for row in self.weights]
            lines = [[len(rows), self.width], *zip(*costs), *rows]
        else:
            sense = ["MIN"] * (self.format == "mmr-bip")
            lines = [sense, [len(self.weights), self.width], *costs, *self.weights, self.capacities]
        return "".join(" ".join(map(str, line)) + "\n" for line in lines)

    def solutions(self):
        """Each as its cells of the grid."""
        columns = range(self.width)
        if self.is_tour:
            orders = ((0, *rest, 0) for rest in itertools.permutations(columns[1:]))
            return [list(zip(order, order[1:])) for order in orders]
        if self.is_square:
            return [list(enumerate(order)) for order in itertools.permutations(columns)]
        if self.format == "mmr-gap":
            choices = itertools.product(range(len(self.weights)), repeat=self.width)
            candidates = (list(zip(agents, columns)) for agents in choices)
        else:
            choices = itertools.product((0, 1), repeat=self.width)
            candidates = ([(0, item) for item in columns if taken[item]] for taken in choices)
        return list(filter(self.allows, candidates))

    def allows(self, cells):
        if self.format == "mmr-scp":
            return all(any(column in row for _, column in cells) for row in self.weights)
        return all(sum(row[j] for i, j in cells if i == line or self.format != "mmr-gap") <= capacity
                   for line, (row, capacity) in enumerate(zip(self.weights, self.capacities)))


def random_problem(random, name, width, most=100):
    """Small weights and many near ties. It always has a solution."""
    regret = name in INTERVAL_FORMATS or (name != "tsplib" and random.random() < 0.5)
    problem = Problem(name, [], regret=regret)
    height = width if problem.is_square else 3 if name == "mmr-gap" else 1
    least = -most if name == "mmr-bip" else 1
    base = [[random.randint(least, most) for _ in range(width)] for _ in range(height)]
    if problem.is_tour and random.random() < 0.3:
        base = [[base[min(i, j)][max(i, j)] for j in range(width)] for i in range(width)]
    if name in INTERVAL_FORMATS:
        shifts = (lambda: -random.randint(0, most // 4), lambda: random.randint(0, most // 4))
    else:
        shifts = [lambda: 0] if name == "tsplib" else [lambda: random.randint(0, most)] * random.randint(2, 4)
    problem.costs = [[[cost + shift() for cost in line] for line in base] for shift in shifts]
    if name == "mmr-scp":
        problem.weights = [random.sample(range(width), 3) for _ in range(width)]
    elif not problem.is_square:
        rows = 1 if name.endswith("-kp") else 3
        lightest = -9 if name == "mmr-bip" else 1
        problem.weights = [[random.randint(lightest, 30) for _ in range(width)] for _ in range(rows)]
        problem.capacities = [max(0, sum(row[line::3])) + random.randint(0, 30)
                              for line, row in enumerate(problem.weights)]
    return problem


def total(grid, cells):
    return sum(grid[i][j] for i, j in cells)


def brute_force(problem, constants):
    """The optimum, where every solution's cost in each scenario has a constant added."""
    solutions, sign = list(map(set, problem.solutions())), problem.sign
    if problem.format in INTERVAL_FORMATS:
        dear, cheap = problem.costs[::-sign]
        return min(max(sign * (total(dear, own - rival) - total(cheap, rival - own)) for rival in solutions)
                   for own in solutions)
    table = [[sign * (constant + total(grid, solution)) for solution in solutions]
             for grid, constant in zip(problem.costs, constants)]
    if problem.regret:
        table = [[cost - least for cost in costs] for costs, least in zip(table, map(min, table))]
    return min(map(max, zip(*table))) * (1 if problem.regret else sign)


# Padding adds variables that every good solution takes, in every scenario, since doing otherwise costs about
# `big`. Each function returns their cells.

def pad_items(problem, random, size, big, costs_near):
    sure = []
    for item in range(problem.width, size):
        is_sure = random.random() < 0.9
        for grid, cost in zip(problem.costs, costs_near(problem.sign * (-big if is_sure else big))):
            grid[0].append(cost)
        for line, row in enumerate(problem.weights):
            row.append(random.randint(1, 30))
            problem.capacities[line] += row[-1] * is_sure
        sure += [(0, item)] * is_sure
    return sure


def pad_cover(problem, random, size, big, costs_near):
    core = range(problem.width)
    rows = list(problem.weights)
    for column in range(len(core), size - 1, 2):
        for grid, own, rival in zip(problem.costs, costs_near(big), costs_near(2 * big)):
            grid[0] += [own, rival]
        problem.weights.append([column, column + 1])
        random.choice(rows).append(column + 1)
    return [(0, column) for column in range(len(core), problem.width, 2)]


def pad_jobs(problem, random, size, big, costs_near):
    sure = [(random.randrange(3), job) for job in range(problem.width, size // 3)]
    for home, _ in sure:
        for agent, loads in enumerate(problem.weights):
            for grid, cost in zip(problem.costs, costs_near(big if agent == home else 2 * big)):
                grid[agent].append(cost)
            loads.append(random.randint(0, 1))
        problem.capacities[home] += problem.weights[home][-1]
    return sure


def pad_square(problem, _random, size, big, costs_near):
    """An assignment gets a longer diagonal. A tour leaves its last old city along a chain of new ones."""
    old, new = problem.width, max(problem.width, isqrt(size))
    sure = [(line - problem.is_tour, line) for line in range(old, new)]
    moved = {new - 1: old - 1, old - 1: None} if problem.is_tour and sure else {}
    cores, problem.costs = problem.costs, [[[0] * new for _ in range(new)] for _ in problem.costs]
    for line, column in itertools.product(range(new), repeat=2):
        source = moved.get(line, line)
        if source is not None and max(source, column) < old and not (problem.is_tour and source == column):
            costs = [big + core[source][column] for core in cores]
        else:
            costs = costs_near(big if line == column - problem.is_tour and column >= old else 2 * big)
        for grid, cost in zip(problem.costs, costs):
            grid[line][column] = cost
    return sure


def shuffle(problem, random):
    columns = random.sample(range(problem.width), problem.width)
    lines = columns if problem.is_square else range(len(problem.costs[0]))
    problem.costs = [[[grid[line][column] for column in columns] for line in lines] for grid in problem.costs]
    if problem.format == "mmr-scp":
        place = {column: place for place, column in enumerate(columns)}
        problem.weights = [[place[column] for column in row] for row in problem.weights]
        random.shuffle(problem.weights)
    else:
        problem.weights = [[row[column] for column in columns] for row in problem.weights]


def grow_costs(problem, random):
    factor = max(1, LARGEST_SUM // random.choice([1, 10**6]) // problem.magnitude())
    problem.costs = [[[cost * factor for cost in line] for line in grid] for grid in problem.costs]
    problem.factor *= factor


def shrink_costs(problem, _random):
    problem.places = 9
    problem.factor /= 10**9


def scale_weights(problem, random):
    if problem.capacities:
        magnitude = sum(map(abs, itertools.chain(problem.capacities, *problem.weights)))
        factor = random.choice([7, 1000, LARGEST_SUM // magnitude // 2])
        problem.weights = [[weight * factor for weight in row] for row in problem.weights]
        problem.capacities = [capacity * factor + random.randrange(factor) for capacity in problem.capacities]


def duplicate_rows(problem, random):
    """With two rows, a knapsack goes to another solver."""
    if problem.format in ("maxmin-kp", "minmax-ap"):
        problem.costs.append(random.choice(problem.costs))
    elif problem.weights and problem.format != "mmr-gap":
        line = random.randrange(len(problem.weights))
        problem.weights.append(problem.weights[line])
        problem.capacities += problem.capacities[line:line + 1]
        problem.format = problem.format.replace("-kp", "-mkp")


def exact_methods(problem, is_small):
    if problem.format == "maxmin-kp":
        return ["auto", "virtual-peg"] + ["peg", "bb"] * is_small
    if problem.format == "minmax-ap":
        return ["auto", "peg"]
    if problem.format == "tsplib":
        return ["auto"]
    return ["auto"] + ["bc", "bd"] * is_small


def draw_of(problem, answer, random, methods):
    changed = copy.deepcopy(problem)
    changes = [shuffle, *random.sample([grow_costs, shrink_costs, scale_weights, duplicate_rows], 2)]
    for change in changes:
        change(changed, random)
    trials = []
    for version, label in ((problem, "as drawn"), (changed, " ".join(change.__name__ for change in changes))):
        criterion = ["--criterion", "regret"] * version.regret
        trials.append(Trial(f"{problem.format} {label}", {"instance.txt": version.text()},
                            ["--format", version.format, *criterion],
                            tuple(("--method", method) for method in methods), version.factor))
    return Draw(trials, answer)


def padded_family(random, size):
    """A core for brute force, among many large and nearly equal costs that cannot change its answer."""
    name = random.choice(INTERVAL_FORMATS + SCENARIO_FORMATS)
    width = {"mmr-gap": 5, "mmr-tsp": 6, "tsplib": 7, "minmax-ap": 5}.get(name, 9)
    core = random_problem(random, name, width, random.choice([12, 100]))
    problem = copy.deepcopy(core)
    big = 4 * core.magnitude()
    # Among choices that cost billions, an LP cannot see a regret of a few units, and the proof takes ages.
    if name not in ("mmr-scp", "mmr-gap", "mmr-tsp"):
        big = max(big, LARGEST_SUM // (3 * max(size, width**2)) // random.choice([1, 1000, LARGEST_SUM]))

    def costs_near(cost):
        costs = [cost + random.randint(0, 2) for _ in core.costs]
        return sorted(costs) if name in INTERVAL_FORMATS else costs

    pad = pad_square if core.is_square else {"mmr-scp": pad_cover, "mmr-gap": pad_jobs}.get(name, pad_items)
    sure = pad(problem, random, size, big, costs_near)
    constants = [total(grid, sure) + width * big * core.is_square for grid in problem.costs]
    methods = exact_methods(problem, size < 300) + ["bb"] * (name == "mmr-tsp" and size < 100)
    return draw_of(problem, brute_force(core, constants), random, methods)


def peer_answer(problem):
    """The worst case over scenarios, as an epigraph."""
    model = linear.Model()
    cells = [[model.binary(0) for _ in line] for line in problem.costs[0]]
    worst = model.add(1, -problem.magnitude())
    for grid in problem.costs:
        terms = zip(itertools.chain(*cells), itertools.chain(*grid))
        model.require({**{name: problem.sign * cost for name, cost in terms}, worst: -1}, upper=0)
    for weights, capacity in zip(problem.weights, problem.capacities):
        model.require(dict(zip(cells[0], weights)), upper=capacity)
    for line in (*cells, *zip(*cells)) if problem.is_square else ():
        model.require(dict.fromkeys(line, 1), 1, 1)
    return problem.sign * round(linear.peer_answer(model))


def random_family(random, size):
    """No structure to help. One exact method is set against another, and where it can, against the peer."""
    name = random.choice(INTERVAL_FORMATS + SCENARIO_FORMATS)
    widths = {"mmr-gap": 12, "mmr-tsp": 10, "mmr-scp": min(size, 40), "maxmin-kp": min(size, 3000),
              "tsplib": min(isqrt(size) + 4, 60), "minmax-ap": min(isqrt(size), 60)}
    problem = random_problem(random, name, widths.get(name, 20))
    is_small = name in INTERVAL_FORMATS or size < 50
    asks_peer = size < 150 and not problem.regret and not problem.is_tour
    answer = peer_answer(problem) if asks_peer else None
    return draw_of(problem, answer, random, exact_methods(problem, is_small))


KINDS = (padded_family, random_family)
