// Plots as SVG. Each function returns a new element, and knows nothing of the page around it.

const WIDTH = 540;

function shape(parent, tag, attributes, text = "") {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  Object.entries(attributes).forEach(([name, value]) => node.setAttribute(name, value));
  node.textContent = text;
  parent?.append(node);
  return node;
}

function drawing(height, description) {
  return shape(null, "svg", { viewBox: `0 0 ${WIDTH} ${height}`, role: "img", "aria-label": description });
}

/** An axis over some values, with ticks at round numbers that are at least `finest` apart. */
function linearAxis(title, values, margin, finest) {
  const span = Math.max(Math.max(...values) - Math.min(...values), finest);
  const low = Math.min(...values) - span * margin;
  const high = low + span * (1 + 2 * margin);
  const decade = 10 ** Math.floor(Math.log10(span / 6));
  const step = Math.max(finest, [1, 2, 5, 10].map((k) => k * decade).find((s) => span / s <= 7));
  const ticks = [];
  for (let k = Math.ceil(low / step); k * step <= high; k++) {
    ticks.push(Number((k * step).toPrecision(12)));
  }
  return { title, ticks, share: (value) => (value - low) / (high - low) };
}

function logAxis(title, values) {
  const low = Math.min(...values) / 2;
  const high = Math.max(...values) * 2;
  const ticks = [];
  for (let power = Math.floor(Math.log10(low)); 10 ** power <= high; power++) {
    ticks.push(...[1, 3].map((k) => Number(`${k}e${power}`)).filter((t) => t >= low && t <= high));
  }
  return { title, ticks, share: (value) => Math.log(value / low) / Math.log(high / low) };
}

/** Draws the grid, and returns the plot's box with the maps from values to places. */
function frame(svg, height, across, up) {
  const box = { left: 54, right: WIDTH - 10, top: 8, bottom: height - 40 };
  const x = (value) => box.left + across.share(value) * (box.right - box.left);
  const y = (value) => box.bottom - up.share(value) * (box.bottom - box.top);
  for (const tick of across.ticks) {
    shape(svg, "line", { class: "grid", x1: x(tick), x2: x(tick), y1: box.top, y2: box.bottom });
    shape(svg, "text", { x: x(tick), y: box.bottom + 16, "text-anchor": "middle" }, tick);
  }
  for (const tick of up.ticks) {
    shape(svg, "line", { class: "grid", x1: box.left, x2: box.right, y1: y(tick), y2: y(tick) });
    shape(svg, "text", { x: box.left - 6, y: y(tick) + 4, "text-anchor": "end" }, tick);
  }
  shape(svg, "text", { x: (box.left + box.right) / 2, y: height - 4, "text-anchor": "middle" }, across.title);
  const turned = `translate(11 ${(box.top + box.bottom) / 2}) rotate(-90)`;
  shape(svg, "text", { transform: turned, "text-anchor": "middle" }, up.title);
  return { box, x, y };
}

function markFor(svg, item, choose) {
  const mark = shape(svg, "g", { class: `mark ${item.maker} ${item.chosen ? "chosen" : ""}` });
  shape(mark, "title", {}, item.tip);
  mark.addEventListener("click", () => choose(item));
  return mark;
}

/** The nearest place for a label that is within the plot and covers nothing, or else the least. */
function labelPlace(x, y, width, box, taken) {
  const places = [0, -11, 11, -22, 22, -33, 33, -44, 44].flatMap((rise) =>
    [x + 8, x - 8 - width].map((left) => ({ left, right: left + width, top: y + rise - 6, bottom: y + rise + 6 })));
  const meets = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
  const inside = (p) => p.left >= box.left && p.right <= box.right && p.top >= 0 && p.bottom <= box.bottom;
  const cost = (place) => taken.filter((other) => meets(place, other)).length + (inside(place) ? 0 : 9);
  return places.reduce((best, place) => (cost(place) < cost(best) ? place : best));
}

/** Quality against speed, with a line through the items that nothing beats at both. */
function scatterPlot(items, choose) {
  const height = 410;
  const svg = drawing(height, "PSNR against speed. The table has the same figures.");
  const { box, x, y } = frame(svg, height,
    logAxis("Frames a second (log scale)", items.map((item) => item.fps)),
    linearAxis("PSNR, dB", items.map((item) => item.psnr), 0.07, 0.1));
  const unbeaten = items
    .filter((item) => !items.some((other) => other.fps > item.fps && other.psnr >= item.psnr))
    .sort((a, b) => a.fps - b.fps);
  shape(svg, "polyline", { class: "frontier", points: unbeaten.map((item) => [x(item.fps), y(item.psnr)]).join(" ") });
  const taken = items.map((item) =>
    ({ left: x(item.fps) - 5, right: x(item.fps) + 5, top: y(item.psnr) - 5, bottom: y(item.psnr) + 5 }));
  for (const item of items) {
    const [cx, cy] = [x(item.fps), y(item.psnr)];
    const place = labelPlace(cx, cy, 6.8 * item.name.length, box, taken);
    taken.push(place);
    const mark = markFor(svg, item, choose);
    const after = place.left > cx;
    const [near, middle] = [after ? place.left : place.right, (place.top + place.bottom) / 2];
    if (Math.abs(middle - cy) > 1) {
      shape(mark, "line", { x1: cx, y1: cy, x2: near, y2: middle });
    }
    shape(mark, "circle", { cx, cy, r: 5 });
    shape(mark, "text", { x: near, y: middle + 4, "text-anchor": after ? "start" : "end" }, item.name);
  }
  return svg;
}

/** Speed alone, a bar for each item. */
function speedBars(items, choose) {
  const row = 21;
  const svg = drawing(row * items.length, "Speed. The table has the same figures.");
  const axis = logAxis("", items.map((item) => item.fps));
  items.forEach((item, i) => {
    const mark = markFor(svg, item, choose);
    const width = axis.share(item.fps) * (WIDTH - 170);
    shape(mark, "text", { x: 124, y: i * row + 14, "text-anchor": "end" }, item.label);
    shape(mark, "rect", { x: 132, y: i * row + 3, width, height: row - 7, rx: 3 });
    shape(mark, "text", { x: 138 + width, y: i * row + 14 }, item.fps.toFixed(1));
  });
  return svg;
}

/** A line over the frames for each series; those that have a side are drawn last, in its colour. */
function linePlot(title, frames, series) {
  const height = 300;
  const svg = drawing(height, `${title}, for each frame`);
  const { x, y } = frame(svg, height,
    linearAxis("Frame", frames, 0, 1),
    linearAxis(title, series.flatMap((line) => line.values), 0.05, 0.001));
  for (const line of [...series.filter((l) => !l.side), ...series.filter((l) => l.side)]) {
    const points = line.values.map((value, i) => [x(frames[i]), y(value)]).join(" ");
    shape(shape(svg, "polyline", { class: line.side, points }), "title", {}, line.label);
  }
  return svg;
}
