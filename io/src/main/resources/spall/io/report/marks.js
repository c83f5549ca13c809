const MARK_COLOURS = { displacement: "#0b6b3a", bcvel: "#0b6b3a", probe: "#1c2530", measureplane: "#1c2530", failure: "#d6109c" };
const LOAD_COLOUR = "#7a2bb8";
const ARROW_PIXELS = 30;

const largestValueOf = mark => Math.max(0, ...mark.sites.map(site => Math.hypot(...site.value)));

/** The particle that a failed run's message names, as a mark. */
function failureMarks(summary) {
  const [, particle, mk, place] = /particle (\d+) of body (\d+), which started at \(([^)]*)\)/.exec(summary.failure ?? "") ?? [];
  const sites = [{ at: place?.split(",").map(Number), value: [0, 0, 0] }];
  return place ? [{ mk: Number(mk), name: `particle ${particle} failed`, card: "failure", sites }] : [];
}

/** A condition, a probe or a failed particle in the picture. Each of its sites moves with the nearest particle. */
class Mark {
  constructor(description, body) {
    Object.assign(this, description, { body, colour: MARK_COLOURS[description.card] ?? LOAD_COLOUR });
    this.largest = largestValueOf(description);
    this.sites = description.sites.map(({ at, value, atStartOnly }) => {
      const place = body.dim === 2 ? [at[0], 0, at[2]] : at;
      const carrier = body.grid.nearest(place);
      return { place, value, atStartOnly, carrier, offset: place.map((X, c) => X - body.reference[3 * carrier + c]) };
    });
    this.label = this.colour === MARK_COLOURS.bcvel && this.largest === 0 ? `${this.name} holds ${[...this.axes].join(", ")}` : this.name;
  }

  /** Where a site is on the screen, in pixels of the page, and the arrow of its value. */
  locate({ value, carrier, offset }, { project, solid, ratio, dim }) {
    const F = this.body.gradient(carrier);
    const times = (columns, v) => [0, 1, 2].map(c => columns[0][c] * v[0] + columns[1][c] * v[1] + columns[2][c] * v[2]);
    const point = project.point(times(F, offset).map((part, c) => part + this.body.position[3 * carrier + c]));
    // A pressure turns with its surface.
    const way = project.direction(this.card === "pressure" ? times([cross(F[1], F[2]), cross(F[2], F[0]), cross(F[0], F[1])], value) : value);
    const length = (ARROW_PIXELS * Math.hypot(...value)) / this.largest / Math.hypot(...way);
    const arrow = way.map(part => part * length || 0);
    const cell = Math.hypot(...project.direction([this.body.gap, 0, 0]));
    // An arrow that points into the body ends at its site, and any other starts there.
    const inwards = solid.hides(point.map((part, c) => part + 0.7 * ratio * arrow[c]), dim === 2 ? -cell : 0);
    return { x: point[0] / ratio, y: point[1] / ratio, arrow, inwards, hidden: dim === 3 && solid.hides(point, 1.5 * cell) };
  }

  /** `labels` are the boxes of the names so far, which this one keeps clear of. */
  paint(painter, isShown, labels) {
    const { context, canvas } = painter;
    // The mark of a condition does not fly off with the debris.
    const holds = site => ["probe", "failure"].includes(this.card) || !this.body.broken[site.carrier];
    const sites = this.sites.filter(site => isShown(site) && holds(site)).map(site => this.locate(site, painter));
    if (sites.length === 0) return;
    Object.assign(context, { fillStyle: this.colour, lineJoin: "round" });
    for (const site of sites) {
      const failed = this.card === "failure";
      // The failed particle may have left the picture, and is then marked at its edge.
      if (failed) Object.assign(site, { x: clamp(site.x, 12, canvas.clientWidth - 12), y: clamp(site.y, 12, canvas.clientHeight - 12) });
      context.globalAlpha = site.hidden && !failed ? 0.3 : 1;
      context.beginPath();
      this.trace(context, site);
      for (const [strokeStyle, lineWidth] of [["#ffffffb0", 3.5], [this.colour, failed ? 2.5 : 1.5]]) Object.assign(context, { strokeStyle, lineWidth }).stroke();
    }
    context.globalAlpha = 1;
    this.paintLabel(painter, sites.some(site => !site.hidden) ? sites.filter(site => !site.hidden) : sites, labels);
  }

  trace(context, { x, y, arrow: [dx, dy], inwards }) {
    const length = Math.hypot(dx, dy);
    if (length > 3) {
      const [tipX, tipY] = inwards ? [x, y] : [x + dx, y + dy];
      const [ux, uy] = [dx / length, dy / length];
      context.moveTo(tipX - dx, tipY - dy);
      context.lineTo(tipX, tipY);
      context.moveTo(tipX - 6 * ux + 3 * uy, tipY - 6 * uy - 3 * ux);
      context.lineTo(tipX, tipY);
      context.lineTo(tipX - 6 * ux - 3 * uy, tipY - 6 * uy + 3 * ux);
    } else if (this.colour === MARK_COLOURS.bcvel) {
      context.rect(x - 2, y - 2, 4, 4);
    } else {
      context.arc(x, y, { failure: 10, probe: 4 }[this.card] ?? 1.5, 0, 2 * Math.PI);
    }
  }

  /** The name stands by the middle site, beyond its arrow if it has one, or else on the side away from the picture's centre. */
  paintLabel({ context, canvas }, sites, labels) {
    const mean = key => sites.reduce((sum, site) => sum + site[key], 0) / sites.length;
    const [middleX, middleY] = [mean("x"), mean("y")];
    const offCentre = site => Math.hypot(site.x - middleX, site.y - middleY);
    const site = sites.reduce((best, other) => (offCentre(other) < offCentre(best) ? other : best));
    if (site.x < 0 || site.y < 0 || site.x > canvas.clientWidth || site.y > canvas.clientHeight) return;
    const [dx, dy] = site.arrow.map(part => (site.inwards ? -part : part));
    const angle = Math.hypot(dx, dy) > 3 ? Math.atan2(dy, dx) : Math.atan2(site.y - canvas.clientHeight / 2, site.x - canvas.clientWidth / 2);
    const half = context.measureText(this.label).width / 2 + 4;
    const x = clamp(site.x + dx + (half + 14) * Math.cos(angle), half, canvas.clientWidth - half);
    let y = clamp(site.y + dy + 22 * Math.sin(angle), 9, canvas.clientHeight - 9);
    while (labels.some(other => Math.abs(other.x - x) < other.half + half && Math.abs(other.y - y) < 17)) y += 17;
    labels.push({ x, y, half });
    Object.assign(context, { fillStyle: "#ffffffd8" }).fillRect(x - half, y - 8, 2 * half, 16);
    Object.assign(context, { fillStyle: this.colour }).fillText(this.label, x, y);
  }
}

function paintMarks(marks, painter, isShown) {
  const { context, ratio } = painter;
  context.save();
  context.scale(ratio, ratio);
  Object.assign(context, { font: "600 12px system-ui, sans-serif", textAlign: "center", textBaseline: "middle" });
  const labels = [];
  for (const mark of marks) mark.paint(painter, isShown, labels);
  context.restore();
}
