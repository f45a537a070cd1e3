import { MAX_QUESTION_LENGTH, type QuestionView } from "../../../server/protocol/participation.ts";
import { create, createButton, setAttributes } from "../dom.ts";
import type { Slideshow } from "../stage/slideshow.ts";
import { openDialog } from "../tools/dialog.ts";
import { showToast } from "../tools/toast.ts";
import { createRandomId, readStored, writeStored } from "./browser-storage.ts";
import { countOf, keepList, type ListRow, setText } from "./drawing.ts";
import { createNameField } from "./name-field.ts";
import type { RoomClient } from "./room-client.ts";

interface ListedQuestion extends Omit<QuestionView, "status"> {
  status: QuestionView["status"] | "unsent";
  isOwn: boolean;
  hasVote: boolean;
}

const draftKey = `draft.${location.pathname}`;
const statusWords: Partial<Record<ListedQuestion["status"], string>> = {
  unsent: "Not sent yet",
  waiting: "With the presenter",
  answered: "Answered",
};

/** Lists the reader's own questions that only the presenter has, and then those of the room, most wanted first. */
function listQuestions(room: RoomClient): ListedQuestion[] {
  const { questions = [], own } = room.view;
  const votes = new Map(own?.upvotes.map((id) => [id, true]));
  for (const { question, on } of room.listPending("upvote")) votes.set(question, on);
  const unlisted = own?.questions.filter(({ id }) => !questions.some((each) => each.id === id)) ?? [];
  const unsent = room.listPending("ask").filter(({ text }) => !unlisted.some((each) => each.text === text));
  const rank = ({ status, votes: count }: QuestionView) => (status === "answered" ? 1 : -count);
  return [
    ...unsent.map((each) => ({ ...each, status: "unsent" as const, votes: 0, isOwn: true, hasVote: false })),
    ...unlisted.map((each) => ({ ...each, status: "waiting" as const, isOwn: true, hasVote: false })),
    ...[...questions]
      .sort((one, other) => rank(one) - rank(other))
      .map((each) => ({
        ...each,
        isOwn: own?.questions.some(({ id }) => id === each.id) === true,
        hasVote: votes.get(each.id) === true,
      })),
  ];
}

function createRow(room: RoomClient): ListRow<ListedQuestion> {
  let current: ListedQuestion | undefined;
  const toggleVote = () => current && room.submit({ kind: "upvote", question: current.id, on: !current.hasVote });
  const [text, about] = [create("p", { dir: "auto" }), create("small")];
  const vote = createButton("", toggleVote, { class: "upvote" });
  const element = create("li", {}, create("div", {}, text, about), vote);
  return {
    element,
    draw(question) {
      current = question;
      const { status, name, isOwn, hasVote, votes } = question;
      setText(text, question.text);
      setText(about, [isOwn ? "Yours" : name, statusWords[status]].filter(Boolean).join(" · "));
      setText(vote, String(votes));
      const label = `${countOf(votes, "vote")}. Vote for: ${question.text}`;
      setAttributes(vote, { hidden: status !== "public", "aria-pressed": String(hasVote), "aria-label": label });
      element.dataset.status = status;
    },
  };
}

/** Gives a follower the Ask button, and the dialog in which they ask questions and vote for those of others. */
export class AskDialog {
  private readonly room: RoomClient;
  private readonly slideshow: Slideshow;
  private readonly button = createButton("Ask", () => this.open(), { class: "ask", hidden: true });
  private readonly text = create("textarea", { maxlength: MAX_QUESTION_LENGTH, rows: 3, required: true, dir: "auto" });
  private readonly notice = create("p", { class: "notice", role: "status" });
  private readonly list = create("ul", { class: "question-list", "aria-label": "Questions" });
  private readonly drawList: (questions: ListedQuestion[]) => void;
  /** A question belongs to the slide that was showing when the listener began to write it. */
  private slide = 0;

  constructor(room: RoomClient, slideshow: Slideshow) {
    this.room = room;
    this.slideshow = slideshow;
    this.drawList = keepList(
      this.list,
      ({ id }) => id,
      () => createRow(room),
    );
    this.text.addEventListener("input", () => this.noteTyping());
    this.text.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || event.isComposing) return;
      event.preventDefault();
      this.text.form?.requestSubmit();
    });
    room.changed.listen(() => this.draw());
    room.refused.listen(({ action, reason }) => action.kind === "ask" && this.giveBack(action.text, reason));
    document.querySelector(".following")?.prepend(this.button);
  }

  private open(): void {
    const name = createNameField("Your name, if you want to give it");
    const send = create("button", { class: "primary" }, "Send");
    const form = create("form", {}, create("label", {}, "Your question", this.text), name.element, this.notice, send);
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      this.send(name.read());
    });
    this.slide = this.slideshow.position.slide;
    this.text.value = readStored(draftKey);
    setText(this.notice, "The presenter reads it before anyone else does.");
    const dialog = openDialog("room-dialog", "Questions", [form, this.list]);
    // On a phone the keyboard would cover the list, which may be what the listener has come for.
    (matchMedia("(hover: hover)").matches ? this.text : dialog).focus();
  }

  private noteTyping(): void {
    const { value } = this.text;
    if (!readStored(draftKey)) this.slide = this.slideshow.position.slide;
    writeStored(draftKey, value);
    const left = MAX_QUESTION_LENGTH - value.length;
    setText(this.notice, left <= 40 ? `${countOf(left, "character")} left` : "");
  }

  private send(name: string): void {
    const text = this.text.value.replace(/\s+/g, " ").trim();
    if (!text) return;
    this.text.value = "";
    writeStored(draftKey, "");
    setText(this.notice, this.room.isConnected ? "Sent to the presenter." : "It goes out when the connection is back.");
    this.room.submit({ kind: "ask", id: createRandomId(), text, name, slide: this.slide });
  }

  /** Puts a question that was refused back where it was typed. */
  private giveBack(text: string, reason: string): void {
    this.text.value = `${text} ${readStored(draftKey)}`.trim();
    writeStored(draftKey, this.text.value);
    if (this.text.isConnected) setText(this.notice, reason);
    else showToast(`Your question was not sent. ${reason}`);
  }

  private draw(): void {
    const { takesQuestions, questions = [] } = this.room.view;
    const open = questions.filter(({ status }) => status === "public").length;
    const label = open > 0 && `Ask, or vote on ${countOf(open, "question")}`;
    setAttributes(this.button, { hidden: !takesQuestions, "data-count": open > 0 && open, "aria-label": label });
    this.drawList(listQuestions(this.room));
  }
}
