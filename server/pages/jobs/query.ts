import { runQuery, type Visibility } from "../../content/query.ts";
import { QueryMiss } from "../../deck/query.ts";
import { formatAnswer, type OutputOptions } from "../format-answer.ts";
import type { PageContext } from "../page-context.ts";
import { createBody, HTML_TYPE, JSON_TYPE, type ResponseBody, TEXT_TYPE } from "../response-body.ts";

export interface QueryRequest extends Visibility, Pick<OutputOptions, "as" | "notes"> {
  path: string;
  selectors: string[];
}

const mediaTypes = { html: HTML_TYPE, text: TEXT_TYPE, json: JSON_TYPE };

/** Answers a request to `/-/api/doc/`. */
export async function queryJob(
  request: QueryRequest,
  context: PageContext,
): Promise<{ found: boolean; body: ResponseBody }> {
  const { path, selectors, as, notes } = request;
  try {
    const answer = await runQuery(context.content, path, selectors, request);
    const text = await formatAnswer(answer, { as, notes, hasAbsoluteUrls: true }, context);
    return { found: true, body: createBody(`${text}\n`, mediaTypes[as]) };
  } catch (error) {
    if (!(error instanceof QueryMiss)) throw error;
    const { message, step, names } = error;
    const text = as === "json" ? JSON.stringify({ error: message, step, names }) : message;
    return { found: false, body: createBody(`${text}\n`, mediaTypes[as === "json" ? "json" : "text"]) };
  }
}
