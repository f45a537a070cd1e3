import type { Connection } from "../live/connection.ts";
import type { Bus } from "../sync/bus.ts";
import { offerBlackout } from "../tools/blackout.ts";
import { openGoTo } from "../tools/go-to.ts";
import { openHelp } from "../tools/help.ts";
import type { IconName } from "../tools/icons.ts";
import { createOverlay } from "../tools/overlay.ts";
import { Overview } from "../tools/overview.ts";
import { Pen } from "../tools/pen.ts";
import { offerPointer } from "../tools/pointer.ts";
import { Sharing } from "../tools/sharing.ts";
import { toast } from "../tools/toast.ts";
import { hasOtherWindow, openOtherWindow, toggleFullScreen } from "../tools/windows.ts";
import { offerZoom } from "../tools/zoom.ts";
import type { Layout } from "./layout.ts";
import type { Show } from "./show.ts";
import { html, isConsole, isFollower, isOn, type Mode } from "./state.ts";
import type { Turning } from "./turning.ts";
import type { Views } from "./views.ts";

/** One row gives a key its meaning, its line in the help and, with an icon, its button. */
export interface Command {
  group: string;
  label: string;
  keys: string[];
  run(): void;
  icon?: IconName;
  /** The button shows as pressed in this mode. */
  mode?: Mode;
  isOffered?(): boolean;
  /** A held key repeats it. */
  repeats?: boolean;
  whileReading?: boolean;
}

export interface Stage {
  show: Show;
  bus: Bus;
  connection: Connection;
  layout: Layout;
  views: Views;
  turning: Turning;
}

type Row = Omit<Command, "group">;

function moving({ show, turning }: Stage, overview: Overview): Row[] {
  const back = ["ArrowLeft", "ArrowUp", "Backspace", "PageUp", "Shift+Space"];
  const forward = ["ArrowRight", "ArrowDown", "Space", "Enter", "PageDown"];
  return [
    { label: "Back", keys: back, icon: "previous", repeats: true, run: () => turning.turn(-1) },
    { label: "Forward", keys: forward, icon: "next", repeats: true, run: () => turning.turn(1) },
    { label: "First slide", keys: ["Home"], run: () => show.goTo(0) },
    { label: "Last slide", keys: ["End"], run: () => show.goTo(show.slides.length - 1) },
    { label: "Overview", keys: ["O"], icon: "grid", mode: "overview", run: () => overview.toggle() },
    {
      label: "Go to a slide by title",
      keys: ["G", "/"],
      icon: "search",
      whileReading: true,
      run: () => openGoTo(show),
    },
  ];
}

function pointing({ show, bus }: Stage, overview: Overview): Row[] {
  const overlay = createOverlay(show);
  const pen = new Pen(show, bus, overlay);
  const takeUp = offerPointer(show, bus, overlay);
  offerBlackout(show, bus);
  const black = (on: boolean) => bus.act({ kind: "blackout", on });
  const putAway = () => {
    if (isOn("overview")) overview.toggle(false);
    else if (isOn("blackout")) black(false);
    else if (isOn("zoomed")) bus.act({ kind: "zoom", area: null });
    else takeUp();
  };
  const inConsole = () => isConsole;
  return [
    { label: "Pointer", keys: ["L"], icon: "pointer", mode: "pointing", run: () => takeUp("pointing") },
    { label: "Pen", keys: ["P"], icon: "pen", mode: "drawing", run: () => takeUp("drawing") },
    {
      label: "Undo a stroke",
      keys: ["U", "Ctrl+Z"],
      icon: "undo",
      isOffered: () => isOn("drawing"),
      run: () => pen.undo(),
    },
    { label: "Clear the slide's strokes", keys: ["C"], run: () => pen.clear() },
    { label: "Zoom into code", keys: ["Z"], run: offerZoom(show, bus) },
    {
      label: "Black screen",
      keys: ["B", "."],
      icon: "black",
      mode: "blackout",
      isOffered: inConsole,
      run: () => black(!isOn("blackout")),
    },
    { label: "Put a tool away", keys: ["Escape"], run: putAway },
  ];
}

function presenting({ show, bus, connection, views }: Stage, all: readonly Command[]): Row[] {
  const sharing = new Sharing(connection, bus);
  const mayShare = () => connection.rights?.pair === true && !isFollower;
  const asPresenter = (run: () => void) => ({
    isOffered: mayShare,
    run: () => (mayShare() ? run() : toast("Only the presenter can do that, while the server runs.")),
  });
  const reading: Row = {
    label: "Read as a page",
    keys: ["R"],
    icon: "read",
    whileReading: true,
    run: () => views.toggle(),
  };
  return [
    {
      label: isConsole ? "Open the audience's window" : "Presenter view, with notes",
      keys: ["N"],
      icon: "notes",
      isOffered: () => hasOtherWindow(connection),
      run: () => openOtherWindow(show, connection),
    },
    {
      label: "Invite the audience to follow",
      keys: ["S"],
      icon: "share",
      ...asPresenter(() => bus.act({ kind: "invitation", on: true })),
    },
    { label: "Pair a phone as remote", keys: ["M"], icon: "phone", ...asPresenter(() => sharing.pair()) },
    ...(isConsole ? [] : [reading]),
    {
      label: "Full screen",
      keys: ["F", "F5"],
      icon: "fullscreen",
      isOffered: () => "requestFullscreen" in html,
      run: toggleFullScreen,
    },
    { label: "Help", keys: ["H", "?"], icon: "help", whileReading: true, run: () => openHelp(all) },
  ];
}

export function stageCommands(stage: Stage): Command[] {
  const overview = new Overview(stage.show, stage.layout);
  stage.show.moved.listen(() => isOn("stage") || overview.toggle(false));
  const commands: Command[] = [];
  const groups = {
    Move: moving(stage, overview),
    Point: pointing(stage, overview),
    Present: presenting(stage, commands),
  };
  for (const [group, rows] of Object.entries(groups)) commands.push(...rows.map((row) => ({ ...row, group })));
  return commands;
}
