/** A phase field below this counts as broken; 1 is intact. */
const BROKEN = 0.3;

/** Reads the channels that BodyView wrote: `wide` of two bytes per particle, then any of one byte. */
function channelsOf(base64, count, wide) {
  const bytes = bytesOf(base64);
  const channels = [];
  for (let at = 0; at < bytes.byteLength; ) {
    const [low, step, start] = [bytes.getFloat64(at), bytes.getFloat64(at + 8), at + 16];
    const isWide = channels.length < wide;
    channels.push({
      low,
      high: low + step * (isWide ? 65535 : 255),
      at: isWide ? i => low + step * bytes.getUint16(start + 2 * i) : i => low + step * bytes.getUint8(start + i),
    });
    at = start + count * (isWide ? 2 : 1);
  }
  return channels;
}

/** Three channels of a vector; a 2D run has none for y. */
const vectorOf = (channels, dim) =>
  dim === 2 ? [channels[0], { low: 0, high: 0, at: () => 0 }, channels[1]] : channels.slice(0, 3);

/** The sampled particles of one body, and after `pose` where and how each is to be drawn. */
class Body {
  constructor(description, encodedFrames, dim, mirrors) {
    const copies = new Copies(description.shown, mirrors);
    const { count } = copies;
    Object.assign(this, { count, dim, gap: description.gap });
    this.box = copies.positions(vectorOf(channelsOf(description.reference, copies.each, dim), dim));
    this.reference = Float64Array.from({ length: 3 * count }, (_, k) => this.box[k % 3].at(Math.floor(k / 3)));
    this.frames = encodedFrames.map(encoded => {
      const channels = channelsOf(encoded, copies.each, dim);
      const u = copies.vectors(vectorOf(channels, dim));
      const fields = new Map(description.fields.map((name, i) => [name, copies.field(name, channels[dim + i])]));
      fields.set("Displacement", { at: i => Math.sqrt(u[0].at(i) ** 2 + u[1].at(i) ** 2 + u[2].at(i) ** 2) });
      for (const axis of dim === 2 ? [0, 2] : [0, 1, 2]) fields.set("Displacement " + "xyz"[axis], u[axis]);
      return { u, fields };
    });
    this.neighbours = this.findNeighbours();
    this.position = new Float64Array(3 * count);
    this.normal = new Float32Array(3 * count);
    this.radius = new Float32Array(count);
    this.shown = new Uint8Array(count);
    this.exposed = new Uint8Array(count);
  }

  /** The lowest and highest value of a field in a frame, if this body has the field. */
  range(frame, name) {
    const field = this.frames[frame].fields.get(name);
    if (field && field.low === undefined) {
      [field.low, field.high] = [0, 0];
      for (let i = 0; i < this.count; i++) field.high = Math.max(field.high, field.at(i));
    }
    return field;
  }

  /** For each particle its neighbour towards -x, +x, -y, +y, -z and +z in the reference state, or -1. */
  findNeighbours() {
    const { count, reference: X, box } = this;
    const reach = 1.6 * this.gap;
    const cellOf = (i, axis) => Math.floor((X[3 * i + axis] - box[axis].low) / reach);
    const slotOf = (x, y, z) => (x + 1291 * y + 86243 * z + 1e6) % (2 * count + 1);
    const first = new Int32Array(2 * count + 1).fill(-1);
    const next = new Int32Array(count);
    const neighbours = new Int32Array(6 * count).fill(-1);
    const best = new Float32Array(6 * count).fill(Infinity);
    const offer = (i, side, j, score) => {
      if (score < best[6 * i + side]) {
        best[6 * i + side] = score;
        neighbours[6 * i + side] = j;
      }
    };
    const meet = (i, j) => {
      const dx = X[3 * j] - X[3 * i], dy = X[3 * j + 1] - X[3 * i + 1], dz = X[3 * j + 2] - X[3 * i + 2];
      const squared = dx * dx + dy * dy + dz * dz;
      for (let axis = 0; axis < 3 && squared < reach * reach; axis++) {
        const along = axis === 0 ? dx : axis === 1 ? dy : dz;
        const cosSquared = (along * along) / squared;
        if (cosSquared > 0.55) {
          const side = 2 * axis + (along > 0 ? 1 : 0);
          const score = squared / (reach * reach * cosSquared ** 8);
          offer(i, side, j, score);
          offer(j, side ^ 1, i, score);
        }
      }
    };
    const depth = this.dim - 2;
    for (let i = 0; i < count; i++) {
      const [x, y, z] = [cellOf(i, 0), cellOf(i, 1), cellOf(i, 2)];
      for (let c = z - 1; c <= z + 1; c++)
        for (let b = y - depth; b <= y + depth; b++)
          for (let a = x - 1; a <= x + 1; a++) for (let j = first[slotOf(a, b, c)]; j >= 0; j = next[j]) meet(i, j);
      next[i] = first[slotOf(x, y, z)];
      first[slotOf(x, y, z)] = i;
    }
    return neighbours;
  }

  /** Places the particles for a frame. `show` is all, intact or broken, and `isKept(X, i)` is the cut. */
  pose(frame, magnification, show, isKept) {
    const { count, reference: X, position: x, shown } = this;
    const { u, fields } = this.frames[frame];
    const phase = fields.get("Phasefield");
    const isBroken = i => phase !== undefined && phase.at(i) < BROKEN;
    for (let i = 0; i < count; i++) {
      for (let axis = 0; axis < 3; axis++) x[3 * i + axis] = X[3 * i + axis] + magnification * u[axis].at(i);
      shown[i] = isKept(X, i) && (show === "all" || isBroken(i) === (show === "broken")) ? 1 : 0;
    }
    const stretches = new Float64Array(6);
    for (let i = 0; i < count; i++) this.shape(i, stretches, isBroken(i));
    if (this.dim === 3) this.smoothNormals();
  }

  /** Sizes a particle to close the gaps that stretching opens, and finds whether it lies on a surface. */
  shape(i, stretches, broken) {
    const { reference: X, position: x, neighbours, shown } = this;
    const squaredDistance = (p, j) =>
      (p[3 * j] - p[3 * i]) ** 2 + (p[3 * j + 1] - p[3 * i + 1]) ** 2 + (p[3 * j + 2] - p[3 * i + 2]) ** 2;
    let largest = 1, second = 1;
    for (let side = 0; side < 6; side++) {
      const j = neighbours[6 * i + side];
      const stretch = j < 0 || !shown[j] ? -1 : Math.sqrt(squaredDistance(x, j) / squaredDistance(X, j));
      stretches[side] = stretch;
      second = Math.max(second, Math.min(largest, stretch));
      largest = Math.max(largest, stretch);
    }
    // Stretching moves the neighbours on both sides away, a crack or a notch only one: that gap stays open.
    const stretch = broken ? 1 : Math.min(second, 4);
    this.radius[i] = (this.dim === 2 ? 0.74 : 0.8) * this.gap * stretch;
    let open = 0;
    for (let side = 0; side < 6; side++) if (stretches[side] < 0 || stretches[side] > 1.5 * stretch) open |= 1 << side;
    this.exposed[i] = shown[i] && open ? 1 : 0;
    if (this.dim === 3 && this.exposed[i]) this.setNormal(i, open);
  }

  /** Sums the deformed normals of the open sides. Of a sheet's two sides, one is taken. */
  setNormal(i, open) {
    const { position: x, neighbours, normal } = this;
    const tangents = [0, 1, 2].map(axis => {
      const [from, to] = [2 * axis, 2 * axis + 1].map(side => (open & (1 << side) ? i : neighbours[6 * i + side]));
      return [0, 1, 2].map(c => (from === to ? Number(c === axis) : x[3 * to + c] - x[3 * from + c]));
    });
    normal.fill(0, 3 * i, 3 * i + 3);
    for (let axis = 0; axis < 3; axis++) {
      const sign = open & (2 << (2 * axis)) ? 1 : open & (1 << (2 * axis)) ? -1 : 0;
      const a = tangents[(axis + 1) % 3], b = tangents[(axis + 2) % 3];
      const n = [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
      const length = Math.hypot(n[0], n[1], n[2]) || 1;
      for (let c = 0; c < 3; c++) normal[3 * i + c] += (sign * n[c]) / length;
    }
  }

  /** Averages with the neighbours on the surface, so that a curved one does not show the lattice's steps. */
  smoothNormals() {
    const { neighbours, exposed, normal } = this;
    const rough = normal.slice();
    for (let k = 0; k < neighbours.length; k++) {
      const i = Math.floor(k / 6), j = neighbours[k];
      if (exposed[i] && j >= 0 && exposed[j]) for (let c = 0; c < 3; c++) normal[3 * i + c] += 0.5 * rough[3 * j + c];
    }
  }
}
