/** The choice in the list of fields that gives each body a colour of its own. */
const BY_BODY = "";

const ARROW_KEYS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/** The picture of the bodies and its controls. */
class Viewer {
  constructor(scene, markDescriptions, summary, setUp) {
    Object.assign(this, { scene, markDescriptions, setUp, mirrors: mirrorsOf(summary), timeUnit: unitsOf(summary).time });
    // The last frame of a breakdown may hold anything, so it sets neither the view nor the colours.
    this.soundFrames = Math.max(1, scene.frames.length - (scene.ruined ? 1 : 0));
    this.canvas = byId("picture");
    this.painter = new Painter(this.canvas, scene.dim);
    byId("viewer").hidden = false;
    this.assemble();
    this.fillControls();
    this.listenToControls();
    this.listenToPicture();
    this.painter.resize();
    this.fit(new Camera(scene.dim));
    this.update();
    // A body that hides its cracks would look sound.
    if (scene.dim === 3 && this.painter.shareOfBreaksInView(this.bodies, this.camera) < 0.06) {
      byId("show").value = "broken";
      this.update();
    }
  }

  /** Makes the bodies and tools, with their mirror images if the whole model is asked for. */
  assemble() {
    const { dim, bodies, meshes, frames } = this.scene;
    this.model = byId("model").value;
    const mirrors = this.model === "whole" ? this.mirrors : [];
    this.bodies = bodies.map((body, b) => new Body(body, frames.map(frame => frame.bodies[b]), dim, mirrors));
    const all = meshes.map((mesh, m) => new Mesh(mesh, frames.map(frame => frame.meshes[m]), dim, mirrors));
    for (const mesh of all) this.bodies.find(body => mesh.stem === "Surface" + body.mk)?.wrapIn(mesh);
    this.tools = all.filter(mesh => !/^Surface\d+$/.test(mesh.stem));
    this.marks = this.bodies.flatMap(body => this.markDescriptions.filter(mark => mark.mk === body.mk).map(mark => new Mark(mark, body)));
  }

  fillControls() {
    const { scene, bodies, tools } = this;
    const fieldsOf = points => [...(points?.frames.find(Boolean)?.fields.keys() ?? [])];
    const names = this.setUp ? [] : [...new Set(bodies.flatMap(body => [...fieldsOf(body), ...fieldsOf(body.surface)]))].sort();
    const varies = name => this.channels(bodies, name, [scene.frames.length - 1]).some(channel => channel.high > channel.low);
    byId("field").append(new Option("Body", BY_BODY), ...names.map(name => new Option(name.replaceAll("_", " "), name)));
    byId("field").value = ["Phasefield", "Damage", "Eqv_Plastic_Strain", "Von_Mises"].find(name => names.includes(name) && varies(name)) ?? BY_BODY;
    const factors = [0, 1, 2, 5, 10, 20, 50, 100, 200, 500, 1e3, 1e4, 1e5, 1e6];
    byId("magnify").append(...factors.map(factor => new Option("× " + whole(factor), factor, false, factor === 1)));
    byId("frame").max = scene.frames.length - 1;
    byId("frame").value = scene.frames.length - 1;
    byId("show-control").hidden = !names.includes("Phasefield") && !names.includes("Damage");
    byId("model-control").hidden = this.mirrors.length === 0;
    byId("cut-control").hidden = scene.dim === 2;
    byId("marks-control").hidden = this.marks.every(mark => mark.card === "failure");
    for (const control of document.querySelectorAll(".of-run")) control.hidden = this.setUp;

    /** A box for each body, and then for each tool. */
    this.boxes = [...bodies, ...tools].map(() => Object.assign(element("input"), { type: "checkbox", checked: true, autocomplete: "off" }));
    const colourOf = k => `rgb(${k < bodies.length ? BODY_COLOURS[k % BODY_COLOURS.length] : TOOL_COLOURING.palette[0]})`;
    const labels = [...bodies, ...tools].map((part, k) => element("label", "", this.boxes[k], swatch("block", colourOf(k)), part.name));
    if (labels.length > 1) byId("parts").prepend(...labels);

    const total = key => scene.bodies.reduce((sum, body) => sum + body.points[key], 0);
    byId("viewer-hint").textContent = [
      total("shown") < total("count") ? `${whole(total("shown"))} particles stand for all ${whole(total("count"))}.` : "",
      scene.frames.length < scene.framesOnDisk ? `The page holds ${scene.frames.length} of ${whole(scene.framesOnDisk)} frames.` : "",
      scene.dim === 2 ? "Drag or use the arrow keys to move." : "Drag or use the arrow keys to turn, and add Shift to move.",
      "Ctrl-scroll, double-click or press + and − to zoom, and 0 to reset.",
    ].join(" ");
  }

  listenToControls() {
    const follow = refits => {
      const remodelled = byId("model").value !== this.model;
      if (remodelled) this.assemble();
      if (remodelled || refits) this.fit(this.camera);
      this.update();
    };
    byId("viewer").addEventListener("input", event => {
      if (event.target.id === "frame") this.play(false);
      follow(event.target.id === "magnify");
    });
    // A browser may put back the controls' values after Back, without an event from them.
    addEventListener("pageshow", event => event.persisted && follow(false));
    byId("frame").addEventListener("pointerdown", () => this.play(false));
    byId("play").addEventListener("click", () => this.play(!this.player));
    byId("reset").addEventListener("click", () => this.reset());
    addEventListener("resize", () => {
      // The zoom is kept as a multiple of the scale that would fit.
      const { centre, scale } = this.camera;
      const zoom = scale / this.fitted.scale;
      this.painter.resize();
      const { yaw, pitch } = this.camera;
      this.fit(Object.assign(this.camera, this.fitted));
      Object.assign(this.camera, { centre, yaw, pitch, scale: zoom * this.fitted.scale });
      this.paint();
    });
  }

  listenToPicture() {
    const { canvas } = this;
    const drag = (dx, dy, event) => {
      if (this.scene.dim === 2 || event.shiftKey) this.camera.pan(dx, dy);
      else this.camera.turn(dx, dy);
      this.paint();
    };
    const zoom = (factor, x = 0, y = 0) => {
      this.camera.zoom(factor, x, y);
      this.paint();
    };
    const zoomAt = (event, factor) => {
      event.preventDefault();
      zoom(factor, event.offsetX - canvas.clientWidth / 2, event.offsetY - canvas.clientHeight / 2);
    };
    let held = null;
    canvas.addEventListener("pointerdown", event => (held = event));
    addEventListener("pointermove", event => {
      if (!(event.buttons & 1)) held = null;
      if (!held) return;
      drag(event.clientX - held.clientX, event.clientY - held.clientY, event);
      held = event;
    });
    canvas.addEventListener("dblclick", event => zoomAt(event, event.shiftKey ? 0.5 : 2));
    // A plain wheel is left to scroll the page. A pinch on a touchpad arrives with Ctrl.
    const wheel = event => (event.ctrlKey || event.metaKey) && zoomAt(event, event.deltaY < 0 ? 1.15 : 1 / 1.15);
    canvas.addEventListener("wheel", wheel, { passive: false });
    const arrows = Object.entries(ARROW_KEYS).map(([key, [dx, dy]]) => [key, event => drag(24 * dx, 24 * dy, event)]);
    onKeys(canvas, { ...Object.fromEntries(arrows), "+": () => zoom(1.25), "-": () => zoom(0.8), 0: () => this.reset() });
  }

  play(on) {
    const advance = () => {
      byId("frame").value = (Number(byId("frame").value) + 1) % this.scene.frames.length;
      this.update();
    };
    clearInterval(this.player);
    this.player = on ? setInterval(advance, 140) : null;
    byId("play").textContent = on ? "Pause" : "Play";
  }

  reset() {
    this.fit(new Camera(this.scene.dim));
    this.paint();
  }

  fit(camera) {
    const { clientWidth, clientHeight } = this.canvas;
    camera.fit([...this.bodies, ...this.tools], this.soundFrames, Number(byId("magnify").value), Math.max(1, clientWidth), Math.max(1, clientHeight));
    this.camera = camera;
    this.fitted = { yaw: camera.yaw, pitch: camera.pitch, scale: camera.scale };
  }

  /** Brings the picture in line with the controls. */
  update() {
    const frame = Number(byId("frame").value);
    const name = byId("field").value;
    const magnification = Number(byId("magnify").value);
    const bodies = this.bodies.filter((_, b) => this.boxes[b].checked);
    const tools = this.tools.filter((_, t) => this.boxes[this.bodies.length + t].checked);
    const cut = this.cut();
    for (const body of bodies) body.pose(frame, magnification, byId("show").value === "intact", cut);
    for (const tool of tools) tool.pose(frame, magnification, { axis: 0, keeps: () => true });
    const isWanted = mark => mark.card === "failure" || byId("marks").checked;
    const marks = this.marks.filter(mark => bodies.includes(mark.body) && isWanted(mark));

    const scale = this.colourScale(bodies, name, frame);
    byId("legend").style.visibility = scale ? "visible" : "hidden";
    scale?.describe(this.channels(bodies, name, [frame]));
    const colouringOf = (body, points) =>
      name === BY_BODY
        ? plainColouring(BODY_COLOURS[this.bodies.indexOf(body) % BODY_COLOURS.length])
        : (scale?.colouring(points.field(frame, name)) ?? plainColouring(NO_VALUE));
    const time = "t = " + quantity(this.scene.frames[frame].time, this.timeUnit);
    byId("time").textContent = time;
    byId("frame").setAttribute("aria-valuetext", time);
    this.paint = () => {
      this.painter.paint(bodies, tools, this.camera, colouringOf, byId("show").value === "broken");
      paintMarks(marks, this.painter, site => cut.keeps(site.place[cut.axis]) && (frame === 0 || !site.atStartOnly));
    };
    this.paint();
  }

  /** Cuts in the reference state, and takes away the side that faces the first view. */
  cut() {
    const axis = Number(byId("cut-axis").value);
    byId("cut").disabled = axis < 0;
    if (axis < 0) return { axis: 0, keeps: () => true };
    const low = Math.min(...this.bodies.map(body => body.box[axis].low - body.gap / 2));
    const high = Math.max(...this.bodies.map(body => body.box[axis].high + body.gap / 2));
    const depth = (byId("cut").value / 100 + 1e-4) * (high - low);
    return { axis, keeps: axis === 1 ? X => high - X <= depth : X => X - low <= depth };
  }

  /** A field's channels in some frames. A surface has a say only in those that the particles lack. */
  channels(bodies, name, frames) {
    return frames.flatMap(frame => bodies.map(body => body.field(frame, name) ?? body.surface?.field(frame, name))).filter(Boolean);
  }

  colourScale(bodies, name, frame) {
    const ofRun = byId("range").value === "run" ? this.channels(bodies, name, [...Array(this.soundFrames).keys()]) : [];
    const channels = ofRun.some(channel => channel.high > ofRun[0].low) ? ofRun : this.channels(bodies, name, [frame]);
    return channels.length > 0 ? new ColourScale(name, channels) : undefined;
  }
}
