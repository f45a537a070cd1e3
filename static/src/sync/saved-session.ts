import { isTalkEntry, isTalkWindow, type TalkEntry, type TalkWindow } from "../../../server/protocol/stage.ts";
import { isOn, isPresenterView } from "../stage/state.ts";
import { pagePath } from "../urls.ts";
import type { PresenterSession, SessionStart } from "./presenter-session.ts";

/** The version is in the key, so that a page of another version finds nothing, and takes the others' state. */
const key = `present.v1.talk.${location.pathname}`;
/** A page that comes back later than this, as from a restored browser session, has to ask for the lead again. */
const MAX_RELOAD_MS = 30_000;
const MAX_STATE_AGE_MS = 12 * 3600_000;

interface SavedSession {
  at: number;
  url: string;
  window: TalkWindow;
  entries: TalkEntry[];
  wasInUse: boolean;
}

const createId = () => Math.random().toString(36).slice(2, 12);

/** Keeps a window's state for its next load. If the storage is too small for the ink and output, it keeps the rest. */
export function saveSession({ window, part, state, isInUse: wasInUse }: PresenterSession): void {
  const all = part === "active" ? state.entries : [];
  const isSmall = ({ event }: TalkEntry) => event.kind !== "stroke" && event.kind !== "snippet";
  for (const entries of [all, all.filter(isSmall)]) {
    try {
      return sessionStorage.setItem(
        key,
        JSON.stringify({ at: Date.now(), url: location.href, window, entries, wasInUse } satisfies SavedSession),
      );
    } catch {}
  }
}

/** Reading also removes it, because a tab that is opened from this one gets a copy of the storage. */
export function takeSavedSession(): SavedSession | undefined {
  try {
    const { at, url, window, entries, wasInUse } = JSON.parse(sessionStorage.getItem(key) ?? "");
    sessionStorage.removeItem(key);
    return isTalkWindow(window) ? { at, url, window, entries: entries.filter(isTalkEntry), wasInUse } : undefined;
  } catch {
    return undefined;
  }
}

/** Version 0.1.0 kept the timer under two keys of its own, which a tab still has after the server is upgraded. */
function takeOldTimer(): TalkEntry[] {
  try {
    const keys = ["since", "banked"].map((name) => `present.v1.${name}.${pagePath}`);
    const [startedAt = 0, earlierMs = 0] = keys.map((name) => Number(sessionStorage.getItem(name)) || 0);
    for (const name of keys) sessionStorage.removeItem(name);
    const event = { kind: "timer", startedAt, earlierMs, isSeen: true } as const;
    return startedAt || earlierMs ? [{ time: 0, writer: "", event }] : [];
  } catch {
    return [];
  }
}

/** Works out how this page was opened, and what it keeps from its last load. */
export function readSessionStart(): SessionStart {
  const saved = takeSavedSession();
  const isRevisit = saved?.url === location.href;
  const age = Date.now() - (saved?.at ?? 0);
  const view = isPresenterView ? "presenter" : "slides";
  const keepsLead = isRevisit && age < MAX_RELOAD_MS && saved?.window.view === view;
  // A new presenter's link is not a reload, but in the middle of a talk it must lose as little.
  const keepsState = isRevisit ? age < MAX_STATE_AGE_MS : age < MAX_RELOAD_MS && saved?.wasInUse;
  const identity = { id: createId(), tab: saved?.window.tab ?? createId(), name: window.name.slice(0, 40) };
  return {
    window: { ...(keepsLead ? saved.window : {}), ...identity, view, isTyping: false },
    entries: [...takeOldTimer(), ...(saved && keepsState ? saved.entries : [])],
    namesSlide: !isRevisit && location.hash !== "",
    wantsLead: isOn("stage"),
  };
}
