// Places boxes in layers, in the direction that suits the room.

/** @import { Point, Size } from "./thirdparty/dagre.js" */
import { Graph, layout } from "./thirdparty/dagre.js";

/** @typedef {Size & {from: number, to: number}} Link the places of two boxes, and the size of a label */

/**
 * @typedef {object} Layout
 * @property {number} width
 * @property {number} height
 * @property {Point[]} centers of the boxes
 * @property {{label: Point, path: string}[]} routes of the links
 */

/**
 * @param {Size[]} boxes
 * @param {Link[]} links no two of them from and to the same boxes
 * @param {Size} room
 * @returns {Layout}
 */
export function arrange(boxes, links, room) {
  // To be too wide is worse than to be too tall, because the page scrolls.
  const excess = (/** @type {Size} */ { width, height }) =>
    Math.max(1, width / room.width) ** 3 * Math.max(1, height / room.height);
  const across = place(boxes, links, "LR");
  if (excess(across) === 1) return across;
  const down = place(boxes, links, "TB");
  return excess(across) <= excess(down) ? across : down;
}

/**
 * @param {Size[]} boxes
 * @param {Link[]} links
 * @param {"TB" | "LR"} rankdir
 * @returns {Layout}
 */
function place(boxes, links, rankdir) {
  const graph = new Graph();
  // Links that fan out need room to bend in.
  const fan = Math.max(2, ...boxes.map((_, i) => links.filter(({ from, to }) => from === i || to === i).length)) - 2;
  const [nodesep, ranksep] = rankdir === "TB" ? [18, Math.min(36 + 6 * fan, 84)] : [12, Math.min(40 + 10 * fan, 110)];
  graph.setGraph({ rankdir, nodesep, ranksep, edgesep: 12, marginx: 16, marginy: 16 });
  // dagre keeps its nodes in plain objects, where an id such as "constructor" would do harm.
  boxes.forEach(({ width, height }, i) => graph.setNode(`n${i}`, { width, height }));
  // dagre places the last link first.
  for (const { from, to, width, height } of links.toReversed())
    graph.setEdge(`n${from}`, `n${to}`, { width, height, labelpos: "c" });
  layout(graph);
  const { width, height } = graph.graph();
  return {
    width,
    height,
    centers: boxes.map((_, i) => graph.node(`n${i}`)),
    routes: links.map(({ from, to }) => {
      const edge = graph.edge(`n${from}`, `n${to}`);
      const [start, end] = [graph.node(`n${from}`), graph.node(`n${to}`)];
      const bends = edge.points.slice(1, -1);
      const points = [port(start, bends[0], rankdir), ...bends, port(end, bends[bends.length - 1], rankdir)];
      return { label: edge, path: curve(points, rankdir) };
    }),
  };
}

/**
 * Returns where a link meets a box: on the side that faces the next layer, towards the link's next bend.
 * @param {Size & Point} box
 * @param {Point} bend
 * @param {"TB" | "LR"} rankdir
 */
function port({ x, y, width, height }, bend, rankdir) {
  const towards = (/** @type {number} */ distance, /** @type {number} */ side) =>
    Math.tanh(distance / side / 1.5) * (side / 2 - 8);
  return rankdir === "TB"
    ? { x: x + towards(bend.x - x, width), y: y + (Math.sign(bend.y - y) * height) / 2 }
    : { x: x + (Math.sign(bend.x - x) * width) / 2, y: y + towards(bend.y - y, height) };
}

/**
 * Returns an SVG path through the points, which runs with the layers at each of them.
 * @param {Point[]} points
 * @param {"TB" | "LR"} rankdir
 */
function curve(points, rankdir) {
  const steps = points.slice(1).map((to, i) => {
    const from = points[i];
    const [x, y] = [(from.x + to.x) / 2, (from.y + to.y) / 2];
    return `C${rankdir === "TB" ? [from.x, y, to.x, y] : [x, from.y, x, to.y]},${to.x},${to.y}`;
  });
  return `M${points[0].x},${points[0].y}${steps.join("")}`;
}
