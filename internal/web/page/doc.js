// Shows documentation, which is plain text in the form of a Go doc comment, with Javadoc's block tags last.

import { html } from "./dom.js";

/** @type {Record<string, string>} */
const tagTitles = { param: "Parameters", return: "Returns", throws: "Throws", see: "See also", since: "Since" };
const tagLine = /^@(param|return|throws|see|since) +(.*)/;
const listItem = /^ *(?:[-*+•]|\d+[.)]) +/;

/** @param {string} doc */
export function documentation(doc) {
  const lines = doc.split("\n");
  const tags = lines.map((line) => tagLine.exec(line)).filter((match) => match !== null);
  const blocks = blocksOf(lines.filter((line) => !tagLine.test(line)));
  return html("div", { class: "doc" }, blocks.map(blockElement), tags.length > 0 && tagList(tags));
}

/** @typedef {{sort: "code" | "list" | "prose", lines: string[]}} Block */

/** @param {string[]} lines */
function blocksOf(lines) {
  /** @type {Block[]} */
  const blocks = [];
  let afterBlank = true;
  for (const line of lines) {
    const last = blocks.at(-1);
    const sort = line.startsWith("\t") ? "code" : listItem.test(line) ? "list" : "prose";
    if (line.trim() === "") {
      if (last?.sort === "code") last.lines.push("");
    } else if (last?.sort === "list" && sort === "prose" && !afterBlank) {
      last.lines[last.lines.length - 1] += ` ${line}`;
    } else if (last?.sort === sort && !(sort === "prose" && afterBlank)) {
      last.lines.push(line);
    } else {
      blocks.push({ sort, lines: [line] });
    }
    afterBlank = line.trim() === "";
  }
  return blocks;
}

/** @param {Block} block */
function blockElement({ sort, lines }) {
  if (sort === "code")
    return html(
      "pre",
      { class: "code" },
      lines
        .map((line) => line.slice(1))
        .join("\n")
        .trimEnd(),
    );
  if (sort === "list") {
    const items = lines.map((line) => html("li", {}, line.replace(listItem, "")));
    return html(/^ *\d/.test(lines[0]) ? "ol" : "ul", {}, items);
  }
  const text = lines.join(" ");
  if (lines.length === 1 && text.startsWith("# ")) return html("h4", {}, text.slice(2));
  return html("p", { class: text.startsWith("Deprecated:") && "warning" }, text);
}

/** @param {RegExpExecArray[]} tags */
function tagList(tags) {
  const entries = [...Map.groupBy(tags, ([, tag]) => tag)].flatMap(([tag, same]) => [
    html("dt", {}, tagTitles[tag]),
    ...same.map(([, , text]) => {
      const [name, ...rest] = text.split(" ");
      return html(
        "dd",
        { class: tag },
        tag === "param" || tag === "throws" ? [html("code", {}, name), ` ${rest.join(" ")}`] : text,
      );
    }),
  ]);
  return html("dl", {}, entries);
}
