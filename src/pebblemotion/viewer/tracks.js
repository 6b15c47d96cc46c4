// Each pebble's own moves in order. Every move is thereby a checkpoint: a binary search finds
// where a pebble is at any time, so seeking never replays the plan.

class Tracks {
  constructor(scene) {
    const { movers, start, steps } = scene;
    this.scene = scene;
    this.parallel = true;

    // Pebble p makes the moves numbered moves[first[p]] to moves[first[p + 1] - 1].
    this.first = new Int32Array(start.length + 1);
    this.moves = new Int32Array(movers.length);
    let makespan = 0;
    for (let move = 0; move < movers.length; move++) {
      this.first[movers[move] + 1]++;
      makespan = Math.max(makespan, steps[move]);
    }
    for (let pebble = 0; pebble < start.length; pebble++) this.first[pebble + 1] += this.first[pebble];
    const next = this.first.slice();
    this.makespan = scene.shift ? Math.ceil(scene.shift.duration) : makespan;
    for (let move = 0; move < movers.length; move++) this.moves[next[movers[move]]++] = move;

    // A shift has only the one clock.
    if (!scene.shift) {
      this.doneByStep = new Int32Array(makespan + 1);
      for (let move = 0; move < movers.length; move++) this.doneByStep[steps[move]]++;
      for (let step = 0; step < makespan; step++) this.doneByStep[step + 1] += this.doneByStep[step];
    }

    // One at a time, the moves of a rotation still go together, and share the time of them all.
    this.rotationOf = new Int32Array(scene.rotations.length && movers.length);
    for (let i = 0; i < scene.rotations.length; i += 2) {
      this.rotationOf.fill(i + 1, scene.rotations[i], scene.rotations[i + 1]);
    }

    // What `seek` leaves: for each pebble its moves made, its last vertex and its exact place.
    this.made = new Int32Array(start.length);
    this.at = start.slice();
    this.x = new Float32Array(start.length);
    this.y = new Float32Array(start.length);
    this.home = 0;
  }

  get duration() {
    return this.parallel ? this.makespan : this.moves.length;
  }

  /** The time at which a move is complete. */
  arrival(move) {
    if (this.parallel) return this.scene.steps[move];
    return this.rotates(move) ? this.scene.rotations[this.rotationOf[move]] : move + 1;
  }

  /** How much of a move that is not yet complete is made by `time`. */
  progress(move, time) {
    const end = this.arrival(move);
    const isShared = !this.parallel && this.rotates(move);
    const begin = isShared ? this.scene.rotations[this.rotationOf[move] - 1] : end - (this.scene.driving?.[move] ?? 1);
    return Math.max(0, (time - begin) / (end - begin));
  }

  rotates(move) {
    return move < this.rotationOf.length && this.rotationOf[move] > 0;
  }

  length(pebble) {
    return this.first[pebble + 1] - this.first[pebble];
  }

  /** Where a pebble stands after `count` of its own moves. */
  vertexAfter(pebble, count) {
    const { start, targets } = this.scene;
    return count ? targets[this.moves[this.first[pebble] + count - 1]] : start[pebble];
  }

  /** The time on the other clock by which about as many moves are made. */
  converted(time) {
    if (this.parallel) return this.doneByStep[Math.floor(time)];
    return this.doneByStep.findIndex((done) => done >= Math.floor(time));
  }

  seek(time) {
    const { x, y, isHome } = this.scene;
    this.home = 0;
    for (let pebble = 0; pebble < this.at.length; pebble++) {
      const begin = this.first[pebble];
      const end = this.first[pebble + 1];
      let low = begin;
      for (let high = end; low < high; ) {
        const middle = (low + high) >>> 1;
        if (this.arrival(this.moves[middle]) <= time) low = middle + 1;
        else high = middle;
      }
      const here = this.vertexAfter(pebble, low - begin);
      const share = low < end ? this.progress(this.moves[low], time) : 0;
      const there = share ? this.vertexAfter(pebble, low - begin + 1) : here;
      this.made[pebble] = low - begin;
      this.at[pebble] = here;
      this.x[pebble] = x[here] + share * (x[there] - x[here]);
      this.y[pebble] = y[here] + share * (y[there] - y[here]);
      if (isHome(pebble, here)) this.home++;
    }
  }

  /** How many pebbles are on their goals at `parts` + 1 evenly spaced times. */
  homeCounts(parts) {
    const { start, movers, targets } = this.scene;
    const counts = new Int32Array(parts + 1);
    const isHome = Uint8Array.from(start, (vertex, pebble) => this.scene.isHome(pebble, vertex));
    counts[0] = isHome.reduce((sum, each) => sum + each, 0);
    const duration = this.duration;
    for (let move = 0; move < movers.length; move++) {
      const pebble = movers[move];
      const now = this.scene.isHome(pebble, targets[move]) ? 1 : 0;
      counts[Math.ceil((this.arrival(move) * parts) / duration)] += now - isHome[pebble];
      isHome[pebble] = now;
    }
    for (let part = 0; part < parts; part++) counts[part + 1] += counts[part];
    return counts;
  }
}
