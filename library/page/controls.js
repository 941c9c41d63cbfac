// The page's state, and the buttons, keys and gestures that change it.

writeHeader();
writeLegend();
document.body.classList.toggle("planar", Boolean(plane));
document.body.classList.toggle("worked", nodes.some((node) => node.working));
element("plane-box").hidden = !plane;
element("cut-key").hidden = !plane?.cuts.length;
const canvas = element("tree");
const view = new TreeView(canvas);
const planeView = plane && new PlaneView(element("plane"));
let shown = steps.length;  // how many steps have happened
let chosen = opensAsRounds ? rounds[0] :
    plane                  ? nodes[0] :
                             nodes.find((node) => node.fate === "pruned") ?? nodes[0] ?? steps.at(-1);
let unfolded = null;  // the round whose tree is open
let player = null;
let isFrameDue = false;

const chosenNode = () => (chosen && "node" in chosen ? chosen : null);

function draw() {
  isFrameDue = false;
  if (!canvas.hidden) view.draw(shown, chosenNode(), quiz.asked);
  planeView?.draw(chosenNode());
  if (!quiz.isOn) drawChart(element("chart"), shown);
}

function redraw() {
  if (!isFrameDue) requestAnimationFrame(draw);
  isFrameDue = true;
}

// With no round, it folds them all.
function unfold(round) {
  unfolded = round;
  canvas.hidden = !round;
  document.body.classList.toggle("folded", !round);
  view.show(round?.members ?? []);
  view.open();
}

function choose(step) {
  chosen = step;
  if (opensAsRounds && chosenNode() && chosen.owner !== unfolded) unfold(chosen.owner);
  if (chosenNode()) view.reveal(chosen);
  writePanel(chosen && chosen === quiz.asked ? describeQuestion(chosen) : describe(chosen), shown);
  writeQuiz(chosen);
  markRounds(chosen, shown, unfolded);
  redraw();
}

function toggleTree(round) {
  if (round === unfolded) {
    unfold(null);
    return choose(round === afterRounds ? rounds.at(-1) : round);
  }
  if (!quiz.isOn) shown = Math.max(shown, round.members.at(-1).place + 1);
  if (round.members[0].place < shown) choose(round.members[0]);
}

// A quiz stops only at nodes, since a new incumbent comes just before its node and would give the answer
// away.
function goTo(count) {
  shown = Math.min(Math.max(count, 0), steps.length);
  if (quiz.isOn) {
    const unanswered = nodes.find((node) => !quiz.answers.has(node));
    const node = nodes.findLast((node) => node.place < shown && !(node.node > unanswered?.node)) ?? nodes[0];
    shown = node.place + 1;
    quiz.asked = node === unanswered ? node : null;
  }
  choose(steps[shown - 1]);
}

function stepOn() {
  goTo(quiz.isOn ? (nodes.find((node) => node.place >= shown)?.place ?? shown) + 1 : shown + 1);
}

function toggleQuiz() {
  if (!nodes.length) return;
  if (player !== null) togglePlay();
  Object.assign(quiz, {isOn: !quiz.isOn, asked: null, answers: new Map()});
  goTo(quiz.isOn ? 0 : shown);
}

function answer(word) {
  if (!quiz.asked) return;
  quiz.answers.set(quiz.asked, word);
  goTo(shown);
}

// A small search plays at reading pace, and a large one takes about half a minute.
function togglePlay() {
  if (player === null) {
    const pause = Math.min(Math.max(30000 / steps.length, 33), 700);
    if (shown === steps.length) goTo(0);
    player = setInterval(() => {
      goTo(shown + Math.ceil(steps.length / 900));
      if (shown === steps.length) togglePlay();
    }, pause);
  } else {
    clearInterval(player);
    player = null;
  }
  element("play").textContent = player === null ? "Play" : "Pause";
  element("panel").setAttribute("aria-live", player === null ? "polite" : "off");
}

function zoom(factor) {
  const node = chosenNode();
  view.zoom(
      factor, node ? view.xOf(node) : canvas.clientWidth / 2,
      node ? view.yOf(node) : canvas.clientHeight / 2);
  redraw();
}

function fit() {
  view.fit();
  redraw();
}

function read() {
  view.read(chosen);
  redraw();
}

function followArrow(across, down, pans) {
  if (pans) {
    view.pan(-80 * across, -80 * down);
    return redraw();
  }
  const node = chosenNode();
  const level = node && view.levels[node.depth].filter((other) => other.place < shown);
  const next = !node ? view.members[0] :
      down < 0       ? nodes[node.parent] :
      down > 0       ? node.children.find((child) => child.place < shown) :
                       level[level.indexOf(node) + across];
  if (next && next.place < shown) choose(next);
}

const ACTIONS = [
  ["first", ["Home"], () => goTo(0)],
  ["back", [","], () => goTo(shown - 1)],
  ["play", [" "], togglePlay],
  ["forward", ["."], stepOn],
  ["last", ["End"], () => goTo(steps.length)],
  ["zoom-out", ["-"], () => zoom(1 / 1.5)],
  ["zoom-in", ["+", "="], () => zoom(1.5)],
  ["fit", ["0"], fit],
  ["read", ["1"], read],
  ["quiz", ["q", "Q"], toggleQuiz],
  ["prune", ["p", "P"], () => answer("prune")],
  ["branch", ["b", "B"], () => answer("branch")],
  ["accept", ["a", "A"], () => answer("accept")],
];
const ARROWS = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1]
};

for (const [id, , act] of ACTIONS) element(id).onclick = act;
element("slider").max = steps.length;
element("slider").oninput = (event) => goTo(Number(event.target.value));

document.onkeydown = (event) => {
  // A button keeps its Space, and the slider its arrows.
  const isTaken = event.target.tagName === "BUTTON" ? event.key === " " :
                                                      event.target.tagName === "INPUT" && event.key in ARROWS;
  const action = ACTIONS.find(([, keys]) => keys.includes(event.key));
  if (isTaken || event.ctrlKey || event.metaKey || event.altKey || !(action || event.key in ARROWS)) return;
  event.preventDefault();
  if (action)
    element(action[0]).click();  // which does nothing while the button is disabled
  else
    followArrow(...ARROWS[event.key], event.shiftKey);
};

let drag = null;
canvas.onpointerdown = (event) => {
  drag = {x: event.clientX, y: event.clientY, distance: 0};
  canvas.setPointerCapture(event.pointerId);
};
canvas.onpointermove = (event) => {
  if (!drag) return;
  const [across, down] = [event.clientX - drag.x, event.clientY - drag.y];
  drag = {x: event.clientX, y: event.clientY, distance: drag.distance + Math.hypot(across, down)};
  view.pan(across, down);
  redraw();
};
canvas.onpointerup = (event) => {
  const clicked = drag && drag.distance < 5 && view.nearest(event.offsetX, event.offsetY, shown);
  if (clicked) choose(clicked);
  drag = null;
};
canvas.onpointercancel = () => (drag = null);
canvas.onwheel = (event) => {
  event.preventDefault();
  view.zoom(Math.exp(-event.deltaY / (event.deltaMode ? 15 : 300)), event.offsetX, event.offsetY);
  redraw();
};
window.onresize = () => {
  view.open(chosen);
  redraw();
};

writeRounds(goTo, toggleTree);
if (opensAsRounds) {
  unfold(null);
} else {
  view.show(nodes);
  view.open(chosen);
}
choose(chosen);
draw();
