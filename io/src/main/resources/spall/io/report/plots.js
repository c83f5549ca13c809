const LINE_COLOURS = ["#2563b0", "#e0701a", "#1c8f5a", "#c0342b", "#8455c4", "#12a0b5", "#b08d0c", "#39434f"];

/** The columns of a table, with null where a value is not finite. */
function columnsOf(table) {
  const bytes = bytesOf(table.values);
  const width = table.columns.length;
  return table.columns.map((name, column) => ({
    name,
    values: Array.from({ length: bytes.byteLength / 8 / width }, (_, row) => {
      const value = bytes.getFloat64(8 * (row * width + column));
      return Number.isFinite(value) ? value : null;
    }),
  }));
}

const largestOf = column => column.values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

/** Plots columns against time. Those that are zero throughout are left out, unless all are. */
function addPlot(section, title, unit, table, time, columns, label = name => name) {
  if (columns.length === 0 || time.values.length === 0) return;
  const largest = columns.reduce((most, column) => Math.max(most, largestOf(column)), 0);
  const lines = columns.map((column, i) => ({ ...column, i })).filter(line => largest === 0 || largestOf(line) > 0);
  const [x, y] = [unitFor(largestOf(time), "s"), unitFor(largest, unit)];
  const scaled = (column, { size }) => column.values.map(value => (value === null ? null : value / size));
  const holder = element("div");
  const card = element("div", "card", element("h3", "", y.name ? `${title} (${y.name})` : title), holder);
  if (table.rowsInFile > time.values.length) {
    card.append(element("p", "hint", `Thinned from ${whole(table.rowsInFile)} rows of ${table.name}.`));
  }
  section.hidden = false;
  section.querySelector(".grid").append(card);

  const font = "12px system-ui, sans-serif";
  const axis = {
    font,
    stroke: "#5d6977",
    grid: { stroke: "#edf0f3", width: 1 },
    ticks: { show: false },
    values: (_, ticks) => ticks.map(tick => number(tick, 6)),
  };
  const value = (_, v) => number(v, 5);
  const size = () => ({ width: holder.clientWidth, height: 250 });
  // uPlot sets labels as text, so names from a table stay text.
  const series = lines.map(({ name, i }) => ({
    label: label(name),
    stroke: LINE_COLOURS[i % LINE_COLOURS.length],
    dash: i < LINE_COLOURS.length ? undefined : [6, 4],
    width: 1.75,
    points: { show: time.values.length < 12 },
    value,
  }));
  const options = {
    ...size(),
    pxAlign: false,
    scales: { x: { time: false } },
    axes: [{ ...axis, size: 28, label: `Time (${x.name})`, labelFont: font, labelSize: 18 }, { ...axis, size: 58 }],
    series: [{ label: "Time", value }, ...series],
  };
  const plot = new uPlot(options, [scaled(time, x), ...lines.map(line => scaled(line, y))], holder);
  addEventListener("resize", () => plot.setSize(size()));
}

/** Columns such as `tip.Ux` and `tip.Uz` share a plot, with the unit that their letter implies. Others get one each. */
function plotByName(table, time, columns, perThickness) {
  const quantities = {
    F: ["force", "N" + perThickness],
    U: ["displacement", "m"],
    V: ["velocity", "m/s"],
    S: ["stress", "Pa"],
    "": ["position", "m"],
  };
  const plots = new Map();
  for (const column of columns) {
    const [, owner, letter = "", axes, coordinate] = /^(.+)\.(?:([FUVS])([xyz]{1,2})|([XYZ]))$/.exec(column.name) ?? [];
    const [what, unit] = owner ? quantities[letter] : [column.name, ""];
    const title = `${owner ?? table.name.replace(/\.csv$/, "")}: ${what}`;
    if (!plots.has(title)) plots.set(title, { unit, lines: [] });
    plots.get(title).lines.push({ ...column, name: axes ?? coordinate ?? column.name });
  }
  plots.forEach(({ unit, lines }, title) => addPlot(byId("histories"), title, unit, table, time, lines));
}

function showPlots(tables, { dim, section }) {
  const perThickness = dim === 2 && section !== "axisymmetric" ? "/m" : "";
  const order = table => table.name.replace("DeformStruc", "A");
  for (const table of [...tables].sort((a, b) => order(a).localeCompare(order(b), "en", { numeric: true }))) {
    const [time, ...columns] = columnsOf(table);
    const plot = (section, title, unit, pattern, label) =>
      addPlot(byId(section), title, unit, table, time, columns.filter(column => pattern.test(column.name)), label);
    const axis = name => name.at(-1);
    const plane = /MK(\d+)_PL(\d+)/.exec(table.name);
    if (plane) {
      const title = `Body ${plane[1]}, plane ${plane[2]}`;
      plot("probes", `${title}: mean displacement`, "m", /^Av\.Disp/, axis);
      plot("probes", `${title}: force`, "N" + perThickness, /^Force/, axis);
    } else if (table.name === "Balance.csv") {
      plot("energies", "Energy balance", "J" + perThickness, /^(?![PL][xyz]$)/);
      plot("energies", "Momentum", "N·s" + perThickness, /^P[xyz]$/, axis);
      plot("energies", "Angular momentum", "J·s" + perThickness, /^L[xyz]$/, axis);
    } else if (table.name === "DeformStruc_Energies.csv") {
      const label = name => name.replace("mkbound", "body").replace("_ENERGY", "").replaceAll("_", " ").toLowerCase();
      plot("energies", "Energy by body", "J" + perThickness, /./, label);
    } else {
      plotByName(table, time, columns, perThickness);
    }
  }
}
