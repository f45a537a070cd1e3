// This feature's script serves polls, questions, and what a room shares of its exercises.
import { provideFeature } from "./features.ts";
import { AskDialog } from "./participation/ask-dialog.ts";
import { linkExercises } from "./participation/exercise-links.ts";
import { type LivePage, PagePolls } from "./participation/polls.ts";
import { showProjectedQuestion } from "./participation/projected-question.ts";
import { RoomClient } from "./participation/room-client.ts";
import { addRoomPanel } from "./participation/room-panel.ts";
import type { StageContext } from "./stage/commands.ts";
import { isFollower, isPresenterView } from "./stage/state.ts";
import { showToast } from "./tools/toast.ts";
import { hasServer } from "./urls.ts";

function enterRoom(stage: StageContext): LivePage {
  const room = new RoomClient(stage.connection);
  if (isFollower) new AskDialog(room, stage.slideshow);
  else showProjectedQuestion(room, stage.slideshow);
  if (isPresenterView) addRoomPanel(room, stage.slideshow);
  const drawExercises = linkExercises(room);
  room.changed.listen(drawExercises);
  stage.slideshow.moved.listen(drawExercises);
  room.refused.listen(({ action, reason }) => /^(ask|result)$/.test(action.kind) || showToast(reason));
  return { stage, room };
}

let live: LivePage | undefined;
let polls: PagePolls | undefined;

/** A page calls this when it starts, and after each live update. */
export function refreshParticipation(stage?: StageContext): void {
  if (stage && hasServer) live ??= enterRoom(stage);
  polls ??= new PagePolls(live);
  live?.room.join();
  polls.refresh();
  live?.room.changed.emit();
}

provideFeature("participation", refreshParticipation);
