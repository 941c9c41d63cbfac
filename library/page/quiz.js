// "Prune, branch or accept?" The student sees what the search knew at a node, and answers before its fate
// shows.

const RIGHT_ANSWER = {
  branched: "branch",
  pruned: "prune",
  infeasible: "prune",
  settled: "accept"
};

const quiz = {
  isOn: false,
  asked: null,         // the node whose fate is hidden
  answers: new Map(),  // by node
};

// Bounds only get worse on the way down, which shows which way is better.
function findAim() {
  for (const {bound, parent} of nodes) {
    const above = nodes[parent]?.bound ?? null;
    if (bound !== null && above !== null && bound !== above) return bound < above ? "maximise" : "minimise";
  }
  return "";
}

// An accepted node has already made its own value the one to beat.
function toBeatAt(node) {
  if (node.fate !== "settled" || !node.improved) return cutoffText(node);
  const earlier = nodes.findLast((other) => other.node < node.node && other.root === node.root);
  return earlier ? cutoffText(earlier) : "none";
}

function describeQuestion(node) {
  // With no LP solution to look at, the student has to be told whether anything is left open.
  const relaxation = node.fate === "infeasible" ? "has no solution" :
      node.lp || node.fate === "pruned"         ? "" :
      node.fate === "settled"                   ? "settles this node" :
                                                  "leaves something open";
  return {
    heading: `Node ${node.node}: prune, branch or accept?`,
    why: "",
    facts: {
      Aim: findAim(),
      Decisions: decisionsText(node),
      "LP solution": node.lp && listText(node.lp),
      Relaxation: relaxation,
      Bound: node.fate !== "infeasible" && boundText(node),
      Incumbent: toBeatAt(node),
    },
  };
}

function writeQuiz(step) {
  const isRight = ([node, answer]) => RIGHT_ANSWER[node.fate] === answer;
  const answer = quiz.answers.get(step);
  document.body.classList.toggle("quizzing", quiz.isOn);
  element("quiz").setAttribute("aria-pressed", quiz.isOn);
  element("quiz-box").hidden = !quiz.isOn;
  for (const id of ["play", "last", "slider"]) element(id).disabled = quiz.isOn;
  for (const id of ["prune", "branch", "accept"]) element(id).disabled = !quiz.asked;
  const verdict = !answer ? "" : isRight([step, answer]) ? "right" : "wrong";
  const next = quiz.answers.size === nodes.length ? "That was the last node." : "Press Step to go on.";
  element("verdict").className = verdict;
  element("verdict").textContent = {
    "": quiz.asked ? "Press P, B or A. An infeasible node is pruned." : next,
    right: `Right: ${answer}. ${next}`,
    wrong: `No: ${RIGHT_ANSWER[step?.fate]}, not ${answer}. ${next}`,
  }[verdict];
  element("score").textContent = `Score: ${[...quiz.answers].filter(isRight).length} of ${quiz.answers.size}`;
}
