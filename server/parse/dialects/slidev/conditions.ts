import type { Item } from "./elements.ts";
import { findClickRange } from "./expressions.ts";

/** What is meant for the presenter's view alone is as private as a note. */
const neverForViewers =
  /^\s*(false|[$\w.]*isPresenter[.\w]*|\$renderContext\s*(===?\s*["'](presenter|previewNext)|!==?\s*["']slide)["'])\s*$/;
const alwaysForViewers =
  /^\s*(true|!\s*[$\w.]*isPresenter[.\w]*|\$renderContext\s*(!==?\s*["']presenter|===?\s*["']slide)["'])\s*$/;

/** Leaves out what `v-if` never shows a viewer, and gives a `v-else` the steps that the `v-if` before it leaves. */
export function resolveConditions(items: readonly Item[]): Item[] {
  let otherwise: string | undefined;
  return items.flatMap((item): Item[] => {
    if (item.type !== "element") return [item];
    const { "v-else": isElse, "v-else-if": next, ...attributes } = item.attributes;
    const follows = (isElse ?? next) !== undefined && otherwise !== undefined;
    const conditions = [follows ? otherwise : "", attributes["v-if"] ?? attributes["v-show"] ?? next].filter(Boolean);
    const own = conditions.at(-1) ?? "";
    const { from = 0, until = Infinity } = findClickRange(conditions.join(" && ")) ?? {};
    const isNever = conditions.some(
      (each) => !each?.includes("||") && each?.split("&&").some((part) => neverForViewers.test(part)),
    );
    const isClosed = follows && otherwise === "false";
    if (isClosed || alwaysForViewers.test(own)) otherwise = "false";
    else if (isNever) otherwise = "";
    else otherwise = until < Infinity ? `$clicks >= ${until}` : from > 0 ? `$clicks < ${from}` : undefined;
    if (isNever) return [];
    if (!follows) return [item];
    return [
      { ...item, attributes: conditions.length > 0 ? { ...attributes, "v-if": conditions.join(" && ") } : attributes },
    ];
  });
}
