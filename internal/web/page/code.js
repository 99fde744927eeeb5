// Shows code that the server has cut into tokens.

/** @import { Token } from "./types.js" */
import { html } from "./dom.js";
import { opening } from "./parts.js";
import { viewURL } from "./state.js";

/**
 * @param {{source?: string, file: string}} place
 * @param {number} line
 */
export function fileURL({ source, file }, line) {
  return viewURL({ view: "source", source, file, line });
}

/** @param {Token[][]} lines */
export function textOf(lines) {
  return lines.map((line) => line.map(({ text }) => text).join("")).join("\n");
}

/**
 * @param {Token[][]} lines
 * @param {{start?: number, current?: number, linkOf?: (line: number) => string}} [numbering] without a start there is none
 */
export function codeBlock(lines, { start, current, linkOf } = {}) {
  const rows = lines.map((tokens, i) => {
    const line = start && start + i;
    return html(
      "span",
      { class: line && line === current ? "line current" : "line" },
      line
        ? html("a", { class: "number", "data-line": line, href: linkOf?.(line), tabindex: -1, "aria-hidden": "true" })
        : null,
      tokens.map(tokenElement),
      "\n",
    );
  });
  return html("pre", { class: start ? "code numbered" : "code", tabindex: 0 }, html("code", {}, rows));
}

/** @param {Token} token */
function tokenElement({ text, class: look, id }) {
  // Tab would take too long to cross the names of a listing. The lists of the panel reach the same nodes.
  if (id) return html("a", { title: id, tabindex: -1, ...opening(id) }, text);
  return look ? html("span", { class: `token-${look}` }, text) : text;
}

/**
 * Takes the indent of the first line off every line that has it.
 * @param {Token[][]} lines
 */
export function dedent(lines) {
  const indent = /^\s*/.exec(lines[0]?.[0]?.text ?? "")?.[0] ?? "";
  return lines.map((line) =>
    line.map((token, i) =>
      i === 0 && token.text.startsWith(indent) ? { ...token, text: token.text.slice(indent.length) } : token,
    ),
  );
}
