// The sections that describe one declaration, in the panel and on its own page.

/** @import { API, Details, List, Neighborhood } from "./types.js" */
/** @import { Child } from "./dom.js" */
import { RequestError, sourceOf } from "./api.js";
import { codeBlock, dedent, fileURL } from "./code.js";
import { html } from "./dom.js";
import { badges, chips, copyButton, kindMark, nameOf, opening, section } from "./parts.js";
import { viewURL } from "./state.js";
import { count, relation } from "./words.js";

/** @param {string} id */
export function pageURL(id) {
  return viewURL({ view: "show", name: id });
}

/**
 * @param {Details} details
 * @param {"h1" | "h2"} level
 */
export function heading(details, level) {
  const { owner, source, version, url } = details;
  return html(
    "div",
    { class: "declared" },
    html(level, {}, kindMark(details.kind), nameOf(details), badges(details)),
    html(
      "p",
      { class: "hint" },
      details.kind,
      owner && [" in ", html("a", opening(owner.id), owner.name)],
      source && ` · ${source} ${version ?? ""}`,
      url?.startsWith("https://") && [
        " · ",
        html("a", { href: url, target: "_blank", rel: "noreferrer" }, "public docs ↗"),
      ],
    ),
  );
}

/** @param {Details} details */
export function signature(details) {
  const statement = details.import;
  return html(
    "div",
    { class: "usage" },
    details.signature && html("pre", {}, details.signature),
    statement && html("div", { class: "import" }, html("code", {}, statement), copyButton(statement)),
  );
}

/**
 * Returns the links to the other views of a declaration.
 * @param {Details} details
 * @param {Child[]} first
 */
export function actions({ id, kind, members }, ...first) {
  /** @type {(text: string, href: string) => HTMLElement} */
  const action = (text, href) => html("a", { class: "button", href }, text);
  return html(
    "div",
    { class: "actions" },
    first,
    action(kind === "field" ? "Users" : "Callers", viewURL({ view: "callers", name: id })),
    kind !== "field" && action("Callees", viewURL({ view: "callees", name: id })),
    members.total > 0 && action("Architecture", viewURL({ view: "overview", scope: id })),
    action("Path to…", viewURL({ view: "path", from: id })),
    kind === "type" && action("Convert to…", viewURL({ view: "convert", from: id })),
  );
}

/**
 * Returns the first lines of a declaration and a link to its file, or nothing if the index holds no source for it.
 * @param {API} api
 * @param {number} most lines
 */
export async function sourceExcerpt(api, most) {
  if (api.kind === "package" || !api.file) return undefined;
  const listing = await sourceOf(api.id, most).catch((error) => {
    if (!(error instanceof RequestError && error.status === 404)) throw error;
  });
  if (!listing) return undefined;
  const { start, end, lines } = listing;
  const left = end - start + 1 - lines.length;
  return html(
    "div",
    { class: "excerpt" },
    codeBlock(dedent(lines), { start, linkOf: (line) => fileURL(listing, line) }),
    html(
      "a",
      { class: "place", href: fileURL(listing, start) },
      `${listing.file}:${start}`,
      left > 0 && ` · ${count(left, "more line")}`,
    ),
  );
}

/**
 * @param {string} title
 * @param {List} list
 * @param {string} moreURL
 */
export function chipSection(title, { items, total }, moreURL) {
  const left = total - items.length;
  return (
    total > 0 &&
    section(
      title,
      chips(items, left > 0 && html("a", { class: "more", href: moreURL }, `${left.toLocaleString("en")} more`)),
    )
  );
}

/**
 * Returns a declaration's supertypes and subtypes, or the like of a method.
 * @param {Details} details
 * @param {string} moreURL
 */
export function hierarchy({ kind, supertypes, subtypes }, moreURL) {
  const [above, below] = kind === "method" ? ["Overrides", "Overridden by"] : ["Supertypes", "Subtypes"];
  return [chipSection(above, supertypes, moreURL), chipSection(below, subtypes, moreURL)];
}

/**
 * Returns the neighbors by relation, but for those that have a section of their own.
 * @param {Neighborhood} neighborhood
 */
export function relations({ nodes, edges }) {
  const { id } = nodes[0];
  const uses = edges.filter(({ kind }) => ["param", "returns", "calls", "holds"].includes(kind));
  return [...Map.groupBy(uses, ({ kind, from }) => relation(kind, from === id))].map(([words, same]) => {
    const others = same.map(({ from, to }) => (from === id ? to : from));
    return section(words, chips(nodes.filter((node) => others.includes(node.id))));
  });
}
