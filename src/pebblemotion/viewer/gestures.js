// Mouse and touch on the board: drag, pinch, scroll, click and hover.

const CLICK_SLACK = 5;

function watchGestures(canvas, camera, { redraw, click, hover }) {
  const pressed = new Map();
  let travelled = 0;
  const place = (event) => [event.offsetX, event.offsetY];

  canvas.onpointerdown = (event) => {
    if (event.button) return;
    canvas.setPointerCapture(event.pointerId);
    travelled = pressed.size ? Infinity : 0;
    pressed.set(event.pointerId, place(event));
  };

  canvas.onpointermove = (event) => {
    const [left, top] = place(event);
    if (!pressed.has(event.pointerId)) return hover([left, top]);
    const [oldLeft, oldTop] = pressed.get(event.pointerId);
    const other = [...pressed].find(([id]) => id !== event.pointerId)?.[1];
    pressed.set(event.pointerId, [left, top]);
    travelled += Math.hypot(left - oldLeft, top - oldTop);
    if (travelled <= CLICK_SLACK) return;
    if (other) {
      const span = (x, y) => Math.max(1, Math.hypot(x - other[0], y - other[1]));
      camera.zoom(span(left, top) / span(oldLeft, oldTop), ...other);
    } else {
      camera.pan(left - oldLeft, top - oldTop);
    }
    hover(null);
    redraw();
  };

  canvas.onpointerup = (event) => {
    if (pressed.delete(event.pointerId) && travelled <= CLICK_SLACK) click(place(event));
  };
  canvas.onpointercancel = (event) => pressed.delete(event.pointerId);
  canvas.onpointerleave = () => hover(null);

  const onWheel = (event) => {
    // In a notebook the wheel scrolls past the frame, until the user has clicked into it.
    if (window !== window.top && !document.hasFocus() && !event.ctrlKey) return;
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode ? 30 : 1);
    camera.zoom(Math.exp(-pixels * (event.ctrlKey ? 0.01 : 0.002)), ...place(event));
    redraw();
  };
  canvas.addEventListener("wheel", onWheel, { passive: false });
}
