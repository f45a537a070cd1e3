import type { PollState, PresenterAction } from "../protocol/participation.ts";
import { isBoolean, isIndex, isName } from "../protocol/validators.ts";
import { type ActionContext, type ActionRules, onSlide, refuse, requireExercise, requirePoll } from "./actions.ts";
import { type MatchedPoll, roundOf } from "./polls.ts";
import type { Fact } from "./records.ts";

const isOneOf = (words: string) => (value: unknown) => words.split(" ").some((word) => word === value);

function pollFact({ poll, record }: MatchedPoll, state: PollState, { activities }: ActionContext): Fact<"poll"> {
  const { question, options, round } = record ?? { ...poll, round: 0 };
  const place = onSlide(poll.slide, activities);
  return { kind: "poll", poll: record?.poll ?? poll.id, question, options, state, round, ...place };
}

function requireQuestion(id: string, { session }: ActionContext) {
  return session.find("question", id) ?? refuse("There is no such question.");
}

export const presenterRules: ActionRules<PresenterAction> = {
  "show-poll": {
    fields: { poll: isName },
    toFacts({ poll }, context) {
      // A window can be a save behind the server. It sends this again when it has caught up.
      if (!context.activities.polls.some(({ id }) => id === poll)) return [];
      const matched = requirePoll(poll, context);
      return matched.record ? [] : [pollFact(matched, "open", context)];
    },
  },
  "set-poll": {
    fields: { poll: isName, state: isOneOf("open closed revealed") },
    toFacts: ({ poll, state }, context) => [pollFact(requirePoll(poll, context), state, context)],
  },
  "clear-poll": {
    fields: { poll: isName, round: isName },
    toFacts({ poll, round }, context) {
      const matched = requirePoll(poll, context);
      if (!matched.record || roundOf(matched.record) !== round) return [];
      return [{ ...pollFact(matched, "open", context), round: matched.record.round + 1 }];
    },
  },
  moderate: {
    fields: { question: isName, status: isOneOf("waiting public answered dismissed") },
    toFacts({ question, status }, context) {
      requireQuestion(question, context);
      const leavesProjector = status !== "public" && context.session.find("projected-question")?.question === question;
      const fact: Fact = { kind: "moderation", question, status };
      return leavesProjector ? [fact, { kind: "projected-question", question: "" }] : [fact];
    },
  },
  mute: {
    fields: { listener: isName, on: isBoolean },
    toFacts: ({ listener, on }) => [{ kind: "mute", listener, on }],
  },
  "project-question": {
    fields: { question: isName },
    toFacts({ question }, context) {
      const fact: Fact = { kind: "projected-question", question };
      if (!question) return [fact];
      requireQuestion(question, context);
      // What the room sees on the projector is no longer a secret from its phones.
      return [fact, { kind: "moderation", question, status: "public" }];
    },
  },
  "project-code": {
    fields: { exercise: isName, listener: isName, time: isIndex },
    toFacts({ exercise, listener, time }, { session }) {
      if (!listener) return [{ kind: "projected-code", exercise, listener, name: "", code: "" }];
      const offer = session.find("offer", exercise, listener);
      if (!offer?.code || offer.time !== time) refuse("That code has just been changed or taken back.");
      const name = session.find("name", listener)?.name ?? "";
      return [{ kind: "projected-code", exercise, listener, name, code: offer.code }];
    },
  },
  "end-help": {
    fields: { exercise: isName, listener: isName },
    toFacts: ({ exercise, listener }) => [{ kind: "help", exercise, listener, on: false }],
  },
  "reveal-solution": {
    fields: { exercise: isName, on: isBoolean },
    toFacts({ exercise, on }, { activities }) {
      requireExercise(exercise, activities);
      return [{ kind: "solution", exercise, on }];
    },
  },
  "new-session": {
    fields: { after: isIndex },
    toFacts: ({ after }, { session }) => (after === session.number ? [{ kind: "session" }] : []),
  },
};
