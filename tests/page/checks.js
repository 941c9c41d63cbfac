// Appended to a tree page by page_test.sh. It uses the page as a person would, and writes its verdict in the
// title.

function press(key, shiftKey = false) {
  canvas.dispatchEvent(new KeyboardEvent("keydown", {key, shiftKey, bubbles: true, cancelable: true}));
  draw();
}

const text = (id) => element(id).textContent;

function inkOn(id) {
  const {width, height} = element(id);
  return element(id)
      .getContext("2d")
      .getImageData(0, 0, width, height)
      .data.filter((byte) => byte > 0)
      .length;
}

function checkStepping() {
  const whole = inkOn("tree");
  check(whole > 500 && inkOn("chart") > 500, "the tree and the chart are drawn");
  press("Home");
  check(text("position").startsWith("step 0 ") && inkOn("tree") === 0, "Home empties the tree");
  press(".");
  press(".");
  press(",");
  check(text("position").startsWith("step 1 "), "the keys step");
  element("slider").value = nodes[0].place + 1;
  element("slider").dispatchEvent(new Event("input"));
  check(text("heading").startsWith("Node 0:"), "the slider chooses the step");
}

function checkChoosing() {
  press("End");
  const pruned = nodes.find((node) => node.fate !== "branched" && node.parent >= 0 && node.bound !== null);
  choose(pruned);
  check(
      text("why") === pruned.why && text("facts").includes(boundText(pruned)), "the panel gives the reason");
  press("ArrowUp");
  check(text("heading") === `Node ${pruned.parent}: branched`, "up goes to the parent");
  press("ArrowDown");
  check(chosen.parent === pruned.parent, "down goes to a child");

  const {left, column} = view;
  press("ArrowLeft", true);
  check(view.left > left, "Shift with an arrow pans");
  press("+");
  check(view.column > column, "plus zooms");
  press("0");
  check(
      view.column === column && view.nearest(view.xOf(nodes[0]), view.yOf(nodes[0]), shown) === nodes[0],
      "0 fits, and a click finds its node");
}

function checkLayout() {
  for (const level of view.levels)
    check(
        level.every((node, place) => !place || node.x - level[place - 1].x > 0.999),
        "no two nodes share a place");
  for (const {children: [left, right]} of view.members)
    check(!right || (left.x < right.x && !left.up && right.up), "the lower child is on the left");
  check(!/\.\d*(9999|0000)/.test(nodes.map((node) => node.why).join()), "no number shows noise");
}

function checkLabels() {
  const isInView = (node) => Math.min(view.xOf(node), view.yOf(node)) > 30 &&
      view.xOf(node) < canvas.clientWidth - 30 && view.yOf(node) < canvas.clientHeight;
  const isModest = nodes.length < 100 && nodes.every((node) => node.parent < 0 || node.label.length < 15);
  const wanted = isModest ? 0.9 * nodes.filter(isInView).length : 5;
  check(view.labelled >= wanted, `it opens with labels on only ${view.labelled} nodes`);
  press("1");
  check(view.column >= view.reading.column && view.labelled > 0, "1 gives room for every label");
  press("0");
}

function checkRounds() {
  check(canvas.hidden && element("rounds").offsetWidth > innerWidth / 2, "it opens as its rounds");
  const [round, other] = rounds;
  const wanted = [round.chosen, listText(round.scenario), round.rival, cutText(round)];
  check(wanted.every((part) => round.row.textContent.includes(part)), "a row tells its round's story");
  other.fold.click();
  draw();
  check(inkOn("tree") > 500 && view.members === other.members, "a round's tree unfolds alone");
  checkLayout();
  other.fold.click();
  check(canvas.hidden && other.fold.getAttribute("aria-expanded") === "false", "and folds again");
  goTo(nodes[0].place);
  press(".");
  check(!canvas.hidden && unfolded === nodes[0].owner, "a step to a node unfolds its tree");
}

// Wrong at the root, and right from then on.
function checkQuiz() {
  const count = Math.min(nodes.length, 8);
  press("q");
  for (const node of nodes.slice(0, count)) {
    check(text("heading") === `Node ${node.node}: prune, branch or accept?` && !text("why"), "the quiz asks");
    check(!element("ending").offsetWidth && !element("history").offsetWidth, "it hides the ending");
    press(".");
    press("End");
    check(quiz.asked === node, "it waits for an answer");
    if (node.lp) check(text("facts").includes(node.lp.entries[0].text), "it shows the LP solution");
    if (node.fate === "settled" && node.improved)
      check(
          element("facts").lastChild.textContent !== cutoffText(node), "it shows the incumbent from before");
    const key = {branched: "b", pruned: "p", infeasible: "p", settled: "a"}[node.fate];
    press(node.node ? key : key === "a" ? "p" : "a");
    check(
        text("verdict").startsWith(node.node ? "Right" : "No") && text("why").startsWith(node.why),
        "it answers");
    press(key);
    press(".");
  }
  check(text("score") === `Score: ${count - 1} of ${count}`, "it counts each node's first answer");
  press("q");
}

// Against each point of a grid, tried in the model's own rows.
function checkPlane() {
  const obeys = (point) => ({normal: [a, b], lower, upper}) =>
      a * point[0] + b * point[1] >= (lower ?? -Infinity) &&
      a * point[0] + b * point[1] <= (upper ?? Infinity);
  const grid = Array.from({length: 400}, (_, place) => [place % 20, Math.floor(place / 20)]);
  const feasible = grid.filter((point) => plane.rows.every(obeys(point)));
  check(
      inkOn("plane") > 5000 && planeView.solutions().length === feasible.length, "the plane has its points");
  for (const node of nodes) {
    const isOptimum = (corner) => corner.every((part, axis) => Math.abs(part - optimumOf(node)[axis]) < 1e-3);
    const piece = planeView.pieceOf(node);
    check(
        node.fate === "infeasible" ? !piece.length : !node.lp || piece.some(isOptimum),
        "an optimum is a corner of its piece");
  }
  check(view.showsCards(), "nodes show their LP solutions");
  const {working} = chosen;
  check(
      element("working-steps").children.length === working.length &&
          element("working").querySelectorAll("tr").length === working.flatMap(({table}) => table).length,
      "the panel has the node's steps and their tables");
}

async function checkAll() {
  if (plane) checkPlane();
  if (opensAsRounds) {
    checkRounds();
  } else {
    checkLayout();
    checkLabels();
    checkStepping();
    checkChoosing();
  }
  checkQuiz();
  check(element("omitted").hidden === (summary.nodes === nodes.length), "it says if it left nodes out");
  check(element("round-rows").children.length >= rounds.length, "each round has a row");
  check(!window.injected && !document.querySelector("img"), "names are not markup");
  press("End");
  press(" ");
  await new Promise((resolve) => setTimeout(resolve, 1500));
  press(" ");
  check(shown > 0 && shown < steps.length && text("play") === "Play", "Space plays and pauses");
}

checkAll().then(
    () =>
        (document.title =
             `passed: ${nodes.length} nodes, ${rounds.filter((round) => round.core).length} cores`),
    (error) => (document.title = `FAILED: ${error.message}`),
);
