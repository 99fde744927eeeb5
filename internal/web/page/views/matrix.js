// A level of the architecture as a dependency matrix.

/** @import { Dependency, Overview } from "../types.js" */
import { html } from "../dom.js";
import { legend } from "../drawing.js";
import { opening } from "../parts.js";
import { count, shorten } from "../words.js";
import { partLink } from "./layers.js";

/**
 * Returns every dependency in a table, the top layer first, so that one below the diagonal closes a cycle.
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
