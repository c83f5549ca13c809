const SEQUENTIAL = [[48, 40, 130], [40, 110, 200], [30, 175, 190], [110, 205, 110], [245, 215, 60], [240, 130, 40], [190, 30, 35]];
const DIVERGING = [[35, 75, 170], [115, 160, 225], [214, 214, 214], [235, 140, 105], [175, 25, 40]];
const DAMAGE = [[170, 15, 30], [240, 120, 40], [245, 210, 110], [140, 175, 210]];
const NO_VALUE = [190, 195, 202];

/** 256 colours through evenly spaced stops. */
const paletteOf = stops =>
  Array.from({ length: 256 }, (_, level) => {
    const at = (level / 255) * (stops.length - 1);
    const below = Math.min(Math.floor(at), stops.length - 2);
    return stops[below].map((value, c) => value + (at - below) * (stops[below + 1][c] - value));
  });

const unitOfField = name =>
  /^(Cauchy|Von_Mises$|Pressure$)/.test(name) ? "Pa" : /^Displacement/.test(name) ? "m" : name === "Velocity" ? "m/s" : "";

/** The picture of the bodies and its controls. */
class Viewer {
  constructor(scene, failed, mirrors) {
    this.scene = scene;
    this.mirrors = mirrors;
    this.assemble();
    // The last frame of a failed run may hold anything, so it sets neither the view nor the others' colours.
    this.soundFrames = Math.max(1, scene.frames.length - (failed ? 1 : 0));
    this.canvas = byId("picture");
    this.painter = new Painter(this.canvas, scene.dim);
    this.camera = new Camera(scene.dim);
    byId("viewer").hidden = false;
    this.fillControls();
    this.listen();
    this.fit();
    this.update();
  }

  /** Makes the bodies and tools, with their mirror images if the whole model is asked for. */
  assemble() {
    const { dim, bodies, tools, frames } = this.scene;
    const mirrors = byId("model").value === "whole" ? this.mirrors : [];
    this.bodies = bodies.map((body, b) => new Body(body, frames.map(frame => frame.bodies[b]), dim, mirrors));
    this.tools = tools.map((tool, t) => new Tool(tool, frames.map(frame => frame.tools[t]), dim, mirrors));
  }

  fillControls() {
    const { scene, bodies } = this;
    const names = [...new Set(bodies.flatMap(body => [...body.frames[0].fields.keys()]))].sort();
    byId("field").append(...names.map(name => new Option(name.replaceAll("_", " "), name)));
    byId("field").value = ["Phasefield", "Eqv_Plastic_Strain", "Von_Mises", "Displacement"].find(name => names.includes(name));
    const factors = [0, 1, 2, 5, 10, 20, 50, 100, 200, 500, 1e3, 1e4, 1e5, 1e6];
    byId("magnify").append(...factors.map(factor => new Option("× " + whole(factor), factor, false, factor === 1)));
    byId("frame").max = scene.frames.length - 1;
    byId("frame").value = scene.frames.length - 1;
    byId("show-control").hidden = !names.includes("Phasefield");
    byId("model-control").hidden = this.mirrors.length === 0;
    byId("cut-control").hidden = scene.dim === 2;
    const total = key => whole(scene.bodies.reduce((sum, body) => sum + body[key], 0));
    byId("viewer-hint").textContent =
      `${total("shown")} of ${total("particles")} particles, in ${scene.frames.length} of ${whole(scene.framesOnDisk)} frames. ` +
      (scene.dim === 2 ? "Drag to move" : "Drag to turn, Shift-drag to move") +
      ", Ctrl-scroll or double-click to zoom.";
  }

  listen() {
    const { canvas } = this;
    byId("viewer").addEventListener("input", event => {
      if (event.target.id === "model") this.assemble();
      if (["magnify", "model"].includes(event.target.id)) this.fit();
      this.update();
    });
    const refit = () => {
      this.fit();
      this.paint();
    };
    addEventListener("resize", refit);
    byId("reset").addEventListener("click", () => {
      this.camera = new Camera(this.scene.dim);
      refit();
    });
    byId("play").addEventListener("click", () => this.togglePlay());

    let held = null;
    canvas.addEventListener("pointerdown", event => (held = event));
    addEventListener("pointermove", event => {
      if (!(event.buttons & 1)) held = null;
      if (!held) return;
      const [dx, dy] = [event.clientX - held.clientX, event.clientY - held.clientY];
      if (this.scene.dim === 2 || event.shiftKey) this.camera.pan(dx, dy);
      else this.camera.turn(dx, dy);
      held = event;
      this.paint();
    });
    const zoom = (event, factor) => {
      event.preventDefault();
      this.camera.zoom(factor, event.offsetX - canvas.clientWidth / 2, event.offsetY - canvas.clientHeight / 2);
      this.paint();
    };
    canvas.addEventListener("dblclick", event => zoom(event, event.shiftKey ? 0.5 : 2));
    // A plain wheel is left to scroll the page. A pinch on a touchpad arrives with Ctrl.
    const wheel = event => (event.ctrlKey || event.metaKey) && zoom(event, event.deltaY < 0 ? 1.15 : 1 / 1.15);
    canvas.addEventListener("wheel", wheel, { passive: false });
  }

  togglePlay() {
    const advance = () => {
      byId("frame").value = (Number(byId("frame").value) + 1) % this.scene.frames.length;
      this.update();
    };
    this.player = this.player ? clearInterval(this.player) : setInterval(advance, 140);
    byId("play").textContent = this.player ? "Pause" : "Play";
  }

  fit() {
    const { clientWidth, clientHeight } = this.canvas;
    this.painter.resize();
    this.camera.fit([...this.bodies, ...this.tools], this.soundFrames, Number(byId("magnify").value), clientWidth, clientHeight);
  }

  /** Brings the picture in line with the controls. */
  update() {
    const frame = Number(byId("frame").value);
    const name = byId("field").value;
    const cut = this.cut();
    for (const body of this.bodies) body.pose(frame, Number(byId("magnify").value), byId("show").value, cut);
    for (const tool of this.tools) tool.pose(frame, Number(byId("magnify").value));
    const { low, high, stops } = this.colourRange(name, frame);
    const palette = paletteOf(stops);
    const perUnit = high > low ? 255 / (high - low) : 0;
    this.colourOf = body => {
      const field = body.frames[frame].fields.get(name);
      return field ? i => palette[Math.max(0, Math.min(255, Math.round((field.at(i) - low) * perUnit) || 0))] : () => NO_VALUE;
    };
    const unit = unitFor(Math.max(-low, high), unitOfField(name));
    byId("legend-unit").textContent = unit.name;
    byId("legend-bar").style.background = `linear-gradient(to top, ${stops.map(rgb => `rgb(${rgb})`)})`;
    const ticks = [0, 0.25, 0.5, 0.75, 1].map(f => element("span", "", number(((1 - f) * low + f * high) / unit.size, 3)));
    byId("legend-ticks").replaceChildren(...ticks);
    byId("time").textContent = "t = " + quantity(this.scene.frames[frame].time, "s");
    this.paint();
  }

  /** Cuts in the reference state, and takes away the side that faces the first view. */
  cut() {
    const axis = Number(byId("cut-axis").value);
    byId("cut").disabled = axis < 0;
    if (axis < 0) return () => true;
    const low = Math.min(...this.bodies.map(body => body.box[axis].low));
    const high = Math.max(...this.bodies.map(body => body.box[axis].high));
    const depth = (byId("cut").value / 100 + 1e-4) * (high - low);
    return axis === 1 ? (X, i) => high - X[3 * i + axis] <= depth : (X, i) => X[3 * i + axis] - low <= depth;
  }

  colourRange(name, frame) {
    if (name === "Phasefield") return { low: 0, high: 1, stops: DAMAGE };
    const wholeRun = byId("range").value === "run" && frame < this.soundFrames;
    let low = Infinity, high = -Infinity;
    for (const f of wholeRun ? Array(this.soundFrames).keys() : [frame]) {
      for (const range of this.bodies.map(body => body.range(f, name)).filter(Boolean)) {
        [low, high] = [Math.min(low, range.low), Math.max(high, range.high)];
      }
    }
    const extreme = Math.max(-low, high);
    return low < 0 && high > 0 ? { low: -extreme, high: extreme, stops: DIVERGING } : { low, high, stops: SEQUENTIAL };
  }

  paint() {
    this.painter.paint(this.bodies, this.tools, this.camera, this.colourOf);
  }
}
