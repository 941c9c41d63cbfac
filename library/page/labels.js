// Text on a canvas. Each label is written only where it covers nothing, so a crowded picture keeps as many as
// it has room for, and those that were asked for first.

// The end of a label holds its value, so a long one loses its middle.
function shortened(text, most = 22) {
  const letters = [...text];
  return letters.length <= most ? text :
                                  `${letters.slice(0, most - 11).join("")}…${letters.slice(-10).join("")}`;
}

class Labels {
  static CELL = 2;
  static HEIGHT = 12;

  constructor({pen, width, height}) {
    Object.assign(this, {pen, width, height, columns: Math.ceil(width / Labels.CELL) + 1});
    this.taken = new Uint8Array(this.columns * (Math.ceil(height / Labels.CELL) + 1));
  }

  // The rows of cells under the part of a box that is on the canvas.
  * cellsUnder(x, y, halfWidth, halfHeight) {
    const cell = (place, end) => Math.round(Math.min(Math.max(place, 0), end) / Labels.CELL);
    const [left, right] = [cell(x - halfWidth, this.width), cell(x + halfWidth, this.width)];
    for (let row = cell(y - halfHeight, this.height); row < cell(y + halfHeight, this.height); ++row)
      yield this.taken.subarray(row * this.columns + left, row * this.columns + right);
  }

  reserve(...box) {
    for (const cells of this.cellsUnder(...box)) cells.fill(1);
  }

  isFree(x, y, halfWidth, halfHeight) {
    if (x < halfWidth || x + halfWidth > this.width || y < halfHeight || y + halfHeight > this.height)
      return false;
    for (const cells of this.cellsUnder(x, y, halfWidth, halfHeight)) {
      if (cells.includes(1)) return false;
    }
    return true;
  }

  // Each place is [x, y, side]: the text is centred there, or lies to its left (-1) or right (1).
  write(text, colour, places) {
    const {pen} = this;
    const half = pen.measureText(text).width / 2 + 2;
    const box = places.map(([x, y, side = 0]) => [x + side * half, y, half, Labels.HEIGHT / 2])
                    .find((box) => this.isFree(...box));
    if (!box) return false;
    this.reserve(...box);
    Object.assign(
        pen, {textAlign: "center", strokeStyle: "#fff", lineWidth: 4, lineJoin: "round", fillStyle: colour});
    pen.strokeText(text, box[0], box[1]);
    pen.fillText(text, box[0], box[1]);
    return true;
  }
}
