// Draws boxes and labelled arrows in SVG. Each box is a link, so the keyboard and Back work as anywhere else.

/** @import { Part } from "./types.js" */
/** @import { Attributes } from "./dom.js" */
/** @import { Point, Size } from "./thirdparty/dagre.js" */
import { html, svg } from "./dom.js";
import { arrange } from "./layout.js";
import { truncate } from "./words.js";

/**
 * @typedef {object} Box
 * @property {string} id
 * @property {Part["kind"]} kind
 * @property {string} name
 * @property {string} caption
 * @property {string} title
 * @property {string} look a class of drawing.css
 * @property {Attributes} link
 */

/** @typedef {{from: string, to: string, label: string, look?: string, weight?: number}} Arrow */

/** A drawing shrinks to fit, but no further than this; then it scrolls. */
const leastScale = 0.9;
const boxHeight = 42;
const textInset = 34;
const longestText = 34;

const ruler = document.createElement("canvas").getContext("2d");

/**
 * @param {string} text
 * @param {"name" | "caption"} use one of the fonts of drawing.css
 */
function widthOf(text, use) {
  if (!ruler) return 8 * text.length;
  ruler.font = getComputedStyle(document.documentElement).getPropertyValue(`--${use}-font`);
  return ruler.measureText(text).width;
}

/**
 * Returns a drawing, which is laid out once it is in the page and again when its room changes.
 * @param {string} description
 * @param {Box[]} boxes
 * @param {Arrow[]} arrows
 */
export function drawing(description, boxes, arrows) {
  boxes = boxes.map((box) => ({
    ...box,
    name: truncate(box.name, longestText),
    caption: truncate(box.caption, longestText),
  }));
  arrows = merged(arrows);
  const places = new Map(boxes.map((box, i) => [box.id, i]));
  const sizes = boxes.map(({ name, caption }) => ({
    width: Math.ceil(Math.max(widthOf(name, "name"), widthOf(caption, "caption"))) + textInset + 12,
    height: boxHeight,
  }));
  const links = arrows.map(({ from, to, label }) => ({
    from: places.get(from) ?? 0,
    to: places.get(to) ?? 0,
    width: widthOf(label, "caption") + 8,
    height: 14,
  }));

  const boxElements = boxes.map((box, i) => boxElement(box, sizes[i]));
  const arrowLayer = svg("g", { "aria-hidden": "true" });
  const picture = svg("svg", { role: "group", "aria-label": description }, arrowHeads(), arrowLayer, boxElements);
  const frame = html("div", { class: "drawing" }, picture);

  /** @param {number} room its width */
  function layOut(room) {
    const { width, height, centers, routes } = arrange(sizes, links, { width: room, height: 0.5 * innerHeight });
    centers.forEach(({ x, y }, i) =>
      boxElements[i].setAttribute("transform", `translate(${x - sizes[i].width / 2},${y - boxHeight / 2})`),
    );
    const parts = arrows.map((arrow, i) => arrowElements(arrow, routes[i]));
    arrowLayer.replaceChildren(...parts.map(({ line }) => line), ...parts.map(({ label }) => label));
    picture.setAttribute("viewBox", `0 0 ${width} ${height}`);
    picture.style.width = `${width * Math.max(leastScale, Math.min(1, room / width))}px`;
    // Where it scrolls, it starts at what was asked about.
    const marked = centers[boxes.findIndex(({ look }) => look === "match")];
    if (marked) frame.scrollLeft = (marked.x / width) * frame.scrollWidth - room / 2;
  }

  let laidOutFor = 0;
  const fit = () => {
    if (frame.clientWidth > 0 && frame.clientWidth !== laidOutFor) layOut((laidOutFor = frame.clientWidth));
  };
  frame.addEventListener("fit", fit);
  new ResizeObserver(() => requestAnimationFrame(fit)).observe(frame);
  return frame;
}

/** Lays out the drawings of the page now, so that their heights are known. */
export function fitDrawings() {
  for (const frame of document.querySelectorAll(".drawing")) frame.dispatchEvent(new Event("fit"));
}

/**
 * Joins the arrows that have the same ends, and drops those from a box to itself.
 * @param {Arrow[]} arrows
 */
function merged(arrows) {
  const byEnds = Map.groupBy(
    arrows.filter(({ from, to }) => from !== to),
    ({ from, to }) => `${from}\n${to}`,
  );
  return [...byEnds.values()].map((same) => ({
    ...same[0],
    label: [...new Set(same.map(({ label }) => label))].join(", "),
  }));
}

/**
 * @param {Box} box
 * @param {Size} size
 */
function boxElement({ id, kind, name, caption, title, look, link }, { width, height }) {
  return svg(
    "a",
    { class: `box ${look}`, "data-box": id, "aria-label": title, ...link },
    svg("title", {}, title),
    svg("rect", { class: "body", width, height, rx: 8 }),
    svg(
      "g",
      { class: `mark ${kind}` },
      svg("rect", { x: 9, y: 12, width: 18, height: 18, rx: 5 }),
      svg("text", { x: 18, y: 25 }, kind[0].toUpperCase()),
    ),
    caption && svg("text", { class: "caption", x: textInset, y: 16 }, caption),
    svg("text", { class: "name", x: textInset, y: caption ? 32 : 26 }, name),
  );
}

/**
 * @param {Arrow} arrow
 * @param {{label: Point, path: string}} route
 */
function arrowElements({ from, to, label, look = "", weight = 1.3 }, route) {
  const ends = { "data-from": from, "data-to": to };
  return {
    line: svg("path", {
      class: `arrow ${look}`,
      d: route.path,
      "stroke-width": weight,
      "marker-end": "url(#head)",
      ...ends,
    }),
    label: svg("text", { class: `label ${look}`, x: route.label.x, y: route.label.y + 4, ...ends }, label),
  };
}

function arrowHeads() {
  const marker = {
    id: "head",
    refX: 7,
    refY: 4,
    markerWidth: 8,
    markerHeight: 8,
    markerUnits: "userSpaceOnUse",
    orient: "auto",
  };
  return svg("marker", marker, svg("path", { class: "head", d: "M0,0.5L8,4L0,7.5z" }));
}

/**
 * @param {Record<string, string>} meanings by look
 */
export function legend(meanings) {
  return Object.entries(meanings).map(([look, meaning]) => html("span", { class: `key ${look}` }, meaning));
}
