import type { Slideshow } from "../stage/slideshow.ts";
import { html } from "../stage/state.ts";
import { contentUrl, hasServer, pagePath } from "../urls.ts";
import { showToast } from "./toast.ts";

/** Has the server open the current slide's source in the editor on its machine. */
export async function openInEditor({ position }: Slideshow): Promise<void> {
  const url = contentUrl("-/edit");
  url.search = String(new URLSearchParams({ path: pagePath, slide: String(position.slide) }));
  const response = hasServer ? await fetch(url, { method: "POST" }).catch(() => undefined) : undefined;
  // The presenter's window may be on the projector, where success needs no notice.
  if (!response?.ok)
    showToast(response ? await response.text() : "The source can be opened only while the server runs.");
}

/** Opens the current slide's source on the git host, if the site names one, and otherwise in the editor. */
export function editSource(slideshow: Slideshow): void {
  const address = html.dataset.edit?.split(" ")[slideshow.position.slide];
  if (address) open(address, "_blank", "noopener");
  else void openInEditor(slideshow);
}
