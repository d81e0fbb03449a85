"use strict";

const byId = id => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);
const color = name => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
const count = value => value.toLocaleString("en");

function time(nanos) {
  const [unit, size] = nanos < 999500 ? ["us", 1e3] : nanos < 999.5e6 ? ["ms", 1e6] : ["s", 1e9];
  return `${Number((nanos / size).toPrecision(3))} ${unit}`;
}

// Strings among the children become text, never markup.
function element(tag, ...children) {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

// Side by side, two right-to-left names would be drawn as one phrase, with the second first.
const isolated = text => text.split(/("[^"]*(?:""[^"]*)*"|[^\s()]+)/).map(word => (/[^\0-\xff]/.test(word) ? element("bdi", word) : word));

const term = (name, value, ...more) => element("div", element("dt", name), element("dd", ...isolated(value)), ...more);

function unpack([number, baseline, stages, [queries, adds, deletes, scanned, gc, stall], costliest, cause, served]) {
  const latency = stages.reduce((sum, nanos) => sum + nanos);
  return { number, baseline: baseline < 0 ? null : baseline, stages, latency, queries, adds, deletes, scanned, gc, stall, costliest, cause, served };
}

const partNames = [...data.stages, "stall"];

// A stall or a collector pause lies within the stages. It is taken out of the longest first, and drawn apart.
// Shares.java divides the whole run in the same way.
function parts({ stages, gc, stall, latency }) {
  const held = Math.min(latency, Math.max(gc, stall));
  const work = [...stages];
  let left = held;
  for (const i of [...stages.keys()].sort((a, b) => stages[b] - stages[a])) {
    work[i] = Math.max(0, stages[i] - left);
    left -= stages[i] - work[i];
  }
  return [...work, held];
}

// Each entry of the timeline, like each bar, stands for the batches from its first to its last.
const timeline = data.timeline.map(unpack);
timeline.forEach((batch, i) => {
  batch.index = i;
  batch.first = data.starts[i] ?? batch.number;
  batch.last = data.starts.length > 0 ? (data.starts[i + 1] ?? data.lastBatch + 1) - 1 : batch.number;
});
const slowest = data.slowest.map(unpack);
const slower = (data.slower ?? []).map(unpack);
let chosen = slowest[0];
// The indexes in the timeline of the first and last entries in view.
let view = [0, timeline.length - 1];
let shown = [];
let charts = [];
// After a tap the browser sends a mouse's events too, at a place of its own choosing. Those are no hover.
let canHover = true;

const clamp = (value, least, most) => Math.max(least, Math.min(most, value));
const indexOf = (stretches, number) => Math.max(0, stretches.findLastIndex(stretch => stretch.first <= number));
const isInView = number => number >= timeline[view[0]].first && number <= timeline[view[1]].last;
const viewSize = () => view[1] - view[0] + 1;

function showDetail(batch) {
  const [query, line, answer, scanned] = batch.costliest;
  const stages = data.stages.map((stage, i) => `${stage} ${time(batch.stages[i])}`.replaceAll(" ", "\u00a0"));
  byId("chosen").value = batch.number;
  byId("note").textContent = batch.note ?? "";
  byId("facts").replaceChildren(
    term("latency", time(batch.latency) + (batch.baseline === null ? "" : ` (was ${time(batch.baseline)})`)),
    term("main cause", batch.cause),
    term("stages", stages.join(", ")),
    term("operations", `${count(batch.queries)} Q, ${count(batch.adds)} A, ${count(batch.deletes)} D`),
    term("edges scanned", count(batch.scanned)),
    term("served by", (batch.served || "not recorded") + (data.rebuilds.includes(batch.number) ? ", just rebuilt" : "")),
    term("stall", batch.stall ? time(batch.stall) : data.hasStalls ? "none" : "not measured, since the run had no --profile"),
    term("collector pause", batch.gc ? time(batch.gc) : "none"),
    term("costliest query", query ? `${query}: ${line} gave ${answer}, after ${count(scanned)} ${scanned === 1 ? "edge" : "edges"}` : "none"));
  byId("command").textContent = query ? data.explain + query : "";
  byId("command").hidden = !query;
}

function choose(batch) {
  chosen = batch;
  if (isInView(batch.number)) {
    charts[0].redraw(false);
  } else {
    centreView(viewSize());
  }
  showDetail(batch);
}

// Where the page lacks the batch, it shows the one that stands for it, and says why.
function chooseNumber(number) {
  const near = timeline[indexOf(timeline, number)];
  const exact = [near, ...slowest, ...slower].find(batch => batch.number === number);
  const note = Number.isInteger(number) && number >= near.first && number <= near.last
    ? `This run is too long for the page to hold batch ${count(number)}. Batch ${count(near.number)} is the slowest of batches ${count(near.first)} to ${count(near.last)}. Use --csv to see every batch.`
    : `There are no timings for batch ${count(number)}, so this is batch ${count(near.number)}.`;
  choose(exact ?? { ...near, note });
}

// The slowest batch of each stretch stands for it, so thinning cannot hide a spike.
function thinned(batches, most) {
  const stretch = Math.ceil(batches.length / most);
  const kept = [];
  for (let start = 0; start < batches.length; start += stretch) {
    const group = batches.slice(start, start + stretch);
    const baselines = group.map(batch => batch.baseline).filter(nanos => nanos !== null);
    const peakBaseline = baselines.length > 0 ? Math.max(...baselines) : null;
    const extent = { first: group[0].first, last: group.at(-1).last, entries: [group[0].index, group.at(-1).index] };
    kept.push({ ...group.reduce((a, b) => (b.latency > a.latency ? b : a)), peakBaseline, ...extent });
  }
  return kept;
}

function axis(format, more) {
  const lines = { stroke: color("line"), width: 1 };
  const values = (_, splits) => splits.map(value => (value === null ? "" : format(value)));
  return { stroke: color("quiet"), grid: lines, ticks: lines, values, ...more };
}

// The ticks fall on round batch numbers. Each stands at the bar that holds its number.
function batchAxis(width) {
  const [first, last] = [shown[0].first, shown.at(-1).last];
  const least = Math.max(1, ((last - first) * 90) / Math.max(90, width - 90));
  const step = [1, 2, 5, 10].map(digit => digit * 10 ** Math.floor(Math.log10(least))).find(size => size >= least);
  const labels = new Map();
  for (let number = Math.ceil(first / step) * step; number <= last; number += step) {
    labels.set(indexOf(shown, number), count(number));
  }
  return axis(i => labels.get(i) ?? "", { label: "batch", size: 30, splits: () => [...labels.keys()] });
}

function markChosen(plot) {
  if (isInView(chosen.number)) {
    const x = plot.valToPos(indexOf(shown, chosen.number), "x", true);
    const size = 6 * devicePixelRatio;
    plot.ctx.save();
    plot.ctx.fillStyle = color("ink");
    plot.ctx.fill(new Path2D(`M${x} ${plot.bbox.top} l${size} ${-1.5 * size} h${-2 * size} z`));
    plot.ctx.restore();
  }
}

function markRebuilds(plot) {
  plot.ctx.save();
  plot.ctx.strokeStyle = color("ink");
  plot.ctx.setLineDash([4 * devicePixelRatio]);
  for (const number of data.rebuilds.filter(isInView)) {
    const x = plot.valToPos(indexOf(shown, number) - 0.5, "x", true);
    plot.ctx.stroke(new Path2D(`M${x} ${plot.bbox.top} v${plot.bbox.height}`));
  }
  plot.ctx.restore();
}

function setView(first, last) {
  view = [first, last];
  byId("reset").disabled = viewSize() === timeline.length;
  draw();
}

// The keys zoom around the chosen batch, so it must stay in view.
function zoomTo(first, last) {
  setView(first, last);
  if (!isInView(chosen.number)) {
    choose(shown.reduce((a, b) => (b.latency > a.latency ? b : a)));
  }
}

const showAll = () => setView(0, timeline.length - 1);

// Shows this many entries of the timeline, around the chosen batch.
function centreView(wanted) {
  const size = clamp(wanted, 1, timeline.length);
  const first = clamp(indexOf(timeline, chosen.number) - Math.floor(size / 2), 0, timeline.length - size);
  setView(first, first + size - 1);
}

// Chooses the next bar, or past the edge of the view the next entry of the timeline.
function step(direction) {
  const bar = isInView(chosen.number) ? shown[indexOf(shown, chosen.number) + direction] : shown[0];
  choose(bar ?? timeline[direction < 0 ? view[0] - 1 : view[1] + 1] ?? chosen);
}

const zoomIn = () => centreView(Math.ceil(viewSize() / 2));
const chartKeys = new Map([
  ["ArrowLeft", () => step(-1)],
  ["ArrowRight", () => step(1)],
  ["+", zoomIn],
  ["=", zoomIn],
  ["-", () => centreView(2 * viewSize())],
  ["0", showAll],
]);

function onChartKey(event) {
  if (chartKeys.has(event.key) && !event.ctrlKey && !event.metaKey && !event.altKey) {
    event.preventDefault();
    chartKeys.get(event.key)();
  }
}

// A click or a tap chooses a bar, and a drag zooms. uPlot's own drag knows only the mouse, and loses it at the edge.
function followPointer(chart) {
  const { over } = chart;
  let start = null;
  const place = event => clamp(event.clientX - over.getBoundingClientRect().left, 0, over.clientWidth);
  const span = event => [place(start), place(event)].sort((a, b) => a - b);
  const select = (left, right) => chart.setSelect({ left, width: right - left, top: 0, height: over.clientHeight }, false);
  const gesture = event => {
    const [across, down] = [event.clientX - start.clientX, event.clientY - start.clientY].map(Math.abs);
    const isMouse = event.pointerType === "mouse";
    if (Math.max(across, down) <= (isMouse ? 5 : 20)) {
      return "tap";
    }
    return (isMouse ? across > 5 : across > 2 * down) ? "drag" : "scroll";
  };
  const forget = () => {
    start = null;
    select(0, 0);
  };
  over.addEventListener("pointerdown", event => {
    canHover = event.pointerType === "mouse";
    forget();
    if (event.isPrimary && event.button === 0) {
      start = event;
      over.setPointerCapture(event.pointerId);
    }
  });
  over.addEventListener("pointermove", event => {
    canHover = event.pointerType === "mouse";
    if (start) {
      select(...(gesture(event) === "drag" ? span(event) : [0, 0]));
    }
  });
  // The browser cancels a touch that it takes for a scroll or a pinch.
  over.addEventListener("pointercancel", forget);
  over.addEventListener("pointerup", event => {
    if (!start) {
      return;
    }
    const kind = gesture(event);
    const [left, right, under] = [...span(event), place(event)].map(x => shown[chart.posToIdx(x)]);
    forget();
    if (kind === "tap") {
      choose(under);
      if (!canHover) {
        byId("facts").children[1].scrollIntoView({ block: "nearest" });
      }
    } else if (kind === "drag") {
      // The chart is replaced, so it must first finish with this event.
      setTimeout(() => zoomTo(left.entries[0], right.entries[1]));
    }
  });
}

function drawTimeline() {
  const width = byId("timeline").clientWidth;
  shown = thinned(timeline.slice(view[0], view[1] + 1), width / 3);
  const last = shown.length - 1;
  const isLog = byId("logarithmic").checked;
  const floor = 10 ** Math.floor(Math.log10(Math.max(1, Math.min(...shown.map(batch => batch.latency)) / 4)));
  const ceiling = Math.max(...shown.map(batch => Math.max(batch.latency, batch.peakBaseline)));
  const y = isLog ? { distr: 3, range: [floor, 1.3 * ceiling] } : { range: [0, 1.05 * ceiling] };
  const bars = uPlot.paths.bars({ size: [1, 40, 2] });
  // On either scale, a part's share of its bar's height is its share of the batch's latency.
  const top = (batch, i) => {
    const share = parts(batch).slice(0, i + 1).reduce((sum, nanos) => sum + nanos) / Math.max(1, batch.latency);
    return isLog ? floor * Math.max(1, batch.latency / floor) ** share : batch.latency * share;
  };
  // Each part is drawn up to its running total, the tallest first, so that they stack.
  const layers = partNames.map((name, i) => ({
    style: { fill: color(name), width: 0, paths: bars, points: { show: false } },
    values: shown.map(batch => top(batch, i)),
  })).reverse();
  if (data.baseline) {
    layers.push({ style: { stroke: color("ink"), width: 1, points: { show: false } }, values: shown.map(batch => batch.peakBaseline) });
  }
  const chart = new uPlot({
    width,
    height: 260,
    legend: { show: false },
    cursor: { y: false, points: { show: false }, drag: { x: false, y: false, setScale: false } },
    scales: { x: { time: false, range: [-0.5, last + 0.5] }, y },
    axes: [batchAxis(width), axis(time, { size: 64 })],
    series: [{}, ...layers.map(layer => layer.style)],
    hooks: {
      draw: [markChosen, markRebuilds],
      setCursor: [plot => showDetail((canHover && shown[plot.cursor.idx]) || chosen)],
    },
  }, [shown.map((_, i) => i), ...layers.map(layer => layer.values)], byId("timeline"));
  followPointer(chart);
  return chart;
}

function drawCurve() {
  const runs = data.baseline ? [data.run, data.baseline] : [data.run];
  const percentile = oneIn => `${Number((100 - 100 / oneIn).toPrecision(8))}%`;
  const width = byId("curve").clientWidth;
  const step = Math.ceil((70 * Math.log10(data.run.curve.at(-1)[0])) / (width - 100));
  const decades = (_, splits) => splits.map(oneIn => (Math.log10(oneIn) % step === 0 ? oneIn : null));
  return new uPlot({
    width,
    padding: [10, 32, 0, 0],
    height: 220,
    legend: { show: false },
    cursor: { show: false },
    scales: { x: { time: false, distr: 3 }, y: { distr: 3 } },
    axes: [axis(percentile, { filter: decades, size: 30 }), axis(time, { size: 64 })],
    series: [{}, ...runs.map((_, i) => ({ stroke: color(i ? "ink" : "search"), width: i ? 1 : 2, points: { show: false } }))],
  }, [data.run.curve.map(point => point[0]), ...runs.map(run => run.curve.map(point => Math.max(1, point[1])))], byId("curve"));
}

function draw() {
  charts.forEach(chart => chart.destroy());
  charts = [drawTimeline(), drawCurve()];
}

const columns = [
  ["batch", batch => batch.number, count],
  ["latency", batch => batch.latency, time],
  ...(data.baseline ? [["was", batch => batch.baseline, nanos => (nanos === null ? "" : time(nanos))]] : []),
  ["queries", batch => batch.queries, count],
  ["updates", batch => batch.adds + batch.deletes, count],
  ["edges scanned", batch => batch.scanned, count],
  ["main cause", batch => batch.cause, cause => cause],
];

function fillTable(table, batches) {
  const body = element("tbody");
  const fill = () => body.replaceChildren(...batches.map(batch => {
    const row = element("tr", ...columns.map(([, value, format]) => element("td", ...isolated(format(value(batch))))));
    row.tabIndex = 0;
    row.onclick = () => {
      choose(batch);
      byId("detail").scrollIntoView({ block: "nearest" });
    };
    row.addEventListener("keydown", event => {
      if (event.key === "Enter") {
        row.click();
      }
    });
    return row;
  }));
  const heads = columns.map(([name, value]) => {
    const head = element("th", element("button", name));
    head.onclick = () => {
      const sign = head.getAttribute("aria-sort") === "descending" ? 1 : -1;
      heads.forEach(other => other.removeAttribute("aria-sort"));
      head.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
      batches.sort((a, b) => sign * ((value(a) > value(b)) - (value(a) < value(b))));
      fill();
    };
    return head;
  });
  table.append(element("thead", element("tr", ...heads)), body);
  fill();
}

function addKey(name, swatch) {
  const item = element("li", name);
  item.style.setProperty("--swatch", `var(--${swatch})`);
  byId("key").append(item);
}

function showProfile() {
  document.querySelector("main").hidden = false;
  for (const [name, nanos] of Object.entries(data.run.percentiles)) {
    const before = data.baseline ? element("small", `was ${time(data.baseline.percentiles[name])}`) : "";
    byId("percentiles").append(term(name, time(nanos), before));
  }
  data.stages.forEach((stage, i) => addKey(`${stage} ${data.shares[i]}`, stage));
  addKey(data.hasStalls ? `stall or collector pause ${data.shares.at(-1)}` : `collector pause ${data.shares.at(-1)} (stalls were not measured)`, "stall");
  fillTable(byId("slowest").querySelector("table"), [...slowest]);
  if (data.baseline) {
    addKey("the other run", "ink");
    byId("against").textContent = `Against ${data.baseline.title}. In short, ${data.headline}.`;
    byId("verdict").textContent = data.verdict;
    byId("slower").hidden = false;
    fillTable(byId("slower").querySelector("table"), [...slower]);
  }
  const { p50, max } = data.run.percentiles;
  byId("logarithmic").checked = max > 10 * p50;
  byId("logarithmic").onchange = draw;
  byId("reset").onclick = showAll;
  byId("timeline").addEventListener("keydown", onChartKey);
  byId("chosen").onchange = event => (event.target.value === "" ? showDetail(chosen) : chooseNumber(Number(event.target.value)));
  byId("command").onfocus = event => getSelection().selectAllChildren(event.target);
  addEventListener("resize", draw);
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", draw);
  showDetail(chosen);
  draw();
}

document.title = byId("title").textContent = data.run.title;
byId("throughput").textContent = data.run.throughput;
if (timeline.length > 0) {
  showProfile();
}
