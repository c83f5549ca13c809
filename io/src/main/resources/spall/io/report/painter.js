/**
 * Draws particles as balls into a depth buffer, in parallel projection. It needs no WebGL, which remote desktops
 * often lack. In 2D all balls lie in one plane, so each pixel goes to the nearest particle.
 */
class Painter {
  constructor(canvas, dim) {
    Object.assign(this, { canvas, dim, context: canvas.getContext("2d") });
  }

  /** Matches the buffers to the canvas's size on the screen. */
  resize() {
    const { canvas } = this;
    this.ratio = Math.min(devicePixelRatio, this.dim === 2 ? 2 : 1.5);
    canvas.width = Math.max(1, Math.round(canvas.clientWidth * this.ratio));
    canvas.height = Math.max(1, Math.round(canvas.clientHeight * this.ratio));
    this.image = new ImageData(canvas.width, canvas.height);
    this.pixels = new Uint32Array(this.image.data.buffer);
    this.depth = new Float32Array(this.pixels.length);
  }

  /** `colourOf(body)` gives a function from a particle to its red, green and blue. */
  paint(bodies, tools, camera, colourOf) {
    this.pixels.fill(0);
    this.depth.fill(-Infinity);
    for (const body of bodies) this.paintBody(body, camera, colourOf(body));
    const pieces = tools.flatMap(tool => [...tool.project(camera, this.dim, this.canvas, this.ratio)]);
    if (this.dim === 3 && pieces.length) this.paintSurfaces(pieces);
    this.context.putImageData(this.image, 0, 0);
    if (this.dim === 2) this.paintOutlines(pieces);
    this.context.save();
    this.context.scale(this.ratio, this.ratio);
    Object.assign(this.context, { font: "12px system-ui, sans-serif", textAlign: "center", textBaseline: "middle" });
    Object.assign(this.context, { strokeStyle: "#39434f", fillStyle: "#39434f", lineWidth: 1.25 });
    this.paintAxes(camera);
    this.paintScale(camera);
    this.context.restore();
  }

  paintBody(body, camera, colour) {
    const [right, up, out] = camera.basis();
    const light = [0, 1, 2].map(c => -0.25 * right[c] + 0.35 * up[c] + 0.9 * out[c]);
    const scale = camera.scale * this.ratio;
    const { position, normal } = body;
    const [cx, cy, cz] = camera.centre;
    const solid = this.dim === 3;
    for (let i = 0; i < body.count; i++) {
      if (solid && !body.exposed[i]) continue;
      // In 2D a hidden particle is drawn clear, so that its neighbours do not close over it.
      let pixel = 0;
      if (body.shown[i]) {
        const nx = normal[3 * i], ny = normal[3 * i + 1], nz = normal[3 * i + 2];
        const facing = Math.abs(nx * light[0] + ny * light[1] + nz * light[2]) / (Math.hypot(nx, ny, nz) || 1);
        const shade = solid ? 0.58 + 0.42 * facing : 1;
        const rgb = colour(i);
        pixel = (255 << 24) | ((rgb[2] * shade) << 16) | ((rgb[1] * shade) << 8) | (rgb[0] * shade);
      }
      const x = (position[3 * i] - cx) * scale;
      const y = (position[3 * i + 1] - cy) * scale;
      const z = (position[3 * i + 2] - cz) * scale;
      this.paintBall(
        this.canvas.width / 2 + x * right[0] + y * right[1] + z * right[2],
        this.canvas.height / 2 - x * up[0] - y * up[1] - z * up[2],
        x * out[0] + y * out[1] + z * out[2],
        Math.max(0.75, body.radius[i] * scale),
        pixel,
      );
    }
  }

  paintBall(x, y, z, radius, pixel) {
    const { pixels, depth } = this;
    const { width, height } = this.image;
    const solid = this.dim === 3;
    for (let row = Math.max(0, Math.ceil(y - radius)); row <= y + radius && row < height; row++) {
      const chord = radius * radius - (row - y) ** 2;
      const half = Math.sqrt(chord);
      for (let column = Math.max(0, Math.ceil(x - half)); column <= x + half && column < width; column++) {
        const inside = chord - (column - x) ** 2;
        const near = solid ? z + Math.sqrt(inside) : inside - radius * radius;
        const at = row * width + column;
        if (near > depth[at]) {
          depth[at] = near;
          pixels[at] = pixel;
        }
      }
    }
  }

  paintOutlines(segments) {
    Object.assign(this.context, { strokeStyle: `rgb(${TOOL_COLOUR.map(c => 0.6 * c)})`, lineWidth: 2 * this.ratio, lineCap: "round" });
    for (const [[x0, y0], [x1, y1]] of segments) this.line(x0, y0, x1, y1);
  }

  /** The nearest of the tools' triangles at each pixel. A body behind it shows through, or a die would hide its part. */
  paintSurfaces(triangles) {
    const { pixels, depth } = this;
    const behind = pixels.slice();
    for (const triangle of triangles) {
      const [a, b, c] = triangle;
      const [e, f] = [b, c].map(p => p.map((value, k) => value - a[k]));
      const n = [e[1] * f[2] - e[2] * f[1], e[2] * f[0] - e[0] * f[2], e[0] * f[1] - e[1] * f[0]];
      const shade = 0.7 + (0.65 * Math.abs(-0.25 * n[0] - 0.35 * n[1] + 0.9 * n[2])) / Math.hypot(...n);
      const [red, green, blue] = TOOL_COLOUR.map(value => value * shade);
      this.fillTriangle(triangle, (at, x, y) => {
        const near = a[2] - (n[0] * (x - a[0]) + n[1] * (y - a[1])) / n[2];
        if (!(near > depth[at])) return;
        depth[at] = near;
        const under = behind[at];
        const mix = (value, shift) => (under ? 0.5 * value + 0.5 * ((under >> shift) & 255) : value) << shift;
        pixels[at] = (255 << 24) | mix(blue, 16) | mix(green, 8) | mix(red, 0);
      });
    }
  }

  /** Calls `visit(at, x, y)` for each pixel of a triangle. */
  fillTriangle(triangle, visit) {
    const { width, height } = this.image;
    const [top, middle, bottom] = [...triangle].sort((p, q) => p[1] - q[1]);
    const crossing = (p, q, y) => p[0] + ((q[0] - p[0]) * (y - p[1])) / (q[1] - p[1]);
    for (let y = Math.max(0, Math.ceil(top[1])); y < bottom[1] && y < height; y++) {
      const ends = [crossing(top, bottom, y), y < middle[1] ? crossing(top, middle, y) : crossing(middle, bottom, y)];
      const last = Math.min(Math.max(...ends), width - 1);
      for (let x = Math.max(0, Math.ceil(Math.min(...ends))); x <= last; x++) visit(y * width + x, x, y);
    }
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
    const most = 120 / camera.scale;
    const decade = 10 ** Math.floor(Math.log10(most));
    const length = decade * ([5, 2].find(factor => factor * decade <= most) ?? 1);
    const [x, y] = [this.canvas.clientWidth - 16, this.canvas.clientHeight - 10];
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

/** Looks at `centre` with z up; `scale` is in pixels per metre. */
class Camera {
  constructor(dim) {
    Object.assign(this, { yaw: dim === 2 ? 0 : 0.6, pitch: dim === 2 ? 0 : 0.42, centre: [0, 0, 0], scale: 1 });
  }

  /** The directions to the right, upwards and towards the viewer. */
  basis() {
    const [sy, cy, sp, cp] = [Math.sin(this.yaw), Math.cos(this.yaw), Math.sin(this.pitch), Math.cos(this.pitch)];
    return [[cy, sy, 0], [-sy * sp, cy * sp, cp], [sy * cp, -cy * cp, sp]];
  }

  turn(dx, dy) {
    this.yaw -= dx / 150;
    this.pitch = Math.max(-Math.PI / 2, Math.min(Math.PI / 2, this.pitch + dy / 150));
  }

  pan(dx, dy) {
    const [right, up] = this.basis();
    this.centre = this.centre.map((c, axis) => c + (dy * up[axis] - dx * right[axis]) / this.scale);
  }

  /** Zooms about a pixel, given from the centre of the canvas. */
  zoom(factor, x, y) {
    this.pan(-x, -y);
    this.scale *= factor;
    this.pan(x, y);
  }

  /** Takes in the bodies in their first `frames` frames. */
  fit(bodies, frames, magnification, width, height) {
    const basis = this.basis();
    const low = [Infinity, Infinity, Infinity], high = [-Infinity, -Infinity, -Infinity];
    const include = (body, i, u) =>
      basis.forEach((direction, k) => {
        let along = 0;
        for (let c = 0; c < 3; c++) along += direction[c] * (body.reference[3 * i + c] + magnification * u[c].at(i));
        low[k] = Math.min(low[k], along - body.gap);
        high[k] = Math.max(high[k], along + body.gap);
      });
    for (const body of bodies) {
      body.frames.slice(0, frames).forEach(({ u }, frame) => {
        const stride = frame === 0 || frame === frames - 1 ? 1 : 1 + Math.floor(body.count / 1000);
        for (let i = 0; i < body.count; i += stride) include(body, i, u);
      });
    }
    this.centre = [0, 1, 2].map(c => basis.reduce((sum, direction, k) => sum + (direction[c] * (low[k] + high[k])) / 2, 0));
    this.scale = Math.min((0.88 * width) / (high[0] - low[0]), (0.88 * height) / (high[1] - low[1]));
  }
}
