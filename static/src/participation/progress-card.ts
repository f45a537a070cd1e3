import type { ExerciseProgress, Learner } from "../../../server/protocol/participation.ts";
import { create, createButton } from "../dom.ts";
import {
  type ButtonChoice,
  createChangingButton,
  createConfirmingButton,
  keepList,
  type ListRow,
  setText,
} from "./drawing.ts";
import type { RoomClient } from "./room-client.ts";

type Offer = ExerciseProgress["offers"][number] & { exercise: string };
type HelpRequest = Learner & { exercise: string; exerciseName: string };

export function chooseSolutionButton(exercise: string, room: RoomClient): ButtonChoice {
  const isRevealed = room.view.solutions?.[exercise] !== undefined;
  return {
    label: isRevealed ? "Hide the solution" : "Reveal the solution",
    run: () => room.command({ kind: "reveal-solution", exercise, on: !isRevealed }),
  };
}

export function createHelpRow(room: RoomClient): ListRow<HelpRequest> {
  let current: HelpRequest | undefined;
  const end = () =>
    current && room.command({ kind: "end-help", exercise: current.exercise, listener: current.listener });
  const [name, about] = [create("p", { dir: "auto" }), create("small")];
  const buttons = create("div", { class: "room-buttons" }, createButton("Helped", end));
  return {
    element: create("li", { class: "help", "data-status": "waiting" }, create("div", {}, name, about), buttons),
    draw(request) {
      current = request;
      setText(name, request.name);
      setText(about, `Asks for help with ${request.exerciseName}`);
    },
  };
}

function createOfferRow(room: RoomClient): ListRow<Offer> {
  let listener = "";
  const [summary, code] = [create("summary"), create("pre", { tabindex: 0 })];
  const project = createChangingButton();
  const mute = createConfirmingButton("Mute", "Mute its sender?", () =>
    room.command({ kind: "mute", listener, on: true }),
  );
  const buttons = create("div", { class: "room-buttons" }, project.element, mute);
  return {
    element: create("li", {}, create("details", {}, summary, code), buttons),
    draw(offer) {
      const { exercise, time, name, passed } = offer;
      listener = offer.listener;
      const { projectedCode: shown } = room.view;
      const isShown = shown?.exercise === exercise && shown.listener === listener && shown.code === offer.code;
      setText(summary, `Code from ${name}${passed ? " (passed)" : ""}`);
      setText(code, offer.code);
      project.draw(
        !isShown && { label: "Show", run: () => room.command({ kind: "project-code", exercise, listener, time }) },
      );
    },
  };
}

function createFailureRow(): ListRow<ExerciseProgress["failures"][number]> {
  const [count, name] = [create("b"), create("bdi")];
  return {
    element: create("li", {}, count, " ", name),
    draw(failure) {
      setText(count, String(failure.count));
      setText(name, failure.name || "The code does not load");
    },
  };
}

/** Creates the card that tells the presenter how the room is doing with an exercise. */
export function createProgressCard(room: RoomClient): ListRow<ExerciseProgress> {
  const count = create("p", { class: "figure" });
  const meter = create("div", { class: "meter" });
  const [reveal, putAway] = [createChangingButton(), createChangingButton()];
  const failures = create("ul", { class: "failures", "aria-label": "The tests that fail most" });
  const offers = create("ul", { class: "question-list", "aria-label": "Offered code" });
  const drawFailures = keepList(failures, ({ name }) => name, createFailureRow);
  const drawOffers = keepList(
    offers,
    ({ listener }: Offer) => listener,
    () => createOfferRow(room),
  );
  const buttons = create("div", { class: "room-buttons" }, putAway.element, reveal.element);
  const solution = create("pre", { tabindex: 0 });
  const peek = create("details", {}, create("summary", {}, "The solution, for you alone"), solution);
  return {
    element: create("div", { class: "activity" }, count, buttons, meter, failures, offers, peek),
    draw({ id: exercise, passed, learners, ...progress }) {
      setText(count, `${passed} of ${learners} passed`);
      meter.style.setProperty("--passed", String(passed / (learners || 1)));
      reveal.draw(chooseSolutionButton(exercise, room));
      putAway.draw(
        room.view.projectedCode?.exercise === exercise && {
          label: "Back to my code",
          isPrimary: true,
          run: () => room.command({ kind: "project-code", exercise, listener: "", time: 0 }),
        },
      );
      setText(solution, progress.solution);
      drawFailures(progress.failures);
      drawOffers(progress.offers.map((offer) => ({ ...offer, exercise })));
    },
  };
}
