// The shortcuts. Everything else is links and forms, which Tab and Enter reach.

import { byID } from "./dom.js";
import { amendedURL, currentState, navigate } from "./state.js";

export function startKeyboard() {
  addEventListener("keydown", (event) => {
    if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return;
    const isTyping = event.target instanceof HTMLInputElement || event.target instanceof HTMLSelectElement;
    if (event.key === "Escape" && currentState().has("node")) navigate(amendedURL({}));
    else if (event.key === "Escape" && isTyping) byID("view", HTMLElement).focus({ preventScroll: true });
    else if (isTyping) return;
    else if (event.key === "/") focusQuestion();
    else if (event.key === "j") step(1);
    else if (event.key === "k") step(-1);
    else return;
    event.preventDefault();
  });
}

function focusQuestion() {
  const question = byID("question", HTMLInputElement);
  question.focus();
  question.select();
}

/**
 * Moves the focus along the rows of the view, or its boxes if it has none.
 * @param {number} direction
 */
function step(direction) {
  const view = byID("view", HTMLElement);
  const rows = view.querySelectorAll("a.row");
  const entries = [...(rows.length > 0 ? rows : view.querySelectorAll("[data-box]"))];
  const focused = entries.findIndex((entry) => entry === document.activeElement);
  const at = focused >= 0 ? focused : entries.findIndex((entry) => entry.classList.contains("selected"));
  const next = entries[at < 0 ? 0 : at + direction];
  if (next instanceof HTMLElement || next instanceof SVGElement) next.focus();
}
