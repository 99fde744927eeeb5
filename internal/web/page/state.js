// The whole state of the page is the query of its URL, so every control is a plain link.

/** @typedef {Record<string, string | number | string[] | undefined>} Params */

/** The parameters that change how a result is shown, and not what it is about. */
const presentation = ["node", "open", "alt", "example", "layout", "kind", "top"];

export function currentState() {
  return new URLSearchParams(location.search);
}

/**
 * Sets parameters, and removes those whose value is empty.
 * @param {URLSearchParams} query
 * @param {Params} params
 */
export function withParams(query, params) {
  for (const [name, value] of Object.entries(params)) {
    query.delete(name);
    for (const one of [value].flat()) {
      if (one) query.append(name, String(one));
    }
  }
  return query;
}

/** @param {URLSearchParams} query */
function toURL(query) {
  return query.size > 0 ? `?${query}` : "./";
}

/**
 * Returns the URL of another view of the same library.
 * @param {Params} params
 */
export function viewURL(params) {
  return toURL(withParams(new URLSearchParams(), { library: currentState().get("library") ?? "", ...params }));
}

/**
 * Returns the URL of this view with some changes. The panel closes unless they name a node.
 * @param {Params} changes
 */
export function amendedURL(changes) {
  return toURL(withParams(currentState(), { node: undefined, ...changes }));
}

/**
 * Returns a key that is equal for states that differ only in the given parameters.
 * @param {URLSearchParams} state
 * @param {string[]} ignored
 */
export function keyOf(state, ignored = presentation) {
  return String(new URLSearchParams([...state].filter(([name]) => !ignored.includes(name)).sort()));
}

/**
 * Reads a whole number, and keeps it within bounds.
 * @param {URLSearchParams} state
 * @param {string} name
 * @param {number} usual
 * @param {number} most
 */
export function numberOf(state, name, usual, most) {
  const n = Number.parseInt(state.get(name) ?? "", 10);
  return Math.min(n > 0 ? n : usual, most);
}

/**
 * Goes to a state without loading the page again.
 * @param {string} url
 */
export function navigate(url) {
  if (new URL(url, location.href).href !== location.href) {
    history.replaceState({ scroll: scrollY }, "");
    history.pushState(null, "", url);
  }
  dispatchEvent(new Event("statechange"));
}
