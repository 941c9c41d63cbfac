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
  const pruned = nodes.find((node) => node.fate === "pruned" && node.parent >= 0 && node.bound !== null);
  choose(pruned);
  check(
      text("why").includes(String(Math.trunc(pruned.bound))) && text("why").includes("pruned"),
      "the panel gives the reason");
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

async function checkAll() {
  checkStepping();
  checkChoosing();
  check(element("omitted").hidden === (summary.nodes === nodes.length), "it says if it left nodes out");
  check(element("round-rows").children.length === rounds.length, "each round has a row");
  check(!window.injected && !document.querySelector("img"), "names are not markup");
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
