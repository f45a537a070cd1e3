import { distance } from "fastest-levenshtein";
import type { PollSummary } from "../deck/polls.ts";
import type { SessionRecords } from "./record-set.ts";
import type { RoomRecord } from "./records.ts";

/** A poll of the talk as it is now, with its record if it has been opened. */
export interface MatchedPoll {
  poll: PollSummary;
  record: RoomRecord<"poll"> | undefined;
}

const MAX_COMPARED_LENGTH = 400;

function isCorrection(before: string, after: string): boolean {
  const [one, other] = [before.slice(0, MAX_COMPARED_LENGTH), after.slice(0, MAX_COMPARED_LENGTH)];
  return distance(one, other) <= Math.max(one.length, other.length) / 4;
}

function isEditOf(record: RoomRecord<"poll">, { question, options }: PollSummary): boolean {
  const kept = record.options.filter((option) => options.includes(option));
  return kept.length * 2 >= record.options.length && isCorrection(record.question, question);
}

/** Finds each poll's record. A poll keeps its votes through a save that mends its words or adds an option. */
export function matchPolls(polls: readonly PollSummary[], session: SessionRecords): MatchedPoll[] {
  const unclaimed = new Set(session.list("poll").filter((record) => !polls.some(({ id }) => id === record.poll)));
  return polls.map((poll) => {
    const record = session.find("poll", poll.id) ?? [...unclaimed].find((each) => isEditOf(each, poll));
    if (record) unclaimed.delete(record);
    return { poll, record };
  });
}

export function roundOf({ session, round }: RoomRecord<"poll">): string {
  return `${session}.${round}`;
}

/** Returns the option that a vote counts for, or undefined if it is of an earlier round or its option is gone. */
export function optionOf(vote: RoomRecord<"vote">, { poll: { options }, record }: MatchedPoll): number | undefined {
  if (vote.poll !== record?.poll || vote.round !== record.round) return undefined;
  const inPlace = options[vote.option];
  if (inPlace === vote.answer) return vote.option;
  if (options.includes(vote.answer)) return options.indexOf(vote.answer);
  const isReworded = inPlace !== undefined && options.length === record.options.length;
  return isReworded && !record.options.includes(inPlace) ? vote.option : undefined;
}

export function countVotes(matched: MatchedPoll, votes: readonly RoomRecord<"vote">[]): number[] {
  const counts = matched.poll.options.map(() => 0);
  for (const vote of votes) {
    const option = optionOf(vote, matched);
    if (option !== undefined) counts[option] = (counts[option] ?? 0) + 1;
  }
  return counts;
}
