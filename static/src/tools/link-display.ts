import type { QrLink } from "../../../server/protocol/live.ts";
import { create, createSvg } from "../dom.ts";

export function createQrCode({ size, path }: QrLink): SVGElement {
  const attributes = { class: "qr", viewBox: `0 0 ${size} ${size}`, role: "img", "aria-label": "QR code of the link" };
  return createSvg("svg", attributes, createSvg("path", { d: path }));
}

export function createRestartAdvice(): Node {
  const flag = create("code", {}, `-http :${location.port || 3999}`);
  return create(
    "p",
    { class: "advice" },
    "The server listens on this machine only, so no phone can reach it. Restart it with ",
    flag,
    ".",
  );
}
