import { authoredText, create, createButton, queryAll, setAttributes } from "../dom.ts";
import { setText } from "./drawing.ts";

/** What a poll shows. Without `counts` it has no bars, and without `answers` no option is marked as right. */
export interface PollDisplay {
  status: string;
  canChoose: boolean;
  chosen?: number;
  counts?: number[];
  answers?: number[];
}

function createOption(item: HTMLElement, choose: () => void) {
  const text = authoredText(item, "script, style");
  // The button lies over the option, whose own markup may hold anything and so cannot go inside it.
  const button = createButton("", choose, { class: "choice", "data-ui": true, "aria-label": text });
  const verdict = create("span", { class: "for-screen-readers", "data-ui": true });
  const tally = create("span", { class: "tally", "data-ui": true });
  item.append(verdict, tally, button);
  return { item, button, verdict, tally };
}

/** Adds buttons, bars and a status line to the list of a `.poll`. Its size stays the same whatever it shows. */
export class PollElement {
  readonly element: HTMLElement;
  readonly id: string;
  /** The presenter's buttons go in here. */
  readonly footer = create("div", { class: "poll-footer", "data-ui": true, lang: "en" });
  private readonly status = create("p", { role: "status" });
  private readonly options: ReturnType<typeof createOption>[];

  constructor(element: HTMLElement, choose: (option: number) => void) {
    this.element = element;
    this.id = element.dataset.poll ?? "";
    const items = queryAll(element, ":scope > :is(ul, ol) > li");
    this.options = items.map((item, index) => createOption(item, () => choose(index)));
    this.footer.append(this.status);
    element.append(this.footer);
    this.reportResize();
  }

  /** The page has a quiz's right answers only where no presenter will reveal them. */
  get ownAnswers(): number[] | undefined {
    return this.element.dataset.answers?.split(" ").map(Number);
  }

  draw({ status, canChoose, chosen, counts, answers }: PollDisplay): void {
    const total = counts?.reduce((sum, count) => sum + count, 0) ?? 0;
    for (const [index, { item, button, verdict, tally }] of this.options.entries()) {
      const share = total > 0 ? (counts?.[index] ?? 0) / total : 0;
      const isRight = answers?.includes(index);
      item.style.setProperty("--votes", String(share));
      setAttributes(item, { "data-chosen": index === chosen, "data-right": answers && String(isRight) });
      // The button stays when the poll closes, so that the keyboard's focus is not lost.
      const isIdle = !canChoose && chosen === undefined && button !== document.activeElement;
      setAttributes(button, {
        "aria-pressed": String(index === chosen),
        "aria-disabled": !canChoose && "true",
        hidden: isIdle,
      });
      setText(tally, total > 0 ? `${Math.round(share * 100)}%` : "");
      setText(verdict, isRight ? " Right answer. " : "");
    }
    setText(this.status, status);
  }

  /** Has the slide fitted again. */
  reportResize(): void {
    this.element.dispatchEvent(new Event("snippetresize"));
  }
}
