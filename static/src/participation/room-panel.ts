import { create, createButton, queryAll, setAttributes } from "../dom.ts";
import type { Slideshow } from "../stage/slideshow.ts";
import { isRemote } from "../stage/state.ts";
import { contentUrl, pagePath } from "../urls.ts";
import { countOf, createChangingButton, createConfirmingButton, keepList, type ListRow, setText } from "./drawing.ts";
import { createInbox } from "./inbox.ts";
import { createPollControls } from "./poll-controls.ts";
import { describeCount } from "./poll-displays.ts";
import { createHelpRow, createProgressCard } from "./progress-card.ts";
import type { RoomClient } from "./room-client.ts";

function createPollCard(room: RoomClient): ListRow<HTMLElement> {
  const [count, answer] = [create("p", { class: "figure" }), create("p", { class: "answer" })];
  const controls = createPollControls(room);
  return {
    element: create("div", { class: "activity" }, count, controls.element, answer),
    draw(poll) {
      const id = poll.dataset.poll ?? "";
      const options = queryAll(poll, ".choice").map((button) => button.getAttribute("aria-label"));
      const right = room.view.quizAnswers?.[id]?.map((index) => options[index]);
      setText(count, describeCount(id, room));
      setText(answer, right ? `Right: ${right.join("; ")}` : "");
      controls.draw(id);
    },
  };
}

/** Creates the cards for the polls and exercises of the current slide. */
function createActivityCards(room: RoomClient, slideshow: Slideshow): HTMLElement {
  const [polls, exercises] = [create("div"), create("div")];
  const drawPolls = keepList(
    polls,
    ({ dataset }: HTMLElement) => dataset.poll ?? "",
    () => createPollCard(room),
  );
  const drawExercises = keepList(
    exercises,
    ({ id }) => id,
    () => createProgressCard(room),
  );
  const draw = () => {
    const ids = queryAll(slideshow.current, ".content [data-exercise]").map(({ dataset }) => dataset.exercise);
    drawPolls(queryAll(slideshow.current, ".content .poll[data-poll]"));
    drawExercises(room.view.progress?.filter(({ id }) => ids.includes(id)) ?? []);
  };
  room.changed.listen(draw);
  slideshow.moved.listen(draw);
  return create("div", { class: "activities" }, polls, exercises);
}

function createSessionButtons(room: RoomClient): HTMLElement {
  const href = `${contentUrl("-/results.csv").pathname}?${new URLSearchParams({ path: pagePath })}`;
  const download = `${pagePath.replace(/^.*\/|\.\w+$/g, "")}-results.csv`;
  const unmute = createChangingButton();
  const restart = createConfirmingButton("New session", "Start afresh for a new audience?", () =>
    room.command({ kind: "new-session", after: room.view.session ?? 0 }),
  );
  room.changed.listen(() => {
    const { muted = [] } = room.view;
    const run = () => muted.forEach((listener) => void room.command({ kind: "mute", listener, on: false }));
    unmute.draw(muted.length > 0 && { label: `Unmute ${countOf(muted.length, "listener")}`, run });
  });
  const link = create("a", { class: "button", href, download }, "Download CSV");
  return create("div", { class: "room-buttons session" }, link, restart, unmute.element);
}

/** Adds the room to the presenter view: cards for the slide's polls and exercises, and the questions below the notes. */
export function addRoomPanel(room: RoomClient, slideshow: Slideshow): void {
  const notes = document.querySelector(".speaker-notes");
  const news = create("span", { class: "news", role: "status" });
  const warning = create("p", { class: "trouble", role: "status" });
  const help = create("ul", { class: "question-list", "aria-label": "Requests for help" });
  const drawHelp = keepList(
    help,
    ({ exercise, listener }) => `${exercise} ${listener}`,
    () => createHelpRow(room),
  );
  const empty = create("p", { class: "none" }, "Nobody has asked anything yet.");
  const body = create("div", { class: "room-body" }, help, createInbox(room), empty, createSessionButtons(room));
  let hasChosen = false;
  const setOpen = (isOpen: boolean) => {
    body.hidden = !isOpen;
    setAttributes(toggle, { "aria-expanded": String(isOpen) });
  };
  const toggle = createButton("", () => {
    hasChosen = true;
    setOpen(body.hidden === true);
  });
  toggle.append(create("span", { class: "label" }, "Audience"), news);
  setOpen(false);

  room.changed.listen(() => {
    const { inbox = [], progress = [], isUnsaved, takesQuestions } = room.view;
    const requests = progress.flatMap(({ id, name, help: learners }) =>
      learners.map((learner) => ({ ...learner, exercise: id, exerciseName: name })),
    );
    const count = (wanted: string) => inbox.filter(({ status }) => status === wanted).length;
    const parts = [
      requests.length > 0 && `${requests.length} asking for help`,
      count("waiting") > 0 && countOf(count("waiting"), "new question"),
      count("public") > 0 && `${count("public")} to answer`,
    ];
    setText(news, parts.filter(Boolean).join(" · "));
    news.classList.toggle("urgent", requests.length + count("waiting") > 0);
    setText(warning, isUnsaved ? "The server cannot store votes and questions just now. Its log says why." : "");
    drawHelp(requests);
    empty.hidden = inbox.length + requests.length > 0 || !takesQuestions;
    // On a phone the list takes the place of the notes, so there it opens only when asked.
    if (!hasChosen && !isRemote() && inbox.length + requests.length > 0) setOpen(true);
  });
  notes?.before(createActivityCards(room, slideshow));
  notes?.append(create("section", { class: "room-panel", "aria-label": "Audience" }, toggle, warning, body));
}
