// The callers or callees of a declaration.

/** @import { Call, CallTree, Edge, Page } from "../types.js" */
import { callees, callers, maxTop } from "../api.js";
import { html } from "../dom.js";
import { empty, namesakes } from "../feedback.js";
import { nameForm } from "../form.js";
import { graphFigure } from "../graph.js";
import { card, row, switcher } from "../parts.js";
import { amendedURL, numberOf } from "../state.js";
import { count, shorten } from "../words.js";
import { toolPage } from "./tool.js";

const usualTop = 50;
const drawnCalls = 10;
const depths = [1, 2, 3, 4];

/**
 * @param {URLSearchParams} state
 * @returns {Promise<Page>}
 */
export function callsView(state) {
  const view = state.get("view") ?? "";
  const inward = view === "callers";
  const name = state.get("name");
  const depth = numberOf(state, "depth", 1, 20);
  const directions = ["Callers", "Callees"].map((text) => ({
    text,
    href: amendedURL({ view: text.toLowerCase() }),
    current: text.toLowerCase() === view,
  }));
  const form = nameForm(
    { view, depth: depth > 1 ? depth : 0 },
    [{ name: "name", label: "Declaration", placeholder: "A method, type or field" }],
    switcher("Direction", directions),
    switcher(
      "Depth",
      depths.map((n) => ({
        text: n === 1 ? "Direct" : `${n} deep`,
        href: amendedURL({ depth: n }),
        current: n === depth,
      })),
    ),
  );
  const noun = inward ? "caller" : "callee";
  return toolPage(name ? `${inward ? "Callers" : "Callees"} of ${shorten(name)}` : "Calls", form, async () => {
    if (!name)
      return empty(
        "What would a change affect?",
        "Name a declaration to follow its calls, through overrides and interfaces too.",
      );
    const tree = await (inward ? callers : callees)(name, depth, numberOf(state, "top", usualTop, maxTop));
    const { roots, calls, total } = tree;
    const others = namesakes(tree.namesakes);
    if (total === 0) {
      const { name } = roots[0];
      const why = inward ? `Nothing in this library calls ${name}.` : `${name} calls nothing that the index knows.`;
      return html("div", {}, others, empty(`No ${noun}s`, why));
    }
    const graph = graphOf(tree, inward);
    const drawn =
      graph.edges.length < total && html("span", { class: "note" }, `${graph.edges.length} of ${count(total, noun)}`);
    return html(
      "div",
      { class: "stacked" },
      others,
      card("Call graph", drawn, await graphFigure(graph, [roots[0].id], {})),
      card(
        count(total, noun),
        calls.length < total && html("span", { class: "note" }, `the nearest ${calls.length}`),
        branches(calls),
        calls.length < Math.min(total, maxTop) &&
          html("a", { class: "footer", href: amendedURL({ top: maxTop }) }, "Show more"),
      ),
    );
  });
}

/**
 * Returns the calls as lists within lists.
 * @param {Call[]} calls
 */
function branches(calls) {
  const children = Map.groupBy(calls, ({ depth, parent }) => (depth === 1 ? "" : parent));
  /** @type {(parent: string) => HTMLElement | undefined} */
  const below = (parent) => {
    const entries = children.get(parent)?.map((call) => {
      const note = call.via ? `through ${shorten(call.via)}` : undefined;
      return html("li", {}, row(call, { note }), below(call.id));
    });
    return entries && html("ol", { class: "rows tree" }, entries);
  };
  return below("");
}

/**
 * Returns a few of the calls, from every depth, and tests only if there is room.
 * The first root stands for its overloads and members.
 * @param {CallTree} tree
 * @param {boolean} inward
 */
function graphOf({ roots, calls }, inward) {
  const byID = new Map(calls.map((call) => [call.id, call]));
  const isCrowded = calls.length > drawnCalls && calls.some(({ test }) => !test);
  const levels = [
    ...Map.groupBy(
      calls.filter(({ test }) => !(isCrowded && test)),
      ({ depth }) => depth,
    ).values(),
  ];
  const inTurn = levels.flatMap((level) => level.map((call, turn) => ({ call, turn }))).sort((a, b) => a.turn - b.turn);
  /** @type {Set<Call>} */
  const drawn = new Set();
  for (const { call } of inTurn) {
    const chain = [];
    for (
      let /** @type {Call | undefined} */ at = call;
      at && !drawn.has(at);
      at = at.depth > 1 ? byID.get(at.parent) : undefined
    )
      chain.unshift(at);
    if (drawn.size + chain.length <= drawnCalls) chain.forEach((link) => drawn.add(link));
  }
  const edges = [...drawn].map(({ id, depth, parent }) => {
    const nearer = depth === 1 ? roots[0].id : parent;
    return /** @satisfies {Edge} */ ({ from: inward ? id : nearer, to: inward ? nearer : id, kind: "calls" });
  });
  return { nodes: [roots[0], ...drawn], edges };
}
