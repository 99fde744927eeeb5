// The architecture, one level at a time. The server bounds the parts of a level, however large the library.

/** @import { Dependency, Overview, Page } from "../types.js" */
import { overview, overviewDiagramURL } from "../api.js";
import { pageURL } from "../declaration.js";
import { html } from "../dom.js";
import { empty } from "../feedback.js";
import { card, chips, diagramLinks, opening, section, switcher } from "../parts.js";
import { amendedURL, viewURL } from "../state.js";
import { count, relation, shorten } from "../words.js";
import { layersFigure } from "./layers.js";
import { matrixFigure } from "./matrix.js";

const shownClosers = 5;

/**
 * @param {URLSearchParams} state
 * @returns {Promise<Page>}
 */
export async function overviewView(state) {
  const level = await overview(state.get("scope") ?? "");
  const title = level.scope || "Architecture";
  if (level.parts.length === 0)
    return { title, content: html("div", {}, titleOf(level), empty("Nothing is declared here")) };
  const isMatrix = state.get("layout") === "matrix";
  const layouts = switcher("Layout", [
    { text: "Layers", href: amendedURL({ layout: "" }), current: !isMatrix },
    { text: "Matrix", href: amendedURL({ layout: "matrix" }), current: isMatrix },
  ]);
  const exports = diagramLinks((language) => overviewDiagramURL(level.scope, language));
  const size = level.parts.reduce((sum, part) => sum + part.size, 0);
  const findings = [
    level.central.length > 0 && section("Central types", chips(level.central)),
    level.entryPoints.length > 0 && section("Entry points", chips(level.entryPoints)),
    cycles(level),
    ...level.clusters.map(({ words, size, types }) => section(`Cluster of ${size}: ${words.join(", ")}`, chips(types))),
  ];
  const content = html(
    "div",
    {},
    titleOf(level),
    html(
      "div",
      { class: findings.some(Boolean) && "columns" },
      card(
        `${count(size, "declaration")} in ${count(level.parts.length, "part")}`,
        layouts,
        (isMatrix ? matrixFigure : layersFigure)(level, exports),
        omitted(level),
      ),
      findings.some(Boolean) && html("section", { class: "card padded" }, findings),
    ),
  );
  return { title, content };
}

/** @param {string} scope */
function isGroup(scope) {
  return scope === "" || scope.endsWith("...");
}

/** @param {Overview} level */
function titleOf({ scope, parent, subpackages }) {
  /** @type {(text: string, scope: string) => HTMLElement} */
  const up = (text, scope) => html("a", { href: viewURL({ view: "overview", scope }) }, text);
  return html(
    "div",
    { class: "title" },
    html(
      "nav",
      { class: "crumbs", "aria-label": "Levels" },
      scope && up("Architecture", ""),
      parent && up(parent, parent),
      html("h1", {}, scope || "Architecture"),
    ),
    html(
      "div",
      { class: "actions" },
      !isGroup(scope) && html("a", { class: "button", ...opening(scope) }, "Documentation"),
      subpackages &&
        html("a", { class: "button", href: viewURL({ view: "overview", scope: subpackages }) }, "Packages below"),
    ),
  );
}

/** @param {Overview} level */
function omitted({ omitted, scope }) {
  if (omitted === 0) return undefined;
  const text = `${count(omitted, "less used part")} left out`;
  if (isGroup(scope))
    return html("p", { class: "footer hint" }, `${text}; type a name in the question box to reach one`);
  return html("a", { class: "footer", href: pageURL(scope) }, `${text}: list every member`);
}

/** @param {Overview} level */
function cycles({ cycles, dependencies, parts }) {
  if (cycles.length === 0) return undefined;
  const names = new Map(parts.map(({ id, name }) => [id, name]));
  const closers = dependencies.filter(({ closesCycle }) => closesCycle).sort((a, b) => b.count - a.count);
  /** @param {Dependency} dependency */
  const closer = ({ from, to, count: edges, example }) =>
    html(
      "li",
      {},
      html("strong", {}, `${names.get(from)} → ${names.get(to)}`),
      html(
        "span",
        { class: "hint" },
        `${count(edges, "use")}, as `,
        html("a", opening(example.from), shorten(example.from).replace(/\(.*/, "")),
        ` ${relation(example.kind, true)} `,
        html("a", opening(example.to), shorten(example.to).replace(/\(.*/, "")),
      ),
    );
  return section(
    `${count(cycles.length, "cycle")}, closed by ${count(closers.length, "upward link")}`,
    html("ul", { class: "closers" }, closers.slice(0, shownClosers).map(closer)),
    closers.length > shownClosers &&
      html("a", { class: "more", href: amendedURL({ layout: "matrix" }) }, "All are in the matrix"),
  );
}
