// Works the controls of a report and leaves what it saw in an attribute, for BrowserTest.
{
  const errors = [];
  addEventListener("error", event => errors.push(event.message));
  addEventListener("securitypolicyviolation", event => errors.push(event.blockedURI));
  addEventListener("load", () => {
    const seen = {
      errors,
      title: document.title,
      text: document.body.innerText,
      plots: document.querySelectorAll(".uplot").length,
      images: document.images.length,
      changes: [],
      grey: {},
    };
    const canvas = document.getElementById("picture");
    if (canvas?.offsetParent) {
      const pixels = () => new Uint32Array(canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.buffer);
      seen.covered = pixels().filter(pixel => pixel !== 0).length / (canvas.width * canvas.height);
      const watch = (name, act) => {
        const before = pixels();
        act();
        if (pixels().some((pixel, i) => pixel !== before[i])) seen.changes.push(name);
        const isGrey = pixel => pixel >>> 24 === 255 && [8, 16].every(shift => Math.abs(((pixel >> shift) & 255) - (pixel & 255)) < 21);
        seen.grey[name] = pixels().filter(isGrey).length / before.length;
      };
      const settings = { field: "Von_Mises", frame: 1, magnify: 5, show: "intact", "cut-axis": 1, cut: 20, model: "whole" };
      for (const [id, value] of Object.entries(settings)) {
        const control = document.getElementById(id);
        if (!control.offsetParent) continue;
        watch(id, () => {
          control.value = value;
          control.dispatchEvent(new Event("input", { bubbles: true }));
        });
      }
      // How far the picture is from its own mirror image, left to right.
      const [now, width] = [pixels(), canvas.width];
      const isDrawn = pixel => pixel >>> 24 === 255;
      const lopsided = now.filter((pixel, i) => isDrawn(pixel) && pixel !== now[i + width - 2 * (i % width)]);
      seen.lopsided = lopsided.length / now.filter(isDrawn).length;
      watch("drag", () => {
        canvas.dispatchEvent(new PointerEvent("pointerdown", { clientX: 100, clientY: 100, buttons: 1, bubbles: true }));
        canvas.dispatchEvent(new PointerEvent("pointermove", { clientX: 160, clientY: 120, buttons: 1, bubbles: true }));
      });
    }
    document.documentElement.dataset.seen = encodeURIComponent(JSON.stringify(seen));
  });
}
