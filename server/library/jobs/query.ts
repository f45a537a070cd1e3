import { QueryMiss } from "../../deck/query.ts";
import { type Wording, writeAnswer } from "../answers.ts";
import { descend, type Sight } from "../descend.ts";
import { HTML, type Packed, pack } from "../packed.ts";
import type { Desk } from "../workshop.ts";

export interface Question extends Sight, Pick<Wording, "as" | "notes"> {
  path: string;
  steps: string[];
}

const mediaTypes = { html: HTML, text: "text/plain; charset=utf-8", json: "application/json; charset=utf-8" };

export async function query(question: Question, desk: Desk): Promise<{ found: boolean; body: Packed }> {
  const { path, steps, as, notes } = question;
  try {
    const answer = await descend(desk, path, steps, question);
    const text = await writeAnswer(answer, { as, notes, rootUrl: desk.options.rootUrl }, desk);
    return { found: true, body: pack(`${text}\n`, mediaTypes[as]) };
  } catch (error) {
    if (!(error instanceof QueryMiss)) throw error;
    const { message, step, names } = error;
    const text = as === "json" ? JSON.stringify({ error: message, step, names }) : message;
    return { found: false, body: pack(`${text}\n`, mediaTypes[as === "json" ? "json" : "text"]) };
  }
}
