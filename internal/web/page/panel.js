// The panel beside a view, which shows the selected declaration.

import { neighbors, show } from "./api.js";
import {
  actions,
  chipSection,
  heading,
  hierarchy,
  pageURL,
  relations,
  signature,
  sourceExcerpt,
} from "./declaration.js";
import { documentation } from "./doc.js";
import { html } from "./dom.js";
import { openedNodes } from "./graph.js";
import { list, row, section } from "./parts.js";
import { amendedURL } from "./state.js";

const listed = 24;
const codeLines = 40;

export function closeButton() {
  return html(
    "a",
    { class: "button icon close", href: amendedURL({}), title: "Close (Esc)", "aria-label": "Close" },
    "×",
  );
}

/**
 * @param {string} name
 * @param {Promise<boolean>} hasGraph whether the view has a graph to add neighbors to
 */
export async function panelContent(name, hasGraph) {
  const details = await show(name, listed);
  const { id, overloads } = details;
  const [neighborhood, source] = await Promise.all([neighbors(id, 30), sourceExcerpt(details, codeLines)]);
  const page = html("a", { class: "button", href: pageURL(id) }, "Open");
  return html(
    "article",
    {},
    heading(details, "h2"),
    signature(details),
    actions(details, page, (await hasGraph) && neighborsToggle(id)),
    documentation(details.doc),
    source && section("Source", source),
    relations(neighborhood),
    overloads.total > 0 &&
      section("Overloads", list(overloads.items.map((api) => row(api, { signature: true, note: "" })))),
    hierarchy(details, pageURL(id)),
    chipSection("Members", details.members, pageURL(id)),
    chipSection("Used in similar ways", details.similar, pageURL(id)),
  );
}

/** @param {string} id */
function neighborsToggle(id) {
  const opened = openedNodes();
  const isOpen = opened.includes(id);
  const open = isOpen ? opened.filter((other) => other !== id) : [...opened, id];
  const attributes = { class: "button", href: amendedURL({ open, node: id }), "data-focus": "neighbors" };
  return html("a", attributes, isOpen ? "Hide neighbors" : "Draw neighbors");
}
