// The tree on its canvas, with pan and zoom. Columns and levels have scales of their own, since a search tree
// is far wider than it is deep.

// Where nodes have LP solutions and there is room, each is a card that holds these lines.
function cardLines(node, isAsked) {
  const bound = node.bound === null || node.fate === "infeasible" ? [] : [`bound ${boundText(node)}`];
  return [
    `${node.node}: ${isAsked ? "?" : fateText(node)}`, ...(node.lp ? valueLines(node.lp, 4) : []), ...bound
  ].map((line) => shortened(line));
}

// Two decimals or four digits, whichever says more. The panel has the rest.
function briefBound({bound, boundText}) {
  return boundText ?? numberText(Number(Math.abs(bound) < 10 ? bound.toPrecision(4) : bound.toFixed(2)));
}

class TreeView {
  static WIDEST_COLUMN = 190;
  static TALLEST_LEVEL = 140;
  static MARGIN = 40;
  static LINE = 15;
  static SMALLEST_CARD = 0.78;  // of its full size
  static MOST_SHAPES = 1500;    // when they are specks
  static MOST_LABELS = 400;

  constructor(canvas) { this.canvas = canvas; }

  show(members) {
    Object.assign(this, layOut(members));
    const cards = members.some((node) => node.lp) ? members.slice(0, 200).map((node) => cardLines(node)) : [];
    const {pen} = penFor(this.canvas, 13);
    this.card = cards.length > 0 && {
      width: Math.max(...cards.flat().map((line) => pen.measureText(line).width)) + 16,
      height: TreeView.LINE * Math.max(...cards.map((lines) => lines.length)) + 8,
    };
    const decisions =
        members.slice(0, 200).filter((node) => node.parent >= 0).map((node) => shortened(node.label));
    const widest = Math.max(58, ...decisions.map((label) => pen.measureText(label).width)) + 6;
    this.reading =
        this.card ? {column: this.card.width + 8, level: this.card.height + 26} : {column: widest, level: 46};
  }

  // A tree opens whole, unless it would lose many labels and is small enough to wander through.
  open(chosen) {
    this.fit();
    const isCramped = this.column < 0.65 * this.reading.column || this.level < 26;
    const isExercise = this.card && this.members.length <= 40;
    if (isExercise ? !this.showsCards() : isCramped && this.members.length <= 500) this.read(chosen);
  }

  fit() {
    const {clientWidth: width, clientHeight: height} = this.canvas;
    const gaps = Math.max(this.levels.length - 1, 1);
    const fitWithin = (margin) => {
      this.top = margin;
      this.level = this.fitLevel =
          Math.min(TreeView.TALLEST_LEVEL, Math.max(height - 2 * margin + 12, 10) / gaps);
    };
    this.column = this.fitColumn =
        Math.min(TreeView.WIDEST_COLUMN, Math.max(width - 30, 10) / Math.max(this.columns, 1));
    this.left = (width - this.columns * this.column) / 2;
    if (this.card) fitWithin(this.card.height / 2 + 24);
    if (!this.showsCards()) fitWithin(TreeView.MARGIN);
  }

  // Large enough for every label, around the node.
  read(chosen) {
    const node = this.members.includes(chosen) ? chosen : this.members[0];
    this.fit();
    if (!node) return;
    const {clientWidth: width, clientHeight: height} = this.canvas;
    this.column = Math.max(this.column, this.reading.column);
    this.level = Math.max(this.level, this.reading.level);
    const start = (room, length, at) => Math.min(0, Math.max(room / 2 - at, room - length));
    const [across, margin] = [this.columns * this.column, this.reading.level / 2 + 12];
    this.left = across < width ? (width - across) / 2 : start(width, across, node.x * this.column);
    this.top = margin +
        start(height, (this.levels.length - 1) * this.level + 2 * margin, margin + node.depth * this.level);
  }

  cardScale() { return Math.min(1, this.column / this.reading.column, this.level / this.reading.level); }
  showsCards() { return this.card && this.cardScale() >= TreeView.SMALLEST_CARD; }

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
        Math.max(this.level * factor, this.fitLevel * Math.min(1, column / this.fitColumn)),
        TreeView.TALLEST_LEVEL);
    this.left = x - ((x - this.left) * column) / this.column;
    this.top = y - ((y - this.top) * level) / this.level;
    this.column = column;
    this.level = level;
  }

  reveal(node) {
    const {clientWidth: width, clientHeight: height} = this.canvas;
    const [x, y] = [this.xOf(node), this.yOf(node)];
    const [across, down] = this.showsCards() ? [this.card.width / 2, this.card.height / 2] : [10, 10];
    this.pan(
        x < across || x > width - across ? width / 2 - x : 0,
        y < down || y > height - down ? height / 2 - y : 0);
  }

  nearest(x, y, shown) {
    let best = null;
    let least = this.showsCards() ? this.card.width / 2 : 24;
    for (const node of this.members) {
      const distance = Math.hypot(this.xOf(node) - x, this.yOf(node) - y);
      if (node.place < shown && distance < least) [best, least] = [node, distance];
    }
    return best;
  }

  // Draws the nodes among the first `shown` steps, but not the fate of the one that is `asked` about.
  draw(shown, chosen, asked) {
    const surface = penFor(this.canvas, Math.min(this.column, this.level) >= 50 ? 13 : 12);
    const {pen, width, height} = surface;
    const visible = this.visibleNodes(shown, width, height);
    const path = pathOf(chosen);
    const labels = new Labels(surface);
    if (roundsOwnTrees && !opensAsRounds) this.drawRounds(pen, shown, width, height);
    this.drawEdges(pen, visible, "#aab3bf", 1);
    this.drawEdges(pen, path, INK, 2);
    if (this.showsCards()) {
      for (const node of visible) this.drawCard(labels, node, node === chosen, node === asked);
    } else {
      this.drawMarks(labels, visible, shown, chosen, asked);
    }
    // The way to the chosen node has the first claim on the room, and then the upper levels.
    const inView = (node) => this.yOf(node) > 0 && this.yOf(node) < height + this.level;
    const wanted = [...new Set([...path.filter(inView), ...visible])].slice(0, TreeView.MOST_LABELS);
    this.labelled = this.drawLabels(labels, wanted);
    if (!nodes.length) labels.write("This run grew no tree.", INK, [[width / 2, height / 2]]);
  }

  radius() { return Math.min(Math.max(0.2 * Math.min(this.column, this.level), 2), 11); }

  drawCard(labels, node, isChosen, isAsked) {
    const {pen} = labels;
    const lines = cardLines(node, isAsked);
    const [{width, height}, scale] = [this.card, this.cardScale()];
    pen.save();
    pen.translate(this.xOf(node), this.yOf(node));
    pen.scale(scale, scale);
    pen.beginPath();
    pen.roundRect(-width / 2, -height / 2, width, height, node.fate === "branched" && !isAsked ? 12 : 2);
    Object.assign(
        pen,
        {fillStyle: isAsked ? "#fff" : FATES[node.fate].tint, strokeStyle: INK, lineWidth: isChosen ? 3 : 1});
    pen.fill();
    pen.stroke();
    Object.assign(pen, {fillStyle: INK, textAlign: "center"});
    lines.forEach(
        (line, place) => pen.fillText(line, 0, TreeView.LINE * (place - (lines.length - 1) / 2), width - 6));

    if (node.improved && !isAsked) drawStar(pen, width / 2, -height / 2, 9);
    pen.restore();
    labels.reserve(this.xOf(node), this.yOf(node), (scale * width) / 2, (scale * height) / 2);
  }

  drawMarks(labels, visible, shown, chosen, asked) {
    const {pen} = labels;
    const radius = this.radius();
    this.drawShapes(pen, visible.filter((node) => node !== asked), radius);
    // Among so many nodes, a label is worth more than the few that it covers.
    for (const node of visible.length > TreeView.MOST_SHAPES ? [] : visible)
      labels.reserve(this.xOf(node), this.yOf(node), radius, radius);
    for (const node of this.members) {
      if (node.improved && node.place < shown && node !== asked)
        drawStar(pen, this.xOf(node) + radius, this.yOf(node) - radius, 6);
    }
    if (chosen) {
      pen.beginPath();
      pen.arc(this.xOf(chosen), this.yOf(chosen), radius + 5, 0, 2 * Math.PI);
      Object.assign(pen, {strokeStyle: INK, lineWidth: 2});
      pen.stroke();
    }
    if (asked?.place < shown) {
      Object.assign(pen, {fillStyle: INK, textAlign: "center"});
      pen.fillText("?", this.xOf(asked), this.yOf(asked));
    }
  }

  // A band behind the trees of every other round that has begun.
  drawRounds(pen, shown, width, height) {
    pen.textAlign = "center";
    for (const {round, members} of rounds) {
      if (!members.length || members[0].place >= shown) continue;
      const last = members.findLast((node) => node.parent < 0);
      const [left, right] =
          [members[0].left, last.left + last.width].map((at) => this.left + at * this.column);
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
    for (const level of this.levels) {
      const y = this.yOf(level[0]);
      if (y < -80 || y - this.level > height) continue;
      const lastAt = {};
      for (const node of level) {
        const x = this.xOf(node);
        const parentX = node.parent < 0 ? x : this.xOf(nodes[node.parent]);
        if (node.place >= shown || Math.max(x, parentX) < -90 || Math.min(x, parentX) > width + 90) continue;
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
    if (radius < 3 && visible.length > TreeView.MOST_SHAPES) return this.drawDots(pen, visible);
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

  // Returns how many nodes got all their labels.
  drawLabels(labels, wanted) {
    const [hasCards, radius] = [this.showsCards(), this.radius()];
    const isCrowded = radius <= 3;
    const reach = hasCards ? (this.cardScale() * this.card.height) / 2 + 11 : radius + 8;
    return wanted
        .filter((node) => {
          const [x, y, parent] = [this.xOf(node), this.yOf(node), nodes[node.parent]];
          const side = node.offset < 0 ? -1 : 1;
          const beside = [[x + side * (radius + 3), y, side], [x - side * (radius + 3), y, -side]];
          const above = [[x, y - reach], [x + 10 * side, y - reach], [x - 10 * side, y - reach, side]];
          const midway = hasCards && parent ? [[(x + this.xOf(parent)) / 2, y - this.level / 2]] : [];
          const decision = parent ? shortened(withSigns(node.label)) : node.label;
          if (isCrowded) {
            // One label, with room above and below it, or the tree would be lost under its labels.
            const places = beside.filter(([at, , way]) => labels.isFree(at + 30 * way, y, 28, 12));
            return labels.write(
                node.bound === null ? decision : `${decision}: ${briefBound(node)}`, INK, places);
          }
          const hasDecision =
              labels.write(decision, hasCards ? INK : MUTED, [...midway, ...above, ...beside]);
          if (hasCards || node.bound === null) return hasDecision;
          const below = [[x, y + reach]];
          const bound =
              briefBound(node) + (node.pegged && this.column > 130 ? ` (${node.pegged} pegged)` : "");
          const isUnder = !node.children.length && this.level > 2 * reach + 12;
          return labels.write(bound, INK, isUnder ? [...below, ...beside] : [...beside, ...below]) &&
              hasDecision;
        })
        .length;
  }
}
