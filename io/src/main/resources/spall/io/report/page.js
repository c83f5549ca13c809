function duration(seconds) {
  if (!(seconds >= 120)) return `${number(seconds, 3)} s`;
  const minutes = Math.round(seconds / 60);
  return minutes < 60 ? `${number(seconds / 60, 2)} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

const row = (tag, cells) => element("tr", "", ...cells.map(cell => element(tag, "", cell ?? "–")));

function addNotice(kind, title, texts) {
  if (texts.length === 0) return;
  byId("notices").append(element("div", "notice " + kind, element("h3", "", title), ...texts.map(text => element("p", "", text))));
}

/** Shows a table in a section of the page, if it has any rows. */
function addTable(section, heading, rows, ...more) {
  if (rows.length === 0) return;
  byId(section).hidden = false;
  byId(section).append(element("div", "card", element("table", "", row("th", heading), ...rows.map(cells => row("td", cells))), ...more));
}

function showHeading(summary, setUp) {
  document.title = `${summary.case ?? "Run"} – Spall report`;
  byId("case").textContent = summary.case ?? "Run";
  byId("status").textContent = byId("status").dataset.status = setUp ? "set-up" : (summary.status ?? "unknown");
  if (!summary.status) return;
  const [reached, end] = [summary.time, summary.timeMax].map(time => quantity(time, unitsOf(summary).time));
  const isStatic = summary.iterations > 0;
  const updates = summary.particles * (isStatic ? summary.iterations : summary.steps);
  const planes = Object.entries(summary.symmetry ?? {}).map(([axis, level]) => `${axis} ≥ ${quantity(level, "m")}`);
  const steps = isStatic ? "Increments" : "Steps";
  const ofRun = {
    [isStatic ? "Load parameter" : "Simulated time"]: summary.time < summary.timeMax ? `${reached} of ${end}` : reached,
    [steps]: whole(summary.steps),
    "Wall time": duration(summary.wallSeconds),
    [isStatic ? "Per particle and iteration" : "Per particle and step"]:
      updates > 0 ? quantity(Number((summary.wallSeconds / updates).toPrecision(3)), "s") : "–",
  };
  const figures = {
    Particles: `${whole(summary.particles)} in ${summary.dim}D`,
    ...(summary.section && { Section: summary.section.replace("-", " ") }),
    ...(planes.length > 0 && { "Totals are for": planes.join(", ") }),
    ...(setUp ? { "Runs to": `t = ${end}`, [steps]: `${isStatic ? "at least" : "about"} ${whole(summary.steps)}` } : ofRun),
  };
  for (const [name, value] of Object.entries(figures)) {
    byId("figures").append(element("div", "", element("dt", "", name), element("dd", "", value)));
  }
}

function showBodies(bodies) {
  const heading = ["Body", "Particles", "Spacing", "Bonds per particle", "Density", "Material", "Parameters (SI)", "Fracture"];
  const rows = bodies.map(body => [
    body.mk,
    whole(body.particles),
    quantity(body.spacing, "m"),
    number(body.bondsPerParticle, 3),
    `${number(body.density)} kg/m³`,
    body.material,
    Object.entries(body.parameters ?? {}).map(([name, value]) => `${name}\u00a0=\u00a0${number(value, 6)}`).join(", "),
    body.fracture ? "yes" : "no",
  ]);
  addTable("bodies", heading, rows);
}

function showConditions(marks) {
  const units = { pressure: "Pa", traction: "Pa", displacement: "m", bcvel: "m/s", bcforce: "" };
  const rows = marks
    .filter(mark => mark.card in units)
    .map(mark => {
      const size = quantity(largestValueOf(mark), units[mark.card]) + (mark.sites.every(site => site.atStartOnly) ? ", at the start only" : "");
      return [mark.name, mark.mk, mark.card, mark.axes ? [...mark.axes].join(", ") : "the normal", mark.sites.length > 0 ? size : "selects nothing"];
    });
  const hint = element("p", "hint", "Sizes and arrows are the largest of a few places and times, so they may miss a short pulse.");
  addTable("conditions", ["Name", "Body", "Card", "Along", "Size"], rows, hint);
}

function showFragments({ columns, rows, count, mass }, summary) {
  const kilograms = value => `${number(value)} kg${unitsOf(summary).perThickness}`;
  const cells = rows.map((values, rank) => {
    const of = name => values[columns.indexOf(name)];
    const vector = (names, scale) => {
      const parts = names.filter((_, axis) => axis !== 1 || summary.dim !== 2).map(name => of(name) * scale);
      const length = Math.hypot(...parts);
      return parts.map(part => number(Math.abs(part) < 1e-6 * length ? 0 : part)).join(", ");
    };
    const speed = Math.hypot(of("Vx"), of("Vy"), of("Vz"));
    return [rank + 1, of("Body"), kilograms(of("Mass")), `${number((100 * of("Mass")) / mass, 3)}%`, vector(["X", "Y", "Z"], 1e3), vector(["Vx", "Vy", "Vz"], 1), number(speed), whole(of("Particles"))];
  });
  const hint = element("p", "hint", `${rows.length} of the ${whole(count)} pieces in Fragments.csv, which weigh ${kilograms(mass)} in all. A broken particle counts as a piece.`);
  addTable("fragments", ["Rank", "Body", "Mass", "Share", "Centre (mm)", "Velocity (m/s)", "Speed (m/s)", "Particles"], cells, hint);
}

function showRun(summary) {
  if (!summary.status) return;
  const addCard = (title, rows) =>
    byId("run").querySelector(".grid").append(element("div", "card", element("h3", "", title), element("table", "", ...rows)));
  const settings = {
    Formulation: summary.formulation,
    "Back end": summary.backend,
    Precision: summary.precision,
    Threads: summary.threads,
    Ranks: summary.ranks,
    Version: summary.version,
  };
  byId("run").hidden = false;
  addCard("Settings", Object.entries(settings).map(([name, value]) => element("tr", "", element("th", "", name), element("td", "", value ?? "–"))));

  const systems = Object.entries(summary.secondsPerSystem ?? {}).sort((a, b) => b[1] - a[1]);
  const total = systems.reduce((sum, [, seconds]) => sum + seconds, 0);
  const timeRow = ([name, seconds]) => {
    const bar = element("div");
    bar.style.width = `${(100 * seconds) / systems[0][1]}%`;
    const line = row("td", [name, duration(seconds), `${((100 * seconds) / total).toFixed(1)}%`]);
    line.append(element("td", "share", bar));
    return line;
  };
  if (total > 0) addCard("Time per system", systems.map(timeRow));
}

{
  const { setUp, summary, conditions, tables, fragments, scene, notes } = JSON.parse(byId("data").textContent);
  const hasFrames = scene?.frames.length > 0;
  const marks = conditions.marks ?? [];
  showHeading(summary, setUp);
  addNotice("failure", "Why the run stopped", summary.failure ? [summary.failure] : []);
  addNotice("warning", "Warnings", summary.warnings ?? []);
  addNotice("", "About this report", hasFrames ? notes : [...notes, "The folder holds no frames, so the bodies are not drawn."]);
  showConditions(marks);
  showBodies(summary.bodies ?? []);
  if (fragments) showFragments(fragments, summary);
  if (!setUp) showRun(summary);
  showPlots(tables, summary);
  if (hasFrames) new Viewer(scene, [...marks, ...failureMarks(summary)], summary, setUp);
}
