// The recorded search: its steps in order, and a place in the plane for each node.

const {summary, steps} = JSON.parse(document.getElementById("data").textContent);
const nodes = steps.filter((step) => "node" in step);  // a node's id is its place here
const roots = nodes.filter((node) => node.parent < 0);
const rounds = steps.filter((step) => "round" in step);

// Each step learns the incumbent and the bound that hold once it is done.
function trackStanding() {
  let standing = {best: null, proved: null};
  steps.forEach((step, place) => {
    if ("incumbent" in step) standing = {...standing, best: step.incumbent};
    if ("proved" in step && step.proved !== null) standing = {...standing, proved: step.proved};
    step.place = place;
    step.standing = standing;
  });
}

// Leaves take one column each, and a parent stands midway over its children. Parents come before their
// children, so passes over the list do for recursion, which a deep tree would overflow.
function layOut() {
  for (const node of nodes) {
    node.children = [];
    node.depth = node.parent < 0 ? 0 : nodes[node.parent].depth + 1;
    if (node.parent >= 0) nodes[node.parent].children.push(node);
  }
  const lastFirst = [...nodes].reverse();
  for (const node of lastFirst)
    node.width = Math.max(1, node.children.reduce((sum, child) => sum + child.width, 0));

  let columns = 0;
  const levels = [];
  for (const node of nodes) {
    if (node.parent < 0) {
      node.left = columns;
      columns += node.width;
    }
    let left = node.left;
    for (const child of node.children) {
      child.left = left;
      left += child.width;
    }
    (levels[node.depth] ??= []).push(node);
  }
  for (const node of lastFirst) {
    node.x = node.children.length ? (node.children[0].x + node.children.at(-1).x) / 2 : node.left + 0.5;
  }
  for (const level of levels) level.sort((a, b) => a.x - b.x);
  return {columns, levels};
}

// A round spans the trees that began during it. Where a tree goes on through several rounds, none does.
function placeRounds() {
  let [first, end, isShared] = [0, 0, false];
  for (const step of steps) {
    if ("node" in step && step.parent < 0) end = step.left + step.width;
    isShared ||= "node" in step && step.left < first;
    if (!("round" in step)) continue;
    [step.firstColumn, step.endColumn] = [first, end];
    first = end;
  }
  for (const round of isShared ? rounds : []) round.endColumn = round.firstColumn;
}

trackStanding();
const {columns, levels} = layOut();
placeRounds();

function numberText(value) {
  return value === null ? "none" : String(Number.isInteger(value) ? value : Number(value.toPrecision(10)));
}
