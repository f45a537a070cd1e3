import type { InboxQuestion, QuestionStatus } from "../../../server/protocol/participation.ts";
import { create } from "../dom.ts";
import { countOf, createChangingButton, createConfirmingButton, keepList, type ListRow, setText } from "./drawing.ts";
import type { RoomClient } from "./room-client.ts";

const order: QuestionStatus[] = ["waiting", "public", "answered"];

function createRow(room: RoomClient): ListRow<InboxQuestion> {
  let listener = "";
  const [text, about] = [create("p", { dir: "auto" }), create("small")];
  const [project, advance, dismiss] = [createChangingButton(), createChangingButton(), createChangingButton()];
  const mute = createConfirmingButton("Mute", "Mute its sender?", () =>
    room.command({ kind: "mute", listener, on: true }),
  );
  const buttons = create("div", { class: "room-buttons" }, project.element, advance.element, dismiss.element, mute);
  const element = create("li", {}, create("div", {}, text, about), buttons);
  return {
    element,
    draw(question) {
      const { id, status, name, votes, slide, slideTitle } = question;
      listener = question.listener;
      const isProjected = room.view.projectedQuestion?.id === id;
      const place = `Slide ${slide + 1}${slideTitle && `: ${slideTitle}`}`;
      const standing = { waiting: "New", answered: "Answered" }[status as string] ?? countOf(votes, "vote");
      setText(text, question.text);
      setText(about, [standing, name, place].filter(Boolean).join(" · "));
      element.dataset.status = isProjected ? "projected" : status;
      const moveTo = (label: string, to: QuestionStatus) => ({
        label,
        run: () => room.command({ kind: "moderate", question: id, status: to }),
      });
      project.draw({
        label: isProjected ? "Hide" : "Show",
        isPrimary: isProjected,
        run: () => room.command({ kind: "project-question", question: isProjected ? "" : id }),
      });
      if (status === "public") advance.draw(moveTo("Answered", "answered"));
      else advance.draw(moveTo(status === "waiting" ? "Let through" : "Reopen", "public"));
      dismiss.draw(moveTo("Dismiss", "dismissed"));
    },
  };
}

/** Creates the presenter's list of questions: the new ones in their order, and then those let through, by their votes. */
export function createInbox(room: RoomClient): HTMLElement {
  const list = create("ul", { class: "question-list", "aria-label": "Questions" });
  const draw = keepList(
    list,
    ({ id }: InboxQuestion) => id,
    () => createRow(room),
  );
  const compare = (one: InboxQuestion, other: InboxQuestion) =>
    order.indexOf(one.status) - order.indexOf(other.status) || other.votes - one.votes;
  room.changed.listen(() => draw([...(room.view.inbox ?? [])].sort(compare)));
  return list;
}
