const INK = "#39434f";
const TOOL_COLOURING = plainColouring([165, 171, 180]);
const GHOST_COLOURING = plainColouring([205, 216, 232]);

/** How bright a face is, from its normal on the screen. */
const shadeOf = n => 0.55 + (0.45 * Math.abs(-0.25 * n[0] - 0.35 * n[1] + 0.9 * n[2])) / (Math.sqrt(dot(n, n)) || 1);

/** Draws bodies and tools in parallel projection. It needs no WebGL, which remote desktops often lack. */
class Painter {
  constructor(canvas, dim) {
    Object.assign(this, { canvas, dim, context: canvas.getContext("2d") });
  }

  /** Matches the buffers to the canvas's size on the screen. More pixels than the screen has smooth the edges. */
  resize() {
    const { canvas } = this;
    this.ratio = this.dim === 2 ? 2 : 1.5;
    canvas.width = Math.max(1, Math.round(canvas.clientWidth * this.ratio));
    canvas.height = Math.max(1, Math.round(canvas.clientHeight * this.ratio));
    this.solid = new Raster(canvas.width, canvas.height);
    /** Holds what the rest shows through: tools, or a die would hide its part, and the body round its cracks. */
    this.clear = new Raster(canvas.width, canvas.height);
  }

  /** `colouringOf(body, points)` colours a body's particles or its surface. With `cracksOnly`, all that is sound is faint. */
  paint(bodies, tools, camera, colouringOf, cracksOnly) {
    const { solid, clear, context, canvas, dim } = this;
    this.project = camera.projection(canvas.width, canvas.height, this.ratio);
    const veiled = cracksOnly || (dim === 3 && tools.length > 0);
    solid.clear();
    if (veiled) clear.clear();
    for (const body of bodies) {
      const [raster, colouring] = cracksOnly ? [clear, () => GHOST_COLOURING] : [solid, points => colouringOf(body, points)];
      if (dim === 3 && body.surface) this.paintTriangles(raster, body.surface, colouring(body.surface));
      this.paintCells(raster, body, 0, colouring(body));
      this.paintCells(solid, body, 1, colouringOf(body, body));
    }
    if (dim === 3) for (const tool of tools) this.paintTriangles(clear, tool, TOOL_COLOURING);
    if (veiled) solid.veil(clear, cracksOnly ? 0.15 : 0.45);
    context.putImageData(new ImageData(new Uint8ClampedArray(solid.pixels.buffer), canvas.width), 0, 0);
    context.lineCap = "round";
    for (const { surface } of bodies) if (surface) this.paintLines(surface, "#1c2530a0", 1);
    for (const tool of tools) this.paintLines(tool, dim === 2 ? "#5a5e63" : "#5a5e6380", dim === 2 ? 2 : 1);
    context.save();
    context.scale(this.ratio, this.ratio);
    Object.assign(context, { font: "12px system-ui, sans-serif", textAlign: "center", textBaseline: "middle" });
    Object.assign(context, { strokeStyle: INK, fillStyle: INK, lineWidth: 1.25 });
    this.paintAxes(camera);
    this.paintScale(camera);
    context.restore();
  }

  /** The share of a body's broken particles that can be seen in the last picture. */
  shareOfBreaksInView(bodies, camera) {
    let [all, seen] = [0, 0];
    for (const body of bodies) {
      for (let i = 0; i < body.count; i++) {
        if (!body.broken[i]) continue;
        all++;
        if (!this.solid.hides(this.project.point(vectorAt(body.position, i)), 1.5 * body.gap * camera.scale * this.ratio)) seen++;
      }
    }
    return all === 0 ? 1 : seen / all;
  }

  /** Draws the sound particles, with `broken` 0, or the others, with 1. */
  paintCells(raster, body, broken, { level, palette }) {
    const { project } = this;
    const { gap, gradients } = body;
    const mask = this.dim === 2 && !broken ? this.insideOf(body.surface) : undefined;
    const edge = k => project.direction([gap * gradients[k], gap * gradients[k + 1], gap * gradients[k + 2]]);
    const isOpen = (i, side) => body.open[i] & (1 << side);
    // A cell reaches into its neighbours, so that no gap shows between them, and out to the outline that trims it.
    const reach = (i, side) => (!isOpen(i, side) ? 0.8 : mask && body.neighbours[6 * i + side] < 0 ? 1.5 : 0.5);
    const bounds = (i, a, b) => [-reach(i, 2 * a), reach(i, 2 * a + 1), -reach(i, 2 * b), reach(i, 2 * b + 1)];
    for (let i = 0; i < body.count; i++) {
      if (!body.drawn[i] || body.broken[i] !== broken) continue;
      const centre = project.point(vectorAt(body.position, i));
      const edges = [edge(9 * i), edge(9 * i + 3), edge(9 * i + 6)];
      const rgb = palette[Math.round(level(i))];
      if (this.dim === 2) raster.patch(centre, edges[0], edges[2], bounds(i, 0, 2), pixelOf(rgb, 1), mask);
      for (let axis = 0; axis < 3 && this.dim === 3; axis++) {
        const a = (axis + 1) % 3, b = (axis + 2) % 3, across = edges[axis];
        const normal = cross(edges[a], edges[b]);
        const front = normal[2] * dot(normal, across) > 0 ? 1 : 0;
        // The face lies a little inside its cell, so that a true surface in the same plane wins.
        const offset = front ? 0.49 : -0.49;
        const middle = [centre[0] + offset * across[0], centre[1] + offset * across[1], centre[2] + offset * across[2]];
        const within = isOpen(i, 2 * axis + front) ? bounds(i, a, b) : [-0.45, 0.45, -0.45, 0.45];
        raster.patch(middle, edges[a], edges[b], within, pixelOf(rgb, shadeOf(normal)));
      }
      if (broken) raster.speck(centre, pixelOf(rgb, 1));
    }
  }

  /** The pixels inside a 2D body's outline, if it has one that still bounds it. */
  insideOf(outline) {
    if (!outline || outline.missing || outline.torn) return undefined;
    const point = vertex => this.project.point(vectorAt(outline.position, vertex));
    return this.solid.winding([...outline.edges, ...outline.joins].map(([a, b]) => [point(a), point(b)]));
  }

  paintTriangles(raster, mesh, { level, palette }) {
    const points = Array.from({ length: mesh.count }, (_, i) => this.project.point(vectorAt(mesh.position, i)));
    for (let piece = 0; piece < mesh.drawn.length; piece++) {
      if (!mesh.drawn[piece]) continue;
      const i = mesh.corners[3 * piece], j = mesh.corners[3 * piece + 1], k = mesh.corners[3 * piece + 2];
      const a = points[i], b = points[j], c = points[k];
      const normal = cross([b[0] - a[0], b[1] - a[1], b[2] - a[2]], [c[0] - a[0], c[1] - a[1], c[2] - a[2]]);
      raster.triangle(a, b, c, [level(i), level(j), level(k)], palette, shadeOf(normal));
    }
  }

  /** Draws an outline, or in 3D the sharp edges that nothing hides. */
  paintLines(mesh, colour, width) {
    const { context } = this;
    Object.assign(context, { strokeStyle: colour, lineWidth: width * this.ratio });
    context.beginPath();
    for (const [i, j, piece] of mesh.edges) {
      if (!mesh.drawn[piece]) continue;
      const [a, b] = [i, j].map(vertex => this.project.point(vectorAt(mesh.position, vertex)));
      const parts = this.dim === 2 ? 1 : clamp(Math.ceil(Math.hypot(b[0] - a[0], b[1] - a[1]) / 4), 1, 500);
      const along = share => a.map((value, c) => value + (share / parts) * (b[c] - value));
      for (let part = 0; part < parts; part++) {
        if (this.dim === 3 && this.solid.hides(along(part + 0.5), 4)) continue;
        context.moveTo(...along(part).slice(0, 2));
        context.lineTo(...along(part + 1).slice(0, 2));
      }
    }
    context.stroke();
  }

  paintAxes(camera) {
    const [right, up] = camera.basis();
    const [x, y] = [this.dim === 2 ? 16 : 42, this.canvas.clientHeight - (this.dim === 2 ? 16 : 42)];
    for (const axis of this.dim === 2 ? [0, 2] : [0, 1, 2]) {
      this.line(x, y, x + 24 * right[axis], y - 24 * up[axis]);
      this.context.fillText("xyz"[axis], x + 33 * right[axis], y - 33 * up[axis]);
    }
  }

  paintScale(camera) {
    const length = roundBelow(120 / camera.scale);
    const [x, y] = [this.canvas.clientWidth - 24, this.canvas.clientHeight - 10];
    this.line(x - length * camera.scale, y, x, y);
    this.context.fillText(quantity(length, "m"), x - (length * camera.scale) / 2, y - 10);
  }

  line(x0, y0, x1, y1) {
    this.context.beginPath();
    this.context.moveTo(x0, y0);
    this.context.lineTo(x1, y1);
    this.context.stroke();
  }
}
