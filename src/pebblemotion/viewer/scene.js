// Unpacking what page.py packed.

// A goal is a vertex, IDLE, or FIRST_SET minus the number of a set, as in model/goals.py.
const IDLE = -1;
const FIRST_SET = -2;

/** Inflate one array, put each number's four bytes back together, and sum the differences. */
async function unpack(text) {
  const binary = atob(text);
  const deflated = new Uint8Array(binary.length);
  for (let i = 0; i < binary.length; i++) deflated[i] = binary.charCodeAt(i);
  const stream = new Response(deflated).body.pipeThrough(new DecompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
  const count = bytes.length / 4;
  const values = new Int32Array(count);
  for (let i = 0, sum = 0; i < count; i++) {
    const low = bytes[i] | (bytes[count + i] << 8);
    sum = (sum + (low | (bytes[2 * count + i] << 16) | (bytes[3 * count + i] << 24))) | 0;
    values[i] = sum;
  }
  return values;
}

/** The page's data, with each vertex's `x` and `y` and each pebble's CSS colour worked out. */
async function loadScene(element) {
  const { arrays, ...scene } = JSON.parse(element.textContent);
  for (const [name, text] of Object.entries(arrays)) scene[name] = await unpack(text);
  scene.isGrid = "cells" in scene;
  if (scene.isGrid) {
    const columns = scene.width + 1;
    scene.x = scene.cells.map((cell) => cell % columns);
    scene.y = scene.cells.map((cell) => cell / columns);
  } else {
    scene.x = new Float32Array(scene.x.buffer);
    scene.y = new Float32Array(scene.y.buffer);
  }
  scene.fills = Array.from(scene.colours, (rgb) => `#${rgb.toString(16).padStart(6, "0")}`);
  scene.vertexName = (vertex) =>
    scene.vertexNames?.[vertex] ?? `(${scene.x[vertex]}, ${scene.y[vertex]})`;
  addGoals(scene);
  if (scene.shift) addTimes(scene);
  return scene;
}

/** A shift's times come in ticks. `steps` becomes the time at which each move ends. */
function addTimes(scene) {
  for (const name of ["steps", "driving", "finished"]) {
    scene[name] = Float64Array.from(scene[name], (ticks) => ticks / scene.shift.ticks);
  }
  scene.finishedBy = (time) => scene.finished.findLastIndex((each) => each <= time) + 1;
}

function addGoals(scene) {
  let end = 0;
  scene.sets = Array.from(scene.setSizes, (size) => new Set(scene.setMembers.subarray(end, (end += size))));
  scene.setOf = (pebble) => scene.sets[FIRST_SET - scene.goal[pebble]];
  scene.isHome = (pebble, vertex) =>
    scene.goal[pebble] <= FIRST_SET ? scene.setOf(pebble).has(vertex) : scene.goal[pebble] === vertex;
  scene.withGoals = scene.goal.reduce((count, goal) => count + (goal !== IDLE), 0);
  scene.pinned = new Set(scene.pinned);
  scene.isIdle = (pebble) => scene.goal[pebble] === IDLE && !scene.pinned.has(pebble) && !scene.shift;
  scene.idle = scene.goal.filter((_, pebble) => scene.isIdle(pebble)).length;
}
