import { create } from "../dom.ts";
import type { Emitter } from "../emitter.ts";
import { contentUrl } from "../urls.ts";
import type { ServerConnection } from "./connection.ts";

/** Gives presenters a link to the list of drafts. It is added here because all readers get the same cached page. */
export function addDraftsLink(connection: ServerConnection, patched: Emitter<void>): void {
  const { pathname } = contentUrl("-/drafts");
  const link = create("a", { href: pathname, "aria-current": location.pathname === pathname && "page" }, "Drafts");
  const draw = () => {
    if (connection.rights?.drafts) document.querySelector(".library-bar nav")?.append(link);
    else link.remove();
  };
  connection.changed.listen(draw);
  patched.listen(draw);
}
