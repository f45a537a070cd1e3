import type { ExerciseWork } from "../../../server/protocol/exercises/types.ts";

/** A presenter who tries the audience's link in the same browser has work in both roles. */
export type WorkRole = "learner" | "presenter";

const KEY_PREFIX = "present.v1.exercise";

function parseWork(json: string | null): ExerciseWork {
  try {
    const { edit, hints, check }: ExerciseWork = JSON.parse(json ?? "");
    return {
      edit: typeof edit?.text === "string" && typeof edit.base === "string" ? edit : undefined,
      hints: Number.isInteger(hints) ? hints : undefined,
      check: typeof check?.text === "string" && Array.isArray(check.report?.tests) ? check : undefined,
    };
  } catch {
    return {};
  }
}

/** Keeps the work on one document's exercises, by their ids. What the browser refuses to store is kept in memory. */
export class WorkStore {
  private readonly getStorage: () => Storage;
  private readonly prefix: string;
  private readonly unwritten = new Map<string, ExerciseWork>();

  /** The storage comes from a function, because a browser that refuses it throws when it is merely named. */
  constructor(getStorage: () => Storage, document: string) {
    this.getStorage = getStorage;
    this.prefix = `${KEY_PREFIX}.${encodeURIComponent(document)}/`;
  }

  keyOf(role: WorkRole, id: string): string {
    return `${this.prefix}${role}/${id}`;
  }

  read(role: WorkRole, id: string): ExerciseWork {
    const key = this.keyOf(role, id);
    return this.unwritten.get(key) ?? parseWork(this.attempt((storage) => storage.getItem(key)) ?? null);
  }

  /** Changes only the given parts, so that a check which ends late undoes nothing that another tab has typed. */
  update(role: WorkRole, id: string, change: ExerciseWork): void {
    const [key, work] = [this.keyOf(role, id), { ...this.read(role, id), ...change }];
    this.unwritten.set(key, work);
    this.attempt((storage) => {
      storage.setItem(key, JSON.stringify(work));
      this.unwritten.delete(key);
    });
  }

  isAtRisk(role: WorkRole, id: string): boolean {
    return this.unwritten.has(this.keyOf(role, id));
  }

  /** Lists the ids that have stored work, including those of exercises that the document no longer has. */
  listIds(role: WorkRole): string[] {
    const start = this.keyOf(role, "");
    const keys = this.attempt((storage) => Array.from({ length: storage.length }, (_, at) => storage.key(at) ?? ""));
    return (keys ?? []).flatMap((key) => (key.startsWith(start) ? key.slice(start.length) : []));
  }

  private attempt<Result>(use: (storage: Storage) => Result): Result | undefined {
    try {
      return use(this.getStorage());
    } catch {
      return undefined;
    }
  }
}
