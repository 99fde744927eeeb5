// A level of the architecture in layers: with arrows while they can be followed, and else as a stack.

/** @import { Dependency, Overview, Part } from "../types.js" */
import { html } from "../dom.js";
import { drawing, legend } from "../drawing.js";
import { kindMark, opening } from "../parts.js";
import { viewURL } from "../state.js";
import { count } from "../words.js";

const maxArrows = 20;
const maxBands = 8;

/**
 * Returns the attributes of a link that opens a part: as a level if it has members, and else in the panel.
 * @param {Part} part
 */
export function partLink({ id, kind, size }) {
  const hasLevel = kind === "group" || kind === "package" || (kind === "type" && size > 1);
  return hasLevel ? { href: viewURL({ view: "overview", scope: id }) } : opening(id);
}

/**
 * @param {Overview} level
 * @param {HTMLElement} tools
 */
export function layersFigure({ parts, dependencies }, tools) {
  const isLinked = (/** @type {Part} */ { id }) => dependencies.some(({ from, to }) => from === id || to === id);
  const [linked, loose] = [parts.filter(isLinked), parts.filter((part) => !isLinked(part))];
  const largest = Math.max(...parts.map(({ size }) => size));
  const hasArrows = dependencies.length <= maxArrows;
  const meanings = { used: "what it uses", user: "what uses it", cycle: "both" };
  const figure = html(
    "figure",
    { class: "layers" },
    linked.length > 0 && (hasArrows ? arrowDrawing(linked, dependencies) : stack(linked, largest)),
    loose.length > 0 && band(linked.length > 0 ? "other" : "", loose, largest),
    html(
      "figcaption",
      {},
      linked.length > 0 && [
        html("span", {}, hasArrows ? "Arrows count uses." : "Each layer is built on those below."),
        html("span", {}, "Point at a part for"),
        ...legend(meanings),
      ],
      tools,
    ),
  );
  for (const type of ["pointerover", "pointerleave", "focusin", "focusout"]) {
    figure.addEventListener(type, ({ target }) => {
      const box = target instanceof Element && type !== "focusout" ? target.closest("[data-box]") : null;
      trace(figure, box?.getAttribute("data-box"), dependencies);
    });
  }
  return figure;
}

/** @param {Part} part */
function describe({ name, kind, size }) {
  // A type or a member counts itself, and a package does not.
  const holdsAny = size > 1 || kind === "package" || kind === "group";
  return { name: kind === "method" ? `${name}()` : name, caption: holdsAny ? count(size, "declaration") : "" };
}

/**
 * @param {Part[]} parts
 * @param {Dependency[]} dependencies
 */
function arrowDrawing(parts, dependencies) {
  const boxes = parts.map((part) => ({ ...part, ...describe(part), title: part.id, look: "", link: partLink(part) }));
  const heaviest = Math.max(10, ...dependencies.map(({ count }) => count));
  const arrows = dependencies.map(({ from, to, count, closesCycle }) => ({
    from,
    to,
    label: count.toLocaleString("en"),
    look: closesCycle ? "cycle" : "",
    weight: 1 + 1.6 * Math.sqrt(count / heaviest),
  }));
  return drawing("Parts, each with arrows to what it uses", boxes, arrows);
}

/**
 * Returns the layers, the top one first. Where there are many, neighbors share a band.
 * @param {Part[]} parts
 * @param {number} largest the size of the largest part
 */
function stack(parts, largest) {
  const layers = Map.groupBy(
    parts.toSorted((a, b) => b.layer - a.layer),
    ({ layer }) => layer,
  );
  const enough = layers.size > maxBands ? Math.max(3, parts.length / maxBands) : 1;
  /** @type {Part[][]} */
  const bands = [];
  for (const layer of layers.values()) {
    const last = bands.at(-1);
    if (last && last.length < enough && layer.length < enough) last.push(...layer);
    else bands.push(layer);
  }
  return bands.map((members) => {
    const range = new Set([members[0].layer, members[members.length - 1].layer]);
    return band([...range].join("–"), members, largest);
  });
}

/**
 * @param {string} label
 * @param {Part[]} parts
 * @param {number} largest
 */
function band(label, parts, largest) {
  const tiles = parts.map((part) => {
    const { name, caption } = describe(part);
    const tile = html(
      "a",
      { class: "part", title: `${part.id}\n${caption}`, "data-box": part.id, ...partLink(part) },
      kindMark(part.kind),
      html("span", { class: "name" }, name),
      caption && html("span", { class: "size" }, caption),
      html("span", { class: "uses" }),
    );
    tile.style.setProperty("--share", part.size > 1 ? `${(100 * part.size) / largest}%` : "0%");
    return tile;
  });
  return html("div", { class: "band" }, label && html("span", { class: "hint" }, label), html("div", {}, tiles));
}

/**
 * Colors what a part uses and what uses it, with the counts, and fades the rest.
 * @param {HTMLElement} figure
 * @param {string | null | undefined} id
 * @param {Dependency[]} dependencies
 */
function trace(figure, id, dependencies) {
  const used = new Map(dependencies.filter(({ from }) => from === id).map(({ to, count }) => [to, count]));
  const users = new Map(dependencies.filter(({ to }) => to === id).map(({ from, count }) => [from, count]));
  for (const box of figure.querySelectorAll("[data-box]")) {
    const other = box.getAttribute("data-box") ?? "";
    box.classList.toggle("used", used.has(other));
    box.classList.toggle("user", users.has(other));
    box.classList.toggle("faded", Boolean(id) && other !== id && !used.has(other) && !users.has(other));
    const counts = [used.has(other) && `used ${used.get(other)}×`, users.has(other) && `uses it ${users.get(other)}×`];
    box.querySelector(".uses")?.replaceChildren(counts.filter(Boolean).join(", "));
  }
  for (const arrow of figure.querySelectorAll("[data-from]")) {
    const ends = [arrow.getAttribute("data-from"), arrow.getAttribute("data-to")];
    arrow.classList.toggle("faded", Boolean(id) && !ends.includes(id ?? ""));
  }
}
