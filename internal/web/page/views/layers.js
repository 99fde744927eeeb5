// The two pictures of a level of the architecture.

/** @import { Dependency, Overview, Part } from "../types.js" */
import { html } from "../dom.js";
import { drawing, legend } from "../drawing.js";
import { kindMark, opening } from "../parts.js";
import { viewURL } from "../state.js";
import { count, shorten } from "../words.js";

/**
 * Returns the attributes of a link that opens a part: as a level if it has members, and else in the panel.
 * @param {Part} part
 */
function partLink({ id, kind, size }) {
  const hasLevel = kind === "group" || kind === "package" || (kind === "type" && size > 1);
  return hasLevel ? { href: viewURL({ view: "overview", scope: id }) } : opening(id);
}

/**
 * Picks each part's heaviest dependency and heaviest user. All of them would hide the layers.
 * @param {Overview} level
 */
function mainDependencies({ parts, dependencies }) {
  const downward = dependencies.filter(({ closesCycle }) => !closesCycle).sort((a, b) => b.count - a.count);
  if (downward.length <= 1.5 * parts.length) return downward;
  const picked = parts.flatMap(({ id }) => [
    downward.find(({ from }) => from === id),
    downward.find(({ to }) => to === id),
  ]);
  return downward.filter((dependency) => picked.includes(dependency));
}

/**
 * @param {Overview} level
 * @param {HTMLElement} tools
 */
export function layersFigure(level, tools) {
  const drawn = mainDependencies(level);
  const isLinked = (/** @type {Part} */ { id }) => drawn.some(({ from, to }) => from === id || to === id);
  const boxes = level.parts.filter(isLinked).map((part) => ({
    ...part,
    name: part.kind === "method" ? `${part.name}()` : part.name,
    caption: part.size > 1 ? count(part.size, "declaration") : "",
    title: part.id,
    look: "part",
    link: partLink(part),
  }));
  const heaviest = Math.max(2, ...drawn.map(({ count }) => count));
  const arrows = drawn.map(({ from, to, count }) => ({
    from,
    to,
    label: count.toLocaleString("en"),
    weight: 1 + 1.6 * Math.sqrt(count / heaviest),
  }));
  const loose = level.parts.filter((part) => !isLinked(part)).map(partChip);
  const all = level.dependencies.length;
  const figure = html(
    "figure",
    { class: "layers" },
    boxes.length > 0 && drawing("Parts, each with arrows to what it is built on", boxes, arrows),
    loose.length > 0 &&
      html("div", { class: "chips loose" }, boxes.length > 0 && html("span", { class: "hint" }, "On their own"), loose),
    html(
      "figcaption",
      {},
      drawn.length < all && html("span", {}, `The main ${drawn.length} of ${all} dependencies.`),
      all > 0 && [
        html("span", {}, "Point at a part to see all"),
        ...legend({ used: "that it uses", user: "that use it" }),
      ],
      tools,
    ),
  );
  for (const type of ["pointerover", "pointerleave", "focusin"]) {
    figure.addEventListener(type, ({ target }) => {
      const box = target instanceof Element ? target.closest("[data-box]") : null;
      trace(figure, box?.getAttribute("data-box"), level.dependencies);
    });
  }
  return figure;
}

/** @param {Part} part */
function partChip(part) {
  const attributes = { class: "chip", title: part.id, "data-box": part.id, ...partLink(part) };
  return html("a", attributes, kindMark(part.kind), html("span", { class: "name" }, part.name));
}

/**
 * Colors what a part uses and what uses it, and fades the rest.
 * @param {HTMLElement} figure
 * @param {string | null | undefined} id
 * @param {Dependency[]} dependencies
 */
function trace(figure, id, dependencies) {
  const used = dependencies.filter(({ from }) => from === id).map(({ to }) => to);
  const users = dependencies.filter(({ to }) => to === id).map(({ from }) => from);
  for (const box of figure.querySelectorAll("[data-box]")) {
    const other = box.getAttribute("data-box") ?? "";
    box.classList.toggle("used", used.includes(other));
    box.classList.toggle("user", users.includes(other));
    box.classList.toggle("faded", Boolean(id) && ![id, ...used, ...users].includes(other));
  }
  for (const arrow of figure.querySelectorAll("[data-from]")) {
    arrow.classList.toggle(
      "faded",
      Boolean(id) && arrow.getAttribute("data-from") !== id && arrow.getAttribute("data-to") !== id,
    );
  }
}

/**
 * Returns every dependency in a table, the top layer first, so that those that close cycles lie below the diagonal.
 * @param {Overview} level
 * @param {HTMLElement} tools
 */
export function matrixFigure({ parts, dependencies }, tools) {
  const ordered = parts.toSorted((a, b) => b.layer - a.layer);
  const byUser = Map.groupBy(dependencies, ({ from }) => from);
  const rows = ordered.map((user, i) =>
    html(
      "tr",
      {},
      html(
        "th",
        { scope: "row" },
        html("a", { title: user.id, "data-box": user.id, ...partLink(user) }, user.name),
        html("span", {}, String(i + 1)),
      ),
      ordered.map((used) =>
        used === user ? html("td", { class: "own" }) : cell(byUser.get(user.id)?.find(({ to }) => to === used.id)),
      ),
    ),
  );
  const head = html(
    "tr",
    {},
    html("td"),
    ordered.map(({ name }, i) => html("th", { scope: "col", title: name, "aria-label": name }, String(i + 1))),
  );
  return html(
    "figure",
    { class: "matrix" },
    html("div", { class: "scrolls" }, html("table", {}, html("thead", {}, head), html("tbody", {}, rows))),
    html("figcaption", {}, legend({ used: "the row uses the column", cycle: "and closes a cycle" }), tools),
  );
}

const compact = new Intl.NumberFormat("en", { notation: "compact", maximumFractionDigits: 0 });

/** @param {Dependency} [dependency] */
function cell(dependency) {
  if (!dependency) return html("td");
  const { from, to, count: edges, example, closesCycle } = dependency;
  const title = `${from} → ${to}: ${count(edges, "use")}, as ${shorten(example.from)} → ${shorten(example.to)}`;
  const look = closesCycle ? "cycle" : edges >= 100 ? "used heavy" : "used";
  return html(
    "td",
    { class: look },
    html("a", { title, tabindex: -1, href: opening(example.from).href }, compact.format(edges)),
  );
}
