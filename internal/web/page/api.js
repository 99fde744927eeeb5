// The calls of the JSON API. No other module fetches.

/** @import * as T from "./types.js" */
/** @import { Params } from "./state.js" */
import { currentState, withParams } from "./state.js";

/** The most entries that the server puts in a list. */
export const maxTop = 1000;

/** A refusal by the server, or with status 0 its silence. */
export class RequestError extends Error {
  /**
   * @param {number} status
   * @param {T.Failure} failure
   */
  constructor(status, failure) {
    super(failure.error);
    this.status = status;
    this.failure = failure;
  }
}

/**
 * Replies are kept only while the subject stays the same, because the index may change.
 * @type {Map<string, Promise<unknown>>}
 */
const replies = new Map();
let requests = new AbortController();

/** Drops the replies that are kept, and the requests under way. */
export function forget() {
  requests.abort();
  requests = new AbortController();
  replies.clear();
}

/**
 * @param {string} route
 * @param {Params} params
 */
function urlOf(route, params) {
  return `${route}?${withParams(new URLSearchParams(), { library: currentState().get("library") ?? "", ...params })}`;
}

/**
 * @param {string} url
 * @param {AbortSignal} [signal]
 */
async function request(url, signal) {
  const response = await fetch(url, { signal }).catch(() => {
    throw new RequestError(0, { error: "The server does not answer. Is apigraph serve still running?" });
  });
  if (response.ok) return response.json();
  const failure = await response.json().catch(() => ({ error: `The server answered with status ${response.status}.` }));
  throw new RequestError(response.status, failure);
}

/**
 * @template Reply
 * @param {string} route
 * @param {Params} params
 * @returns {Promise<Reply>}
 */
function get(route, params) {
  const url = urlOf(route, params);
  let reply = replies.get(url);
  if (!reply) {
    reply = request(url, requests.signal);
    replies.set(url, reply);
    reply.catch(() => replies.get(url) === reply && replies.delete(url));
  }
  return /** @type {Promise<Reply>} */ (reply);
}

/** @type {() => Promise<T.Library[]>} */
export const libraries = () => request("api/libraries");

/** @type {(prefix: string, top: number, signal: AbortSignal) => Promise<T.API[]>} */
export const complete = (prefix, top, signal) => request(urlOf("api/complete", { prefix, top }), signal);

/** @type {() => Promise<T.LibrarySummary>} */
export const library = () => get("api/library", {});

/** @type {(q: string, kind: string, top: number) => Promise<T.Answer>} */
export const ask = (q, kind, top) => get("api/ask", { q, kind, top, highlight: "true" });

/** @type {(name: string, top: number) => Promise<T.Details>} */
export const show = (name, top) => get("api/show", { name, top });

/** @type {(name: string, top: number) => Promise<T.Neighborhood>} */
export const neighbors = (name, top) => get("api/neighbors", { name, top });

/** @type {(id: string, count: number) => Promise<T.Listing>} */
export const sourceOf = (id, count) => get("api/source", { id, count });

/** @type {(source: string, file: string, start: number) => Promise<T.Listing>} */
export const file = (source, file, start) => get("api/source", { source, file, start });

/** @type {(scope: string) => Promise<T.Overview>} */
export const overview = (scope) => get("api/overview", { scope });

/** @type {(name: string, depth: number, top: number) => Promise<T.CallTree>} */
export const callers = (name, depth, top) => get("api/callers", { name, depth, top });

/** @type {(name: string, depth: number, top: number) => Promise<T.CallTree>} */
export const callees = (name, depth, top) => get("api/callees", { name, depth, top });

/** @type {(from: string, to: string) => Promise<T.Graph>} */
export const path = (from, to) => get("api/path", { from, to });

/** @type {(from: string, to: string) => Promise<T.Conversion>} */
export const convert = (from, to) => get("api/convert", { from, to });

/** @type {(q: string, diagram: string) => string} */
export const answerDiagramURL = (q, diagram) => urlOf("api/ask", { q, diagram });

/** @type {(scope: string, diagram: string) => string} */
export const overviewDiagramURL = (scope, diagram) => urlOf("api/overview", { scope, diagram });
