// The clock: playing, stepping and seeking, and the controls along the bottom that show it.

const SPEEDS = [0.5, ...[1, 10, 100, 1e3, 1e4, 1e5].flatMap((ten) => [1, 2, 3, 5].map((n) => n * ten))];
const SECONDS_FOR_A_PLAN = 45;
const SECONDS_FOR_A_STEP = 0.14;
const CURVE_PARTS = 400;

const byId = (id) => document.getElementById(id);
const figure = (number) => number.toLocaleString("en-US");
const capitalised = (text) => `${text[0].toUpperCase()}${text.slice(1)}`;
const counted = (number, noun, nouns = `${noun}s`) => `${figure(number)} ${number === 1 ? noun : nouns}`;

class Timeline {
  constructor(scene, tracks, redraw) {
    Object.assign(this, { scene, tracks, redraw });
    // `time` runs towards `target`: the end while playing, the next whole step while stepping.
    this.time = this.target = 0;
    this.isPlaying = false;
    byId("transport").hidden = !scene.hasPlan;
    this.unit = scene.shift?.unit ?? "step";
    if (scene.shift) {
      byId("serial").parentElement.hidden = true;
      byId("seek").parentElement.title = "The shaded height is the share of the tasks that are done";
    }
    byId("speed").max = SPEEDS.length - 1;
    byId("play").onclick = () => this.toggle();
    byId("back").onclick = () => this.step(-1);
    byId("forward").onclick = () => this.step(1);
    byId("first").onclick = () => this.seek(0);
    byId("last").onclick = () => this.seek(tracks.duration);
    byId("parallel").onclick = () => this.setParallel(true);
    byId("serial").onclick = () => this.setParallel(false);
    byId("seek").oninput = (event) => this.seek(event.target.valueAsNumber);
    byId("speed").oninput = (event) => this.setSpeed(event.target.valueAsNumber);
    this.setParallel(true);
  }

  get isMoving() {
    return this.time !== this.target;
  }

  toggle() {
    if (this.isPlaying) return this.glide(Math.ceil(this.time));
    if (this.time >= this.tracks.duration) this.time = 0;
    this.glide(this.tracks.duration);
    this.isPlaying = this.isMoving;
  }

  step(count) {
    const from = this.isPlaying ? Math.round(this.time) : this.target;
    this.time = from;
    if (Math.abs(count) === 1) this.glide(from + count);
    else this.seek(from + count);
  }

  glide(target) {
    this.target = clamp(target, 0, this.tracks.duration);
    this.isPlaying = false;
    this.redraw();
  }

  seek(time) {
    this.glide(time);
    this.time = this.target;
  }

  advance(seconds) {
    const distance = seconds * (this.isPlaying ? SPEEDS[this.speed] : 1 / SECONDS_FOR_A_STEP);
    this.time = clamp(this.target, this.time - distance, this.time + distance);
    this.isPlaying &&= this.isMoving;
  }

  setSpeed(index) {
    byId("speed").value = this.speed = clamp(index, 0, SPEEDS.length - 1);
    byId("rate").value = `${counted(SPEEDS[this.speed], this.tracks.parallel ? this.unit : "move")}/s`;
  }

  setParallel(parallel) {
    const { tracks } = this;
    if (this.scene.shift && !parallel) return;
    const time = parallel === tracks.parallel ? Math.floor(this.time) : tracks.converted(this.time);
    const wasPlaying = this.isPlaying;
    tracks.parallel = parallel;
    byId("parallel").setAttribute("aria-pressed", parallel);
    byId("serial").setAttribute("aria-pressed", !parallel);
    byId("seek").max = tracks.duration;
    const wanted = Math.max(3, tracks.duration / SECONDS_FOR_A_PLAN);
    this.setSpeed(SPEEDS.findLastIndex((speed) => speed <= wanted));

    const heights = this.shares().map((share, part) => `L${part / CURVE_PARTS} ${0.92 - 0.92 * share}`);
    for (const id of ["curve-ahead", "curve-behind"]) byId(id).setAttribute("d", `M0 1${heights.join("")}V1z`);
    this.seek(time);
    if (wasPlaying) this.toggle();
  }

  /** At evenly spaced times: of the pebbles on their goals, or of a shift's tasks that are done. */
  shares() {
    const { tracks, scene } = this;
    if (!scene.shift) return Array.from(tracks.homeCounts(CURVE_PARTS), (n) => n / Math.max(1, scene.withGoals));
    const share = (part) => scene.finishedBy((part * tracks.duration) / CURVE_PARTS) / Math.max(1, scene.finished.length);
    return Array.from({ length: CURVE_PARTS + 1 }, (_, part) => share(part));
  }

  show() {
    const { tracks, scene } = this;
    const now = Math.floor(this.time);
    const began = scene.shift?.began ?? 0;
    const skipped = tracks.parallel ? began : scene.skipped;
    const total = tracks.parallel ? began + tracks.duration : scene.total;
    const unit = tracks.parallel ? capitalised(this.unit) : "Move";
    byId("clock").textContent = `${unit} ${figure(skipped + now)} of ${figure(total)}`;
    byId("home").textContent = scene.shift
      ? `${figure(scene.finishedBy(this.time))} of ${counted(scene.finished.length, "task")} done`
      : `${figure(tracks.home)} of ${figure(scene.withGoals)} on their goals`;
    byId("seek").value = now;
    byId("played").setAttribute("width", now / Math.max(1, tracks.duration));
    byId("play").setAttribute("aria-label", this.isPlaying ? "Pause" : "Play");
  }
}
