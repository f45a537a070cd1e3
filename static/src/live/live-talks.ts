import type { LiveTalk } from "../../../server/protocol/live.ts";
import { create, queryAll } from "../dom.ts";
import type { Emitter } from "../emitter.ts";
import { contentUrl } from "../urls.ts";
import type { ServerConnection } from "./connection.ts";

function createFollowLink({ path, leader }: LiveTalk): HTMLElement {
  const href = `${contentUrl(path).pathname}?follow${leader && `=${leader}`}`;
  return create("a", { class: "live-link", href, "data-ui": true, lang: "en", dir: "ltr" }, "Live: follow");
}

/** Draws the links anew whenever a talk starts or ends, and after a live update. `place` puts one on the page. */
function keepLinks(connection: ServerConnection, patched: Emitter<void>, place: (talk: LiveTalk) => void): void {
  let talks: LiveTalk[] = [];
  const draw = (current = talks) => {
    talks = current;
    for (const link of queryAll(document, ".live-link[data-ui]")) link.remove();
    // If several people give one talk, the link leads to the last to start.
    for (const talk of new Map(talks.map((each) => [each.path, each])).values()) place(talk);
  };
  connection.messages.listen((message) => message.kind === "talks" && draw(message.talks));
  connection.changed.listen(() => draw([]));
  patched.listen(() => draw());
}

/** Offers to follow this page's talk while someone is giving it. */
export function markLiveTalk(connection: ServerConnection, patched: Emitter<void>): void {
  const offer = create("aside", { class: "live-offer", "data-ui": true, "aria-label": "Live talk" });
  document.body.append(offer);
  keepLinks(connection, patched, (talk) => {
    offer.append(createFollowLink(talk));
  });
}

/** Marks the talks in a list of documents while someone is giving them. */
export function markLiveEntries(connection: ServerConnection, patched: Emitter<void>): void {
  keepLinks(connection, patched, (talk) => {
    const wanted = decodeURIComponent(contentUrl(talk.path).pathname);
    for (const title of queryAll<HTMLAnchorElement>(document, ".documents h3 > a:first-child")) {
      if (decodeURIComponent(title.pathname) === wanted) title.parentElement?.append(createFollowLink(talk));
    }
  });
}
