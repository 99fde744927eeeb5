// The page of one declaration.

/** @import { Details, Page } from "../types.js" */
import { maxTop, neighbors, show } from "../api.js";
import { actions, chipSection, heading, hierarchy, signature, sourceExcerpt } from "../declaration.js";
import { documentation } from "../doc.js";
import { html } from "../dom.js";
import { namesakes } from "../feedback.js";
import { graphFigure } from "../graph.js";
import { card, list, row } from "../parts.js";
import { amendedURL, numberOf } from "../state.js";
import { count } from "../words.js";

const usualTop = 50;
const drawnEdges = 12;
const codeLines = 80;

/**
 * @param {URLSearchParams} state
 * @returns {Promise<Page>}
 */
export async function showView(state) {
  const details = await show(state.get("name") ?? "", numberOf(state, "top", usualTop, maxTop));
  const [neighborhood, source] = await Promise.all([
    neighbors(details.id, drawnEdges),
    sourceExcerpt(details, codeLines),
  ]);
  const moreURL = amendedURL({ top: maxTop });
  const related = [...hierarchy(details, moreURL), chipSection("Used in similar ways", details.similar, moreURL)];
  const drawn = html(
    "span",
    { class: "note" },
    `${neighborhood.edges.length} of ${count(neighborhood.total, "relation")}`,
  );
  const content = html(
    "div",
    {},
    html("div", { class: "title" }, heading(details, "h1"), actions(details)),
    namesakes(details.namesakes),
    html(
      "div",
      { class: "columns even" },
      html("section", { class: "card padded wide" }, signature(details), documentation(details.doc)),
      html("div", { class: "wide" }, card("Neighbors", drawn, await graphFigure(neighborhood, [details.id], {}))),
      html(
        "div",
        {},
        source && card("Source", null, source),
        related.some(Boolean) && html("section", { class: "card padded" }, related),
      ),
      html("div", {}, listCard("Overloads", details.overloads, moreURL), listCard("Members", details.members, moreURL)),
    ),
  );
  return { title: details.name, content };
}

/**
 * @param {string} title
 * @param {Details["members"]} apis
 * @param {string} moreURL
 */
function listCard(title, { items, total }, moreURL) {
  if (total === 0) return undefined;
  return card(
    title,
    html(
      "span",
      { class: "note" },
      items.length < total ? `${items.length} of ${total.toLocaleString("en")}` : String(total),
    ),
    list(items.map((api) => row(api, { signature: true, note: "" }))),
    items.length < Math.min(total, maxTop) && html("a", { class: "footer", href: moreURL }, "Show more"),
  );
}
