const TOOL_COLOUR = [150, 156, 165];

/** A mesh that ToolView wrote. It has the members of a Body that the camera needs. */
class Tool {
  constructor(outline, encodedFrames, dim, mirrors) {
    const copies = new Copies(outline.shown, mirrors);
    const { count, each } = copies;
    Object.assign(this, { count, gap: 0, position: new Float64Array(3 * count) });
    const box = copies.positions(vectorOf(channelsOf(outline.reference, each, dim), dim));
    this.reference = Float64Array.from({ length: 3 * count }, (_, k) => box[k % 3].at(Math.floor(k / 3)));
    const corners = bytesOf(outline.corners);
    const own = Array.from({ length: corners.byteLength / 2 }, (_, k) => corners.getUint16(2 * k));
    this.corners = Uint32Array.from(copies.images.flatMap((_, copy) => own.map(corner => corner + copy * each)));
    const still = Array(3).fill({ at: () => 0 });
    this.frames = encodedFrames.map(encoded => ({
      missing: !encoded,
      u: encoded ? copies.vectors(vectorOf(channelsOf(encoded, each, dim), dim)) : still,
    }));
  }

  pose(frame, magnification) {
    const { u, missing } = this.frames[frame];
    this.hidden = missing;
    this.position.set(this.reference.map((X, k) => X + magnification * u[k % 3].at(Math.floor(k / 3))));
  }

  /** The segments or triangles, each corner as its place on the canvas and its nearness to the viewer, in pixels. */
  *project(camera, dim, { width, height }, ratio) {
    const [right, up, out] = camera.basis();
    const points = Array.from({ length: this.hidden ? 0 : this.count }, (_, i) => {
      const p = camera.centre.map((centre, c) => (this.position[3 * i + c] - centre) * camera.scale * ratio);
      const along = direction => p[0] * direction[0] + p[1] * direction[1] + p[2] * direction[2];
      return [width / 2 + along(right), height / 2 - along(up), along(out)];
    });
    for (let k = 0; k < this.corners.length && !this.hidden; k += dim) yield Array.from(this.corners.subarray(k, k + dim), i => points[i]);
  }
}
