// Putting the page together. Names only ever reach it as textContent or as canvas text.

const PALETTE = [
  "page", "panel", "ink", "quiet", "floor", "wall", "rule", "edge", "warn", "blame", "idle", "exclusive",
];
const ZOOM_STEP = 1.5;
const MOST_GOALS_NAMED = 4;

class Viewer {
  constructor(scene) {
    this.scene = scene;
    this.tracks = new Tracks(scene);
    this.camera = new Camera(scene);
    this.board = new BoardLayer(byId("board"), scene, this.camera);
    this.pebbles = new PebbleLayer(byId("pebbles"), scene, this.camera, this.tracks);
    this.timeline = new Timeline(scene, this.tracks, () => this.redraw());
    const blamed = scene.notice?.pebbles ?? [];
    const isBlamed = new Set(blamed);
    this.look = {
      goals: true,
      labels: true,
      isthmuses: false,
      exclusive: true,
      chosen: -1,
      blamed,
      stresses(pebble) {
        return this.chosen >= 0 ? pebble === this.chosen : !isBlamed.size || isBlamed.has(pebble);
      },
    };
    this.describe();
    this.listen();
  }

  describe() {
    const { scene, tracks } = this;
    const [vertices, pebbles, shown] = [scene.x.length, scene.start.length, scene.movers.length];
    const facts = [
      counted(vertices, "vertex", "vertices"),
      counted(pebbles, "pebble"),
      counted(vertices - pebbles, "hole"),
    ];
    if (scene.idle) facts.push(`${figure(scene.idle)} idle (grey)`);
    if (scene.pinned.size) facts.push(`${figure(scene.pinned.size)} pinned (square)`);
    if (scene.sets.length) facts.push(counted(scene.sets.length, "goal area"));
    if (scene.lanes.length) facts.push(counted(scene.lanes.length / 2, "one-way lane"));
    if (scene.hasPlan) {
      const range = `moves ${figure(scene.skipped)} to ${figure(scene.skipped + shown)} of ${figure(scene.total)}`;
      facts.push(`${shown < scene.total ? range : counted(shown, "move")} in ${counted(tracks.makespan, this.timeline.unit)}`);
      if (scene.rotations.length) facts.push(counted(scene.rotations.length / 2, "rotation"));
    }
    byId("facts").textContent = facts.join(" · ");
    byId("goals").hidden = Boolean(scene.shift);
    byId("exclusive").hidden = !scene.exclusive.length;
    if (!scene.isthmuses.length) {
      Object.assign(byId("isthmuses"), { disabled: true, title: "This board has no long isthmus" });
    }
    if (scene.notice) {
      const [heading, text] = byId("notice").children;
      heading.textContent = scene.notice.heading;
      text.textContent = `${capitalised(scene.notice.text)}.`;
      byId("notice").dataset.heading = scene.notice.heading;
      byId("notice").hidden = false;
    }
  }

  listen() {
    const { camera, look } = this;
    for (const name of ["goals", "labels", "isthmuses", "exclusive"]) {
      byId(name).onclick = () => {
        look[name] = !look[name];
        byId(name).setAttribute("aria-pressed", look[name]);
        this.restyle();
      };
    }
    const reframe = (change) => () => (change(), this.redraw());
    byId("zoom-in").onclick = reframe(() => camera.zoom(ZOOM_STEP));
    byId("zoom-out").onclick = reframe(() => camera.zoom(1 / ZOOM_STEP));
    byId("fit").onclick = reframe(() => camera.fit());
    byId("help").onclick = () => byId("keys").showModal();
    byId("keys").onclick = () => byId("keys").close();

    const system = matchMedia("(prefers-color-scheme: dark)");
    system.onchange = () => this.setDark(system.matches);
    byId("theme").onclick = () => this.setDark(!this.isDark);
    this.setDark(system.matches);

    const stage = byId("stage");
    const resize = reframe(() => camera.resize(stage.clientWidth, stage.clientHeight));
    new ResizeObserver(resize).observe(stage);
    resize();
    watchGestures(byId("pebbles"), camera, {
      redraw: () => this.redraw(),
      click: (place) => this.choose(this.pebbles.nearest(this.tracks, ...place)),
      hover: (place) => this.showTip(place),
    });
    document.onkeydown = (event) => this.press(event);
    // After a click Space should play, and not press that button again.
    document.onclick = (event) => event.detail && event.target.closest("button, input")?.blur();
  }

  press(event) {
    if (event.ctrlKey || event.metaKey || event.altKey || byId("keys").open) return;
    const { timeline, tracks, look } = this;
    const target = event.target;
    const isOwnKey = target.matches("button") ? event.key === " " : target.id === "speed" && /^Arrow/.test(event.key);
    if (isOwnKey) return;
    const stride = event.shiftKey ? Math.ceil(tracks.duration / 20) : 1;
    const count = tracks.at.length;
    const actions = {
      arrowleft: () => timeline.step(-stride),
      arrowright: () => timeline.step(stride),
      arrowup: () => timeline.setSpeed(timeline.speed + 1),
      arrowdown: () => timeline.setSpeed(timeline.speed - 1),
      p: () => timeline.setParallel(!tracks.parallel),
      "[": () => this.choose((look.chosen > 0 ? look.chosen : count) - 1),
      "]": () => this.choose(count ? (look.chosen + 1) % count : -1),
      escape: () => this.choose(-1),
    };
    const buttons = {
      " ": "play", home: "first", end: "last", "+": "zoom-in", "=": "zoom-in", "-": "zoom-out",
      0: "fit", g: "goals", l: "labels", i: "isthmuses", x: "exclusive", t: "theme", "?": "help",
    };
    const key = event.key.toLowerCase();
    if (key in actions) actions[key]();
    else if (key in buttons) byId(buttons[key]).click();
    else return;
    event.preventDefault();
  }

  setDark(isDark) {
    this.isDark = isDark;
    document.documentElement.dataset.theme = isDark ? "dark" : "light";
    const style = getComputedStyle(document.body);
    const colours = PALETTE.map((name) => [name, style.getPropertyValue(`--${name}`).trim()]);
    this.look.palette = { ...Object.fromEntries(colours), font: style.fontFamily };
    this.restyle();
  }

  choose(pebble) {
    this.look.chosen = pebble;
    this.followedAt = null;
    this.restyle();
  }

  showTip(place) {
    const { scene, tracks, camera } = this;
    const pebble = place ? this.pebbles.nearest(tracks, ...place) : -1;
    const vertex = pebble >= 0 ? tracks.at[pebble] : place ? this.pebbles.nearest(scene, ...place) : -1;
    const tip = byId("tip");
    byId("pebbles").classList.toggle("over-pebble", pebble >= 0);
    tip.hidden = vertex < 0;
    if (tip.hidden) return;
    tip.textContent = `${pebble >= 0 ? `Pebble ${scene.pebbleNames[pebble]} on ` : ""}${scene.vertexName(vertex)}`;
    for (const { name, vertices } of scene.exclusive) {
      if (vertices.includes(vertex)) tip.textContent += ` · exclusive group ${name}`;
    }
    tip.style.left = "0";
    tip.style.left = `${Math.min(place[0] + 14, camera.width - tip.offsetWidth - 6)}px`;
    tip.style.top = `${Math.min(place[1] + 16, camera.height - tip.offsetHeight - 6)}px`;
  }

  showCard() {
    const { scene, tracks } = this;
    const pebble = this.look.chosen;
    byId("card").hidden = pebble < 0;
    if (pebble < 0) return;
    byId("swatch").style.background = scene.fills[pebble];
    byId("chosen").textContent = scene.pebbleNames[pebble];
    const goal = scene.shift ? "" : `; ${this.goalInWords(pebble)}`;
    byId("route").textContent = `On ${scene.vertexName(tracks.at[pebble])}${goal}`;
    byId("journey").hidden = !scene.hasPlan;
    byId("journey").textContent = `${figure(tracks.made[pebble])} of ${counted(tracks.length(pebble), "move")} made`;
  }

  goalInWords(pebble) {
    const { scene } = this;
    const goal = scene.goal[pebble];
    if (scene.pinned.has(pebble)) return "it is pinned";
    if (goal === IDLE) return "it is idle, and may end anywhere";
    if (goal >= 0) return `its goal is ${scene.vertexName(goal)}`;
    const set = scene.setOf(pebble);
    if (set.size > MOST_GOALS_NAMED) return `its goal is any of ${figure(set.size)} vertices`;
    return `its goal is ${Array.from(set, scene.vertexName).join(" or ")}`;
  }

  /** Redraw both layers. */
  restyle() {
    this.camera.hasMoved = true;
    this.redraw();
  }

  /** Ask for one frame. An idle page draws nothing. */
  redraw() {
    this.request ??= requestAnimationFrame((now) => this.frame(now));
  }

  frame(now) {
    const { timeline, tracks, camera, look } = this;
    this.request = null;
    // A hidden tab gets no frames, and should not leap ahead when it is shown again.
    timeline.advance(Math.min(0.25, (now - (this.lastFrame ?? now)) / 1000));
    tracks.seek(timeline.time);
    // Following yields to the user's own panning while the clock stands still.
    if (look.chosen >= 0 && this.followedAt !== timeline.time) {
      camera.follow(tracks.x[look.chosen], tracks.y[look.chosen]);
      this.followedAt = timeline.time;
    }
    if (camera.hasMoved) this.board.draw(look);
    camera.hasMoved = false;
    this.pebbles.draw(look);
    if (look.exclusive && look.labels) this.board.marks.nameExclusive(this.pebbles.context, look.palette);
    timeline.show();
    this.showCard();
    document.body.dataset.ready = "";
    this.lastFrame = timeline.isMoving ? now : null;
    if (!timeline.isMoving) return;
    this.showTip(null);
    this.redraw();
  }
}

loadScene(byId("data"))
  .then((scene) => (window.viewer = new Viewer(scene)))
  .catch((error) => {
    byId("facts").textContent = `This page could not be shown: ${error.message}`;
    throw error;
  });
