import type { ExerciseHandle, ExercisesFeature } from "../exercises/handle.ts";
import { findFeature } from "../features.ts";
import { isPresenterView } from "../stage/state.ts";
import { createChangingButton } from "./drawing.ts";
import { LearnerTools } from "./learner-tools.ts";
import { chooseSolutionButton } from "./progress-card.ts";
import type { RoomClient } from "./room-client.ts";

/** Joins one exercise to the room, and returns a function that shows the room's state in it. */
function link(exercise: ExerciseHandle, room: RoomClient): () => void {
  const { id } = exercise;
  const tools = room.role === "listener" ? new LearnerTools(exercise, room) : undefined;
  // A speaker with one screen has no presenter view, so the slide has this button too.
  const reveal = room.role === "presenter" && !isPresenterView ? createChangingButton() : undefined;
  if (reveal) exercise.actions.append(reveal.element);
  let shown: { solution?: string; guest?: string } = {};
  return () => {
    const { solutions, projectedCode } = room.view;
    const solution = solutions?.[id];
    const guest = projectedCode?.exercise === id ? projectedCode : undefined;
    const current = { solution, guest: JSON.stringify(guest) };
    if (current.solution !== shown.solution) exercise.setSolution(solution);
    if (current.guest !== shown.guest)
      exercise.showGuestCode(guest && { code: guest.code, label: `Code from ${guest.name || "a listener"}` });
    shown = current;
    tools?.draw();
    reveal?.draw(chooseSolutionButton(id, room));
  };
}

/** Returns a function that brings the page's exercises up to date with the room. */
export function linkExercises(room: RoomClient): () => void {
  const links = new WeakMap<ExerciseHandle, () => void>();
  return () => {
    for (const exercise of (room.role && findFeature<ExercisesFeature>("exercises")?.list()) ?? []) {
      if (!links.has(exercise)) links.set(exercise, link(exercise, room));
      links.get(exercise)?.();
    }
  };
}
