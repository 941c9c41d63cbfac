// What the canvases share. Each fate has a shape as well as a colour.

const INK = "#1c2430";
const MUTED = "#556070";
const FATES = {
  branched: {colour: "#56a0d8", tint: "#dbe9f6", meaning: "branched", corners: null},
  pruned: {
    colour: "#e69f00",
    tint: "#fbd9a5",
    meaning: "pruned by its bound",
    corners: [[-0.85, -0.85], [0.85, -0.85], [0.85, 0.85], [-0.85, 0.85]]
  },
  infeasible: {
    colour: "#8a919c",
    tint: "#dddddd",
    meaning: "infeasible",
    corners: [[-1.1, -0.8], [1.1, -0.8], [0, 1.1]]
  },
  settled: {
    colour: "#009e73",
    tint: "#b5e6d3",
    meaning: "settled on the spot",
    corners: [[0, -1.2], [1.2, 0], [0, 1.2], [-1.2, 0]]
  },
};

function addShape(pen, fate, x, y, radius) {
  const corners = FATES[fate].corners;
  if (!corners) {
    pen.moveTo(x + radius, y);
    pen.arc(x, y, radius, 0, 2 * Math.PI);
    return;
  }
  pen.moveTo(x + radius * corners.at(-1)[0], y + radius * corners.at(-1)[1]);
  for (const [across, down] of corners) pen.lineTo(x + radius * across, y + radius * down);
}

function drawStar(pen, x, y, radius) {
  pen.beginPath();
  for (let corner = 0; corner <= 10; ++corner) {
    const reach = corner % 2 ? 0.45 * radius : radius;
    pen.lineTo(x + reach * Math.sin((corner * Math.PI) / 5), y - reach * Math.cos((corner * Math.PI) / 5));
  }
  pen.fillStyle = "#f0e442";
  pen.strokeStyle = INK;
  pen.lineWidth = 1;
  pen.fill();
  pen.stroke();
}

// Clears a canvas, and sizes it for the screen's pixels.
function penFor(canvas, letterSize = 12) {
  const [width, height] = [canvas.clientWidth, canvas.clientHeight];
  canvas.width = width * devicePixelRatio;
  canvas.height = height * devicePixelRatio;
  const pen = canvas.getContext("2d");
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.font = `${letterSize}px system-ui, sans-serif`;
  pen.textBaseline = "middle";
  return {pen, width, height};
}
