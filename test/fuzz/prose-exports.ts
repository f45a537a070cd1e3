import assert from "node:assert/strict";
import { buffer } from "node:stream/consumers";
import { DOMParser, onWarningStopParsing } from "@xmldom/xmldom";
import { withTempFolder } from "../../bench/support/temp-folder.ts";
import { openPath } from "../../server/content/open-path.ts";
import writeGroff from "../../server/export/groff/index.ts";
import writeRfcXml from "../../server/export/rfc/index.ts";
import { createOfflineContext } from "../../server/pages/page-context.ts";
import { createFuzzer } from "./fuzzer.ts";
import { longDocuments } from "./long-documents.ts";

export const proseExports = createFuzzer(longDocuments, (files) =>
  withTempFolder(files, async (folder) => {
    const [content] = await openPath({ folder }, folder);
    const deck = await content.loadDeck("a.md");
    const job = { ...createOfflineContext(content, {}), deck, warn() {}, notify() {} };
    const xml = String(await buffer(writeRfcXml(job)));
    // The parser takes a replacement character for a sign of a wrong encoding.
    const parsed = new DOMParser({ onError: onWarningStopParsing }).parseFromString(
      xml.replaceAll("\ufffd", ""),
      "text/xml",
    );
    assert.equal(parsed.getElementsByTagName("x-y").length, 0, "Text has become an element");
    const groff = String(await buffer(writeGroff(job)));
    assert.match(groff, /^[\n\t -~]*$/);
    assert.doesNotMatch(groff, /^[.']so x/m);
  }),
);
