import type { Deck } from "../../deck/deck.ts";
import type { Section } from "../../deck/nodes.ts";
import { subsections } from "../../deck/walk.ts";
import type { ParseState } from "../state.ts";

/** Numbers the sections 1, 1.1, 1.2 and so on. It runs after `build-body`, so that included sections count too. */
export function numberSections({ deck }: ParseState): void {
  numberChildren(deck, []);
}

function numberChildren(parent: Deck | Section, parentNumber: number[]): void {
  subsections(parent).forEach((section, index) => {
    section.number = [...parentNumber, index + 1];
    numberChildren(section, section.number);
  });
}
