// These functions say what a poll shows to each kind of reader.
import { countOf } from "./drawing.ts";
import type { PollDisplay, PollElement } from "./poll-element.ts";
import type { RoomClient } from "./room-client.ts";

function describeVerdict(chosen: number, answers: number[]): string {
  return answers.includes(chosen) ? "You are right." : "That is not it. The right answer is marked.";
}

export function displaySelfTest({ ownAnswers: answers }: PollElement, chosen: number | undefined): PollDisplay {
  if (chosen === undefined)
    return { canChoose: true, status: answers ? "Choose an answer to see if it is right." : "" };
  if (!answers) return { canChoose: true, chosen, status: "Votes are counted only while the talk is given." };
  return { canChoose: true, chosen, answers, status: describeVerdict(chosen, answers) };
}

export function displayToReader(): PollDisplay {
  return { canChoose: false, status: "Follow the talk while it is given to take part." };
}

export function displayToListener({ id }: PollElement, room: RoomClient): PollDisplay {
  const poll = room.view.polls?.[id];
  if (!poll) return { canChoose: false, status: room.isConnected ? "This poll is not open yet." : "Connecting…" };
  const { state, round, counts, answers } = poll;
  const pending = room.listPending("vote").find((vote) => vote.poll === id && vote.round === round)?.option;
  const counted = room.view.own?.votes[id];
  if (state !== "open") {
    const verdict = answers && counted !== undefined ? describeVerdict(counted, answers) : "The poll is closed.";
    return { canChoose: false, chosen: counted, counts, answers, status: verdict };
  }
  const chosen = pending ?? counted;
  const unsent = room.isConnected ? "Sending your vote…" : "Your vote goes out when the connection is back.";
  const sent = chosen === counted ? "Your vote is in. You can still change it." : unsent;
  return { canChoose: true, chosen, status: chosen === undefined ? "Choose an answer." : sent };
}

/** Returns words such as "12 votes, closed". */
export function describeCount(id: string, { view }: RoomClient): string {
  const { state = "open", counts = [] } = view.polls?.[id] ?? {};
  const votes = countOf(
    counts.reduce((sum, count) => sum + count, 0),
    "vote",
  );
  return state === "open" ? votes : `${votes}, closed`;
}

export function displayToPresenter({ id }: PollElement, room: RoomClient): PollDisplay {
  const { counts, answers } = room.view.polls?.[id] ?? {};
  return { canChoose: false, counts, answers, status: describeCount(id, room) };
}
