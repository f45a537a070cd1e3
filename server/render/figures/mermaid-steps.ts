import { splitAtPauses } from "../../deck/diagram-steps.ts";
import { createDiagramError } from "./svg.ts";

type Draw = (source: string) => Promise<string>;

const partId = / data-id="([^"]*)"/g;
const blockStart = /(?:^|;)\s*(subgraph|loop|alt|opt|par|par_over|critical|break|rect|box)\b/gm;

/** Mermaid draws an activation only once it has ended, so this returns the lines that end those still open. */
function endActivations(source: string): string {
  const open: string[] = [];
  const changes = /^\s*(?:(de)?activate\s+(.+)|([^:\n]+?)\s*--?(?:>>?|[x)])\s*([+-])\s*([^:\n]+):)/gm;
  for (const [, ends, actor, from = "", sign, to = ""] of source.matchAll(changes)) {
    const name = (actor ?? (sign === "+" ? to : from)).trim();
    if (!ends && sign !== "-") open.push(name);
    else if (open.includes(name)) open.splice(open.lastIndexOf(name), 1);
  }
  return open.map((name) => `\ndeactivate ${name}`).join("");
}

/** Draws the start of a diagram. A pause may stand inside blocks, which must be ended for that. */
async function drawStart(source: string, isSequence: boolean, draw: Draw): Promise<string> {
  // A style may name an arrow that only a later step has.
  const start = isSequence ? source + endActivations(source) : source.replace(/^\s*linkStyle\b.*/gm, "");
  const blocks = start.match(blockStart)?.length ?? 0;
  for (let depth = 0; depth <= blocks; depth++) {
    const svg = await draw(start + "\nend".repeat(depth)).catch(() => undefined);
    if (svg !== undefined) return svg;
  }
  throw createDiagramError(`In its line ${source.split("\n").length}: a pause must stand between whole statements.`);
}

/**
 * Marks each part of a whole drawing with the step at which it appears. To find that step, the source is drawn up to
 * each pause. Those drawings are laid out differently, but Mermaid gives their parts the same ids.
 */
export async function markSteps(svg: string, source: string, diagramType: string, draw: Draw): Promise<string> {
  const isSequence = diagramType === "sequence";
  if (!isSequence && !diagramType.startsWith("flowchart"))
    throw createDiagramError("Only a flowchart or a sequence diagram can have a %% pause.");
  const parts = splitAtPauses(source);
  const lastStep = parts.length - 1;
  const steps = new Map<string, number>();
  for (let step = 0; step < lastStep; step++) {
    const start = await drawStart(parts.slice(0, step + 1).join(""), isSequence, draw);
    for (const [, id = ""] of start.matchAll(partId)) if (!steps.has(id)) steps.set(id, step);
  }
  return svg.replace(/<[^<>]+>/g, (tag) =>
    tag.replace(partId, (attribute, id: string) => {
      const step = steps.get(id) ?? lastStep;
      return step > 0 ? `${attribute} data-step="${step}"` : attribute;
    }),
  );
}
