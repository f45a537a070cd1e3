import { nameOf } from "../deck/paths.ts";
import { byName, byRecency, type Card, type Order, orders, slugOf } from "./cards.ts";

export const facets = ["tags", "authors"] as const;
export type Facet = (typeof facets)[number];

/** A tag or an author. */
export interface Topic {
  name: string;
  count: number;
}

/** What the front page shows of the whole library. */
export interface Overview extends Record<Facet, Topic[]> {
  count: number;
  latest: Card[];
}

export const introductionNames = ["index.md", "readme.md"];

const LATEST_SHOWN = 6;
const TOPICS_SHOWN = 14;

/** The cards of all the documents that listings lead to. Each order and grouping is made when it is first wanted. */
export class Shelf {
  readonly cards: readonly Card[];
  private readonly orderings = new Map<Order, Card[]>();
  private readonly groupings = new Map<Facet, Map<string, { name: string; cards: Card[] }>>();
  private recent: Card[] | undefined;

  constructor(cards: readonly Card[]) {
    this.cards = cards;
  }

  sorted(order: Order): Card[] {
    const cards = this.orderings.get(order) ?? this.cards.toSorted(orders[order]);
    this.orderings.set(order, cards);
    return cards;
  }

  /** A folder's introduction is no news. */
  latest(count: number): Card[] {
    this.recent ??= this.cards
      .filter(({ file }) => !introductionNames.includes(nameOf(file).toLowerCase()))
      .sort(byRecency);
    return this.recent.slice(0, count);
  }

  /** By slug. Of several spellings, the newest document's names the group. */
  groups(facet: Facet): ReadonlyMap<string, { name: string; cards: Card[] }> {
    const known = this.groupings.get(facet);
    if (known) return known;
    const groups = new Map<string, { name: string; cards: Card[] }>();
    const slugs = new Map<string, string>();
    for (const card of this.sorted("newest")) {
      for (const name of card[facet]) {
        const slug = slugs.get(name) ?? slugOf(name);
        const group = groups.get(slug) ?? { name, cards: [] };
        group.cards.push(card);
        slugs.set(name, slug);
        groups.set(slug, group);
      }
    }
    this.groupings.set(facet, groups);
    return groups;
  }

  /** By name. */
  topics(facet: Facet): Topic[] {
    const topics = Array.from(this.groups(facet).values(), ({ name, cards }) => ({ name, count: cards.length }));
    return topics.sort((a, b) => byName(a.name, b.name));
  }

  overview(): Overview {
    const commonest = (facet: Facet) =>
      this.topics(facet)
        .sort((a, b) => b.count - a.count)
        .slice(0, TOPICS_SHOWN);
    const latest = this.latest(LATEST_SHOWN);
    return { count: this.cards.length, latest, tags: commonest("tags"), authors: commonest("authors") };
  }
}
