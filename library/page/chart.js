// The incumbent and the bound, against the steps of the search.

const CURVES = [
  {key: "best", name: "incumbent", colour: "#d55e00", dashes: []},
  {key: "proved", name: "bound", colour: "#0072b2", dashes: [5, 3]},
];
const turningPoints = steps.filter((step) => "incumbent" in step || "proved" in step);

function drawChart(canvas, shown) {
  const {pen, width, height} = penFor(canvas);
  const values =
      turningPoints.flatMap((step) => Object.values(step.standing)).filter((value) => value !== null);
  if (!values.length) return;
  const least = values.reduce((a, b) => Math.min(a, b));
  const most = values.reduce((a, b) => Math.max(a, b));
  const labels = [most, least].map((value) => numberText(Number(value.toPrecision(7))));
  const left = 8 + Math.max(...labels.map((label) => pen.measureText(label).width));
  const [top, bottom] = [26, height - 20];
  const xAt = (place) => left + ((width - left - 4) * place) / steps.length;
  const yAt = (value) => (most === least ? top : top + ((bottom - top) * (most - value)) / (most - least));

  pen.fillStyle = "#556070";
  pen.textAlign = "right";
  pen.fillText(labels[0], left - 5, top);
  if (most > least) pen.fillText(labels[1], left - 5, bottom);
  pen.fillText(`step ${steps.length}`, width - 2, height - 7);
  pen.fillStyle = "#e8eef5";
  pen.fillRect(left, top - 4, xAt(shown) - left, bottom - top + 8);

  pen.textAlign = "left";
  pen.lineWidth = 2;
  CURVES.forEach(({key, name, colour, dashes}, place) => {
    pen.strokeStyle = colour;
    pen.setLineDash(dashes);
    pen.beginPath();
    let last = null;
    for (const step of turningPoints) {
      if (last !== null) pen.lineTo(xAt(step.place + 1), yAt(last));
      last = step.standing[key];
      if (last !== null) pen.lineTo(xAt(step.place + 1), yAt(last));
    }
    if (last !== null) pen.lineTo(xAt(steps.length), yAt(last));
    pen.moveTo(left + 110 * place, 9);
    pen.lineTo(left + 110 * place + 22, 9);
    pen.stroke();
    pen.fillStyle = INK;
    pen.fillText(name, left + 110 * place + 27, 9);
  });
}
