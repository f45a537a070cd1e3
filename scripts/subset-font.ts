import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { compress, decompress } from "woff2-encoder";

/** The subsetter's C functions take and return numbers, most of which are addresses in its memory. */
type Subsetter = { memory: { buffer: ArrayBuffer } } & Record<
  | "malloc"
  | "hb_blob_create"
  | "hb_blob_get_data"
  | "hb_blob_get_length"
  | "hb_face_create"
  | "hb_face_reference_blob"
  | "hb_set_add"
  | "hb_set_clear"
  | "hb_set_del"
  | "hb_set_invert"
  | "hb_subset_input_create_or_fail"
  | "hb_subset_input_set"
  | "hb_subset_or_fail",
  (...args: number[]) => number
>;
declare const WebAssembly: { instantiate(bytes: Uint8Array): Promise<{ instance: { exports: Subsetter } }> };

const WRITABLE_MEMORY = 2;
/** These are values of HarfBuzz's `hb_subset_sets_t`. */
const [UNICODE_SET, NAME_SET, FEATURE_SET] = [1, 4, 6];

/** Returns a WOFF2 font with only these characters, and with all its OpenType features but the dropped ones. */
export async function subsetFont(woff2: Uint8Array, codePoints: number[], droppedFeatures: string[]) {
  const wasm = readFileSync(createRequire(import.meta.url).resolve("harfbuzzjs/dist/harfbuzz-subset.wasm"));
  const hb = (await WebAssembly.instantiate(wasm)).instance.exports;
  const font = await decompress(woff2);
  const address = hb.malloc(font.length);
  new Uint8Array(hb.memory.buffer).set(font, address);
  const face = hb.hb_face_create(hb.hb_blob_create(address, font.length, WRITABLE_MEMORY, 0, 0), 0);

  const input = hb.hb_subset_input_create_or_fail();
  for (const codePoint of codePoints) hb.hb_set_add(hb.hb_subset_input_set(input, UNICODE_SET), codePoint);
  // The names include the font's copyright and licence.
  for (const set of [NAME_SET, FEATURE_SET]) {
    hb.hb_set_clear(hb.hb_subset_input_set(input, set));
    hb.hb_set_invert(hb.hb_subset_input_set(input, set));
  }
  for (const tag of droppedFeatures)
    hb.hb_set_del(hb.hb_subset_input_set(input, FEATURE_SET), Buffer.from(tag).readUInt32BE());

  const subset = hb.hb_subset_or_fail(face, input);
  if (!subset) throw new Error("HarfBuzz could not subset a font.");
  const blob = hb.hb_face_reference_blob(subset);
  const start = hb.hb_blob_get_data(blob, 0);
  return compress(new Uint8Array(hb.memory.buffer).slice(start, start + hb.hb_blob_get_length(blob)));
}
