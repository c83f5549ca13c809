/** The cosine of the angle between two faces from which their edge is drawn as a line. */
const SHARP = 0.6;

/** A body's true surface, a wall or a tool: triangles, or in 2D segments. */
class Mesh extends Points {
  constructor({ stem, points, corners }, encodedFrames, dim, mirrors) {
    super(points, encodedFrames, dim, mirrors);
    this.stem = stem;
    this.name = stem.replace(/^Tool_/, "");
    const bytes = bytesOf(corners);
    const own = bytes.byteLength / 2;
    this.corners = new Uint32Array(own * this.copies.images.length);
    this.copies.images.forEach(({ sign }, copy) => {
      // A mirror would turn the pieces inside out.
      const flipped = sign[0] * sign[1] * sign[2] < 0;
      for (let k = 0; k < own; k++) {
        const from = flipped ? k + dim - 1 - 2 * (k % dim) : k;
        this.corners[copy * own + k] = bytes.getUint16(2 * from) + copy * this.copies.each;
      }
    });
    this.drawn = new Uint8Array(this.corners.length / dim);
    /** The lines to draw, each as its two vertices and a piece that it belongs to. */
    this.edges = dim === 3 ? this.findSharpEdges(mirrors) : Array.from(this.drawn, (_, k) => [this.corners[2 * k], this.corners[2 * k + 1], k]);
    this.joins = dim === 3 ? [] : this.findJoins();
  }

  /** The segments that close an outline. It is open at the tip of a notch, whose two faces have vertices of their own. */
  findJoins() {
    const surplus = new Int32Array(this.count);
    for (const [from, to] of this.edges) [surplus[from], surplus[to]] = [surplus[from] + 1, surplus[to] - 1];
    const [ends, starts] = [-1, 1].map(sign => [...surplus.keys()].flatMap(vertex => Array(Math.max(0, sign * surplus[vertex])).fill(vertex)));
    return ends.map(end => {
      const distances = starts.map(start => Math.hypot(...wayBetween(this.reference, end, start)));
      return [end, ...starts.splice(distances.indexOf(Math.min(...distances)), 1)];
    });
  }

  /** An edge that lies in a mirror is no edge of the whole. */
  findSharpEdges(mirrors) {
    const { corners, reference: X, count } = this;
    const inMirror = (a, b) => mirrors.some(({ axis, level }) => [a, b].every(v => Math.abs(X[3 * v + axis] - level) < 1e-4 * (this.box[axis].high - level)));
    const normals = new Map();
    const edges = [];
    const [sums, areas] = [new Float64Array(3 * count), new Float64Array(count)];
    for (let k = 0; k < corners.length; k += 3) {
      const normal = cross(wayBetween(X, corners[k], corners[k + 1]), wayBetween(X, corners[k], corners[k + 2]));
      for (let c = 0; c < 3; c++) {
        const [a, b] = [corners[k + c], corners[k + ((c + 1) % 3)]];
        for (let axis = 0; axis < 3; axis++) sums[3 * a + axis] += normal[axis];
        areas[a] += Math.sqrt(dot(normal, normal));
        const key = Math.min(a, b) * count + Math.max(a, b);
        const other = normals.get(key);
        if (!other) normals.set(key, normal);
        else if (dot(normal, other) < SHARP * Math.sqrt(dot(normal, normal) * dot(other, other)) && !inMirror(a, b)) edges.push([a, b, k / 3]);
      }
    }
    // A sliver may face any way, so the surface round both ends must bend as a whole.
    const bends = vertex => Math.hypot(...vectorAt(sums, vertex)) < 0.98 * areas[vertex];
    return edges.filter(([a, b]) => bends(a) && bends(b));
  }

  /** Places the mesh for a frame. It leaves out what the cut removes, and the pieces that have a vertex at a crack. */
  pose(frame, magnification, cut, isAtCrack = () => false) {
    const { corners, dim, drawn, reference: X } = this;
    this.missing = !this.frames[frame];
    /** Whether a crack has pulled a piece apart, so that the mesh no longer bounds the body. */
    this.torn = false;
    drawn.fill(0);
    if (this.missing) return;
    this.place(frame, magnification);
    for (let piece = 0; piece < drawn.length; piece++) {
      let [low, high, cracked] = [Infinity, -Infinity, false];
      for (let k = dim * piece; k < dim * piece + dim; k++) {
        low = Math.min(low, X[3 * corners[k] + cut.axis]);
        high = Math.max(high, X[3 * corners[k] + cut.axis]);
        cracked ||= this.broken[corners[k]] === 1 || isAtCrack(corners[k]);
      }
      drawn[piece] = !cracked && cut.keeps((low + high) / 2) ? 1 : 0;
      this.torn ||= cracked && this.stretch(corners[dim * piece], corners[dim * piece + 1]) > 3;
    }
  }
}
