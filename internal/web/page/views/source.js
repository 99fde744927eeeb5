// A file of the index, a stretch at a time.

/** @import { Page } from "../types.js" */
import { file } from "../api.js";
import { codeBlock, fileURL } from "../code.js";
import { html } from "../dom.js";
import { card } from "../parts.js";
import { numberOf } from "../state.js";

/** The server sends two strides, so there is half a stride on both sides of any line. */
const stride = 1000;

/**
 * @param {URLSearchParams} state
 * @returns {Promise<Page>}
 */
export async function sourceView(state) {
  const line = numberOf(state, "line", 1, 1e9);
  const start = Math.max(0, Math.round(line / stride) - 1) * stride + 1;
  const listing = await file(state.get("source") ?? "", state.get("file") ?? "", start);
  const last = start + listing.lines.length - 1;
  const extent = last < start ? `it ends at line ${listing.end}` : `lines ${start} to ${last} of ${listing.end}`;
  const content = card(
    listing.file,
    html("span", { class: "note" }, `${listing.source} · ${extent}`),
    start > 1 &&
      html("a", { class: "footer", href: fileURL(listing, Math.min(start - 1, listing.end)) }, "Earlier lines"),
    codeBlock(listing.lines, { start, current: state.has("line") ? line : 0, linkOf: (n) => fileURL(listing, n) }),
    last < listing.end && html("a", { class: "footer", href: fileURL(listing, last + 1) }, "Later lines"),
  );
  content.classList.add("file");
  return { title: listing.file, content };
}
