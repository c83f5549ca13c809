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

  /** Takes in the sound points of some bodies and meshes in their first `frames` frames. Debris may fly out of view. */
  fit(parts, frames, magnification, width, height) {
    const basis = this.basis();
    const low = [Infinity, Infinity, Infinity], high = [-Infinity, -Infinity, -Infinity];
    const x = [0, 0, 0];
    for (const part of parts) {
      part.frames.slice(0, frames).forEach((state, frame) => {
        if (!state) return;
        const isBroken = part.isBrokenIn(frame);
        const stride = frame === 0 || frame === frames - 1 ? 1 : 1 + Math.floor(part.count / 1000);
        for (let i = 0; i < part.count; i += stride) {
          if (frame > 0 && isBroken(i)) continue;
          for (let c = 0; c < 3; c++) x[c] = part.reference[3 * i + c] + magnification * state.u[c].at(i);
          for (let k = 0; k < 3; k++) {
            low[k] = Math.min(low[k], dot(basis[k], x) - part.gap / 2);
            high[k] = Math.max(high[k], dot(basis[k], x) + part.gap / 2);
          }
        }
      });
    }
    this.centre = [0, 1, 2].map(c => basis.reduce((sum, direction, k) => sum + (direction[c] * (low[k] + high[k])) / 2, 0));
    // The margins leave room for arrows and their names.
    this.scale = Math.min(Math.max(0.75 * width, width - 180) / (high[0] - low[0]), Math.max(0.7 * height, height - 120) / (high[1] - low[1]));
  }

  /** Functions from a point, and from a direction, to pixels of a canvas and nearness to the viewer. */
  projection(width, height, ratio) {
    const [right, up, out] = this.basis().map(direction => direction.map(value => value * this.scale * ratio));
    const direction = v => [dot(v, right), -dot(v, up), dot(v, out)];
    const [x, y, z] = direction(this.centre);
    return { direction, point: p => [dot(p, right) - x + width / 2, -dot(p, up) - y + height / 2, dot(p, out) - z] };
  }
}
