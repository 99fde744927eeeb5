// The answer to a question: its subgraphs, its ranking and its examples.

/** @import { Answer, Example, Page, Subgraph } from "../types.js" */
import { answerDiagramURL, ask } from "../api.js";
import { codeBlock, fileURL, textOf } from "../code.js";
import { html } from "../dom.js";
import { empty } from "../feedback.js";
import { graphFigure } from "../graph.js";
import { card, chip, copyButton, diagramLinks, list, row, switcher } from "../parts.js";
import { amendedURL, numberOf, viewURL } from "../state.js";
import { truncate } from "../words.js";

const usualTop = 10;
const mostTop = 50;
const shownIfUnsure = 3;
const shownExamples = 3;
const kinds = { All: "", Types: "type", Methods: "method", Fields: "field" };

/**
 * @param {URLSearchParams} state
 * @returns {Promise<Page>}
 */
export async function answerView(state) {
  const question = state.get("q") ?? "";
  const title = truncate(question, 80);
  const answer = await ask(question, state.get("kind") ?? "", numberOf(state, "top", usualTop, mostTop));
  if (answer.ranking.length === 0 && !state.has("kind")) {
    const architecture = html("a", { href: viewURL({ view: "overview" }) }, "architecture");
    const nothing = empty(
      "Nothing matched",
      "Try other words, or look for a starting point in the ",
      architecture,
      ".",
    );
    return { title, content: html("div", {}, advice(answer), nothing) };
  }
  const isWhole = answer.confident || state.has("top"); // a weak answer is brief until the user asks for more
  const content = html(
    "div",
    {},
    html("h1", { class: "offscreen" }, title),
    advice(answer),
    html(
      "div",
      { class: "answer" },
      isWhole && answer.subgraphs.length > 0 && (await subgraphCard(answer, state)),
      rankingCard(answer, isWhole, state),
      exampleCard(answer.examples, state),
    ),
  );
  return { title, content };
}

/** @param {Answer} answer */
function advice({ confident, ranking, unmatched, suggestion }) {
  const notes = [
    !confident && ranking.length > 0 && html("strong", {}, "Nothing matched well. These come closest."),
    unmatched.length > 0 && html("span", {}, `No match for: ${truncate(unmatched.join(", "), 200)}.`),
    suggestion &&
      html("span", {}, "Did you mean ", html("a", { href: viewURL({ q: suggestion }) }, truncate(suggestion, 200))),
  ];
  return notes.some(Boolean) && html("p", { class: confident ? "notice mild" : "notice" }, notes);
}

/**
 * @param {Answer} answer
 * @param {URLSearchParams} state
 */
async function subgraphCard({ subgraphs }, state) {
  const chosen = numberOf(state, "alt", 1, subgraphs.length) - 1;
  const subgraph = subgraphs[chosen];
  const matches = subgraph.nodes.filter(({ role }) => role === "match").map(({ id }) => id);
  const exports = chosen === 0 && diagramLinks((language) => answerDiagramURL(state.get("q") ?? "", language));
  const figure = await graphFigure(
    subgraph,
    matches,
    { match: "matches the question", link: "links the matches" },
    exports,
  );
  const ways = subgraphs.map((way, i) =>
    html(
      "li",
      { class: i === chosen && "current" },
      html(
        "a",
        {
          class: "way",
          href: amendedURL({ alt: i > 0 ? i + 1 : 0, open: undefined }),
          "aria-current": i === chosen && "true",
          "data-focus": `way ${i}`,
        },
        i === 0 ? "Best" : `Way ${i + 1}`,
      ),
      html("div", { class: "chips steps" }, stepsOf(way).map(chip)),
    ),
  );
  const element = card(
    "How it fits together",
    null,
    figure,
    html("ol", { class: "ways", "aria-label": "Ways to do it" }, ways),
  );
  element.classList.add("subgraph");
  return element;
}

/**
 * Returns what one calls or sets, in order, or else the types.
 * @param {Subgraph} subgraph
 */
function stepsOf({ nodes }) {
  const members = nodes.filter(({ kind }) => kind === "method" || kind === "field");
  return members.length > 0 ? members : nodes;
}

/**
 * @param {Answer} answer
 * @param {boolean} isWhole
 * @param {URLSearchParams} state
 */
function rankingCard({ ranking }, isWhole, state) {
  const kind = state.get("kind") ?? "";
  const filter = switcher(
    "Kind",
    Object.entries(kinds).map(([text, value]) => ({
      text,
      href: amendedURL({ kind: value }),
      current: value === kind,
    })),
  );
  const shown = isWhole ? ranking : ranking.slice(0, shownIfUnsure);
  const top = numberOf(state, "top", usualTop, mostTop);
  const next =
    shown.length < ranking.length ? top : ranking.length === top && top < mostTop && Math.min(2 * top, mostTop);
  const element = card(
    "Ranking",
    filter,
    shown.length > 0 ? list(shown.map((api) => row(api, { signature: true }))) : empty("None of this kind"),
    next ? html("a", { class: "footer", href: amendedURL({ top: next }), "data-focus": "more" }, "Show more") : null,
  );
  element.classList.add("ranking");
  return element;
}

/**
 * @param {Example[]} all
 * @param {URLSearchParams} state
 */
function exampleCard(all, state) {
  const examples = all.filter(({ confident }) => confident).slice(0, shownExamples);
  if (examples.length === 0) return undefined;
  const chosen = numberOf(state, "example", 1, examples.length) - 1;
  const example = examples[chosen];
  const choices = examples.map(({ title }, i) => ({
    text: String(i + 1),
    title,
    href: amendedURL({ example: i > 0 ? i + 1 : 0 }),
    current: i === chosen,
  }));
  const element = card(
    "Example",
    [
      html("span", { class: "note" }, example.title),
      copyButton(textOf(example.lines)),
      examples.length > 1 && switcher("Example", choices),
    ],
    codeBlock(example.lines),
    example.file &&
      html(
        "a",
        { class: "footer place", href: fileURL(example, example.line) },
        `All of it: ${example.file}:${example.line}`,
      ),
  );
  element.classList.add("example");
  return element;
}
