// The bar at the top: the library picker, the question box, the views and the theme.

/** @import { Library } from "./types.js" */
import { addCompletion } from "./completion.js";
import { pageURL } from "./declaration.js";
import { byID, html } from "./dom.js";
import { currentState, navigate, viewURL } from "./state.js";
import { libraryTitle } from "./words.js";

const question = byID("question", HTMLInputElement);
const picker = byID("library", HTMLSelectElement);

const tabs = [
  { text: "Architecture", views: ["overview"] },
  { text: "Calls", views: ["callers", "callees"] },
  { text: "Path", views: ["path"] },
  { text: "Convert", views: ["convert"] },
];

export function startBar() {
  byID("ask", HTMLFormElement).addEventListener("submit", (event) => {
    event.preventDefault();
    navigate(viewURL({ q: question.value.trim() }));
  });
  addCompletion(question, {
    prefixOf: nameBeingTyped,
    choose(api) {
      const before = question.value.slice(0, -nameBeingTyped(question.value).length);
      if (before.trim() === "") navigate(pageURL(api.id));
      else question.value = `${before}${api.name} `;
    },
  });
  // A question suits any library; names do not.
  picker.addEventListener("change", () =>
    navigate(viewURL({ library: picker.value, q: currentState().get("q") ?? "" })),
  );
  startThemeButton();
}

/**
 * Returns the only word of a text, or the last word of a sentence if it looks like code.
 * @param {string} text
 */
function nameBeingTyped(text) {
  const words = text.trimStart().split(/\s+/);
  const last = words[words.length - 1];
  return words.length === 1 || /[A-Z]|\w[.#]\w/.test(last) ? last : "";
}

/** @param {URLSearchParams} state */
export function updateBar(state) {
  question.value = state.get("q") ?? "";
  byID("home", HTMLAnchorElement).href = viewURL({});
  byID("views", HTMLElement).replaceChildren(
    ...tabs.map(({ text, views }) =>
      html(
        "a",
        { href: viewURL({ view: views[0] }), "aria-current": views.includes(state.get("view") ?? "") && "page" },
        text,
      ),
    ),
  );
}

/**
 * @param {Library[]} libraries
 * @param {string} chosen
 */
export function updatePicker(libraries, chosen) {
  // Of several, two may differ in just what a title leaves out.
  const textOf = (/** @type {string} */ name) => (libraries.length === 1 ? libraryTitle(name) : name);
  const options = libraries.map(({ name }) => html("option", { value: name, selected: name === chosen }, textOf(name)));
  picker.title = chosen;
  if (!libraries.some(({ name }) => name === chosen))
    options.unshift(html("option", { value: "", selected: true }, "Choose a library"));
  picker.replaceChildren(...options);
  picker.disabled = options.length === 1;
  picker.hidden = libraries.length === 0;
}

/** The theme is the system's until the user picks the other one. */
function startThemeButton() {
  const button = byID("theme", HTMLButtonElement);
  const systemIsDark = matchMedia("(prefers-color-scheme: dark)");
  const root = document.documentElement;
  const system = () => (systemIsDark.matches ? "dark" : "light");
  const other = () => ((root.dataset.theme || system()) === "dark" ? "light" : "dark");
  const label = () => (button.title = button.ariaLabel = `Switch to the ${other()} theme`);
  root.dataset.theme = storage()?.getItem("theme") ?? "";
  button.addEventListener("click", () => {
    root.dataset.theme = other() === system() ? "" : other();
    storage()?.setItem("theme", root.dataset.theme);
    label();
  });
  systemIsDark.addEventListener("change", label);
  label();
}

function storage() {
  try {
    return localStorage;
  } catch {
    return undefined; // the user forbids sites to store data
  }
}
