// A model with two variables, in the plane: its region and integer points, a node's piece of it, and any
// cuts. A line is {normal, lower, upper}, and holds the points p with lower <= normal . p <= upper.

const plane = nodes[0]?.plane;

const dot = (a, b) => a[0] * b[0] + a[1] * b[1];
const alongAxis = (axis, lower, upper) => ({normal: [1 - axis, axis], lower, upper});
const boxOf =
    ([[left, right], [bottom, top]]) => [[left, bottom], [right, bottom], [right, top], [left, top]];
const sidesOf =
    ({normal, lower, upper}) => [[-1, lower], [1, upper]]
                                    .filter(([, side]) => side !== null)
                                    .map(
                                        ([sign, side]) =>
                                            ({normal: normal.map((part) => sign * part), most: sign * side}));

// Positive outside the half-plane. The allowance keeps a piece that is only a segment or a point.
const excess = (point, {normal, most}) =>
    dot(normal, point) - most - 1e-7 * (Math.hypot(...normal) + Math.abs(most));

function clipped(polygon, lines) {
  return lines.flatMap(sidesOf).reduce(
      (corners, side) => corners.flatMap((from, place) => {
        const to = corners[(place + 1) % corners.length];
        const [start, end] = [excess(from, side), excess(to, side)];
        const crossing = from.map((part, axis) => part + ((to[axis] - part) * start) / (start - end));
        return [...(start <= 0 ? [from] : []), ...((start <= 0) !== (end <= 0) ? [crossing] : [])];
      }),
      polygon);
}

const axisOf = (name) => plane.variables.findIndex((variable) => variable.name === name);
const optimumOf = (node) => node?.lp &&
    plane.variables.map(({name}) => node.lp.entries.find((entry) => entry.name === name)?.value ?? 0);

function decisionLines(node) {
  return pathOf(node)
      .filter(({decision}) => decision && axisOf(decision.name) >= 0)
      .map(
          ({decision: {name, relation, value}}) =>
              alongAxis(axisOf(name), relation === "<=" ? null : value, relation === ">=" ? null : value));
}

class PlaneView {
  static FAR = 1e9;  // where an unbounded region is cut off
  static MOST_POINTS = 2500;

  constructor(canvas) {
    this.canvas = canvas;
    this.lines =
        [...plane.variables.map(({lower, upper}, axis) => alongAxis(axis, lower, upper)), ...plane.rows];
    const far = [-PlaneView.FAR, PlaneView.FAR];
    const corners = clipped(boxOf([far, far]), this.lines);
    const near = corners.filter((corner) => Math.hypot(...corner) < PlaneView.FAR / 2);
    const wanted = [...near, ...nodes.map(optimumOf).filter(Boolean)];
    this.ranges = [0, 1].map((axis) => {
      const values = wanted.length ? wanted.map((point) => point[axis]) : [0, 10];
      let [least, most] = [Math.min, Math.max].map((pick) => values.reduce((a, b) => pick(a, b)));
      if (least > 0 && least < most / 2) least = 0;
      const margin = Math.max((most - least) * (near.length < corners.length ? 0.3 : 0.08), 0.6);
      return [least - margin, most + margin];
    });
    // An unbounded region runs on past the frame.
    this.region =
        clipped(boxOf(this.ranges.map(([least, most]) => [2 * least - most, 2 * most - least])), this.lines);
  }

  pieceOf(node) { return clipped(this.region, [...plane.cuts, ...decisionLines(node)]); }

  multiples(axis, step) {
    const [first, last] = [Math.ceil(this.ranges[axis][0] / step), Math.floor(this.ranges[axis][1] / step)];
    return Array.from({length: last - first + 1}, (_, place) => (first + place) * step);
  }

  // The feasible integer points; or segments, if only one variable is integer. None if they are too many to
  // see.
  solutions() {
    const counts =
        this.ranges.map(([least, most], axis) => (plane.variables[axis].integer ? most - least : 1));
    if (counts[0] * counts[1] > PlaneView.MOST_POINTS || !plane.variables.some(({integer}) => integer))
      return [];
    const [columns, rows] = plane.variables.map(
        ({integer}, axis) => (integer ? this.multiples(axis, 1).map((at) => [at, at]) : [this.ranges[axis]]));
    return columns.flatMap((across) => rows.map((up) => clipped(boxOf([across, up]), this.lines)))
        .filter((corners) => corners.length);
  }

  pixelOf(point) {
    const [across, up] = this.ranges.map(([least, most], axis) => (point[axis] - least) / (most - least));
    return [34 + across * (this.canvas.clientWidth - 38), 16 + (1 - up) * (this.canvas.clientHeight - 46)];
  }

  drawPolygon(pen, corners, {fill, stroke, width = 1, dashes = []}) {
    pen.beginPath();
    for (const corner of [...corners, ...corners.slice(0, corners.length > 2 ? 1 : 0)])
      pen.lineTo(...this.pixelOf(corner));
    Object.assign(
        pen, {fillStyle: fill ?? "transparent", strokeStyle: stroke, lineWidth: width, lineCap: "round"});
    pen.setLineDash(dashes);
    pen.fill();
    pen.stroke();
    pen.setLineDash([]);
  }

  // The ends of the line's sides, within the picture.
  segmentsOf({normal, lower, upper}) {
    const along = (point) => dot([-normal[1], normal[0]], point);
    return [lower, upper]
        .filter((side) => side !== null && normal.some(Boolean))
        .map(
            (side) => clipped(boxOf(this.ranges), [{normal, lower: side, upper: side}])
                          .sort((a, b) => along(a) - along(b)))
        .filter((points) => points.length)
        .map((points) => [points[0], points.at(-1)]);
  }

  drawLines(pen, lines, style) {
    for (const ends of lines.flatMap((line) => this.segmentsOf(line))) this.drawPolygon(pen, ends, style);
  }

  drawAxes(pen, labels) {
    plane.variables.forEach(({name, integer}, axis) => {
      const rough = (this.ranges[axis][1] - this.ranges[axis][0]) / 9;
      const step = [1, 2, 5, 10]
                       .map((digit) => digit * 10 ** Math.floor(Math.log10(rough)))
                       .find((step) => step >= rough);
      for (const at of this.multiples(axis, integer ? Math.max(step, 1) : step)) {
        this.drawLines(pen, [alongAxis(axis, at, null)], {stroke: at ? "#e4e8ed" : "#8893a1"});
        const [x, y] = this.pixelOf([at, at]);
        labels.write(numberText(at), MUTED, axis ? [[33, y, -1], [0, y, 1]] : [[x, labels.height - 22]]);
      }
      labels.write(shortened(name), INK, [axis ? [0, 7, 1] : [labels.width, labels.height - 7, -1]]);
    });
  }

  nameLines(labels, lines, colour) {
    for (const line of lines) {
      for (const [from, to] of this.segmentsOf(line)) {
        const at = (share) => this.pixelOf(from.map((part, axis) => part + share * (to[axis] - part)));
        labels.write(shortened(line.name), colour, [0.1, 0.9, 0.2, 0.8, 0.3, 0.7].map(at));
      }
    }
  }

  draw(node) {
    const surface = penFor(this.canvas);
    const {pen} = surface;
    const labels = new Labels(surface);
    this.drawAxes(pen, labels);
    pen.save();
    pen.beginPath();
    for (const corner of boxOf(this.ranges)) pen.lineTo(...this.pixelOf(corner));
    pen.clip();
    this.drawPolygon(pen, this.region, {fill: "#8893a133", stroke: MUTED});
    this.drawLines(pen, plane.rows, {stroke: MUTED});
    if (node) {
      this.drawPolygon(pen, this.pieceOf(node), {fill: "#56a0d877", stroke: "#0072b2", width: 3});
      this.drawLines(pen, decisionLines(node), {stroke: "#0072b2", dashes: [2, 4]});
    }
    this.drawLines(pen, plane.cuts, {stroke: "#b0368c", width: 2});
    pen.restore();
    const solutions = this.solutions();
    const isLattice = plane.variables.every(({integer}) => integer);
    for (const corners of solutions) {
      if (isLattice)
        this.drawPoint(pen, corners[0], solutions.length > 300 ? 1 : 2.5, INK);
      else
        this.drawPolygon(pen, corners, {stroke: INK, width: 1.5});
    }
    for (const [point] of solutions) labels.reserve(...this.pixelOf(point), 4, 5);
    const optimum = optimumOf(node);
    if (optimum) this.drawOptimum(pen, labels, node, optimum);
    this.nameLines(labels, plane.cuts, "#b0368c");
    this.nameLines(labels, plane.rows, MUTED);
  }

  drawPoint(pen, point, radius, colour) {
    pen.beginPath();
    pen.arc(...this.pixelOf(point), radius, 0, 2 * Math.PI);
    pen.fillStyle = colour;
    pen.fill();
  }

  drawOptimum(pen, labels, node, optimum) {
    const normal = plane.variables.map(({cost}) => cost);
    this.drawLines(
        pen, [{normal, lower: dot(normal, optimum), upper: null}], {stroke: "#d55e00", dashes: [6, 5]});
    this.drawPoint(pen, optimum, 5.5, "#d55e00");
    const [x, y] = this.pixelOf(optimum);
    const texts =
        plane.variables.map(({name}) => node.lp.entries.find((entry) => entry.name === name)?.text ?? 0);
    labels.write(
        `(${texts.join(", ")})`, "#a84a00",
        [[x + 6, y - 11, 1], [x - 6, y - 11, -1], [x + 8, y + 11, 1], [x - 8, y + 11, -1], [x, y - 24]]);
  }
}
