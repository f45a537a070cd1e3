import { MAX_FAILED_TESTS, MAX_OFFER_LENGTH, MAX_TEST_NAME_LENGTH } from "../../../server/protocol/participation.ts";
import { create } from "../dom.ts";
import type { ExerciseHandle } from "../exercises/handle.ts";
import { openDialog } from "../tools/dialog.ts";
import { showToast } from "../tools/toast.ts";
import { createChangingButton } from "./drawing.ts";
import { createNameField } from "./name-field.ts";
import type { RoomClient } from "./room-client.ts";

/** A result that the server has refused, as it does before the presenter has come, is sent again after this long. */
const RESEND_MS = 10_000;

/** Says what is about to be sent, and lets the learner give a name with it. */
function confirmSending(title: string, about: string, send: (name: string) => void): void {
  const name = createNameField("Your name or your seat, if you want to give it");
  const form = create("form", {}, create("p", {}, about), name.element, create("button", { class: "primary" }, "Send"));
  const dialog = openDialog("room-dialog", title, [form]);
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    dialog.close();
    send(name.read());
  });
}

/** Tells the presenter how a follower is doing with one exercise, and lets them ask for help or offer their code. */
export class LearnerTools {
  private readonly exercise: ExerciseHandle;
  private readonly room: RoomClient;
  private readonly help = createChangingButton();
  private readonly offer = createChangingButton();
  private readonly observer: IntersectionObserver;
  /** Only those who have come to an exercise count towards "18 of 30". */
  private isSeen = false;
  private sentAt = -RESEND_MS;

  constructor(exercise: ExerciseHandle, room: RoomClient) {
    this.exercise = exercise;
    this.room = room;
    exercise.actions.append(this.help.element, this.offer.element);
    exercise.checked.listen(() => this.sendResult());
    this.observer = new IntersectionObserver(() => this.draw());
  }

  draw(): void {
    const { exercise, room } = this;
    const { id, element } = exercise;
    const { own } = room.view;
    this.observer.observe(element);
    this.isSeen ||= isInSight(element);
    const isUnknown = own && !own.results[id] && performance.now() - this.sentAt > RESEND_MS;
    if (this.isSeen && isUnknown && room.isConnected) this.sendResult();

    const findPending = <Action extends { exercise: string }>(actions: Action[]) =>
      actions.find((each) => each.exercise === id);
    const asksForHelp = findPending(room.listPending("help"))?.on ?? own?.help.includes(id);
    const pendingOffer = findPending(room.listPending("offer"));
    const hasOffered = pendingOffer ? pendingOffer.code !== "" : own?.offers.includes(id);
    const cancelHelp = () => room.submit({ kind: "help", exercise: id, name: "", on: false });
    const takeBack = () => room.submit({ kind: "offer", exercise: id, name: "", code: "" });
    this.help.draw(
      asksForHelp
        ? { label: "Cancel the call for help", run: cancelHelp }
        : { label: "Ask for help", run: () => this.askForHelp() },
    );
    this.offer.draw(
      hasOffered
        ? { label: "Take my code back", run: takeBack }
        : { label: "Offer my code", run: () => this.offerCode() },
    );
  }

  private sendResult(): void {
    const { id, lastResult } = this.exercise;
    const failed = (lastResult?.tests ?? []).flatMap(({ name, passed }) =>
      passed ? [] : name.slice(0, MAX_TEST_NAME_LENGTH),
    );
    this.sentAt = performance.now();
    this.room.submit({
      kind: "result",
      exercise: id,
      passed: lastResult?.passed,
      failed: failed.slice(0, MAX_FAILED_TESTS),
    });
  }

  private askForHelp(): void {
    const tag = this.room.view.own?.tag;
    const about = `Only the presenter sees this.${tag ? ` Without a name, they will call for Listener ${tag}.` : ""}`;
    confirmSending("Ask for help", about, (name) =>
      this.room.submit({ kind: "help", exercise: this.exercise.id, name, on: true }),
    );
  }

  private offerCode(): void {
    const code = this.exercise.code();
    if (code.length > MAX_OFFER_LENGTH)
      return showToast(`Code of more than ${MAX_OFFER_LENGTH} characters cannot be offered.`);
    if (!code.trim()) return showToast("There is no code to offer.");
    const about = "The presenter gets your code as it is now, and may put it on the projector.";
    confirmSending("Offer my code", about, (name) =>
      this.room.submit({ kind: "offer", exercise: this.exercise.id, name, code }),
    );
  }
}

function isInSight(element: HTMLElement): boolean {
  const { top, bottom } = element.getBoundingClientRect();
  return top < innerHeight && bottom > 0 && getComputedStyle(element).visibility === "visible";
}
