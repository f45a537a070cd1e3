import type { ParticipationServerMessage, ParticipationView } from "../protocol/participation.ts";
import type { ParticipantRole } from "./views.ts";

/** A page that takes part. Only a listener has an id. */
export interface Participant {
  role: ParticipantRole;
  listener: string;
  send(message: ParticipationServerMessage | Buffer): void;
}

/** Keeps the pages of one role up to date, by sending them the parts of their view that have changed. */
export class ViewFeed {
  private readonly pages = new Set<Participant>();
  private readonly newcomers = new Set<Participant>();
  private readonly sent = new Map<string, string>();

  get isEmpty(): boolean {
    return this.pages.size + this.newcomers.size === 0;
  }

  /** The page gets the whole view with the next update. */
  add(page: Participant): void {
    this.pages.delete(page);
    this.newcomers.add(page);
  }

  remove(page: Participant): void {
    this.pages.delete(page);
    this.newcomers.delete(page);
  }

  /** Returns the names of the parts that have changed. A part that is left out of `view` stays as it was. */
  update(view: ParticipationView): string[] {
    const parts = Object.entries(view).map(([name, value]) => [name, JSON.stringify(value)] as const);
    const changed = parts.filter(([name, json]) => this.sent.get(name) !== json);
    for (const [name, json] of changed) this.sent.set(name, json);
    if (changed.length > 0) send(changed, this.pages);
    if (this.newcomers.size > 0) send([...this.sent], this.newcomers);
    for (const page of this.newcomers) this.pages.add(page);
    this.newcomers.clear();
    return changed.map(([name]) => name);
  }
}

/** Encodes the message once, however many pages get it. */
function send(parts: (readonly [name: string, json: string])[], pages: Iterable<Participant>): void {
  const fields = parts.map(([name, json]) => `"${name}":${json}`);
  const message = Buffer.from(`{"kind":"participation","view":{${fields.join()}}}`);
  for (const page of pages) page.send(message);
}
