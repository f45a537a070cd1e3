import { createHash } from "node:crypto";
import type { FastifyReply } from "fastify";
import { element, escapeHtml } from "../../render/html/elements.ts";

interface AccountPage {
  title: string;
  message: string;
  action?: { label: string; url: string; isPost?: boolean };
  /** The action's form asks for a secret, and then leads to the path `to`. */
  secretField?: { to: string; error?: string };
  /**
   * Tells the action where to return to: to this page, or to the last page in this tab that asked for a sign-in. That
   * takes a script, since only the browser knows the slide after the `#`.
   */
  returnsTo?: "this-page" | "last-page";
  /** Goes to the action's URL at once. */
  redirects?: boolean;
}

const SCRIPT = `const [link] = document.links, [form] = document.forms, { returnsTo, redirects } = document.currentScript.dataset;
function update() {
  let to = returnsTo === "this-page" && location.pathname + location.search + location.hash;
  try {
    if (to) sessionStorage.setItem("present-return-to", to);
    else to = sessionStorage.getItem("present-return-to");
  } catch {}
  if (form) return (form.elements.to.value = to);
  const url = new URL(link.href);
  if (to) url.searchParams.set("to", to);
  link.href = url;
}
update();
addEventListener("hashchange", update);
if (redirects) location.replace(link.href);`;

const STYLE = `:root { color-scheme: light dark; font: 17px/1.6 system-ui, sans-serif }
body { display: grid; place-content: center; min-height: 85vh; margin: 0; padding: 1.5rem }
main { max-width: 30rem; overflow-wrap: anywhere }
h1 { margin: 0; letter-spacing: -0.02em; line-height: 1.2 }
a, button { display: inline-block; padding: 0.5em 1.1em; border: 0; border-radius: 0.5em; background: #3a4fd8;
  color: #fff; font: inherit; font-weight: 600; text-decoration: none; cursor: pointer }
label { font-weight: 600 }
input { display: block; box-sizing: border-box; width: 100%; margin: 0.25em 0 1em; padding: 0.5em 0.7em;
  border: 1px solid #888; border-radius: 0.5em; font: inherit }
#error { margin: -0.5em 0 1em; color: #b3261e }
@media (prefers-color-scheme: dark) { #error { color: #ffb4ab } }`;

const hashSource = (text: string) => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
const POLICY = `default-src 'none'; script-src ${hashSource(SCRIPT)}; style-src ${hashSource(STYLE)}; frame-ancestors 'none'`;

function renderSecretField({ to, error }: NonNullable<AccountPage["secretField"]>): string {
  const state = error ? ' aria-invalid="true" aria-describedby="error"' : "";
  return `<label for="secret">Secret</label>
<input id="secret" name="secret" type="password" autocomplete="current-password" required autofocus${state}>
<input name="to" type="hidden" value="${escapeHtml(to)}">
${error ? element("p", { id: "error", role: "alert" }, escapeHtml(error)) : ""}`;
}

/** Sends a page about signing in or out. Its reader may not be allowed to fetch our files, so it uses none. */
export function sendAccountPage(
  reply: FastifyReply,
  status: number,
  { title, message, action, secretField, returnsTo, redirects }: AccountPage,
) {
  const label = escapeHtml(action?.label ?? "");
  const fields = secretField ? renderSecretField(secretField) : "";
  const control = action?.isPost
    ? element("form", { method: "post", action: action.url }, fields + element("button", {}, label))
    : action && element("p", {}, element("a", { href: action.url }, label));
  const data = { "data-returns-to": returnsTo, "data-redirects": redirects ? "true" : undefined };
  return reply
    .code(status)
    .headers({ "content-security-policy": POLICY, "cache-control": "no-store" })
    .type("text/html; charset=utf-8")
    .send(`<!doctype html>
<html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(title)}</title><style>${STYLE}</style>
<main><h1>${escapeHtml(title)}</h1><p>${escapeHtml(message)}</p>${control ?? ""}</main>
${action && returnsTo ? element("script", data, SCRIPT) : ""}`);
}
