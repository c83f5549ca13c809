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

function showHeading(summary) {
  document.title = `${summary.case ?? "Run"} – Spall report`;
  byId("case").textContent = summary.case ?? "Run";
  byId("status").textContent = byId("status").dataset.status = summary.status ?? "unknown";
  if (!summary.status) return;
  const reached = quantity(summary.time, "s");
  const updates = summary.particles * summary.steps;
  const planes = Object.entries(summary.symmetry ?? {}).map(([axis, level]) => `${axis} ≥ ${quantity(level, "m")}`);
  const figures = {
    Particles: `${whole(summary.particles)} in ${summary.dim}D`,
    "Simulated time": summary.time < summary.timeMax ? `${reached} of ${quantity(summary.timeMax, "s")}` : reached,
    ...(summary.section && { Section: summary.section.replace("-", " ") }),
    ...(planes.length > 0 && { "Totals are for": planes.join(", ") }),
    Steps: whole(summary.steps),
    "Wall time": duration(summary.wallSeconds),
    "Per particle and step": updates > 0 ? quantity(Number((summary.wallSeconds / updates).toPrecision(3)), "s") : "–",
  };
  for (const [name, value] of Object.entries(figures)) {
    byId("figures").append(element("div", "", element("dt", "", name), element("dd", "", value)));
  }
}

function showBodies(bodies) {
  if (bodies.length === 0) return;
  const heading = ["Body", "Particles", "Spacing", "Bonds per particle", "Density", "Material", "Parameters (SI)", "Fracture"];
  const rows = bodies.map(body =>
    row("td", [
      body.mk,
      whole(body.particles),
      quantity(body.spacing, "m"),
      number(body.bondsPerParticle, 3),
      `${number(body.density)} kg/m³`,
      body.material,
      Object.entries(body.parameters ?? {}).map(([name, value]) => `${name}\u00a0=\u00a0${number(value, 6)}`).join(", "),
      body.fracture ? "yes" : "no",
    ]),
  );
  byId("bodies").hidden = false;
  byId("bodies").append(element("div", "card", element("table", "", row("th", heading), ...rows)));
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
  const { summary, tables, scene, notes } = JSON.parse(byId("data").textContent);
  const hasFrames = scene?.frames.length > 0;
  showHeading(summary);
  addNotice("failure", "Why the run stopped", summary.failure ? [summary.failure] : []);
  addNotice("warning", "Warnings", summary.warnings ?? []);
  addNotice("", "About this report", hasFrames ? notes : [...notes, "The folder holds no frames, so the bodies are not drawn."]);
  showBodies(summary.bodies ?? []);
  showRun(summary);
  showPlots(tables, summary);
  if (hasFrames) new Viewer(scene, summary.status === "failed", mirrorsOf(summary));
}
