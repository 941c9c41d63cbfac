// Everything that is text. Names come from users' files, so they are only ever set as text, never as markup.

const element = (id) => document.getElementById(id);

function append(parent, tag, text = "") {
  const child = parent.appendChild(document.createElement(tag));
  child.textContent = text;
  return child;
}

function writeHeader() {
  element("title").textContent = document.title = `kugi: ${summary.title}`;
  element("ending").textContent =
      `${summary.nodes.toLocaleString("en")} ${summary.nodes === 1 ? "node" : "nodes"}. ${summary.ending}`;
  const omitted = [[summary.nodes, nodes.length, "nodes"], [summary.rounds, rounds.length, "rounds"]]
                      .filter(([all, kept]) => all > kept)
                      .map(
                          ([all, kept, what]) => `It shows the first ${kept.toLocaleString("en")} ${
                              what}, and leaves out ${(all - kept).toLocaleString("en")}.`);
  element("omitted").hidden = !omitted.length;
  element("omitted").textContent =
      `This search is too large for one page. ${omitted.join(" ")} A trace holds everything.`;
}

function writeLegend() {
  const addKey = (text) => {
    const item = append(element("legend"), "li");
    const canvas = append(item, "canvas");
    append(item, "span", text);
    return penFor(canvas).pen;
  };
  for (const [fate, {colour, meaning}] of Object.entries(FATES)) {
    const members = nodes.filter((node) => node.fate === fate);
    const name = fate === "settled" && members[0]?.lp ? "integral" : meaning;
    const pen = addKey(`${name} (${members.length.toLocaleString("en")})`);
    addShape(pen, fate, 11, 11, 7);
    pen.fillStyle = colour;
    pen.fill();
    pen.stroke();
  }
  drawStar(addKey("found a better solution"), 11, 11, 8);
}

const unbroken = (text) => text.replaceAll(" ", "\u00a0");
const listText = (values, most) => valueLines(values, most).map(unbroken).join(", ");

// A line may break only between terms.
const cutText = ({cut = ""}) => withSigns(cut).split(/ (?=[-+≤≥] )/).map(unbroken).join(" ");

function decisionsText(node) {
  const path = pathOf(node).slice(0, -1);
  const latest = path.slice(0, 20).reverse().map(({label}) => unbroken(withSigns(label)));
  return (path.length > 20 ? "…, " : "") + latest.join(", ") || "none: this is a root";
}

function describeNode(node) {
  const isUnfinished = node.fate === "branched" && node.children.length < 2;
  return {
    heading: `Node ${node.node}: ${fateText(node)}`,
    why: node.why + (isUnfinished ? " The record ends before both children are visited." : ""),
    facts: {
      Decisions: decisionsText(node),
      "LP solution": node.lp && listText(node.lp),
      Bound: boundText(node),
      "To beat": cutoffText(node),
      Searching: !node.root.lp && node.root.label
    },
    working: node.working,
  };
}

function writeWorking(working) {
  element("working").hidden = !working.length;
  element("working-steps").replaceChildren();
  for (const {text, table} of working) {
    const item = append(element("working-steps"), "li");
    append(item, "p", text);
    const grid = table.length && append(append(item, "div"), "table");
    table.forEach((cells, place) => {
      const row = append(grid, "tr");
      for (const cell of cells) append(row, place ? "td" : "th", cell);
    });
  }
}

function describe(step) {
  if (!step) return {heading: "Before the search", why: "Press Step or Play.", facts: {}};
  if ("node" in step) return describeNode(step);
  if ("incumbent" in step) {
    return {
      heading: `New incumbent: ${numberText(step.incumbent)}`,
      why: "From now on, a solution must beat this.",
      facts: {Solution: step.plan}
    };
  }
  if ("proved" in step) {
    return {
      heading: `New bound: ${numberText(step.proved)}`,
      why: "No solution of the whole problem is better than this.",
      facts: {}
    };
  }
  const facts = {
    Plan: step.chosen,
    "Worst scenario": step.scenario && listText(step.scenario),
    Rival: step.rival,
    [step.chosen ? "Regret" : "Objective"]: numberText(step.objective),
    Cut: cutText(step),
    Core: step.core && `${step.core} variables`,
    Joined: step.joined?.join(", ")
  };
  const why = step.rival ?
      "The rival is the best plan in this plan's worst scenario, and the regret is its lead there." :
      "A round of the outer loop ends.";
  return {heading: `Round ${step.round}`, why, facts};
}

function writePanel({heading, why, facts, working = []}, shown) {
  writeWorking(working);
  element("heading").textContent = heading;
  element("why").textContent = why;
  element("facts").replaceChildren();
  for (const [name, value] of Object.entries(facts).filter(([, value]) => value)) {
    append(element("facts"), "dt", name);
    append(element("facts"), "dd", value);
  }
  const {best, proved} = steps[shown - 1]?.standing ?? {best: null, proved: null};
  element("standing").textContent =
      `At this step: incumbent ${numberText(best)}, bound ${numberText(proved)}.`;
  element("position").textContent = `step ${shown} of ${steps.length}`;
  element("slider").value = shown;
}
