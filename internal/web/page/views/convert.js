// The chains of calls that lead from one type to another.

/** @import { Page, Step } from "../types.js" */
import { convert } from "../api.js";
import { html } from "../dom.js";
import { empty } from "../feedback.js";
import { nameForm } from "../form.js";
import { card, row } from "../parts.js";
import { count, shorten } from "../words.js";
import { toolPage } from "./tool.js";

/**
 * @param {URLSearchParams} state
 * @returns {Promise<Page>}
 */
export function convertView(state) {
  const [from, to] = [state.get("from"), state.get("to")];
  const form = nameForm({ view: "convert" }, [
    { name: "from", label: "I have", placeholder: "A type", kind: "type" },
    { name: "to", label: "I need", placeholder: "Another type", kind: "type" },
  ]);
  return toolPage(from && to ? `From ${shorten(from)} to ${shorten(to)}` : "Convert", form, async () => {
    if (!from || !to) {
      return empty(
        "Which calls lead from one type to another?",
        "Primitive and predeclared types, slices and arrays are types too.",
      );
    }
    const conversion = await convert(from, to);
    const { assignable, convertible, chains } = conversion;
    const [have, need] = [shorten(conversion.from), shorten(conversion.to)];
    if (chains.length === 0 && !assignable && !convertible)
      return empty("No way found", `No short chain of public calls leads from ${have} to ${need}.`);
    return html(
      "div",
      {},
      assignable && html("p", { class: "notice mild" }, `No call is needed: ${have} can be used as ${need}.`),
      convertible && html("p", { class: "notice mild" }, `No call is needed: the conversion ${need}(x) will do.`),
      chains.length > 0 &&
        card(
          `${count(chains.length, "way")} from ${have} to ${need}`,
          html("span", { class: "note" }, "the shortest first, and then the most used"),
          html(
            "ol",
            { class: "rows chains" },
            chains.map(({ steps }) => html("li", {}, steps.map(stepRow))),
          ),
        ),
    );
  });
}

/** @param {Step} step */
function stepRow(step) {
  const value = shorten(step.takes) + (step.converted ? "(x)" : "");
  const place = step.param < 0 ? `on ${value}` : `${value} as argument ${step.param + 1}`;
  const result = step.element ? "its result holds" : "gives";
  return row(step, { signature: true, note: `${place}, ${result} ${shorten(step.gives)}` });
}
