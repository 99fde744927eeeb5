// The small pieces that views are made of.

/** @import { API, Part } from "./types.js" */
/** @import { Child } from "./dom.js" */
import { announce, html } from "./dom.js";
import { amendedURL } from "./state.js";
import { briefly, splitName, whereabouts } from "./words.js";

/** @param {Part["kind"]} kind */
export function kindMark(kind) {
  return html("span", { class: `mark ${kind}`, title: kind, "aria-hidden": "true" }, kind[0].toUpperCase());
}

/** @param {API} api */
export function nameOf(api) {
  const { qualifier, own } = splitName(api);
  return html("span", { class: "name" }, html("span", { class: "qualifier" }, qualifier), html("wbr"), own);
}

/** @param {API} api */
export function badges(api) {
  const flags = /** @type {const} */ (["deprecated", "test", "external"]);
  return flags.filter((flag) => api[flag]).map((flag) => html("span", { class: `badge ${flag}` }, flag));
}

/**
 * Returns the attributes of a link that opens a declaration in the panel.
 * @param {string} id
 */
export function opening(id) {
  return { href: amendedURL({ node: id }), "data-node": id };
}

/** @param {API} api */
export function chip(api) {
  return html("a", { class: "chip", title: api.id, ...opening(api.id) }, kindMark(api.kind), nameOf(api));
}

/**
 * @param {API[]} apis
 * @param {Child} [after]
 */
export function chips(apis, after) {
  return html("div", { class: "chips" }, apis.map(chip), after);
}

/**
 * Returns an entry of a list of declarations.
 * @param {API} api
 * @param {{href?: string, signature?: boolean, note?: string}} [options]
 */
export function row(api, { href, signature = false, note = briefly(whereabouts(api)) } = {}) {
  return html(
    "a",
    { class: "row", title: api.id, ...(href ? { href } : opening(api.id)) },
    kindMark(api.kind),
    html("span", { class: "heading" }, nameOf(api), badges(api), note && html("span", { class: "note" }, note)),
    signature && api.kind !== "package" && html("code", { class: "signature" }, api.signature.replace(/^public /, "")),
    api.summary && html("span", { class: "summary" }, api.summary),
    api.replacement && html("span", { class: "summary warning" }, api.replacement),
  );
}

/** @param {Child[]} entries */
export function list(entries) {
  return html(
    "ol",
    { class: "rows" },
    entries.map((entry) => html("li", {}, entry)),
  );
}

/**
 * @param {string} title
 * @param {Child | Child[]} tools what stands beside the title
 * @param {(Child | Child[])[]} content
 */
export function card(title, tools, ...content) {
  return html("section", { class: "card" }, html("header", {}, html("h2", {}, title), tools), ...content);
}

/**
 * @param {string} title
 * @param {(Child | Child[])[]} content
 */
export function section(title, ...content) {
  return html("section", { class: "section" }, html("h3", {}, title), ...content);
}

/**
 * Returns links of which one is the current state.
 * @param {string} label
 * @param {{text: string, href: string, current: boolean, title?: string}[]} choices
 */
export function switcher(label, choices) {
  return html(
    "nav",
    { class: "switcher", "aria-label": label },
    choices.map(({ text, href, current, title }) =>
      html("a", { href, title, "aria-current": current && "true", "data-focus": `${label} ${text}` }, text),
    ),
  );
}

/**
 * Returns nothing where the browser keeps the clipboard from the page, as it does without TLS on another host.
 * @param {string} text
 */
export function copyButton(text) {
  if (!navigator.clipboard) return undefined;
  const button = html("button", { type: "button", class: "quiet" }, "Copy");
  button.addEventListener("click", async () => {
    button.textContent = await navigator.clipboard.writeText(text).then(
      () => "Copied",
      () => "Not copied",
    );
    announce(button.textContent);
    setTimeout(() => (button.textContent = "Copy"), 1500);
  });
  return button;
}

/** @param {(language: string) => string} urlOf */
export function diagramLinks(urlOf) {
  const link = (/** @type {string} */ name) => html("a", { href: urlOf(name.toLowerCase()), target: "_blank" }, name);
  return html("span", { class: "exports" }, link("DOT"), link("Mermaid"));
}
