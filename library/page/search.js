// The recorded search: its steps in order, its trees, and the rounds that they belong to.

const {summary, steps} = JSON.parse(document.getElementById("data").textContent);
const nodes = steps.filter((step) => "node" in step);  // a node's id is its place here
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

// The child with "<=" or "= 0" stands on the left.
function linkNodes() {
  for (const node of nodes) {
    const parent = nodes[node.parent];
    node.children = [];
    node.depth = parent ? parent.depth + 1 : 0;
    node.root = parent?.root ?? node;
    parent?.children[node.up ? "push" : "unshift"](node);
  }
}

// A round owns the trees that began during it. Returns what stands for the time after the last round.
function shareOutNodes() {
  const afterRounds = {members: []};
  for (const round of rounds) round.members = [];
  let ended = 0;
  for (const step of steps) {
    if ("round" in step) ++ended;
    if (!("node" in step)) continue;
    step.owner = step.root.owner ?? rounds[ended] ?? afterRounds;
    step.owner.members.push(step);
  }
  return afterRounds;
}

trackStanding();
linkNodes();
const afterRounds = shareOutNodes();
const roundsOwnTrees = rounds.every((round) => round.members.every((node) => node.place < round.place));
const opensAsRounds = rounds.length > 0 && roundsOwnTrees && rounds.every((round) => round.chosen);

// From the node up to its root.
function pathOf(node) {
  const path = [];
  for (; node; node = nodes[node.parent]) path.push(node);
  return path;
}

function numberText(value) {
  return value === null ? "none" : String(Number.isInteger(value) ? value : Number(value.toPrecision(10)));
}

const boundText = (node) => node.boundText ?? numberText(node.bound);
const cutoffText = (node) => node.cutoffText ?? numberText(node.cutoff);
const withSigns = (text) => text.replace(/ <=(?= \S+$)/, " ≤").replace(/ >=(?= \S+$)/, " ≥");
const fateText = (node) => (node.fate === "settled" && node.lp ? "integral" : node.fate);

// Such as ["x = 15/4", "and 3 more"]. Where room is short, zeros go and fractions come first.
function valueLines({entries, more}, most = Infinity) {
  const wanted = entries.length > most ? entries.filter((entry) => entry.value !== 0) : entries;
  const isWhole = (entry) => /^-?\d+$/.test(entry.text);
  if (wanted.length > most) wanted.sort((a, b) => isWhole(a) - isWhole(b));
  const kept = wanted.slice(0, wanted.length + more > most ? most - 1 : most);
  const omitted = wanted.length + more - kept.length;
  return [...kept.map(({name, text}) => `${name} = ${text}`), ...(omitted ? [`and ${omitted} more`] : [])];
}
