/** Within this many steps from a broken particle, cells are drawn in place of the true surface. */
const NEAR_BREAK = 4;

/**
 * The sampled particles of one body. Each is drawn as its cell: a cube, or in 2D a square, deformed as its neighbours
 * are. A particle's six sides are those towards -x, +x, -y, +y, -z and +z in the reference state.
 */
class Body extends Points {
  constructor({ mk, points }, encodedFrames, dim, mirrors) {
    super(points, encodedFrames, dim, mirrors);
    this.mk = mk;
    this.name = `Body ${mk}`;
    this.grid = new Grid(this, 1.6 * this.gap);
    this.neighbours = this.findNeighbours();
    this.shown = new Uint8Array(this.count);
    this.drawn = new Uint8Array(this.count);
    /** A bit for each side on which a particle does not touch a neighbour. */
    this.open = new Uint8Array(this.count);
    this.stepsToBreak = new Uint8Array(this.count);
    /** The three columns of each drawn particle's deformation gradient. */
    this.gradients = new Float32Array(9 * this.count);
    // Room to work in, so that a frame of many particles allocates nothing.
    Object.assign(this, { stretches: new Float64Array(6), moment: new Float64Array(9), sums: new Float64Array(9) });
  }

  /** For each particle its neighbour on each side, or -1. */
  findNeighbours() {
    const neighbours = new Int32Array(6 * this.count).fill(-1);
    const best = new Float64Array(6);
    for (let i = 0; i < this.count; i++) {
      best.fill(Infinity);
      this.grid.near(vectorAt(this.reference, i), (j, dx, dy, dz) => {
        const squared = dx * dx + dy * dy + dz * dz;
        for (let axis = 0; axis < 3; axis++) {
          const along = axis === 0 ? dx : axis === 1 ? dy : dz;
          const cosSquared = (along * along) / squared;
          const side = 2 * axis + (along > 0 ? 1 : 0);
          // One that lies along the axis is preferred to a nearer one beside it.
          const score = squared / (cosSquared * cosSquared * cosSquared * cosSquared);
          if (cosSquared > 0.55 && score < best[side]) {
            best[side] = score;
            neighbours[6 * i + side] = j;
          }
        }
      });
    }
    return neighbours;
  }

  /** Gives the body its true surface, and each vertex of that its nearest particle. */
  wrapIn(surface) {
    this.surface = surface;
    this.carriers = Int32Array.from({ length: surface.count }, (_, v) => this.grid.nearest(vectorAt(surface.reference, v)));
  }

  /** Places the body for a frame, and chooses what to draw. The cut keeps some reference coordinates along its axis. */
  pose(frame, magnification, hidesBroken, cut) {
    const { count, shown, broken, neighbours, stepsToBreak, surface, carriers } = this;
    this.place(frame, magnification);
    for (let i = 0; i < count; i++) shown[i] = cut.keeps(this.reference[3 * i + cut.axis]) && !(hidesBroken && broken[i]) ? 1 : 0;
    this.measureStepsToBreak();
    // A surface cannot open where a crack does, so it ends short of one.
    surface?.pose(frame, magnification, cut, vertex => stepsToBreak[carriers[vertex]] <= 1);
    const wrapped = surface !== undefined && !surface.missing;
    for (let i = 0; i < count; i++) {
      let bared = !wrapped || stepsToBreak[i] <= NEAR_BREAK;
      for (let k = 6 * i; k < 6 * i + 6 && !bared; k++) bared = neighbours[k] >= 0 && !shown[neighbours[k]];
      this.drawn[i] = 0;
      if (shown[i] && (bared || this.dim === 2)) this.shape(i);
    }
  }

  measureStepsToBreak() {
    const { stepsToBreak: steps, neighbours, broken } = this;
    for (let i = 0; i < this.count; i++) steps[i] = broken[i] ? 0 : NEAR_BREAK + 1;
    for (let step = broken.includes(1) ? 1 : Infinity; step <= NEAR_BREAK; step++) {
      for (let i = 0; i < this.count; i++) {
        if (steps[i] !== step - 1) continue;
        for (let k = 6 * i; k < 6 * i + 6; k++) if (neighbours[k] >= 0 && steps[neighbours[k]] > step) steps[neighbours[k]] = step;
      }
    }
  }

  /** A bit for each side whose neighbour is missing or has parted. Stretching moves both neighbours away, a notch only one. */
  partedSides(i) {
    const { neighbours, broken, stretches } = this;
    for (let side = 0; side < 6; side++) stretches[side] = neighbours[6 * i + side] < 0 ? NaN : this.stretch(i, neighbours[6 * i + side]);
    let parted = 0;
    for (let side = 0; side < 6; side++) {
      const j = neighbours[6 * i + side], behind = neighbours[6 * i + (side ^ 1)];
      const opposite = behind >= 0 && !broken[behind] ? stretches[side ^ 1] : Infinity;
      if (j < 0 || !(stretches[side] <= (broken[i] || broken[j] ? 1.25 : clamp(1.5 * opposite, 1.3, 12)))) parted |= 1 << side;
    }
    return parted;
  }

  /** Finds a particle's open sides and its deformation gradient. */
  shape(i) {
    const parted = this.partedSides(i);
    this.open[i] = parted;
    for (let side = 0; side < 6; side++) {
      const j = this.neighbours[6 * i + side];
      if (j >= 0 && !this.shown[j]) this.open[i] |= 1 << side;
    }
    if (this.open[i] || this.stepsToBreak[i] <= 1 || this.dim === 2) {
      this.drawn[i] = 1;
      this.fitGradient(i, parted);
    }
  }

  /** Fits a particle's gradient to the sound neighbours that it still touches. A broken particle keeps its first shape. */
  fitGradient(i, parted) {
    const { reference: X, position: x, moment: m, sums } = this;
    // The small start keeps a direction without neighbours as it was.
    for (let k = 0; k < 9; k++) m[k] = sums[k] = k % 4 === 0 ? 1e-3 * this.gap ** 2 : 0;
    for (let side = 0; side < 6 && !this.broken[i]; side++) {
      const j = this.neighbours[6 * i + side];
      if (parted & (1 << side) || this.broken[j]) continue;
      for (let b = 0; b < 3; b++) {
        const along = X[3 * j + b] - X[3 * i + b];
        for (let a = 0; a < 3; a++) {
          m[3 * a + b] += (X[3 * j + a] - X[3 * i + a]) * along;
          sums[3 * a + b] += (x[3 * j + a] - x[3 * i + a]) * along;
        }
      }
    }
    for (let b = 0; b < 3; b++) {
      // Column b of the moment's inverse is the cross product of its other two rows, over its determinant.
      const p = 3 * ((b + 1) % 3), q = 3 * ((b + 2) % 3);
      const c0 = m[p + 1] * m[q + 2] - m[p + 2] * m[q + 1], c1 = m[p + 2] * m[q] - m[p] * m[q + 2], c2 = m[p] * m[q + 1] - m[p + 1] * m[q];
      const determinant = m[3 * b] * c0 + m[3 * b + 1] * c1 + m[3 * b + 2] * c2;
      for (let a = 0; a < 3; a++) this.gradients[9 * i + 3 * b + a] = (sums[3 * a] * c0 + sums[3 * a + 1] * c1 + sums[3 * a + 2] * c2) / determinant;
    }
  }

  /** The columns of any particle's gradient, whether it is drawn or not. */
  gradient(i) {
    this.fitGradient(i, this.partedSides(i));
    return [0, 1, 2].map(column => vectorAt(this.gradients, 3 * i + column));
  }
}
