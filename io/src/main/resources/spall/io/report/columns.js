const LINE_COLOURS = ["#2563b0", "#e0701a", "#1c8f5a", "#c0342b", "#8455c4", "#12a0b5", "#b08d0c", "#39434f", "#d062a8", "#7d9a1e", "#8a5a3c", "#7f9fe0", "#e8a07a", "#63c29b", "#7a1f4d", "#9aa3ad"];

/** Quantities that have the same colour in every plot, in the order of LINE_COLOURS. */
const COLOUR_ORDERS = [
  ["x", "y", "z"],
  ["xx", "yy", "zz", "xy", "yz", "xz"],
  ["kinetic", "strain", "fracture", "plastic", "hourglass", "viscous", "contact", "external", "phasemisfit", "phasekinetic", "phasedamping", "phasehistory", "hourglassreleased", "broken", "failure"],
];

/**
 * What a column holds, from its name. Columns with the same `title` share a plot in a `section` of the page, where each is
 * called `label`, has the colour of its `quantity` and the dashes of its `body`.
 */
function describeColumn(table, name, { perThickness }) {
  const kinds = {
    F: ["force", "N" + perThickness],
    M: ["moment", "N·m" + perThickness],
    U: ["displacement", "m"],
    V: ["velocity", "m/s"],
    S: ["stress", "Pa"],
    P: ["Momentum", "N·s" + perThickness],
    L: ["Angular momentum", "J·s" + perThickness],
    "": ["position", "m"],
  };
  const component = (section, owner, letter, axes) => {
    const [kind, unit] = kinds[letter];
    return { section, kind, unit, owner, title: owner ? `${owner}: ${kind}` : kind, label: axes, quantity: axes };
  };
  const energy = { section: "energies", kind: "energy", unit: "J" + perThickness };
  const plane = /MK(\d+)_PL(\d+)/.exec(table);
  if (plane) return component("planes", `Body ${plane[1]}, plane ${plane[2]}`, name.startsWith("Force") ? "F" : "U", name.at(-1));
  if (table === "Balance.csv") {
    return /^[PL][xyz]$/.test(name) ? component("energies", "", ...name) : { ...energy, title: "Energy balance", label: name, quantity: name };
  }
  const [, body, form] = (table === "DeformStruc_Energies.csv" && /^mkbound_(\d+)_([A-Z]+)/.exec(name)) || [];
  if (body) return { ...energy, title: "Energy by body", label: `body ${body} ${form.toLowerCase()}`, quantity: form, body };
  const section = { "Loads.csv": "loads", "Contacts.csv": "loads", "Probes.csv": "probes" }[table] ?? "histories";
  const [, owner, letter = "", axes, coordinate] = /^(.+)\.(?:([FMUVS])([xyz]{1,2})|([XYZ]))$/.exec(name) ?? [];
  if (owner) return component(section, owner, letter, axes ?? coordinate);
  const title = name.includes(".") ? name.replace(".", ": ").replaceAll("_", " ") : `${table.replace(/\.csv$/, "")}: ${name}`;
  return { section, kind: name, unit: "", title, label: name, quantity: name };
}

/** The columns of a table, of which the first is the time. A value that is not finite is NaN. */
function columnsOf(table, units) {
  const bytes = bytesOf(table.values);
  const width = table.columns.length;
  const columns = table.columns.map((name, column) => {
    const values = Float64Array.from({ length: bytes.byteLength / 8 / width }, (_, row) => {
      const value = bytes.getFloat64(8 * (row * width + column));
      return Number.isFinite(value) ? value : NaN;
    });
    const meaning = column === 0 ? { unit: units.time, label: name } : describeColumn(table.name, name, units);
    const known = COLOUR_ORDERS.map(order => order.indexOf(meaning.quantity?.toLowerCase())).find(place => place >= 0);
    const colour = LINE_COLOURS[known ?? (meaning.section === "energies" ? LINE_COLOURS.length - 1 : 0)];
    return { ...meaning, name, table, values, colour, largest: values.reduce((most, value) => Math.max(most, Math.abs(value) || 0), 0) };
  });
  return columns.map(column => Object.assign(column, { time: columns[0] }));
}

/** Sets `isZero` on the columns that are nothing but round-off, beside the run's other values of their kind. */
function findZeros(columns, summary) {
  const scales = new Map();
  const raise = (kind, value) => scales.set(kind, Math.max(scales.get(kind) ?? 0, value || 0));
  for (const column of columns) raise(column.kind, column.largest);
  // Momenta may be zero in every column, so they are measured against what the run's energy could give.
  const bodies = summary.bodies ?? [];
  const size = Math.max(0, ...bodies.map(body => body.spacing * body.particles ** (1 / summary.dim)));
  const girth = summary.section === "axisymmetric" ? size : 1;
  const mass = bodies.reduce((sum, body) => sum + girth * body.density * body.particles * body.spacing ** summary.dim, 0);
  const momentum = Math.sqrt(2 * mass * scales.get("energy"));
  raise("Momentum", momentum);
  raise("Angular momentum", momentum * size);
  raise("velocity", mass > 0 ? momentum / mass : 0);
  const roundOff = summary.precision === "single" ? 1e-6 : 1e-9;
  for (const column of columns) column.isZero = column.largest <= roundOff * scales.get(column.kind);
}
