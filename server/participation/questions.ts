import type { InboxQuestion, QuestionStatus, QuestionView } from "../protocol/participation.ts";
import type { SessionRecords } from "./record-set.ts";
import type { RoomRecord } from "./records.ts";

type QuestionRecord = RoomRecord<"question">;

export function statusOf({ question }: QuestionRecord, session: SessionRecords): QuestionStatus {
  return session.find("moderation", question)?.status ?? "waiting";
}

export function isVisibleToAll(record: QuestionRecord, session: SessionRecords): boolean {
  return /^(public|answered)$/.test(statusOf(record, session)) && !session.find("mute", record.listener)?.on;
}

/** Returns each question with its votes, in the order in which they were asked. */
export function listQuestions(session: SessionRecords): (InboxQuestion & { record: QuestionRecord })[] {
  const votes = new Map<string, number>();
  for (const { question, on } of session.list("upvote")) if (on) votes.set(question, (votes.get(question) ?? 0) + 1);
  return session
    .list("question")
    .sort((one, other) => one.time - other.time)
    .map((record) => {
      const { question: id, text, name, listener, slide, slideTitle } = record;
      const status = statusOf(record, session);
      return { id, text, name, votes: votes.get(id) ?? 0, status, listener, slide, slideTitle, record };
    });
}

/** Leaves out what would let a listener tell which questions are from one person. */
export function toQuestionView({ id, text, name, votes, status }: QuestionView): QuestionView {
  return { id, text, name, votes, status };
}
