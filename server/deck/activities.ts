import type { Deck } from "./deck.ts";
import { listExercises } from "./exercises.ts";
import { inlineText, titleText } from "./plain-text.ts";
import { listPolls, type PollSummary } from "./polls.ts";
import { slidesOf } from "./slides.ts";

/** What a talk gives its room to do. It holds the right answers and the solutions, so it never leaves the server. */
export interface Activities {
  polls: PollSummary[];
  exercises: ReturnType<typeof listExercises>;
  slideTitles: string[];
  takesQuestions: boolean;
}

export const noActivities: Activities = { polls: [], exercises: [], slideTitles: [], takesQuestions: false };

export function listActivities(deck: Deck, hasPresenterView: boolean): Activities {
  const slideTitles = slidesOf(deck).map(({ kind, section }) => {
    if (kind === "title") return titleText(deck);
    return kind === "closing" ? deck.settings.closing || "" : inlineText(section?.title ?? []);
  });
  const takesQuestions = hasPresenterView && deck.settings.questions !== false;
  return { polls: listPolls(deck), exercises: listExercises(deck), slideTitles, takesQuestions };
}
