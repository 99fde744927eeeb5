// Completes names in a text box, as an ARIA combobox.

/** @import { API, Kind } from "./types.js" */
import { complete } from "./api.js";
import { html } from "./dom.js";
import { kindMark, nameOf } from "./parts.js";
import { whereabouts } from "./words.js";

const shown = 8;
const pauseMillis = 90;
let boxes = 0;

/**
 * @typedef {object} Completion
 * @property {(text: string) => string} prefixOf picks the part of the text to complete, or "" for none
 * @property {(api: API) => void} choose
 * @property {Kind} [kind] the only kind to offer
 */

/**
 * @param {HTMLInputElement} input in an element of the class "combo"
 * @param {Completion} completion
 */
export function addCompletion(input, { prefixOf, choose, kind }) {
  const popup = html("ul", { id: `names-${++boxes}`, class: "options", role: "listbox", "aria-label": "Names" });
  /** @type {API[]} */
  let offered = [];
  let active = -1;
  let pending = new AbortController();

  /** @param {number} place -1 for none */
  function activate(place) {
    active = place;
    [...popup.children].forEach((option, i) => (option.ariaSelected = String(i === place)));
    input.setAttribute("aria-activedescendant", popup.children[place]?.id ?? "");
  }

  /** @param {API[]} apis */
  function offer(apis) {
    offered = apis;
    popup.replaceChildren(...apis.map(option));
    popup.hidden = apis.length === 0;
    input.ariaExpanded = String(!popup.hidden);
    activate(-1);
  }

  function close() {
    pending.abort();
    offer([]);
  }

  /** @param {API} api */
  function take(api) {
    close();
    choose(api);
  }

  /**
   * @param {API} api
   * @param {number} place
   */
  function option(api, place) {
    const note = html("span", { class: "note" }, whereabouts(api));
    const item = html("li", { id: `${popup.id}-${place}`, role: "option" }, kindMark(api.kind), nameOf(api), note);
    item.addEventListener("click", () => take(api));
    return item;
  }

  async function update() {
    pending.abort();
    const { signal } = (pending = new AbortController());
    const prefix = prefixOf(input.value);
    if (prefix.length < 2) return offer([]);
    await new Promise((resolve) => setTimeout(resolve, pauseMillis));
    // Completion only saves typing, so it fails in silence.
    const apis = await complete(prefix, kind ? 10 * shown : shown, signal).catch(() => []);
    if (!signal.aborted) offer(apis.filter((api) => !kind || api.kind === kind).slice(0, shown));
  }

  /** @param {KeyboardEvent} event */
  function onKey(event) {
    if (popup.hidden || event.isComposing) return;
    const places = offered.length + 1; // with that of the text as typed
    if (event.key === "ArrowDown") activate(((active + 2) % places) - 1);
    else if (event.key === "ArrowUp") activate(((active + places) % places) - 1);
    else if (event.key === "Enter" && active >= 0) take(offered[active]);
    else if (event.key === "Escape") close();
    else return;
    event.preventDefault();
  }

  Object.assign(input, { role: "combobox", ariaAutoComplete: "list", autocomplete: "off", spellcheck: false });
  input.setAttribute("aria-controls", popup.id);
  input.after(popup);
  input.addEventListener("input", update);
  input.addEventListener("keydown", onKey);
  input.addEventListener("blur", close);
  input.form?.addEventListener("submit", close);
  popup.addEventListener("mousedown", (event) => event.preventDefault()); // the box keeps the focus
  close();
}
