// What stands in for a result that is on its way, empty or refused.

/** @import { Failure, List } from "./types.js" */
/** @import { Child } from "./dom.js" */
import { RequestError } from "./api.js";
import { html } from "./dom.js";
import { kindMark, list, nameOf, row } from "./parts.js";
import { amendedURL, currentState, viewURL } from "./state.js";
import { count, truncate } from "./words.js";

/**
 * @param {string} title
 * @param {(Child | Child[])[]} advice
 */
export function empty(title, ...advice) {
  return html("div", { class: "empty" }, html("h2", {}, title), html("p", {}, ...advice));
}

export function loading() {
  return html(
    "div",
    { class: "empty loading" },
    html("span", { class: "spinner" }),
    html("h2", {}, "Working…"),
    html("p", {}, "The first index of a large library can take a minute. This page goes on by itself."),
  );
}

/**
 * @param {unknown} error
 * @param {() => void} retry
 */
export function failure(error, retry) {
  if (error instanceof RequestError && error.failure.name !== undefined) return candidates(error.failure);
  const status = error instanceof RequestError ? error.status : 0;
  const isFinal = status >= 400 && status < 500;
  const again = html("button", { type: "button" }, "Try again");
  again.addEventListener("click", retry);
  return html(
    "div",
    { class: "empty failure", role: "alert" },
    html("h2", {}, status === 404 ? "Not found" : isFinal ? "The server refused that" : "Something went wrong"),
    html("p", {}, truncate(error instanceof Error ? error.message : String(error), 600)),
    isFinal ? html("a", { class: "button", href: "./" }, "Back to the start") : again,
  );
}

/**
 * Offers the declarations that an unknown or ambiguous name may mean, each in the name's place.
 * @param {Failure} failure
 */
function candidates({ name = "", matches = 0, candidates = [], hint }) {
  const state = currentState();
  const named = ["node", "name", "from", "to", "scope"];
  const param = named.find((p) => state.get(p) === name) ?? named.find((p) => state.get(p)?.includes(name)) ?? "name";
  const urlOf = (/** @type {string} */ id) => amendedURL({ [param]: state.get(param)?.replace(name, () => id) });
  const quoted = `“${truncate(name, 80)}”`;
  const more = matches - candidates.length;
  return html(
    "div",
    { class: "candidates" },
    html("h2", {}, matches > 0 ? `Which ${quoted} do you mean?` : `Nothing is named ${quoted}`),
    candidates.length > 0 &&
      html("div", { class: "card" }, list(candidates.map((api) => row(api, { href: urlOf(api.id) })))),
    more > 0 && html("p", { class: "hint" }, `A longer name finds the ${count(more, "other")}.`),
    hint && html("p", { class: "hint" }, hint),
    matches === 0 && html("p", {}, html("a", { href: viewURL({ q: name }) }, "Ask it as a question")),
  );
}

/**
 * Offers what else the name in the URL could have meant, each in the name's place.
 * @param {List} others
 */
export function namesakes({ items, total }) {
  if (total === 0) return undefined;
  const links = items.map((api) =>
    html("a", { class: "chip", title: api.id, href: amendedURL({ name: api.id }) }, kindMark(api.kind), nameOf(api)),
  );
  const more = total > items.length && html("span", { class: "hint" }, `and ${total - items.length} more`);
  return html("div", { class: "chips namesakes" }, html("span", { class: "hint" }, "Also of this name"), links, more);
}
