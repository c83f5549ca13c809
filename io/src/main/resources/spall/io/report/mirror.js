/** The planes at which a run's model was cut. The axis of a section of revolution counts as one. */
function mirrorsOf(summary) {
  const levels = { ...(summary.section === "axisymmetric" && { x: 0 }), ...summary.symmetry };
  return [0, 1, 2].filter(axis => "xyz"[axis] in levels).map(axis => ({ axis, level: levels["xyz"[axis]] }));
}

/** A part of `count` points together with its images in some planes. Their points are numbered copy after copy. */
class Copies {
  constructor(count, mirrors) {
    this.each = count;
    this.images = [{ sign: [1, 1, 1], shift: [0, 0, 0] }];
    for (const { axis, level } of mirrors) {
      const put = (values, value) => values.map((old, c) => (c === axis ? value : old));
      this.images.push(...this.images.map(({ sign, shift }) => ({ sign: put(sign, -1), shift: put(shift, 2 * level) })));
    }
    this.count = count * this.images.length;
  }

  positions(channels) {
    return channels.map((channel, axis) => this.repeat(channel, [axis], image => image.shift[axis]));
  }

  vectors(channels) {
    return channels.map((channel, axis) => this.repeat(channel, [axis]));
  }

  /** A shear stress changes its sign in the mirror of either of its axes. */
  field(name, channel) {
    return this.repeat(channel, [...(/^Cauchy ([XYZ]{2})$/.exec(name)?.[1] ?? "")].map(letter => "XYZ".indexOf(letter)));
  }

  /** The channel of all copies, for a value that has a component along each of some axes. */
  repeat(channel, axes, shiftOf = () => 0) {
    const { each, images } = this;
    if (images.length === 1) return channel;
    const signs = images.map(image => axes.reduce((sign, axis) => sign * image.sign[axis], 1));
    const shifts = images.map(shiftOf);
    const ends = signs.flatMap((sign, k) => [shifts[k] + sign * channel.low, shifts[k] + sign * channel.high]);
    const at = i => {
      const k = Math.floor(i / each);
      return shifts[k] + signs[k] * channel.at(i - k * each);
    };
    return { low: Math.min(...ends), high: Math.max(...ends), at };
  }
}
