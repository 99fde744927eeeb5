// How two declarations are connected.

/** @import { Page } from "../types.js" */
import { path } from "../api.js";
import { html } from "../dom.js";
import { empty } from "../feedback.js";
import { nameForm } from "../form.js";
import { graphFigure } from "../graph.js";
import { card, row } from "../parts.js";
import { count, relation, shorten } from "../words.js";
import { toolPage } from "./tool.js";

/**
 * @param {URLSearchParams} state
 * @returns {Promise<Page>}
 */
export function pathView(state) {
  const [from, to] = [state.get("from"), state.get("to")];
  const form = nameForm({ view: "path" }, [
    { name: "from", label: "From", placeholder: "A declaration" },
    { name: "to", label: "To", placeholder: "Another declaration" },
  ]);
  return toolPage(from && to ? `Path from ${shorten(from)} to ${shorten(to)}` : "Path", form, async () => {
    if (!from || !to)
      return empty(
        "How are two declarations connected?",
        "By calls if they are, and else by the shortest way that avoids hubs.",
      );
    const { nodes, edges } = await path(from, to);
    if (nodes.length === 0) return empty("No path", `Nothing in the graph connects ${from} with ${to}.`);
    const steps = nodes.map((api, i) =>
      html(
        "li",
        {},
        row(api),
        i < edges.length && html("span", { class: "relation" }, relation(edges[i].kind, edges[i].from === api.id)),
      ),
    );
    const ends = [nodes[0].id, nodes[nodes.length - 1].id];
    return html(
      "div",
      { class: "columns even" },
      card(count(edges.length, "step"), null, html("ol", { class: "rows route" }, steps)),
      card("Graph", null, await graphFigure({ nodes, edges }, ends, {})),
    );
  });
}
