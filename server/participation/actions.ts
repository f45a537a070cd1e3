import type { Activities } from "../deck/activities.ts";
import { type FieldValidators, hasOnly, isName, isRecord } from "../protocol/validators.ts";
import { type MatchedPoll, matchPolls } from "./polls.ts";
import type { SessionRecords } from "./record-set.ts";
import type { Fact } from "./records.ts";

export interface ActionContext {
  session: SessionRecords;
  activities: Activities;
  listener: string;
}

/** Is thrown for an action that cannot be taken. The message is shown to its sender. */
export class ActionRefusal extends Error {}

export function refuse(message: string): never {
  throw new ActionRefusal(message);
}

/** For each kind of action, this has the fields that it may have, and a function that says what follows from it. */
export type ActionRules<Action extends { kind: string }> = {
  [Kind in Action["kind"]]: {
    fields: FieldValidators;
    toFacts(action: Extract<Action, { kind: Kind }>, context: ActionContext): Fact[];
  };
};

/** Returns the facts that follow from an action. Throws `ActionRefusal` if it is malformed or cannot be taken. */
export function applyRules<Action extends { kind: string }>(
  rules: ActionRules<Action>,
  action: unknown,
  context: ActionContext,
): Fact[] {
  const kind = isRecord(action) ? String(action.kind) : "";
  const rule = Object.hasOwn(rules, kind) ? rules[kind as Action["kind"]] : undefined;
  if (!rule || !hasOnly(action, { ...rule.fields, kind: isName })) refuse("The server does not take that.");
  return rule.toFacts(action as Parameters<typeof rule.toFacts>[0], context);
}

export function onSlide(slide: number, { slideTitles }: Activities) {
  return { slide, slideTitle: slideTitles[slide] ?? "" };
}

export function requireExercise(id: string, { exercises }: Activities) {
  return exercises.find((each) => each.id === id) ?? refuse("The talk no longer has this exercise.");
}

export function requirePoll(id: string, { activities, session }: ActionContext): MatchedPoll {
  const matched = matchPolls(activities.polls, session).find(({ poll }) => poll.id === id);
  return matched ?? refuse("This poll has just been changed. Try again.");
}
