import type { OpenDocument } from "./open-document.ts";

const CHUNK_BYTES = 256 * 1024;

interface StreamChunk {
  data: string;
  base64Encoded?: boolean;
  eof: boolean;
}

/** Prints a page, by default with tags and bookmarks. The options are those of the browser's `Page.printToPDF`. */
export async function* printToPdf({ send }: OpenDocument, options: object): AsyncGenerator<Uint8Array> {
  const features = { printBackground: true, generateTaggedPDF: true, generateDocumentOutline: true };
  const request = { ...features, ...options, transferMode: "ReturnAsStream" };
  const { stream: handle } = await send<{ stream: string }>("Page.printToPDF", request);
  for (let isAtEnd = false; !isAtEnd; ) {
    const { data, base64Encoded, eof } = await send<StreamChunk>("IO.read", { handle, size: CHUNK_BYTES });
    yield Buffer.from(data, base64Encoded ? "base64" : "utf8");
    isAtEnd = eof;
  }
  await send("IO.close", { handle });
}
