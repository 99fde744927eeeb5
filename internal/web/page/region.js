// A part of the page whose content comes from the server.

import { RequestError } from "./api.js";
import { failure, loading } from "./feedback.js";

/** A quick result replaces the last one without a spinner in between. */
const patienceMillis = 400;
const retryMillis = 2000;

export class Region {
  #turn = 0;

  /**
   * @param {HTMLElement} element
   * @param {(content: HTMLElement) => HTMLElement[]} [frame] adds what surrounds any content
   */
  constructor(element, frame = (content) => [content]) {
    this.element = element;
    this.frame = frame;
  }

  /** Drops what is on its way. */
  cancel() {
    this.#turn++;
    this.element.ariaBusy = "false";
  }

  /**
   * Shows what make returns, or why it failed. It waits for a first index for as long as that takes.
   * @param {() => Promise<HTMLElement>} make
   * @param {{inPlace: boolean, shown: () => void}} options in place, the old content stays until the new is there
   */
  async load(make, options) {
    const turn = ++this.#turn;
    const isCurrent = () => turn === this.#turn;
    this.element.ariaBusy = "true";
    const spinner = setTimeout(() => isCurrent() && !options.inPlace && this.#put(loading()), patienceMillis);
    let content;
    while (!content && isCurrent()) {
      try {
        content = await make();
      } catch (error) {
        if (error instanceof RequestError && error.failure.indexing)
          await new Promise((resolve) => setTimeout(resolve, retryMillis));
        else content = failure(error, () => this.load(make, options));
      }
    }
    clearTimeout(spinner);
    if (!content || !isCurrent()) return;
    this.#put(content);
    options.shown();
    this.element.ariaBusy = "false";
  }

  /**
   * Replaces the content, and keeps the focus on the control of the same name, or else in the region.
   * @param {HTMLElement} content
   */
  #put(content) {
    const hadFocus = this.element.contains(document.activeElement);
    const name = document.activeElement?.getAttribute("data-focus");
    this.element.replaceChildren(...this.frame(content));
    if (!hadFocus) return;
    const same = name && this.element.querySelector(`[data-focus="${CSS.escape(name)}"]`);
    (same instanceof HTMLElement ? same : this.element).focus({ preventScroll: true });
  }
}
