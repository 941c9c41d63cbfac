// Appended to a comparison's page by page_test.sh. It measures what the browser has laid out, and writes its
// verdict in the title.

const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const box = (element) => element.getBoundingClientRect();
const middle = (element) =>
    ({x: (box(element).left + box(element).right) / 2, y: (box(element).top + box(element).bottom) / 2});

function checkLayout() {
  const page = document.documentElement;
  check(page.scrollWidth <= page.clientWidth, "the page does not scroll sideways");
  check(page.scrollHeight < 7000, "it is a few pages long");
  for (const chart of all("svg")) {
    const frame = box(chart);
    for (const {left, right, top, bottom} of all("text, circle, line", chart).map(box)) {
      check(
          left >= frame.left - 2 && right <= frame.right + 2 && top >= frame.top - 2 &&
              bottom <= frame.bottom + 2,
          "a chart holds all its shapes");
    }
    const labels = all("text", chart).map(box);
    const overlap = (a, b) =>
        a !== b && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
    check(!labels.some((a) => labels.some((b) => overlap(a, b))), "no labels overlap");
  }
}

// Reads a shape's value off the axis, as a person would, and allows two pixels.
function checkDrawnAt(shape, cell, ticks, direction) {
  const [first, last] =
      [ticks[0], ticks.at(-1)].map((tick) => ({at: middle(tick)[direction], value: +tick.textContent}));
  const perPixel = (last.value - first.value) / (last.at - first.at);
  const drawn = first.value + (middle(shape)[direction] - first.at) * perPixel;
  check(
      Math.abs(drawn - cell.textContent) <= 2 * Math.abs(perPixel),
      `${cell.textContent} is drawn at ${drawn}`);
}

function checkChartsAgainstTables() {
  const budgets = all("#protection tbody tr");
  budgets.forEach(
      (row, place) =>
          checkDrawnAt(all("circle.guarded")[place], row.cells[2], all("#protection text.flush-right"), "y"));
  const ticks = all("#spread text.centred:not(.title)");
  const rows = all("#spread tbody tr");
  all("line.median").forEach((mark, plan) => checkDrawnAt(mark, rows[2].cells[plan + 1], ticks, "x"));
  all("circle.scenario").forEach((dot, place) => {
    checkDrawnAt(dot, rows[place % rows.length].cells[Math.floor(place / rows.length) + 1], ticks, "x");
  });
  const kind = budgets.length > 0 ? "sampled" : "listed";
  check(all("#spread h2")[0].textContent.includes(kind), "it says where the scenarios come from");
}

try {
  check(
      !window.injected && all("img, u, bdi *, dd *, .aside *").length === 0 && all("script").length === 1,
      "names are not markup");
  checkLayout();
  checkChartsAgainstTables();
  document.title = `passed: ${all("dt").length} plans, ${all("svg").length} charts, ` +
      `${all(".optimal").length} optima, ${all("#spread tbody th")[0].textContent.trim()}`;
} catch (error) {
  document.title = `FAILED: ${error.message}`;
}
