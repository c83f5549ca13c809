/** Gives each group of columns its plot against time, and names those that are zero. */
function plotAgainstTime(columns) {
  const groups = new Map();
  for (const column of columns) {
    const key = column.table.name + column.title;
    groups.set(key, [...(groups.get(key) ?? []), column]);
  }
  const zeros = new Map();
  for (const group of groups.values()) {
    const { section, title, time, table } = group[0];
    const bodies = [...new Set(group.map(column => column.body))];
    const lines = group.filter(column => !column.isZero).map(column => ({ ...column, dash: DASHES[bodies.indexOf(column.body) % DASHES.length] }));
    byId(section).hidden = false;
    if (lines.length === 0) {
      zeros.set(section, [...(zeros.get(section) ?? []), title]);
      continue;
    }
    const card = element("div", "card");
    byId(section).querySelector(".grid").append(card);
    new Plot(card, title, time, lines);
    if (table.rowsInFile > time.values.length) {
      card.append(element("p", "hint", `${whole(time.values.length)} of the ${whole(table.rowsInFile)} rows of ${table.name}.`));
    }
  }
  zeros.forEach((titles, section) => byId(section).append(element("p", "hint", `Zero throughout, apart from round-off: ${titles.join("; ")}.`)));
}

/** The travel and the force of the load that does the most work, or else the time and the largest force or energy. */
function firstPair(columns) {
  const live = columns.filter(column => !column.isZero);
  const forces = live.filter(column => column.kind === "force").sort((a, b) => b.largest - a.largest);
  const travelOf = force =>
    live.find(column => column.kind === "displacement" && ["table", "owner", "label"].every(key => column[key] === force[key]));
  const work = ([travel, force]) => force.values.reduce((sum, value, row) => sum + (Math.abs(value * (travel.values[row] - travel.values[row - 1])) || 0), 0);
  const energy = Math.max(0, ...live.filter(column => column.kind === "energy").map(column => column.largest));
  // A clamp gives a little, but that is no travel.
  const pairs = forces.map(force => [travelOf(force), force]).filter(pair => pair[0] && work(pair) > 0.02 * energy);
  const other = forces[0] ?? live[0] ?? columns[0];
  return pairs.sort((a, b) => work(b) - work(a))[0] ?? [other.time, other];
}

/** The plot of any column against any other. Rows of two tables are paired by their times. */
function explore(tables) {
  const all = tables.flat();
  const first = firstPair(all.filter(column => column !== column.time));
  const choices = ["x", "y"].map((axis, k) => {
    const [list, reverse] = [byId("explore-" + axis), byId("reverse-" + axis)];
    for (const columns of tables) {
      const options = columns.map(column => new Option(column.name, all.indexOf(column), false, column === first[k]));
      list.append(Object.assign(element("optgroup", "", ...options), { label: columns[0].table.name }));
    }
    // A test that pushes down is still shown rising to the right.
    reverse.checked = first.every(column => column.values.includes(-column.largest) && column.largest > 0);
    return () => ({ ...all[list.value], sign: reverse.checked ? -1 : 1 });
  });
  let plot;
  const redraw = () => {
    const [x, y] = choices.map(choice => choice());
    const rowAt = new Map(Array.from(y.time.values, (time, row) => [time, row]));
    const shared = Array.from(x.time.values, (time, row) => [row, rowAt.get(time)]).filter(rows => rows[1] !== undefined);
    const [across, up] = [x, y].map((column, k) => ({
      ...column,
      label: (column.sign < 0 ? "−" : "") + column.name,
      values: Float64Array.from(shared, rows => (column.isZero ? 0 : column.sign * column.values[rows[k]])),
      largest: column.isZero ? 0 : column.largest,
    }));
    plot?.remove();
    byId("explored").replaceChildren(shared.length > 0 ? "" : "These two tables have no time in common.");
    plot = shared.length > 0 ? new Plot(byId("explored"), up.label, across, [up]) : undefined;
  };
  byId("explorer").hidden = false;
  byId("explorer").addEventListener("input", redraw);
  redraw();
}

function showPlots(storedTables, summary) {
  const tables = storedTables
    .sort((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }))
    .map(table => columnsOf(table, unitsOf(summary)))
    .filter(columns => columns.length > 1 && columns[0].values.length > 0);
  if (tables.length === 0) return;
  const columns = tables.flatMap(table => table.slice(1));
  findZeros(columns, summary);
  explore(tables);
  plotAgainstTime(columns);
}
