import { createHash } from "node:crypto";
import {
  type ListenerAction,
  MAX_FAILED_TESTS,
  MAX_NAME_LENGTH,
  MAX_OFFER_LENGTH,
  MAX_QUESTION_LENGTH,
  MAX_TEST_NAME_LENGTH,
} from "../protocol/participation.ts";
import { isBoolean, isIndex, isName, isText, optional } from "../protocol/validators.ts";
import { type ActionContext, type ActionRules, onSlide, refuse, requireExercise, requirePoll } from "./actions.ts";
import { roundOf } from "./polls.ts";
import { isVisibleToAll, statusOf } from "./questions.ts";
import type { Fact } from "./records.ts";

// The limits are for each browser and for the room, and never for an address, since a whole room may share one.
const MAX_QUESTIONS_PER_MINUTE = 3;
const MAX_WAITING_PER_LISTENER = 10;
const MAX_WAITING_QUESTIONS = 500;
const MAX_OFFERS = 100;

/** Makes one line of a text. It drops the marks that reverse the text around it, and piles of accents. */
function toLine(text: string): string {
  return text
    .replace(/[\u202a-\u202e\u2066-\u2069]|\p{Cs}/gu, "")
    .replace(/(\p{M}{4})\p{M}+/gu, "$1")
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim();
}

function limitQuestions({ session, listener }: ActionContext): void {
  const waiting = session.list("question").filter((each) => statusOf(each, session) === "waiting");
  const isRecent = ({ kind, time }: { kind: string; time: number }) =>
    kind === "question" && time > Date.now() - 60_000;
  if (session.listOf(listener).filter(isRecent).length >= MAX_QUESTIONS_PER_MINUTE)
    refuse(`You can ask ${MAX_QUESTIONS_PER_MINUTE} questions in a minute. Send this one in a moment.`);
  if (waiting.filter((each) => each.listener === listener).length >= MAX_WAITING_PER_LISTENER)
    refuse(`${MAX_WAITING_PER_LISTENER} of your questions are waiting for the presenter already.`);
  if (waiting.filter((each) => !session.find("mute", each.listener)?.on).length >= MAX_WAITING_QUESTIONS)
    refuse("Too many questions are waiting for the presenter. Send this one later.");
}

function nameFacts(given: string, { session, listener }: ActionContext): Fact[] {
  const name = toLine(given);
  return name === (session.find("name", listener)?.name ?? "") ? [] : [{ kind: "name", listener, name }];
}

const isListenerName = isText(MAX_NAME_LENGTH);

export const listenerRules: ActionRules<ListenerAction> = {
  vote: {
    fields: { poll: isName, round: isName, option: isIndex },
    toFacts({ poll: id, round, option }, context) {
      const { session, listener } = context;
      const { poll, record } = requirePoll(id, context);
      if (!record) refuse("This poll is not open yet.");
      if (round !== roundOf(record)) refuse("The poll was cleared. Vote again.");
      const answer = poll.options[option] ?? refuse("The poll has no such answer.");
      const held = session.find("vote", record.poll, listener);
      if (held?.round === record.round && held.option === option && held.answer === answer) return [];
      if (record.state !== "open") refuse("The poll had closed before your vote came.");
      const isRight = poll.answers?.includes(option);
      return [{ kind: "vote", poll: record.poll, listener, round: record.round, option, answer, isRight }];
    },
  },
  ask: {
    fields: { id: isName, text: isText(MAX_QUESTION_LENGTH), name: isListenerName, slide: isIndex },
    toFacts({ id, text, name, slide }, context) {
      const { session, activities, listener } = context;
      // Other listeners see this id, and must learn nothing of the sender from it.
      const question = createHash("sha256").update(`${listener} ${id}`).digest("hex").slice(0, 12);
      if (session.find("question", question)) return [];
      if (!activities.takesQuestions) refuse("This talk takes no questions.");
      limitQuestions(context);
      const words = { name: toLine(name), text: toLine(text) || refuse("The question is empty.") };
      const place = onSlide(Math.min(slide, activities.slideTitles.length - 1), activities);
      return [{ kind: "question", question, listener, ...words, ...place }];
    },
  },
  upvote: {
    fields: { question: isName, on: isBoolean },
    toFacts({ question, on }, { session, listener }) {
      const record = session.find("question", question);
      if (!record || !isVisibleToAll(record, session)) refuse("That question is no longer listed.");
      return [{ kind: "upvote", question, listener, on }];
    },
  },
  result: {
    fields: {
      exercise: isName,
      passed: optional(isBoolean),
      failed: (names) =>
        Array.isArray(names) && names.length <= MAX_FAILED_TESTS && names.every(isText(MAX_TEST_NAME_LENGTH)),
    },
    toFacts({ exercise, passed, failed }, { session, activities, listener }) {
      const { slide, testsDigest } = requireExercise(exercise, activities);
      if (passed === undefined && session.find("result", exercise, listener)) return [];
      const outcome = { passed, failed: [...new Set(failed.map(toLine))], testsDigest };
      return [{ kind: "result", exercise, listener, ...outcome, ...onSlide(slide, activities) }];
    },
  },
  help: {
    fields: { exercise: isName, name: isListenerName, on: isBoolean },
    toFacts({ exercise, name, on }, context) {
      requireExercise(exercise, context.activities);
      return [{ kind: "help", exercise, listener: context.listener, on }, ...(on ? nameFacts(name, context) : [])];
    },
  },
  offer: {
    fields: { exercise: isName, name: isListenerName, code: isText(MAX_OFFER_LENGTH) },
    toFacts({ exercise, name, code }, context) {
      const { session, activities, listener } = context;
      requireExercise(exercise, activities);
      const others = session
        .list("offer")
        .filter((each) => each.code && each.exercise === exercise && each.listener !== listener)
        .filter((each) => !session.find("mute", each.listener)?.on);
      if (code && others.length >= MAX_OFFERS) refuse("The presenter has enough offers for this exercise.");
      return [{ kind: "offer", exercise, listener, code }, ...(code ? nameFacts(name, context) : [])];
    },
  },
};
