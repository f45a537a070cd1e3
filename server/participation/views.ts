import type { Activities } from "../deck/activities.ts";
import type { ExerciseProgress, OwnView, ParticipationView, PollView } from "../protocol/participation.ts";
import { countVotes, type MatchedPoll, matchPolls, optionOf, roundOf } from "./polls.ts";
import { isVisibleToAll, listQuestions, toQuestionView } from "./questions.ts";
import type { SessionRecords } from "./record-set.ts";

/** A `projector` is a presenter's window of slides, and a `console` is the presenter view or the remote. */
export type ParticipantRole = "listener" | "projector" | "console";

const MAX_LISTED_QUESTIONS = 100;
const MAX_LISTED_FAILURES = 5;

/** Returns the short code that stands for a listener who has given no name. */
export function tagOf(listener: string): string {
  return listener.slice(0, 4).toUpperCase();
}

/** Works out what each role may know of a session at one moment. This is the only place that decides that. */
export class SessionViews {
  private readonly session: SessionRecords;
  private readonly activities: Activities;
  private readonly isUnsaved: boolean;
  private readonly polls: MatchedPoll[];
  private readonly questions: ReturnType<typeof listQuestions>;

  constructor(session: SessionRecords, activities: Activities, isUnsaved: boolean) {
    this.isUnsaved = isUnsaved;
    this.session = session;
    this.activities = activities;
    this.polls = matchPolls(activities.polls, session);
    this.questions = activities.takesQuestions ? listQuestions(session) : [];
  }

  forRole(role: ParticipantRole): ParticipationView {
    const { session, activities } = this;
    const revealed = activities.exercises.filter(({ id }) => session.find("solution", id)?.on);
    const common = {
      session: session.number,
      takesQuestions: activities.takesQuestions,
      polls: this.describePolls(role),
      solutions: Object.fromEntries(revealed.map(({ id, solution }) => [id, solution])),
    };
    if (role === "listener") return { ...common, questions: this.listPublicQuestions() };
    return { ...common, ...this.describeProjector(), ...(role === "console" && this.describeConsole()) };
  }

  forListener(listener: string): OwnView {
    const own: OwnView = {
      tag: tagOf(listener),
      votes: {},
      questions: [],
      upvotes: [],
      results: {},
      help: [],
      offers: [],
    };
    for (const record of this.session.listOf(listener)) {
      if (record.kind === "upvote" && record.on) own.upvotes.push(record.question);
      if (record.kind === "help" && record.on) own.help.push(record.exercise);
      if (record.kind === "offer" && record.code) own.offers.push(record.exercise);
      if (record.kind === "result") own.results[record.exercise] = { passed: record.passed, failed: record.failed };
      if (record.kind !== "vote") continue;
      for (const matched of this.polls) {
        const option = optionOf(record, matched);
        if (option !== undefined) own.votes[matched.poll.id] = option;
      }
    }
    // The sender of a question is not told that it was dismissed, nor that they are muted.
    own.questions = this.questions
      .filter((each) => each.listener === listener)
      .map((each) => ({ ...toQuestionView(each), status: each.status === "dismissed" ? "waiting" : each.status }));
    return own;
  }

  private isMuted({ listener }: { listener: string }): boolean {
    return this.session.find("mute", listener)?.on === true;
  }

  private describePolls(role: ParticipantRole): Record<string, PollView> {
    const votes = this.session.list("vote");
    const entries = this.polls.flatMap((matched) => {
      const { poll, record } = matched;
      if (!record) return [];
      const isRevealed = record.state === "revealed";
      const counts = isRevealed || role !== "listener" ? countVotes(matched, votes) : undefined;
      const answers = isRevealed ? poll.answers : undefined;
      return [[poll.id, { state: record.state, round: roundOf(record), counts, answers }] as const];
    });
    return Object.fromEntries(entries);
  }

  private listPublicQuestions() {
    return this.questions
      .filter(({ record }) => isVisibleToAll(record, this.session))
      .sort((one, other) => Number(one.status === "answered") - Number(other.status === "answered"))
      .slice(0, MAX_LISTED_QUESTIONS)
      .map(toQuestionView);
  }

  private describeProjector(): ParticipationView {
    const id = this.session.find("projected-question")?.question;
    const question = this.questions.find((each) => each.id === id && !this.isMuted(each));
    const shown = this.session.find("projected-code");
    const { exercise = "", listener = "", name = "", code = "" } = shown && !this.isMuted(shown) ? shown : {};
    return {
      projectedQuestion: question ? toQuestionView(question) : null,
      projectedCode: code ? { exercise, listener, name, code } : null,
    };
  }

  private describeConsole(): ParticipationView {
    const { session, activities } = this;
    return {
      inbox: this.questions
        .filter((each) => each.status !== "dismissed" && !this.isMuted(each))
        .map(({ record: _, ...question }) => question),
      isUnsaved: this.isUnsaved,
      muted: session.list("mute").flatMap(({ listener, on }) => (on ? listener : [])),
      progress: activities.exercises.map((exercise) => this.describeProgress(exercise)),
      quizAnswers: Object.fromEntries(activities.polls.flatMap(({ id, answers }) => (answers ? [[id, answers]] : []))),
    };
  }

  private describeProgress({
    id,
    name,
    slide,
    solution,
    testsDigest,
  }: Activities["exercises"][number]): ExerciseProgress {
    const { session } = this;
    const list = <Kind extends "result" | "help" | "offer">(kind: Kind) =>
      session
        .list<"result" | "help" | "offer">(kind)
        .filter((each): each is typeof each & { kind: Kind } => each.exercise === id && !this.isMuted(each))
        .sort((one, other) => one.time - other.time);
    const toLearner = ({ listener }: { listener: string }) => ({
      listener,
      name: session.find("name", listener)?.name || `Listener ${tagOf(listener)}`,
    });
    const learners = list("result");
    const results = learners.filter((each) => each.testsDigest === testsDigest);
    const failures = new Map<string, number>();
    for (const { failed } of results.filter(({ passed }) => passed === false)) {
      for (const test of failed.length > 0 ? failed : [""]) failures.set(test, (failures.get(test) ?? 0) + 1);
    }
    return {
      id,
      name,
      slide,
      solution,
      learners: learners.length,
      passed: results.filter(({ passed }) => passed).length,
      failures: Array.from(failures, ([test, count]) => ({ name: test, count }))
        .sort((one, other) => other.count - one.count)
        .slice(0, MAX_LISTED_FAILURES),
      help: list("help").flatMap((each) => (each.on ? toLearner(each) : [])),
      offers: list("offer").flatMap(({ listener, code, time }) => {
        const passed = results.some((each) => each.listener === listener && each.passed);
        return code ? { ...toLearner({ listener }), code, time, passed } : [];
      }),
    };
  }
}
