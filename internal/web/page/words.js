// How numbers, names and edges are put into words.

/** @import { API, EdgeKind } from "./types.js" */

/**
 * @param {number} n
 * @param {string} noun in the singular
 */
export function count(n, noun) {
  return `${n.toLocaleString("en")} ${noun}${n === 1 ? "" : "s"}`;
}

/**
 * What an edge means, read along it and against it.
 * @type {Record<EdgeKind, [string, string]>}
 */
const relations = {
  inherits: ["extends", "extended by"],
  implements: ["implements", "implemented by"],
  member: ["member of", "has"],
  param: ["takes", "passed to"],
  returns: ["returns", "returned by"],
  calls: ["calls", "called by"],
  overrides: ["overrides", "overridden by"],
  holds: ["holds", "held by"],
};

/**
 * @param {EdgeKind} kind
 * @param {boolean} along
 */
export function relation(kind, along) {
  return relations[kind][along ? 0 : 1];
}

/**
 * Parts a short name into what qualifies it, with its dot, and the name itself.
 * @param {API} api
 */
export function splitName({ name, kind }) {
  const at = kind === "package" || name.startsWith("new ") ? 0 : name.lastIndexOf(".") + 1;
  return { qualifier: name.slice(0, at), own: name.slice(at) };
}

/**
 * Returns what tells a declaration from others of its short name: its package.
 * @param {API} api
 */
export function whereabouts({ id, name, kind }) {
  if (kind === "package") return "";
  const path = id.replace(/[(~].*/, "").replace("#<init>", "");
  const inner = path.replace("#", ".").slice(0, -name.replace("new ", "").length - 1);
  const slash = path.lastIndexOf("/");
  return slash >= 0 ? path.slice(0, path.indexOf(".", slash)) : path.replace("#", ".") === name ? "" : inner;
}

/**
 * Keeps the last elements of a long package name.
 * @param {string} path
 */
export function briefly(path) {
  const separator = path.includes("/") ? "/" : ".";
  const elements = path.split(separator);
  return elements.length > 3 ? elements.slice(-2).join(separator) : path;
}

/**
 * Takes the packages out of the ids in a text: "[]*net/http.Cookie" gives "[]*http.Cookie".
 * @param {string} text
 */
export function shorten(text) {
  return text.replace(/([\w.~-]+\/)+/g, "").replace(/\b([a-z_]\w*\.){2,}(?=[A-Z])/g, "");
}

/**
 * Names a library as people do: "go:github.com/go-git/go-git/v5@v5.1.0" gives "go-git", and
 * "maven:org.apache.poi:poi:3.14" gives "poi".
 * @param {string} name its sources, joined by " + "
 */
export function libraryTitle(name) {
  const titleOf = (/** @type {string} */ source) =>
    source.match(/^go:(?:[^@]*?\/)??([^/@]+)(?:\/v\d+)?(?:@.*)?$/)?.[1] ??
    source.match(/^maven:[^:]+:([^:]+)/)?.[1] ??
    source;
  return name.split(" + ").map(titleOf).join(" + ");
}

/**
 * @param {string} text
 * @param {number} most characters
 */
export function truncate(text, most) {
  return text.length > most ? `${text.slice(0, most - 1)}…` : text;
}
