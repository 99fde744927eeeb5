// The first page of a library, and the choice of one.

/** @import { Library, Page, Source } from "../types.js" */
import { library } from "../api.js";
import { html } from "../dom.js";
import { empty } from "../feedback.js";
import { amendedURL, viewURL } from "../state.js";
import { count, libraryTitle } from "../words.js";

const tools = [
  ["overview", "Architecture", "How the code is layered, from its packages down to their methods."],
  ["callers", "Calls", "What a change would affect, through overrides and interfaces."],
  ["path", "Path", "How two declarations are connected."],
  ["convert", "Convert", "The calls that lead from a type you have to a type you need."],
];

const shortcuts = [
  ["/", "ask"],
  ["j", "next result"],
  ["k", "previous result"],
  ["Esc", "close the panel"],
];

/**
 * @param {string} name
 * @returns {Promise<Page>}
 */
export async function homeView(name) {
  const { sources, declarations, questions, model } = await library();
  const title = libraryTitle(name);
  const content = html(
    "div",
    { class: "home" },
    html("h1", {}, "What do you want to do with ", html("span", { title: name }, title), "?"),
    html("p", { class: "hint" }, [...sourceNames(sources), count(declarations, "declaration")].join(" · ")),
    model === "none" &&
      html("p", { class: "notice" }, "This server runs without the sentence model, so its answers are weaker."),
    questions.length > 0 && html("h2", {}, "Ask in plain English"),
    html(
      "div",
      { class: "samples" },
      questions.map((q) => html("a", { href: viewURL({ q }) }, q)),
    ),
    html("h2", {}, "Find your way"),
    html(
      "div",
      { class: "tiles" },
      tools.map(([view, title, text]) => tile(viewURL({ view }), title, text)),
    ),
    html(
      "p",
      { class: "hint shortcuts" },
      shortcuts.map(([key, does]) => html("span", {}, html("kbd", {}, key), does)),
    ),
  );
  return { title, content };
}

/** @param {Source[]} sources */
function sourceNames(sources) {
  const own = sources.filter(({ dependency, examples }) => !dependency && !examples);
  const dependencies = sources.filter(({ dependency }) => dependency).length;
  const names = own.map(({ name, version }) => `${name} ${version ?? ""}`.trim());
  return dependencies > 0 ? [...names, `${dependencies} ${dependencies === 1 ? "dependency" : "dependencies"}`] : names;
}

/**
 * @param {Library[]} libraries
 * @returns {Page}
 */
export function librariesView(libraries) {
  const title = "Choose a library";
  if (libraries.length === 0) {
    const command = html("code", {}, "apigraph index SOURCE --neo4j URI --library NAME");
    return { title, content: empty("The database holds no library yet", "Publish one with ", command, ".") };
  }
  const tiles = libraries.map(({ name, nodes }) =>
    tile(amendedURL({ library: name }), name, nodes ? count(nodes, "node") : ""),
  );
  return {
    title,
    content: html("div", { class: "home" }, html("h1", {}, title), html("div", { class: "tiles" }, tiles)),
  };
}

/**
 * @param {string} href
 * @param {string} title
 * @param {string} text
 */
function tile(href, title, text) {
  return html("a", { class: "tile", href }, html("strong", {}, title), html("span", {}, text));
}
