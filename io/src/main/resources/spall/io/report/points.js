/** A phase field below this counts as broken; 1 is intact. */
const BROKEN = 0.3;

/** Reads the channels that PointsView wrote: `wide` of two bytes per point, then any of one byte. */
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

/** Particles or vertices, with their mirror images. A frame that they lack is null. */
class Points {
  constructor(description, encodedFrames, dim, mirrors) {
    const copies = new Copies(description.shown, mirrors);
    Object.assign(this, { copies, count: copies.count, dim, gap: description.gap });
    this.box = copies.positions(vectorOf(channelsOf(description.reference, copies.each, dim), dim));
    this.reference = new Float64Array(3 * this.count);
    for (let i = 0; i < this.count; i++) for (let axis = 0; axis < 3; axis++) this.reference[3 * i + axis] = this.box[axis].at(i);
    this.frames = encodedFrames.map(encoded => {
      if (!encoded) return null;
      const channels = channelsOf(encoded, copies.each, dim);
      const u = copies.vectors(vectorOf(channels, dim));
      const fields = new Map(description.fields.map((name, i) => [name, copies.field(name, channels[dim + i])]));
      fields.set("Displacement", { at: i => Math.sqrt(u[0].at(i) ** 2 + u[1].at(i) ** 2 + u[2].at(i) ** 2) });
      for (const axis of dim === 2 ? [0, 2] : [0, 1, 2]) fields.set("Displacement " + "xyz"[axis], u[axis]);
      return { u, fields };
    });
    this.position = new Float64Array(3 * this.count);
    this.broken = new Uint8Array(this.count);
  }

  /** A field in a frame, with its lowest and highest value, if these points have it. */
  field(frame, name) {
    const field = this.frames[frame]?.fields.get(name);
    if (field && field.low === undefined) {
      [field.low, field.high] = [0, 0];
      for (let i = 0; i < this.count; i++) field.high = Math.max(field.high, field.at(i));
    }
    return field;
  }

  /** Tells for a frame whether a point has cracked or failed. */
  isBrokenIn(frame) {
    const [phase, damage] = ["Phasefield", "Damage"].map(name => this.frames[frame].fields.get(name));
    return i => phase?.at(i) < BROKEN || damage?.at(i) > 0.999;
  }

  /** Sets `position` and `broken` for a frame. */
  place(frame, magnification) {
    const { u } = this.frames[frame];
    const isBroken = this.isBrokenIn(frame);
    for (let i = 0; i < this.count; i++) {
      for (let axis = 0; axis < 3; axis++) this.position[3 * i + axis] = this.reference[3 * i + axis] + magnification * u[axis].at(i);
      this.broken[i] = isBroken(i) ? 1 : 0;
    }
  }

  /** How many times as far apart two points are as they were. */
  stretch(i, j) {
    const { position: x, reference: X } = this;
    let [now, then] = [0, 0];
    for (let c = 0; c < 3; c++) {
      now += (x[3 * j + c] - x[3 * i + c]) ** 2;
      then += (X[3 * j + c] - X[3 * i + c]) ** 2;
    }
    return Math.sqrt(now / then);
  }
}
