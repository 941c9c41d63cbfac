// Everything that is text. Names come from users' files, so they are only ever set as text, never as markup.

const element = (id) => document.getElementById(id);

function append(parent, tag, text = "") {
  const child = parent.appendChild(document.createElement(tag));
  child.textContent = text;
  return child;
}

function writeHeader() {
  element("title").textContent = document.title = `kugi: ${summary.title}`;
  element("ending").textContent = `${summary.nodes.toLocaleString("en")} nodes. ${summary.ending}`;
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
    const pen =
        addKey(`${meaning} (${nodes.filter((node) => node.fate === fate).length.toLocaleString("en")})`);
    addShape(pen, fate, 11, 11, 7);
    pen.fillStyle = colour;
    pen.fill();
    pen.stroke();
  }
  drawStar(addKey("found a better solution"), 11, 11, 8);
}

function writeRounds(goTo) {
  const largestCore = Math.max(0, ...rounds.map((round) => round.core ?? 0));
  element("rounds").hidden = !rounds.some((round) => round.objective !== null || round.core);
  element("core-heading").hidden = !largestCore;
  for (const round of rounds) {
    round.row = append(element("round-rows"), "tr");
    append(append(round.row, "td"), "button", round.round).onclick = () => goTo(round.place + 1);
    append(round.row, "td", numberText(round.objective));
    if (!round.core) continue;
    const cell = append(round.row, "td");
    const bar = append(cell, "span");
    bar.className = "bar";
    bar.style.width = `${(90 * round.core) / largestCore}px`;
    append(cell, "span", round.joined.length ? `${round.core} (+${round.joined.length})` : round.core);
  }
}

function describeNode(node) {
  const path = [];
  let root = node;
  for (; root.parent >= 0; root = nodes[root.parent]) path.push(root.label.replaceAll(" ", "\u00a0"));
  const decisions = (path.length > 20 ? "…, " : "") + path.slice(0, 20).reverse().join(", ");
  const isUnfinished = node.fate === "branched" && node.children.length < 2;
  return {
    heading: `Node ${node.node}: ${node.fate}`,
    why: node.why + (isUnfinished ? " The record ends before both children are visited." : ""),
    facts: {
      Bound: numberText(node.bound),
      "To beat": numberText(node.cutoff),
      Decisions: decisions || "none: this is a root",
      Searching: root.label
    },
  };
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
    Objective: numberText(step.objective),
    Cut: step.cut,
    Core: step.core && `${step.core} variables`,
    Joined: step.joined?.join(", ")
  };
  return {heading: `Round ${step.round}`, why: "A round of the outer loop ends.", facts};
}

function writePanel(step, shown) {
  const {heading, why, facts} = describe(step);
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
  for (const round of rounds) round.row.classList.toggle("later", round.place >= shown);
}
