// The tree on its canvas, with pan and zoom. Columns and levels have scales of their own, since a search tree
// is far wider than it is deep.

class TreeView {
  static WIDEST_COLUMN = 130;
  static TALLEST_LEVEL = 100;
  static MARGIN = 44;

  constructor(canvas) {
    this.canvas = canvas;
    this.fit();
  }

  fit() {
    const {clientWidth: width, clientHeight: height} = this.canvas;
    this.fitColumn =
        Math.min(TreeView.WIDEST_COLUMN, Math.max(width - TreeView.MARGIN, 10) / Math.max(columns, 1));
    this.fitLevel = Math.min(
        TreeView.TALLEST_LEVEL, Math.max(height - 2 * TreeView.MARGIN, 10) / Math.max(levels.length - 1, 1));
    this.column = this.fitColumn;
    this.level = this.fitLevel;
    this.left = (width - columns * this.column) / 2;
    this.top = TreeView.MARGIN;
  }

  xOf(node) { return this.left + node.x * this.column; }
  yOf(node) { return this.top + node.depth * this.level; }

  pan(across, down) {
    this.left += across;
    this.top += down;
  }

  // The point (x, y) of the canvas stays where it is.
  zoom(factor, x, y) {
    const column = Math.min(Math.max(this.column * factor, this.fitColumn / 2), 2 * TreeView.WIDEST_COLUMN);
    const level = Math.min(
        Math.max(this.fitLevel * Math.min(1, column / this.fitColumn), 1.2 * column), TreeView.TALLEST_LEVEL);
    this.left = x - ((x - this.left) * column) / this.column;
    this.top = y - ((y - this.top) * level) / this.level;
    this.column = column;
    this.level = level;
  }

  reveal(node) {
    const {clientWidth: width, clientHeight: height} = this.canvas;
    const [x, y] = [this.xOf(node), this.yOf(node)];
    this.pan(x < 10 || x > width - 10 ? width / 2 - x : 0, y < 10 || y > height - 10 ? height / 2 - y : 0);
  }

  nearest(x, y, shown) {
    let best = null;
    let least = 24;
    for (const node of nodes) {
      const distance = Math.hypot(this.xOf(node) - x, this.yOf(node) - y);
      if (node.place < shown && distance < least) [best, least] = [node, distance];
    }
    return best;
  }

  // Draws the nodes among the first `shown` steps.
  draw(shown, chosen) {
    const {pen, width, height} = penFor(this.canvas);
    const radius = Math.min(Math.max(0.35 * Math.min(this.column, this.level), 2), 11);
    const visible = this.visibleNodes(shown, width, height);
    this.drawRounds(pen, shown, width, height);
    this.drawEdges(pen, visible, "#aab3bf", 1);
    const path = [];
    for (let node = chosen; node; node = nodes[node.parent]) path.push(node);
    this.drawEdges(pen, path, INK, 2);
    this.drawShapes(pen, visible, radius);
    if (this.column >= 48 && this.level >= 48) this.drawLabels(pen, visible, radius);
    for (const node of nodes) {
      if (node.improved && node.place < shown)
        drawStar(pen, this.xOf(node) + radius, this.yOf(node) - radius, 7);
    }
    if (chosen) {
      pen.beginPath();
      pen.arc(this.xOf(chosen), this.yOf(chosen), radius + 6, 0, 2 * Math.PI);
      pen.strokeStyle = INK;
      pen.lineWidth = 2;
      pen.stroke();
    }
    if (!nodes.length) {
      pen.fillStyle = INK;
      pen.textAlign = "center";
      pen.fillText("This run needed no tree.", width / 2, height / 2);
    }
  }

  // A band behind the trees of every other round that has begun.
  drawRounds(pen, shown, width, height) {
    pen.textAlign = "center";
    let firstPlace = 0;
    for (const {round, place, firstColumn, endColumn} of rounds) {
      if (firstPlace >= shown) return;
      firstPlace = place + 1;
      const [left, right] = [this.left + firstColumn * this.column, this.left + endColumn * this.column];
      if (right < 0 || left > width) continue;
      pen.fillStyle = round % 2 ? "#eef3f8" : "#fff";
      pen.fillRect(left, 0, right - left, height);
      pen.fillStyle = "#556070";
      if (right - left > 18)
        pen.fillText(right - left > 60 ? `round ${round}` : round, (left + right) / 2, height - 10);
    }
  }

  // Those whose shape or edge is on the canvas. Of those of one fate that share two pixels, one is enough.
  visibleNodes(shown, width, height) {
    const visible = [];
    for (const level of levels) {
      const y = this.yOf(level[0]);
      if (y < -40 || y - this.level > height) continue;
      const lastAt = {};
      for (const node of level) {
        const x = this.xOf(node);
        const parentX = node.parent < 0 ? x : this.xOf(nodes[node.parent]);
        if (node.place >= shown || Math.max(x, parentX) < -60 || Math.min(x, parentX) > width + 60) continue;
        if (x - lastAt[node.fate] < 2) continue;
        lastAt[node.fate] = x;
        visible.push(node);
      }
    }
    return visible;
  }

  drawEdges(pen, children, colour, thickness) {
    pen.strokeStyle = colour;
    pen.lineWidth = thickness;
    pen.beginPath();
    for (const node of children) {
      if (node.parent < 0) continue;
      const isHiddenByNodes = this.level < 4 && Math.abs(node.x - nodes[node.parent].x) * this.column < 3;
      if (isHiddenByNodes && thickness === 1) continue;
      pen.moveTo(this.xOf(nodes[node.parent]), this.yOf(nodes[node.parent]));
      pen.lineTo(this.xOf(node), this.yOf(node));
    }
    pen.stroke();
  }

  // One small path for each shape is far quicker to fill than one path that holds them all.
  drawShapes(pen, visible, radius) {
    if (radius < 3 && visible.length > 1500) return this.drawDots(pen, visible);
    pen.strokeStyle = INK;
    pen.lineWidth = 1;
    for (const [fate, {colour}] of Object.entries(FATES)) {
      pen.fillStyle = colour;
      for (const node of visible) {
        if (node.fate !== fate) continue;
        pen.beginPath();
        addShape(pen, fate, this.xOf(node), this.yOf(node), radius);
        pen.fill();
        if (radius > 4) pen.stroke();
      }
    }
  }

  // Shapes this small and this many cannot be told apart, so each small square of the canvas gets one dot.
  drawDots(pen, visible) {
    const size = 3;
    const fateAt = new Map();
    for (const node of visible) {
      const [column, row] = [Math.floor(this.xOf(node) / size), Math.floor(this.yOf(node) / size)];
      if (column >= 0 && column < 4096 && row >= 0) fateAt.set(4096 * row + column, node.fate);
    }
    for (const [fate, {colour}] of Object.entries(FATES)) {
      pen.fillStyle = colour;
      for (const [square, shownFate] of fateAt) {
        if (shownFate === fate) pen.fillRect(size * (square % 4096), size * (square >> 12), size, size);
      }
    }
  }

  drawLabels(pen, visible, radius) {
    pen.textAlign = "center";
    const write = (text, x, y, room, colour) => {
      const letters = Math.floor(room / 6.5);
      // The end of a decision holds its value, so a long one loses its middle.
      const shown =
          text.length <= letters ? text : `${text.slice(0, Math.max(1, letters - 7))}…${text.slice(-6)}`;
      const half = pen.measureText(shown).width / 2 + 2;
      pen.fillStyle = "#fff";
      pen.fillRect(x - half, y - 7, 2 * half, 14);
      pen.fillStyle = colour;
      pen.fillText(shown, x, y);
    };
    for (const node of visible) {
      const [x, y] = [this.xOf(node), this.yOf(node)];
      const room = node.parent < 0 ? this.column * node.width : this.column * Math.min(node.width, 1.5);
      if (node.parent >= 0 || room > 6.5 * node.label.length)
        write(node.label, x, y - radius - 15, room, "#4a5563");
      const facts = [
        node.bound === null ? "" : numberText(Number(node.bound.toPrecision(8))),
        node.pegged && room > 95 ? `(${node.pegged} pegged)` : ""
      ];
      if (facts[0]) write(facts.join(" ").trim(), x, y + radius + 15, room + 20, INK);
    }
  }
}
