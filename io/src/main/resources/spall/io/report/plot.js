const DASHES = [[], [7, 5], [2, 4], [10, 4, 2, 4]];

/** The least and the greatest of some arrays' values. Values that differ only by round-off get a range in which they lie flat. */
function extentOf(arrays, margin) {
  let [low, high] = [Infinity, -Infinity];
  for (const values of arrays) for (const value of values) [low, high] = [value < low ? value : low, value > high ? value : high];
  if (low > high) return [-1, 1];
  const size = Math.max(-low, high);
  const spare = high - low > 1e-7 * size ? margin * (high - low) : 0.01 * size || 1;
  return [low - spare, high + spare];
}

/**
 * Columns against another, which need not rise. uPlot draws the axes and follows the pointer. It would take the rows
 * in the order of x, so the curves are drawn here.
 */
class Plot {
  /** `x` is a column with a `label`, a `unit` and `values`. Each line has a `colour` too, and may have a `dash`. */
  constructor(card, title, x, lines) {
    const scaled = (column, { size }) => column.values.map(value => value / size);
    const [xUnit, yUnit] = [unitFor(x.largest, x.unit), unitFor(Math.max(...lines.map(line => line.largest)), lines[0].unit)];
    const withUnit = (text, { name }) => (name ? `${text} (${name})` : text);
    this.x = scaled(x, xUnit);
    this.rises = this.x.every((value, row) => row === 0 || value >= this.x[row - 1]);
    this.lines = lines.map(line => ({ ...line, values: scaled(line, yUnit), shown: true, reading: element("b") }));
    this.separateEqualLines();
    this.row = this.x.length - 1;
    this.reading = element("b");
    this.holder = Object.assign(element("div", "plot"), { tabIndex: 0, role: "img", ariaLabel: `${title} against ${x.label}` });
    const legend = element("div", "keys", element("span", "", x.label + " ", this.reading), ...this.lines.map(line => this.keyOf(line)));
    card.append(element("h3", "", withUnit(title, yUnit)), this.holder, legend);
    // The values are spoken only as the keyboard steps through them.
    this.holder.addEventListener("focus", () => (legend.ariaLive = "polite"));
    this.holder.addEventListener("blur", () => (legend.ariaLive = "off"));
    this.view = this.wholeView();
    this.chart = new uPlot(this.options(withUnit(x.label, xUnit)), [[0, 1], [0, 1]], this.holder);
    this.listen();
    this.read(this.row);
  }

  /** A curve that would be covered by a later one is drawn wider. Those that all lie along zero would make a band. */
  separateEqualLines() {
    const [low, high] = extentOf(this.lines.map(line => line.values), 0);
    const areEqual = (a, b) => a.values.filter((value, row) => Math.abs(value - b.values[row]) > (high - low) / 150).length <= a.values.length / 4;
    this.lines.forEach((line, k) => {
      const rivals = line.values.some(value => Math.abs(value) > (high - low) / 30) ? this.lines.slice(k + 1, k + 20) : [];
      line.width = 1.75 + 2.75 * Math.min(2, rivals.filter(later => areEqual(line, later)).length);
    });
  }

  keyOf(line) {
    const key = element("button", "", swatch(line.dash?.length ? "stroke dashed" : "stroke", line.colour), line.label + " ", line.reading);
    Object.assign(key, { type: "button", ariaPressed: "true" });
    key.addEventListener("click", () => {
      line.shown = !line.shown;
      key.ariaPressed = String(line.shown);
      this.show({ x: this.view.x, y: this.wholeView().y });
    });
    return key;
  }

  size() {
    return { width: this.holder.clientWidth, height: this.holder.closest("#explorer") ? 340 : 250 };
  }

  options(label) {
    const font = "12px system-ui, sans-serif";
    const values = (_, ticks) => ticks.map(tick => number(tick, 9));
    const axis = { font, values, stroke: "#5d6977", grid: { stroke: "#edf0f3", width: 1 }, ticks: { show: false } };
    const widthOf = (_, texts) => 16 + 7 * Math.max(4, ...(texts ?? []).map(text => text.length));
    return {
      ...this.size(),
      legend: { show: false },
      scales: { x: { time: false, range: () => this.view.x }, y: { range: () => this.view.y } },
      axes: [{ ...axis, size: 28, space: 70, label, labelFont: font, labelSize: 18 }, { ...axis, size: widthOf }],
      series: [{}, { paths: () => null, points: { show: false } }],
      cursor: { x: false, y: false, points: { show: false }, drag: { x: true, y: true, uni: 16, dist: 4, setScale: false } },
      hooks: { draw: [chart => this.draw(chart)], setSelect: [chart => this.zoomToSelection(chart)] },
    };
  }

  listen() {
    const { chart, holder } = this;
    chart.over.addEventListener("mousemove", event => {
      const { left, top } = chart.over.getBoundingClientRect();
      this.read(this.nearestRow(event.clientX - left, event.clientY - top));
    });
    chart.over.addEventListener("dblclick", () => this.show(this.wholeView()));
    const step = rows => event => this.goTo(this.row + rows * (event.shiftKey ? 10 : 1));
    onKeys(holder, {
      ArrowLeft: step(-1),
      ArrowRight: step(1),
      Home: () => this.goTo(0),
      End: () => this.goTo(Infinity),
      "+": () => this.zoomAboutRow(0.5),
      "-": () => this.zoomAboutRow(2),
      0: () => this.show(this.wholeView()),
    });
    this.onResize = () => chart.setSize(this.size());
    addEventListener("resize", this.onResize);
  }

  remove() {
    removeEventListener("resize", this.onResize);
    this.chart.destroy();
  }

  wholeView() {
    return { x: extentOf([this.x], this.rises ? 0 : 0.04), y: extentOf(this.lines.filter(line => line.shown).map(line => line.values), 0.06) };
  }

  show(view) {
    // Any narrower, and the axes' ticks could not be told apart.
    if (![view.x, view.y].every(([low, high]) => high - low > 1e-8 * Math.max(-low, high))) return;
    this.view = view;
    this.chart.setData(this.chart.data);
  }

  /** The view of a stretch of x, as high as the curves are there. */
  viewAcross(x) {
    const inside = (_, row) => this.x[row] >= x[0] && this.x[row] <= x[1];
    const values = this.lines.filter(line => line.shown).map(line => line.values.filter(inside));
    return { x, y: values[0]?.length > 1 ? extentOf(values, 0.06) : this.view.y };
  }

  zoomToSelection(chart) {
    const { left, top, width, height } = chart.select;
    if (width === 0 || height === 0) return;
    const x = [left, left + width].map(at => chart.posToVal(at, "x"));
    const y = [top + height, top].map(at => chart.posToVal(at, "y"));
    chart.setSelect({ width: 0, height: 0 }, false);
    this.show(height >= chart.over.clientHeight - 1 ? this.viewAcross(x) : { x, y });
  }

  zoomAboutRow(factor) {
    const [centre, [low, high]] = [this.x[this.row], this.wholeView().x];
    this.show(this.viewAcross(this.view.x.map(end => clamp(centre + factor * (end - centre), low, high))));
  }

  /** Reads a row, and moves the view along if the row lies outside it. */
  goTo(row) {
    this.read(clamp(row, 0, this.x.length - 1));
    const shift = this.x[this.row] - clamp(this.x[this.row], ...this.view.x);
    if (shift) this.show(this.viewAcross(this.view.x.map(end => end + shift)));
  }

  nearestRow(left, top) {
    let [best, least] = [0, Infinity];
    this.x.forEach((x, row) => {
      const above = this.rises ? 0 : this.chart.valToPos(this.lines[0].values[row], "y") - top;
      const distance = Math.hypot(this.chart.valToPos(x, "x") - left, above);
      if (distance < least) [best, least] = [row, distance];
    });
    return best;
  }

  read(row) {
    const moved = row !== this.row;
    this.row = row;
    this.reading.textContent = number(this.x[row], 6);
    for (const line of this.lines) line.reading.textContent = number(line.values[row], 5);
    if (moved) this.chart.redraw(false);
  }

  draw(chart) {
    const { ctx: context, bbox } = chart;
    const ratio = uPlot.pxRatio;
    const place = (line, row) => [chart.valToPos(this.x[row], "x", true), chart.valToPos(line.values[row], "y", true)];
    context.save();
    context.beginPath();
    context.rect(bbox.left - 4 * ratio, bbox.top, bbox.width + 8 * ratio, bbox.height);
    context.clip();
    for (const line of this.lines.filter(line => line.shown)) {
      Object.assign(context, { strokeStyle: line.colour, fillStyle: line.colour, lineWidth: line.width * ratio, lineJoin: "round" });
      context.setLineDash((line.dash ?? []).map(length => length * ratio));
      context.beginPath();
      line.values.forEach((_, row) => context[Number.isNaN(line.values[row - 1]) ? "moveTo" : "lineTo"](...place(line, row)));
      context.stroke();
      for (const row of this.x.length < 25 ? this.x.keys() : [this.row]) {
        context.beginPath();
        context.arc(...place(line, row), (line.width / 2 + (row === this.row ? 3 : 1.5)) * ratio, 0, 2 * Math.PI);
        context.fill();
      }
    }
    context.restore();
  }
}
