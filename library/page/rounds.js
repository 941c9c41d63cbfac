// The table of rounds. For iDS and CS it is the main view, and each round's tree is folded until asked for.

const tableRows = opensAsRounds && afterRounds.members.length ? [...rounds, afterRounds] : rounds;
const largestCore = Math.max(0, ...rounds.map((round) => round.core ?? 0));

function writeCore(cell, {core, joined}) {
  const bar = append(cell, "span");
  bar.className = "bar";
  bar.style.width = `${((opensAsRounds ? 36 : 90) * core) / largestCore}px`;
  append(cell, "span", joined.length ? `${core} (+${joined.length})` : core);
}

function writeRounds(goTo, toggleTree) {
  const story = !opensAsRounds ? {} : {
    Plan: (round) => round.chosen,
    "Worst scenario": (round) => round.scenario && listText(round.scenario, 10),
    Rival: (round) => round.rival,
  };
  const texts = {
    ...story,
    [opensAsRounds ? "Regret" : "Objective"]: (round) => numberText(round.objective),
    ...(opensAsRounds && {Cut: (round) => cutText(round)}),
  };
  const headings = ["Round", ...Object.keys(texts), largestCore && "Core", opensAsRounds && "Tree"];
  for (const heading of headings.filter(Boolean)) append(element("round-headings"), "th", heading);
  element("rounds").hidden =
      !opensAsRounds && !rounds.some((round) => round.objective !== null || round.core);
  if (opensAsRounds) element("stage").prepend(element("rounds"));

  for (const round of tableRows) {
    const row = (round.row = append(element("round-rows"), "tr"));
    if (round === afterRounds) {
      append(row, "td", "After the last round").colSpan = headings.filter(Boolean).length - 1;
    } else {
      append(append(row, "td"), "button", round.round).onclick = () => goTo(round.place + 1);
      for (const textOf of Object.values(texts)) append(row, "td", textOf(round) ?? "");
      const cell = largestCore && append(row, "td");
      if (round.core) writeCore(cell, round);
      row.classList.toggle("best", opensAsRounds && round.objective === steps.at(-1).standing.best);
    }
    if (!opensAsRounds) continue;
    const count = round.members.length;
    round.fold = append(append(row, "td"), "button", ["no tree", "1 node"][count] ?? `${count} nodes`);
    Object.assign(round.fold, {className: "fold", disabled: !count, onclick: () => toggleTree(round)});
  }
}

function markRounds(step, shown, unfolded) {
  const current = tableRows.find((round) => round === step || (opensAsRounds && round === step?.owner));
  for (const round of tableRows) {
    round.row.classList.toggle("later", round.place >= shown);
    round.row.classList.toggle("current", round === current);
    round.fold?.setAttribute("aria-expanded", round === unfolded);
  }
  if (opensAsRounds) current?.row.scrollIntoView({block: "nearest"});
}
