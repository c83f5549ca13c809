const SEQUENTIAL = [[48, 40, 130], [40, 110, 200], [30, 175, 190], [110, 205, 110], [245, 215, 60], [240, 130, 40], [190, 30, 35]];
const DIVERGING = [[35, 75, 170], [115, 160, 225], [214, 214, 214], [235, 140, 105], [175, 25, 40]];
const BROKEN_TO_INTACT = [[140, 10, 25], [235, 110, 40], [240, 205, 130], [185, 200, 210], [150, 182, 215]];
const BODY_COLOURS = [[120, 160, 210], [232, 160, 90], [120, 190, 140], [205, 125, 165], [165, 140, 210], [205, 195, 100], [110, 195, 200], [190, 140, 115]];
const NO_VALUE = [190, 195, 202];

/** The colour at a share of the way through evenly spaced stops. */
function colourAt(stops, share) {
  const at = share * (stops.length - 1);
  const below = Math.min(Math.floor(at), stops.length - 2);
  return stops[below].map((value, c) => value + (at - below) * (stops[below + 1][c] - value));
}

/** A colouring gives each point a place in its palette. */
const plainColouring = rgb => ({ level: () => 0, palette: [rgb] });

const unitOfField = name =>
  /^(Cauchy|Von_Mises$|(Contact)?Pressure$)/.test(name) ? "Pa" : /^Displacement/.test(name) ? "m" : { Velocity: "m/s", Temperature: "K" }[name] ?? "";

/** The colours of one field, between the lowest and the highest value of some channels. */
class ColourScale {
  constructor(name, channels) {
    this.name = name;
    const [low, high] = [Math.min(...channels.map(channel => channel.low)), Math.max(...channels.map(channel => channel.high))];
    // An end that is within a step of the palette from zero is zero, so round-off makes no field signed.
    [this.low, this.high] = [low, high].map(end => (Math.abs(end) < (high - low) / 255 ? 0 : end));
    let colourOf = share => colourAt(SEQUENTIAL, share);
    if (name === "Phasefield" || name === "Damage") {
      Object.assign(this, { low: 0, high: 1, ends: name === "Damage" ? ["intact", "failed"] : ["broken", "intact"] });
      colourOf = share => colourAt(BROKEN_TO_INTACT, name === "Damage" ? 1 - share : share);
    } else if (this.low < 0 && this.high > 0) {
      colourOf = share => colourAt(DIVERGING, 0.5 + (low + share * (high - low)) / (2 * Math.max(-low, high)));
    }
    this.palette = Array.from({ length: 256 }, (_, level) => colourOf(level / 255));
  }

  colouring(field) {
    const { low, high, palette } = this;
    const perUnit = high > low ? 255 / (high - low) : 0;
    return field ? { level: i => clamp((field.at(i) - low) * perUnit || 0, 0, 255), palette } : plainColouring(NO_VALUE);
  }

  /** Fills in the colour bar. `shown` are the channels in the picture, which in a failed frame may pass its ends. */
  describe(shown) {
    const { low, high } = this;
    const span = high - low;
    const unit = unitOfField(this.name) === "K" ? { size: 1, name: "K" } : unitFor(Math.max(-low, high), unitOfField(this.name));
    byId("legend-name").textContent = this.name.replaceAll("_", " ") + (unit.name ? ` (${unit.name})` : "");
    const stops = this.palette.filter((_, level) => level % 15 === 0 && (span > 0 || level === 0)).map(rgb => `rgb(${rgb})`);
    byId("legend-bar").style.background = span > 0 ? `linear-gradient(to top, ${stops})` : stops[0];
    const digits = clamp(Math.ceil(Math.log10(Math.max(-low, high) / span)) + 2 || 3, 3, 7);
    const tick = (value, before = "", after = "") => {
      const label = element("span", "", `${before}${number(value / unit.size, digits)} ${after}`.trim());
      label.style.bottom = `${span > 0 ? (100 * (value - low)) / span : 50}%`;
      return label;
    };
    const ticks = [tick(low, shown.some(channel => channel.low < low - span / 200) ? "≤ " : "", this.ends?.[0])];
    if (span > 0) {
      const step = roundBelow(span / 3);
      for (let k = Math.ceil(low / step + 0.05 * (span / step)), n = 0; k * step < high - 0.05 * span && n < 12; k++, n++) ticks.push(tick(k * step));
      ticks.push(tick(high, shown.some(channel => channel.high > high + span / 200) ? "≥ " : "", this.ends?.[1]));
    }
    byId("legend-ticks").replaceChildren(...ticks);
  }
}
