// Which part of the board is on the screen. `scale` is CSS pixels to one unit of the board.

const LARGEST_FIT = 96;
const LARGEST_SCALE = 240;

class Camera {
  constructor(scene) {
    this.scene = scene;
    this.width = this.height = this.scale = 1;
    this.x = this.y = 0;
    this.isFitted = true;
    this.hasMoved = true;
  }

  get fittingScale() {
    // Where there is room, the board keeps clear of the zoom buttons.
    const across = Math.max(40, this.width - (this.width > 600 ? 100 : 16)) / (this.scene.width + 1.6);
    const down = Math.max(40, this.height - 28) / (this.scene.height + 1.6);
    return Math.min(across, down, LARGEST_FIT);
  }

  screenX(x) {
    return (x - this.x) * this.scale + this.width / 2;
  }

  screenY(y) {
    return (y - this.y) * this.scale + this.height / 2;
  }

  boardPoint(left, top) {
    return [
      this.x + (left - this.width / 2) / this.scale,
      this.y + (top - this.height / 2) / this.scale,
    ];
  }

  /** Whether a mark about a unit wide at this point of the screen can be seen. */
  shows(left, top) {
    const margin = this.scale;
    return left > -margin && top > -margin && left < this.width + margin && top < this.height + margin;
  }

  resize(width, height) {
    this.width = width;
    this.height = height;
    this.hasMoved = true;
    if (this.isFitted) this.fit();
  }

  fit() {
    this.scale = this.fittingScale;
    this.x = this.scene.width / 2;
    this.y = this.scene.height / 2;
    this.isFitted = this.hasMoved = true;
  }

  pan(right, down) {
    this.x = clamp(this.x - right / this.scale, 0, this.scene.width);
    this.y = clamp(this.y - down / this.scale, 0, this.scene.height);
    this.isFitted = false;
    this.hasMoved = true;
  }

  /** Zoom while the board's point under (left, top) stays there. */
  zoom(factor, left = this.width / 2, top = this.height / 2) {
    const [x, y] = this.boardPoint(left, top);
    this.scale = clamp(this.scale * factor, this.fittingScale / 2, LARGEST_SCALE);
    this.pan(left - this.screenX(x), top - this.screenY(y));
  }

  /** When zoomed in, pan as little as keeps a point away from the borders. */
  follow(x, y) {
    if (this.scale <= this.fittingScale) return;
    const [left, top] = [this.screenX(x), this.screenY(y)];
    const right = clamp(left, this.width * 0.2, this.width * 0.8) - left;
    const down = clamp(top, this.height * 0.2, this.height * 0.8) - top;
    if (right || down) this.pan(right, down);
  }

  /** A canvas's context, cleared and set to draw in CSS pixels. */
  blank(canvas) {
    const width = Math.round(this.width * devicePixelRatio);
    const height = Math.round(this.height * devicePixelRatio);
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    const context = canvas.getContext("2d");
    context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    context.clearRect(0, 0, this.width, this.height);
    context.lineCap = context.lineJoin = "round";
    context.textAlign = "center";
    context.textBaseline = "middle";
    return context;
  }
}

function clamp(value, low, high) {
  return Math.min(Math.max(value, low), high);
}
