// The form at the head of a view that takes names.

/** @import { Kind } from "./types.js" */
/** @import { Child } from "./dom.js" */
/** @import { Params } from "./state.js" */
import { addCompletion } from "./completion.js";
import { html } from "./dom.js";
import { currentState, navigate, viewURL } from "./state.js";

/** @typedef {{name: string, label: string, placeholder: string, kind?: Kind}} Field */

/**
 * @param {Params} fixed the parameters that the form does not ask for
 * @param {Field[]} fields
 * @param {Child[]} extras
 */
export function nameForm(fixed, fields, ...extras) {
  const state = currentState();
  const inputs = fields.map(({ name, placeholder }) =>
    html("input", { name, placeholder, required: true, value: state.get(name) ?? "", "data-focus": name }),
  );
  const form = html(
    "form",
    { class: "names" },
    fields.map(({ label }, i) => html("label", {}, label, html("div", { class: "combo" }, inputs[i]))),
    html("button", { class: "primary" }, "Find"),
    extras,
  );
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    navigate(viewURL({ ...fixed, ...Object.fromEntries(inputs.map((input) => [input.name, input.value.trim()])) }));
  });
  inputs.forEach((input, i) =>
    addCompletion(input, {
      kind: fields[i].kind,
      prefixOf: (text) => text.trim(),
      choose(api) {
        input.value = api.id.replace(/\(.*/, ""); // one entry stands for all of a method's overloads
        const unfilled = inputs.find((other) => !other.value);
        if (unfilled) unfilled.focus();
        else form.requestSubmit();
      },
    }),
  );
  return form;
}
