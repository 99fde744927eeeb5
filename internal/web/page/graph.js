// Draws a part of the code graph, with the neighbors of the nodes that the user has opened.

/** @import { API, Edge, Graph } from "./types.js" */
/** @import { Child } from "./dom.js" */
import { neighbors } from "./api.js";
import { html } from "./dom.js";
import { drawing, legend } from "./drawing.js";
import { opening } from "./parts.js";
import { amendedURL, currentState } from "./state.js";
import { briefly, relation, splitName, whereabouts } from "./words.js";

const maxOpened = 5;
const edgesOfOpened = 8;

/** Returns the nodes whose neighbors are drawn. Past a few, the earliest close again. */
export function openedNodes() {
  return currentState().getAll("open").slice(-maxOpened);
}

/**
 * @param {Graph} graph
 * @param {string[]} marked the ids of the nodes that stand out
 * @param {Record<string, string>} meanings of the looks "match" and "link"
 * @param {Child} [tools]
 */
export async function graphFigure(graph, marked, meanings, tools) {
  const results = await Promise.allSettled(openedNodes().map((id) => neighbors(id, edgesOfOpened)));
  // A node of an old link may be gone from the index.
  const parts = [graph, ...results.flatMap((result) => (result.status === "fulfilled" ? [result.value] : []))];
  const nodes = new Map(parts.flatMap((part) => part.nodes).map((api) => [api.id, api]));
  const own = new Set(graph.nodes.map(({ id }) => id));
  const boxes = [...nodes.values()].map((api) =>
    boxOf(api, marked.includes(api.id) ? "match" : own.has(api.id) ? "link" : "added"),
  );
  const isWidened = parts.length > 1;
  return html(
    "figure",
    { class: "graph" },
    drawing("Declarations and their relations", boxes, parts.flatMap((part) => part.edges).map(arrowOf)),
    html(
      "figcaption",
      {},
      legend(isWidened ? { ...meanings, added: "neighbor" } : meanings),
      isWidened && html("a", { href: amendedURL({ open: undefined }) }, "Close the neighbors"),
      tools,
    ),
  );
}

/**
 * @param {API} api
 * @param {string} look
 */
function boxOf(api, look) {
  const { qualifier, own } = splitName(api);
  return {
    id: api.id,
    kind: api.kind,
    name: api.kind === "method" ? `${own}()` : api.kind === "package" ? briefly(own) : own,
    caption: qualifier.slice(0, -1) || briefly(whereabouts(api)),
    title: [api.id, api.summary].filter(Boolean).join("\n"),
    look,
    link: opening(api.id),
  };
}

/**
 * Turns an edge so that arrows run as values do: from a type to its members and
 * to what takes it, and from there to the results.
 * @param {Edge} edge
 */
function arrowOf({ from, to, kind }) {
  const along = kind !== "member" && kind !== "param";
  return { from: along ? from : to, to: along ? to : from, label: relation(kind, along) };
}
