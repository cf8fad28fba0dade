// Builds the page from its data. Text only ever goes in as text.

const find = (selector) => document.querySelector(selector);
const data = JSON.parse(find("#data").textContent);
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const contestants = data.contestants;
const entries = [data.input, ...(data.clean ? [data.clean] : []), ...contestants];
const usual = contestants.find((entry) => entry.setting === "--preset balanced");
const sides = { left: data.input, right: (data.scored ? contestants[0] : usual) ?? data.input };

const SPEED = { title: "Frames a second", of: (entry) => entry.fps, text: (value) => value.toFixed(1) };
const PSNR = { title: "PSNR, dB", of: (entry) => mean(entry.psnr), text: (value) => value.toFixed(2) };
const SSIM = { title: "SSIM", of: (entry) => mean(entry.ssim), text: (value) => value.toFixed(4) };
const columns = data.scored ? [PSNR, SSIM, SPEED] : [SPEED];
const figure = (column, entry) => (column.of(entry) ? column.text(column.of(entry)) : "");

function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

const key = (kind) => element("span", { className: `key ${kind}` });

function show(side, entry) {
  sides[side] = entry;
  refresh();
}

/** A button that puts an entry on the right of the divider. */
function chooser(entry, ...children) {
  const button = element("button", { type: "button", onclick: () => show("right", entry) }, ...children);
  button.dataset.entry = entries.indexOf(entry);
  return button;
}

function markChoosers() {
  for (const button of document.querySelectorAll("[data-entry]")) {
    button.setAttribute("aria-pressed", entries[button.dataset.entry] === sides.right);
  }
}

function writeVerdict() {
  const best = contestants[0];
  const next = contestants.find((entry) => (entry.maker === "Quell") !== (best.maker === "Quell"));
  if (data.scored && next) {
    find("#verdict").append(
      element("strong", {}, best.label), ` has the highest PSNR: ${figure(PSNR, best)} dB, from `,
      `${figure(PSNR, data.input)}. ${best.maker === "Quell" ? "The best rival" : "Quell's best"}, `,
      element("strong", {}, next.label), `, has ${figure(PSNR, next)}.`);
  }
}

function buildSlider() {
  for (const side of ["left", "right"]) {
    const list = find(`#${side}`);
    list.append(...entries.map((entry) => element("option", {}, entry.label)));
    list.onchange = () => show(side, entries[list.selectedIndex]);
  }
  // A whole multiple of the size, since resampling would smooth the noise.
  const { width, height } = data.input.pictures;
  find("#stage").style.width = `${width * Math.max(1, Math.floor(640 / Math.max(width, height)))}px`;
  find("#stage").style.imageRendering = Math.max(width, height) <= 320 ? "pixelated" : "auto";
  const divider = find("#divider");
  divider.oninput = () => {
    find("#stage").style.setProperty("--split", `${divider.value}%`);
    divider.setAttribute("aria-valuetext", `${divider.value}% left picture`);
  };
  divider.oninput();
  find("#shown-frame").textContent = data.shownFrame;
}

function buildTable() {
  const heading = (className, ...children) => element("th", { scope: "col", className }, ...children);
  const sorters = columns.map((column, i) =>
    heading("number", element("button", { type: "button", onclick: () => sortBy(i) }, column.title)));
  const rank = (cell) => (data.scored ? [cell] : []);
  find("thead tr").append(...rank(heading("number", "Rank")), heading("", "Denoiser"), ...sorters, heading("", "Setting"));

  const row = (entry, place) => element("tr", {},
    ...rank(element("td", { className: "number" }, place)),
    element("th", { scope: "row" }, chooser(entry, key(entry.maker), entry.label)),
    ...columns.map((column) => element("td", { className: "number" }, figure(column, entry))),
    element("td", { className: "setting" }, entry.setting));

  function sortBy(index) {
    const { of } = columns[index];
    sorters.forEach((sorter, i) => (sorter.ariaSort = i === index ? "descending" : null));
    const place = (entry) => 1 + contestants.filter((other) => of(other) > of(entry)).length;
    const sorted = [...contestants].sort((a, b) => of(b) - of(a));
    find("tbody").replaceChildren(...sorted.map((entry) => row(entry, place(entry))), ...rank(row(data.input, "")));
    markChoosers();
  }
  sortBy(0);
}

function buildCrops() {
  function showSpot(index) {
    find("#crops").replaceChildren(...entries.map((entry) => chooser(entry,
      element("img", { src: entry.pictures.spots[index], alt: "" }),
      element("span", {}, entry.label, element("small", {}, entry.psnr.length ? `${figure(PSNR, entry)} dB` : "")))));
    markChoosers();
  }
  find("#spots").append(...data.spots.map((spot, i) => element("label", {},
    element("input", { type: "radio", name: "spot", checked: i === 0, onchange: () => showSpot(i) }),
    ` ${spot.name} `, element("span", { className: "muted" }, `at ${spot.x}, ${spot.y}`))));
  showSpot(0);
}

function legend(items, remark) {
  return element("p", { className: "note legend" },
    ...items.map(([kind, label]) => element("span", {}, key(kind), label)), " ", remark);
}

function drawOverview() {
  const items = contestants.map((entry) => ({
    entry,
    label: entry.label,
    maker: entry.maker,
    name: entry.label.slice(entry.maker.length + 1),
    fps: entry.fps,
    psnr: PSNR.of(entry),
    chosen: entry === sides.right,
    tip: `${entry.label}: ${data.scored ? `${figure(PSNR, entry)} dB, ` : ""}${figure(SPEED, entry)} frames a second`,
  }));
  const makers = [...new Set(contestants.map((entry) => entry.maker))].map((maker) => [maker, maker]);
  find("#overview").replaceChildren(
    element("h2", {}, data.scored ? "Quality against speed" : "Speed"),
    (data.scored ? scatterPlot : speedBars)(items, (item) => show("right", item.entry)),
    legend(makers, data.scored ? "Up and to the right is better." : "Frames a second, on a log scale."));
}

function drawPlots() {
  const plots = data.scored
    ? [["PSNR, frame by frame", PSNR.title, "psnr", ""], ["SSIM, frame by frame", SSIM.title, "ssim", ""]]
    : [["What was removed, frame by frame", "RMS change, 0-255", "removed", "More is not better: it may be detail."]];
  find("#plots").replaceChildren(...(data.frames.length < 2 ? [] : plots).map(([heading, title, field, remark]) => {
    const series = entries.filter((entry) => entry[field].length > 0).map((entry) => ({
      label: entry.label,
      values: entry[field],
      side: ["right", "left"].find((side) => sides[side] === entry) ?? "",
    }));
    return element("div", { className: "card" }, element("h2", {}, heading), linePlot(title, data.frames, series),
      legend(series.filter((line) => line.side).map((line) => [line.side, line.label]), `The others are gray. ${remark}`));
  }));
}

function refresh() {
  for (const [side, entry] of Object.entries(sides)) {
    find(`#${side}`).selectedIndex = entries.indexOf(entry);
    Object.assign(find(`#${side}-picture`), { src: entry.pictures.whole, alt: `On the ${side}: ${entry.label}` });
  }
  markChoosers();
  drawOverview();
  drawPlots();
}

writeVerdict();
buildSlider();
buildTable();
buildCrops();
refresh();
find("main").hidden = false;
