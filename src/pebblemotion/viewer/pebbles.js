// The layer that changes with time: pebbles, the path being followed, arrows and tags.

const PATH_REACH = 3000;
const MOST_ARROWS = 6;
const MOST_TAGS = 5;
// Idle pebbles are smaller and get their names later, so that the few with a goal stand out.
const IDLE_SIZE = 0.84;

class PebbleLayer {
  constructor(canvas, scene, camera, tracks) {
    Object.assign(this, { canvas, scene, camera, tracks });
  }

  get radius() {
    return Math.max(this.camera.scale * (this.scene.isGrid ? 0.38 : 0.43), leastRadius(this.scene));
  }

  draw(look) {
    const { scene, tracks } = this;
    const context = (this.context = this.camera.blank(this.canvas));
    const stressed = look.chosen >= 0 ? [look.chosen] : look.blamed;
    if (stressed.length && !scene.isGrid && this.radius > 4) {
      // Faded pebbles would let the edges show through their names.
      context.fillStyle = look.palette.page;
      for (const pebble of tracks.at.keys()) disc(context, ...this.place(pebble), this.radius);
    }
    context.globalAlpha = stressed.length ? 0.55 : 1;
    for (let pebble = 0; pebble < tracks.at.length; pebble++) this.drawPebble(pebble, look, this.radius);
    context.globalAlpha = 1;
    if (look.chosen >= 0) this.drawPath(look.chosen, look.palette);
    const isFew = stressed.length <= MOST_ARROWS;
    if (isFew && look.chosen < 0) for (const pebble of stressed) this.drawArrow(pebble, look.palette);
    for (const pebble of stressed) {
      const radius = isFew ? Math.max(this.radius, 5) : this.radius;
      context.fillStyle = look.palette.ink;
      if (isFew) disc(context, ...this.place(pebble), radius + clamp(radius * 0.14, 1.5, 3));
      this.drawPebble(pebble, look, radius);
    }
    if (look.isthmuses) for (const each of scene.isthmuses.slice(0, MOST_TAGS)) this.drawTag(each, look.palette);
  }

  place(pebble) {
    return [this.camera.screenX(this.tracks.x[pebble]), this.camera.screenY(this.tracks.y[pebble])];
  }

  vertexPlace(vertex) {
    return [this.camera.screenX(this.scene.x[vertex]), this.camera.screenY(this.scene.y[vertex])];
  }

  drawPebble(pebble, look, radius) {
    const { context, scene } = this;
    const [left, top] = this.place(pebble);
    if (!this.camera.shows(left, top)) return;
    const isPinned = scene.pinned.has(pebble);
    const isIdle = scene.isIdle(pebble);
    if (isIdle) radius *= IDLE_SIZE;
    context.fillStyle = isPinned ? look.palette.ink : isIdle ? look.palette.idle : scene.fills[pebble];
    if (radius < 1.4) return context.fillRect(left - radius, top - radius, 2 * radius, 2 * radius);
    if (isPinned) context.fillRect(left - radius * 0.9, top - radius * 0.9, radius * 1.8, radius * 1.8);
    else disc(context, left, top, radius);
    if (!look.labels || radius < (isIdle ? 10 : 7.5)) return;
    const name = shortened(scene.pebbleNames[pebble], Math.floor(radius / 2.4));
    const size = Math.round(clamp((2.7 * radius) / name.length, 8, Math.min(radius, 24)));
    if (context.font !== this.font || size !== this.size) {
      context.font = `600 ${size}px ${look.palette.font}`;
      [this.font, this.size] = [context.font, size];
    }
    context.fillStyle = isPinned ? look.palette.panel : "#10141c";
    context.fillText(name, left, top + size * 0.06, radius * 1.8);
  }

  /** Solid where the pebble has been, dotted where it will go. */
  drawPath(pebble, palette) {
    const { context, tracks, scene } = this;
    const made = tracks.made[pebble];
    const width = clamp(this.camera.scale * 0.2, 2.5, 8);
    const stroke = (from, to, direction) => {
      context.beginPath();
      context.moveTo(...this.place(pebble));
      // An edge is drawn once, or a pebble that paces would fill in its own dots.
      const drawn = new Set();
      for (let count = from, last = -1; (to - count) * direction >= 0; count += direction) {
        const vertex = tracks.vertexAfter(pebble, count);
        const edge = Math.min(last, vertex) * scene.x.length + Math.max(last, vertex);
        context[drawn.has(edge) ? "moveTo" : "lineTo"](...this.vertexPlace(vertex));
        drawn.add(edge);
        last = vertex;
      }
      context.stroke();
    };
    Object.assign(context, { strokeStyle: palette.ink, lineWidth: width * 0.6 });
    context.setLineDash([0.01, width * 1.5]);
    stroke(made + 1, Math.min(tracks.length(pebble), made + PATH_REACH), 1);
    context.setLineDash([]);
    context.lineWidth = width + 2;
    stroke(made, Math.max(0, made - PATH_REACH), -1);
    Object.assign(context, { strokeStyle: scene.fills[pebble], lineWidth: width }).stroke();

    if (scene.goal[pebble] < 0) return;
    context.beginPath();
    context.arc(...this.vertexPlace(scene.goal[pebble]), Math.max(this.radius, 5) + 2, 0, TURN);
    Object.assign(context, { strokeStyle: palette.ink, lineWidth: 2 }).stroke();
  }

  /** A bowed arrow from a pebble to the goal that it cannot reach. */
  drawArrow(pebble, palette) {
    const { context } = this;
    if (this.scene.goal[pebble] < 0) return;
    const [left, top] = this.place(pebble);
    const [goalLeft, goalTop] = this.vertexPlace(this.scene.goal[pebble]);
    const length = Math.hypot(goalLeft - left, goalTop - top);
    if (!length) return;
    const bow = Math.max(0.22, (1.1 * this.camera.scale) / length);
    const bendLeft = (left + goalLeft) / 2 + (goalTop - top) * bow;
    const bendTop = (top + goalTop) / 2 - (goalLeft - left) * bow;
    const heading = Math.atan2(goalTop - bendTop, goalLeft - bendLeft);
    const behindGoal = (distance, turn = 0, [x, y] = [goalLeft, goalTop]) => [
      x - distance * Math.cos(heading + turn),
      y - distance * Math.sin(heading + turn),
    ];
    const tip = behindGoal(this.radius + 4);
    const barb = clamp(this.camera.scale * 0.3, 7, 13);
    context.beginPath();
    context.moveTo(left, top);
    context.quadraticCurveTo(bendLeft, bendTop, ...tip);
    context.moveTo(...behindGoal(barb, 0.5, tip));
    context.lineTo(...tip);
    context.lineTo(...behindGoal(barb, -0.5, tip));
    Object.assign(context, { strokeStyle: palette.panel, lineWidth: 5.5 }).stroke();
    Object.assign(context, { strokeStyle: palette.ink, lineWidth: 2.2 }).stroke();
  }

  /** An isthmus's length, on its middle. */
  drawTag({ path, blocking }, palette) {
    const { context } = this;
    const [left, top] = this.vertexPlace(path[path.length >> 1]);
    const text = `${path.length}-isthmus`;
    context.font = `700 12px ${palette.font}`;
    const width = context.measureText(text).width + 14;
    const rise = this.radius + 14;
    context.fillStyle = blocking ? palette.blame : palette.warn;
    context.beginPath();
    context.roundRect(left - width / 2, top - rise - 10, width, 20, 10);
    context.fill();
    context.fillStyle = blocking ? palette.panel : "#10141c";
    context.fillText(text, left, top - rise + 1);
  }

  /** The index of the point nearest to a place on the screen, or -1 if none is close. */
  nearest({ x, y }, left, top) {
    const [boardX, boardY] = this.camera.boardPoint(left, top);
    let best = -1;
    let least = Math.max(0.5, 7 / this.camera.scale) ** 2;
    for (let index = 0; index < x.length; index++) {
      const distance = (x[index] - boardX) ** 2 + (y[index] - boardY) ** 2;
      if (distance < least) {
        best = index;
        least = distance;
      }
    }
    return best;
  }
}
