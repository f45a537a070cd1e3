// These are the messages by which a room takes part in a talk. They travel on `/-/live`.

/** The limits on what a listener sends, in characters. `docs/reference/audience.md` states them. */
export const MAX_QUESTION_LENGTH = 300;
export const MAX_NAME_LENGTH = 40;
export const MAX_OFFER_LENGTH = 20_000;
export const MAX_FAILED_TESTS = 30;
export const MAX_TEST_NAME_LENGTH = 120;

export type PollState = "open" | "closed" | "revealed";

/** Listeners see only the questions that are `public` or `answered`. */
export type QuestionStatus = "waiting" | "public" | "answered" | "dismissed";

/** Each of these can be sent twice without counting twice, so a page sends it again until it is stored. */
export type ListenerAction =
  | { kind: "vote"; poll: string; round: string; option: number }
  | { kind: "ask"; id: string; text: string; name: string; slide: number }
  | { kind: "upvote"; question: string; on: boolean }
  /** Without `passed`, the learner has seen the exercise and has not checked it yet. */
  | { kind: "result"; exercise: string; passed?: boolean; failed: string[] }
  | { kind: "help"; exercise: string; name: string; on: boolean }
  /** Empty code takes an offer back. */
  | { kind: "offer"; exercise: string; name: string; code: string };

export type PresenterAction =
  /** The poll is on the screen. That opens it, unless it has been open before. */
  | { kind: "show-poll"; poll: string }
  | { kind: "set-poll"; poll: string; state: PollState }
  | { kind: "clear-poll"; poll: string; round: string }
  | { kind: "moderate"; question: string; status: QuestionStatus }
  | { kind: "mute"; listener: string; on: boolean }
  /** An empty id takes the question off the projector. */
  | { kind: "project-question"; question: string }
  /** `time` is that of the offer which the presenter has read. An empty `listener` takes the code off the projector. */
  | { kind: "project-code"; exercise: string; listener: string; time: number }
  | { kind: "end-help"; exercise: string; listener: string }
  | { kind: "reveal-solution"; exercise: string; on: boolean }
  | { kind: "new-session"; after: number };

export type ParticipationAction = ListenerAction | PresenterAction;

export interface PollView {
  state: PollState;
  /** This changes when the poll is cleared, so that a vote which comes late does not count in the next round. */
  round: string;
  /** The votes for each option. Listeners get these, and the right answers, once the poll is revealed. */
  counts?: number[];
  answers?: number[];
}

export interface QuestionView {
  id: string;
  text: string;
  /** This is empty for someone who has given no name. */
  name: string;
  votes: number;
  status: QuestionStatus;
}

export interface InboxQuestion extends QuestionView {
  listener: string;
  slide: number;
  slideTitle: string;
}

/** A learner, as the presenter sees them. One who has given no name has a short code, which their own page shows. */
export interface Learner {
  listener: string;
  name: string;
}

export interface ExerciseProgress {
  id: string;
  name: string;
  slide: number;
  learners: number;
  passed: number;
  /** The tests that fail for someone, commonest first. An empty name stands for code that did not load. */
  failures: { name: string; count: number }[];
  help: Learner[];
  offers: (Learner & { code: string; time: number; passed: boolean })[];
  solution: string;
}

/** What one browser has done. */
export interface OwnView {
  /** The short code by which the presenter knows this listener when they give no name. */
  tag: string;
  votes: Record<string, number>;
  questions: QuestionView[];
  upvotes: string[];
  results: Record<string, { passed?: boolean; failed: string[] }>;
  help: string[];
  offers: string[];
}

/** What a page knows of the room. It gets only the parts that are for its role, and then only those that change. */
export interface ParticipationView {
  session?: number;
  takesQuestions?: boolean;
  polls?: Record<string, PollView>;
  /** The solutions that are revealed, by the id of their exercise. */
  solutions?: Record<string, string>;

  /** These two are for listeners. */
  questions?: QuestionView[];
  own?: OwnView;

  /** These two are for the presenter's windows. */
  projectedQuestion?: QuestionView | null;
  projectedCode?: (Learner & { exercise: string; code: string }) | null;

  /** The rest is for the presenter view alone, which the room does not see. */
  inbox?: InboxQuestion[];
  muted?: string[];
  progress?: ExerciseProgress[];
  quizAnswers?: Record<string, number[]>;
  /** Some of what the room has sent is only in the server's memory. */
  isUnsaved?: boolean;
}

export type ParticipationClientMessage =
  /** A page sends this when it connects, and after each live update. `secret` identifies a listener's browser. */
  { kind: "participate"; secret: string } | { kind: "act"; id: string; action: ParticipationAction };

export type ParticipationServerMessage =
  | { kind: "participation"; view: ParticipationView }
  /** The action is stored, or else `refusal` says why it never will be. */
  | { kind: "acted"; id: string; refusal?: string };
