const pixelOf = (rgb, shade) => (255 << 24) | ((rgb[2] * shade) << 16) | ((rgb[1] * shade) << 8) | (rgb[0] * shade);

/** Pixels with a depth buffer. A point is its place in pixels, and then its nearness to the viewer. */
class Raster {
  constructor(width, height) {
    Object.assign(this, { width, height, pixels: new Uint32Array(width * height), depth: new Float32Array(width * height) });
  }

  clear() {
    this.pixels.fill(0);
    this.depth.fill(-Infinity);
  }

  /** Whether anything is drawn at a place, by more than `margin` nearer than `z`. */
  hides([x, y, z], margin) {
    const [column, row] = [Math.round(x), Math.round(y)];
    return column >= 0 && column < this.width && this.depth[row * this.width + column] > z + margin;
  }

  /**
   * Draws the points `centre + s e + t f` for s and t within `bounds`, two for each. Where such patches overlap in one plane, a pixel
   * goes to the one whose centre is nearest. With a mask, only its pixels that are not 0 are drawn.
   */
  patch(centre, e, f, bounds, pixel, mask) {
    const s0 = bounds[0], s1 = bounds[1], t0 = bounds[2], t1 = bounds[3];
    const { width, height, pixels, depth } = this;
    const area = e[0] * f[1] - e[1] * f[0];
    if (!(Math.abs(area) > 1e-9)) return;
    const sx = f[1] / area, sy = -f[0] / area, tx = -e[1] / area, ty = e[0] / area;
    // The middle of the patch and half its size, along the row and down the column.
    const ms = (s0 + s1) / 2, mt = (t0 + t1) / 2, hs = (s1 - s0) / 2, ht = (t1 - t0) / 2;
    const mx = centre[0] + ms * e[0] + mt * f[0], hx = hs * Math.abs(e[0]) + ht * Math.abs(f[0]);
    const my = centre[1] + ms * e[1] + mt * f[1], hy = hs * Math.abs(e[1]) + ht * Math.abs(f[1]);
    const left = Math.max(0, Math.ceil(mx - hx)), right = Math.min(width - 1, mx + hx), bottom = Math.min(height - 1, my + hy);
    const rounding = 0.1 * Math.sqrt(Math.min(dot(e, e), dot(f, f)));
    for (let row = Math.max(0, Math.ceil(my - hy)); row <= bottom; row++) {
      for (let column = left; column <= right; column++) {
        const x = column - centre[0], y = row - centre[1];
        const s = sx * x + sy * y, t = tx * x + ty * y;
        if (s < s0 || s > s1 || t < t0 || t > t1) continue;
        const near = centre[2] + s * e[2] + t * f[2] - rounding * (s * s + t * t);
        const at = row * width + column;
        if (near > depth[at] && (!mask || mask[at] !== 0)) {
          depth[at] = near;
          pixels[at] = pixel;
        }
      }
    }
  }

  /** Draws one pixel, for something that is too small to be sure of covering any. */
  speck([x, y, z], pixel) {
    const at = Math.round(y) * this.width + Math.round(x);
    if (x >= 0 && x <= this.width - 1 && z > this.depth[at]) [this.depth[at], this.pixels[at]] = [z, pixel];
  }

  /** Draws a triangle whose corners have places in a palette, from 0 to 255. */
  triangle(a, b, c, levels, palette, shade) {
    const { width, height, pixels, depth } = this;
    const ex = b[0] - a[0], ey = b[1] - a[1], fx = c[0] - a[0], fy = c[1] - a[1];
    const area = ex * fy - ey * fx;
    if (!(Math.abs(area) > 1e-9)) return;
    const sx = fy / area, sy = -fx / area, tx = -ey / area, ty = ex / area;
    const left = Math.max(0, Math.ceil(Math.min(a[0], b[0], c[0]))), right = Math.min(width - 1, Math.max(a[0], b[0], c[0]));
    const bottom = Math.min(height - 1, Math.max(a[1], b[1], c[1]));
    for (let row = Math.max(0, Math.ceil(Math.min(a[1], b[1], c[1]))); row <= bottom; row++) {
      for (let column = left; column <= right; column++) {
        const s = sx * (column - a[0]) + sy * (row - a[1]), t = tx * (column - a[0]) + ty * (row - a[1]);
        if (s < -1e-6 || t < -1e-6 || s + t > 1 + 1e-6) continue;
        const near = a[2] + s * (b[2] - a[2]) + t * (c[2] - a[2]);
        const at = row * width + column;
        if (near > depth[at]) {
          depth[at] = near;
          pixels[at] = pixelOf(palette[(levels[0] + s * (levels[1] - levels[0]) + t * (levels[2] - levels[0]) + 0.5) | 0], shade);
        }
      }
    }
  }

  /** Lays the nearer pixels of another raster over these, so that they show through. */
  veil(other, opacity) {
    const { pixels, depth } = this;
    for (let at = 0; at < pixels.length; at++) {
      if (!(other.depth[at] > depth[at])) continue;
      const [over, under] = [other.pixels[at], pixels[at]];
      const mix = shift => (opacity * ((over >> shift) & 255) + (1 - opacity) * ((under >> shift) & 255)) << shift;
      pixels[at] = under ? (255 << 24) | mix(16) | mix(8) | mix(0) : (over & 0xffffff) | (160 << 24);
    }
  }

  /** For each pixel, how often closed outlines wind round it. A segment is a pair of points. */
  winding(segments) {
    const { width, height } = this;
    const turns = (this.turns ??= new Int8Array(width * height)).fill(0);
    const rows = new Set();
    for (const [a, b] of segments) {
      for (let row = Math.max(0, Math.ceil(Math.min(a[1], b[1]))); row < Math.max(a[1], b[1]) && row < height; row++) {
        const column = Math.max(0, Math.ceil(a[0] + ((b[0] - a[0]) * (row - a[1])) / (b[1] - a[1])));
        if (column < width) turns[row * width + column] += b[1] > a[1] ? 1 : -1;
        rows.add(row);
      }
    }
    for (const row of rows) for (let at = row * width + 1; at < (row + 1) * width; at++) turns[at] += turns[at - 1];
    return turns;
  }
}
