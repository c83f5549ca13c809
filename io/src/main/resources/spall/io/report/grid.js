/** Finds the points that lay near a place in the reference state. */
class Grid {
  constructor(points, reach) {
    Object.assign(this, { points, reach, first: new Int32Array(2 * points.count + 1).fill(-1), next: new Int32Array(points.count) });
    const X = points.reference;
    for (let i = 0; i < points.count; i++) {
      const slot = this.slotOf(this.cellOf(X[3 * i], 0), this.cellOf(X[3 * i + 1], 1), this.cellOf(X[3 * i + 2], 2));
      this.next[i] = this.first[slot];
      this.first[slot] = i;
    }
  }

  cellOf(coordinate, axis) {
    return Math.floor((coordinate - this.points.box[axis].low) / this.reach);
  }

  slotOf(x, y, z) {
    return Math.abs(x + 1291 * y + 86243 * z + 1e6) % this.first.length;
  }

  /** Calls `visit(i, dx, dy, dz)` for every point within reach of a place, with the way to it. */
  near(place, visit) {
    const { first, next, reach } = this;
    const X = this.points.reference;
    const x = this.cellOf(place[0], 0), y = this.cellOf(place[1], 1), z = this.cellOf(place[2], 2);
    const depth = this.points.dim - 2;
    for (let c = z - 1; c <= z + 1; c++)
      for (let b = y - depth; b <= y + depth; b++)
        for (let a = x - 1; a <= x + 1; a++)
          for (let i = first[this.slotOf(a, b, c)]; i >= 0; i = next[i]) {
            const dx = X[3 * i] - place[0], dy = X[3 * i + 1] - place[1], dz = X[3 * i + 2] - place[2];
            if (dx * dx + dy * dy + dz * dz < reach * reach) visit(i, dx, dy, dz);
          }
  }

  nearest(place) {
    let [best, least] = [-1, Infinity];
    const offer = (i, dx, dy, dz) => {
      const squared = dx * dx + dy * dy + dz * dz;
      if (squared < least) [best, least] = [i, squared];
    };
    this.near(place, offer);
    const X = this.points.reference;
    if (best < 0) for (let i = 0; i < this.points.count; i++) offer(i, X[3 * i] - place[0], X[3 * i + 1] - place[1], X[3 * i + 2] - place[2]);
    return best;
  }
}
