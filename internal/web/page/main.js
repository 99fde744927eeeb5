// Starts the page, and keeps what it shows in step with its URL.

/** @import { Library, Page } from "./types.js" */
import { forget, libraries } from "./api.js";
import { startBar, updateBar, updatePicker } from "./bar.js";
import { announce, byID } from "./dom.js";
import { fitDrawings } from "./drawing.js";
import { empty } from "./feedback.js";
import { startKeyboard } from "./keyboard.js";
import { closeButton, panelContent } from "./panel.js";
import { Region } from "./region.js";
import { currentState, keyOf, navigate } from "./state.js";
import { answerView } from "./views/answer.js";
import { callsView } from "./views/calls.js";
import { convertView } from "./views/convert.js";
import { homeView, librariesView } from "./views/home.js";
import { overviewView } from "./views/overview.js";
import { pathView } from "./views/path.js";
import { showView } from "./views/show.js";
import { sourceView } from "./views/source.js";

/** @type {Map<string, (state: URLSearchParams) => Promise<Page>>} */
const views = new Map([
  ["show", showView],
  ["source", sourceView],
  ["overview", overviewView],
  ["callers", callsView],
  ["callees", callsView],
  ["path", pathView],
  ["convert", convertView],
]);

const view = new Region(byID("view", HTMLElement));
const panel = new Region(byID("panel", HTMLElement), (content) => [closeButton(), content]);

/** @type {URLSearchParams | undefined} */
let shown;
/** @type {Library[]} */
let offered = [];
/** @type {Promise<void>} */
let viewLoaded = Promise.resolve();
/** @type {Element | null} the control that opened the panel */
let opener = null;

/**
 * @param {URLSearchParams} state
 * @returns {Promise<Page>}
 */
async function pageOf(state) {
  const name = state.get("view");
  const isHome = !name && !state.get("q")?.trim();
  if (offered.length === 0 || isHome) offered = await libraries();
  const library = state.get("library") ?? (offered.length === 1 ? offered[0].name : "");
  updatePicker(offered, library);
  if (!library) return librariesView(offered);
  if (!name) return isHome ? homeView(library) : answerView(state);
  return views.get(name)?.(state) ?? { title: "Not found", content: empty("Not found", `There is no view “${name}”.`) };
}

function render() {
  const [before, state] = [shown, currentState()];
  shown = state;
  const isAgain = String(before) === String(state);
  const isNewSubject = !before || isAgain || keyOf(before) !== keyOf(state);
  if (isNewSubject) {
    forget();
    updateBar(state);
  }
  if (isNewSubject || keyOf(before, ["node"]) !== keyOf(state, ["node"])) viewLoaded = renderView(state, isNewSubject);
  renderPanel(state.get("node"));
}

/**
 * @param {URLSearchParams} state
 * @param {boolean} isNewSubject
 */
function renderView(state, isNewSubject) {
  let title = "";
  const make = async () => {
    const page = await pageOf(state);
    title = page.title;
    return page.content;
  };
  return view.load(make, {
    inPlace: !isNewSubject,
    shown() {
      document.title = title ? `${title} · apigraph` : "apigraph";
      fitDrawings();
      markSelected();
      if (!isNewSubject) return;
      announce(title);
      const line = view.element.querySelector(".line.current");
      if (line && !history.state) line.scrollIntoView({ block: "center" });
      else scrollTo(0, history.state?.scroll ?? 0);
      view.element.querySelector("form.names")?.querySelector("input:invalid")?.closest("input")?.focus();
    },
  });
}

/** @param {string | null} node */
function renderPanel(node) {
  const { element } = panel;
  const hadFocus = element.contains(document.activeElement);
  if (node && !hadFocus) opener = document.activeElement;
  if (node && element.hidden) element.replaceChildren();
  element.hidden = !node;
  fitDrawings();
  markSelected();
  if (!node) {
    panel.cancel();
    if (hadFocus && (opener instanceof HTMLElement || opener instanceof SVGElement))
      opener.focus({ preventScroll: true });
    return;
  }
  if (!hadFocus) element.focus({ preventScroll: true });
  const hasGraph = viewLoaded.then(() => view.element.querySelector(".graph") !== null);
  panel.load(() => panelContent(node, hasGraph), { inPlace: false, shown: () => element.scrollTo(0, 0) });
}

function markSelected() {
  const node = currentState().get("node");
  for (const link of view.element.querySelectorAll("[data-node]")) {
    link.classList.toggle("selected", link.getAttribute("data-node") === node);
  }
}

/**
 * Follows a link to another state in place, unless the user asks for a new tab.
 * @param {MouseEvent} event
 */
function followLink(event) {
  const href = event.target instanceof Element && event.target.closest("a")?.getAttribute("href");
  const isPlain = event.button === 0 && !event.ctrlKey && !event.metaKey && !event.shiftKey && !event.altKey;
  if (href && isPlain && (href.startsWith("?") || href === "./")) {
    event.preventDefault();
    navigate(href);
  }
}

history.scrollRestoration = "manual";
addEventListener("click", followLink);
addEventListener("popstate", render);
addEventListener("statechange", render);
startBar();
startKeyboard();
render();
if (keyOf(currentState(), ["library"]) === "") byID("question", HTMLInputElement).focus();
