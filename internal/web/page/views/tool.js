// The frame of the views that have a form over their result.

/** @import { Page } from "../types.js" */
import { RequestError } from "../api.js";
import { html } from "../dom.js";
import { failure } from "../feedback.js";

/**
 * Keeps the form in sight when the server refuses a name, so that it can be corrected.
 * @param {string} title
 * @param {HTMLFormElement} form
 * @param {() => Promise<HTMLElement>} result
 * @returns {Promise<Page>}
 */
export async function toolPage(title, form, result) {
  const content = await result().catch((error) => {
    if (error instanceof RequestError && error.failure.name !== undefined)
      return failure(error, () => form.requestSubmit());
    throw error;
  });
  return { title, content: html("div", {}, html("h1", { class: "offscreen" }, title), form, content) };
}
