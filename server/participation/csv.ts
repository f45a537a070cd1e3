import Papa from "papaparse";
import { listQuestions } from "./questions.ts";
import type { SessionRecords } from "./record-set.ts";
import type { RoomRecord } from "./records.ts";

const fields = ["session", "time", "kind", "slide", "title", "subject", "listener", "name", "text", "outcome", "votes"];

interface ResultRow {
  record: RoomRecord & { listener: string };
  place: { slide: number; slideTitle: string };
  name?: string;
  subject?: string;
  text: string;
  outcome?: string;
  votes?: number;
}

function listVotes(session: SessionRecords): ResultRow[] {
  return session.list("vote").flatMap((record) => {
    const poll = session.find("poll", record.poll);
    if (poll?.round !== record.round) return [];
    const outcome = record.isRight === undefined ? "" : record.isRight ? "right" : "wrong";
    return { record, place: poll, subject: poll.question, text: record.answer, outcome };
  });
}

function listResults(session: SessionRecords): ResultRow[] {
  return session.list("result").map((record) => {
    const { exercise, listener, passed, failed } = record;
    const outcome = passed === undefined ? "not checked" : passed ? "passed" : "failed";
    const name = session.find("name", listener)?.name;
    return { record, place: record, name, subject: exercise, text: failed.join("; "), outcome };
  });
}

function listAsked(session: SessionRecords): ResultRow[] {
  return listQuestions(session).map(({ record, name, text, status, votes }) => {
    const outcome = session.find("mute", record.listener)?.on ? "muted" : status;
    return { record, place: record, name, text, outcome, votes };
  });
}

/**
 * Listeners are numbered for each kind of row by itself. A name that someone gives with a question then tells nothing of
 * how they voted, nor of what else they asked.
 */
function toCells(rows: ResultRow[]): (string | number)[][] {
  const numbers = new Map<string, number>();
  return rows
    .sort((one, other) => one.record.time - other.record.time)
    .map(({ record, place, name = "", subject = "", text, outcome = "", votes = "" }) => {
      const { session, time, kind, listener } = record;
      if (!numbers.has(listener)) numbers.set(listener, numbers.size + 1);
      const who = kind === "question" ? "" : `${kind === "vote" ? "voter" : "learner"} ${numbers.get(listener)}`;
      const when = new Date(time).toISOString().replace(/\.\d+/, "");
      return [session, when, kind, place.slide + 1, place.slideTitle, subject, who, name, text, outcome, votes];
    });
}

/** Writes the votes, questions and results of all sessions as CSV that a spreadsheet opens as text, in UTF-8. */
export function writeResultsCsv(sessions: readonly SessionRecords[]): string {
  const data = sessions.flatMap((session) =>
    [listVotes, listAsked, listResults].flatMap((list) => toCells(list(session))),
  );
  // Every text is quoted, since a spreadsheet that splits at semicolons would otherwise find a formula after one.
  const quotes = (value: unknown) => typeof value === "string" && value !== "";
  return `\ufeff${Papa.unparse([fields, ...data], { escapeFormulae: /^\s*[=+\-@]/, quotes })}\r\n`;
}
