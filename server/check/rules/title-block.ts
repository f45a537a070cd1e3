import { findTitleBlockFault } from "../../parse/header/title-block.ts";
import { createDiagnostic } from "../diagnostics.ts";
import type { CheckRule } from "./rule.ts";

/** Reports a key of the title block whose value is passed over, because it is not of the kind that the key takes. */
export const checkTitleBlock: CheckRule = (doc) => {
  const { file, metadata, titleBlock, range } = doc.deck;
  return Object.entries(titleBlock ? metadata : {}).flatMap(([key, value]) => {
    const fault = findTitleBlockFault(key, value);
    const location = fault && doc.findMatch({ file, range }, new RegExp(`(?<=^[%\\s[]*)${key}\\b`, "m"));
    return location ? createDiagnostic("ignored-setting", location, fault, "It is ignored.") : [];
  });
};
