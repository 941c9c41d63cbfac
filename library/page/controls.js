// The page's state, and the buttons, keys and gestures that change it.

writeHeader();
writeLegend();
const canvas = element("tree");
const view = new TreeView(canvas);
let shown = steps.length;  // how many steps have happened
let chosen = nodes.find((node) => node.fate === "pruned") ?? nodes[0] ?? steps.at(-1);
let player = null;
let isFrameDue = false;

const chosenNode = () => (chosen && "node" in chosen ? chosen : null);

function draw() {
  isFrameDue = false;
  view.draw(shown, chosenNode());
  drawChart(element("chart"), shown);
}

function redraw() {
  if (!isFrameDue) requestAnimationFrame(draw);
  isFrameDue = true;
}

function choose(step) {
  chosen = step;
  if (chosenNode()) view.reveal(chosen);
  writePanel(chosen, shown);
  redraw();
}

function goTo(count) {
  shown = Math.min(Math.max(count, 0), steps.length);
  choose(steps[shown - 1]);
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

function followArrow(across, down, pans) {
  if (pans) {
    view.pan(-80 * across, -80 * down);
    return redraw();
  }
  const node = chosenNode();
  const level = node && levels[node.depth].filter((other) => other.place < shown);
  const next = !node ? roots[0] :
      down < 0       ? nodes[node.parent] :
      down > 0       ? node.children[0] :
                       level[level.indexOf(node) + across];
  if (next && next.place < shown) choose(next);
}

const ACTIONS = [
  ["first", ["Home"], () => goTo(0)],
  ["back", [","], () => goTo(shown - 1)],
  ["play", [" "], togglePlay],
  ["forward", ["."], () => goTo(shown + 1)],
  ["last", ["End"], () => goTo(steps.length)],
  ["zoom-out", ["-"], () => zoom(1 / 1.5)],
  ["zoom-in", ["+", "="], () => zoom(1.5)],
  ["fit", ["0"], fit],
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
    action[2]();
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
window.onresize = fit;

writeRounds(goTo);
writePanel(chosen, shown);
draw();
