import { newLinkAdvice, type ServerConnection } from "../live/connection.ts";
import type { StageBus } from "../sync/bus.ts";
import type { PresenterSync } from "../sync/presenter-sync.ts";
import { AudienceOverlays } from "../tools/audience-overlays.ts";
import { setUpBlackout } from "../tools/blackout.ts";
import { editSource, openInEditor } from "../tools/edit-source.ts";
import { toggleFullScreen } from "../tools/full-screen.ts";
import { openGoTo } from "../tools/go-to.ts";
import { openHelp } from "../tools/help.ts";
import { createOverlay } from "../tools/overlay.ts";
import { Overview } from "../tools/overview.ts";
import { PenTool } from "../tools/pen.ts";
import { setUpPointer } from "../tools/pointer.ts";
import { ShareDialogs } from "../tools/share-dialogs.ts";
import { addSlideInset } from "../tools/slide-inset.ts";
import { showToast } from "../tools/toast.ts";
import { canOpenOtherWindow, openOtherWindow } from "../tools/windows.ts";
import { setUpZoom } from "../tools/zoom.ts";
import type { KeyCommand } from "./key-command.ts";
import type { StageLayout } from "./layout.ts";
import type { SlideNavigation } from "./navigation.ts";
import type { Slideshow } from "./slideshow.ts";
import { html, isFollower, isOn, isPresenterView } from "./state.ts";
import type { ViewSwitcher } from "./view-switcher.ts";

/** The parts of a talk's page that commands act on. */
export interface StageContext {
  slideshow: Slideshow;
  bus: StageBus;
  connection: ServerConnection;
  layout: StageLayout;
  views: ViewSwitcher;
  navigation: SlideNavigation;
  /** A follower's page has none. */
  sync: PresenterSync | undefined;
}

type UngroupedCommand = Omit<KeyCommand, "group">;

function createNavigationCommands({ slideshow, navigation }: StageContext, overview: Overview): UngroupedCommand[] {
  const back = ["ArrowLeft", "ArrowUp", "Backspace", "PageUp", "Shift+Space"];
  const forward = ["ArrowRight", "ArrowDown", "Space", "Enter", "PageDown"];
  return [
    { label: "Back", keys: back, icon: "previous", repeats: true, run: () => navigation.move(-1) },
    { label: "Forward", keys: forward, icon: "next", repeats: true, run: () => navigation.move(1) },
    { label: "First slide", keys: ["Home"], run: () => slideshow.goTo(0) },
    { label: "Last slide", keys: ["End"], run: () => slideshow.goTo(slideshow.count - 1) },
    { label: "Overview", keys: ["O"], icon: "grid", mode: "overview", run: () => overview.toggle() },
    {
      label: "Go to a slide by title",
      keys: ["G", "/"],
      icon: "search",
      whileReading: true,
      run: () => openGoTo(slideshow),
    },
  ];
}

function createToolCommands(
  { slideshow, bus }: StageContext,
  overview: Overview,
  overlays: AudienceOverlays,
): UngroupedCommand[] {
  const overlay = createOverlay(slideshow);
  const pen = new PenTool(slideshow, bus, overlay);
  const toggleTool = setUpPointer(slideshow, bus, overlay);
  if (isFollower) addSlideInset(slideshow, overlay);
  setUpBlackout(slideshow, bus);
  const setBlackout = (on: boolean) => bus.dispatch({ kind: "blackout", on });
  const dismissTool = () => {
    if (isOn("overview")) overview.toggle(false);
    else if (isOn("blackout")) setBlackout(false);
    else if (isOn("zoomed")) bus.dispatch({ kind: "zoom", area: null });
    else if (!overlays.closeAll()) toggleTool();
  };
  const inPresenterView = () => isPresenterView;
  return [
    { label: "Pointer", keys: ["L"], icon: "pointer", mode: "pointing", run: () => toggleTool("pointing") },
    { label: "Pen", keys: ["P"], icon: "pen", mode: "drawing", run: () => toggleTool("drawing") },
    {
      label: "Undo a stroke",
      keys: ["U", "Ctrl+Z"],
      icon: "undo",
      isAvailable: () => isOn("drawing"),
      run: () => pen.undo(),
    },
    { label: "Clear the slide's strokes", keys: ["C"], run: () => pen.clear() },
    { label: "Zoom into code", keys: ["Z"], run: setUpZoom(slideshow, bus) },
    {
      label: "Black screen",
      keys: ["B", "."],
      icon: "black",
      mode: "blackout",
      isAvailable: inPresenterView,
      run: () => setBlackout(!isOn("blackout")),
    },
    { label: "Put a tool away", keys: ["Escape"], run: dismissTool },
  ];
}

function createPresentingCommands(
  { slideshow, connection, views, sync }: StageContext,
  overlays: AudienceOverlays,
  allCommands: readonly KeyCommand[],
): UngroupedCommand[] {
  const shareDialogs = new ShareDialogs(connection, overlays);
  const mayShare = () => connection.rights?.pair === true && !isFollower;
  const refusal = () =>
    connection.needsNewLink ? newLinkAdvice : "Only the presenter can do that, while the server runs.";
  const asPresenter = (run: () => void) => ({
    isAvailable: mayShare,
    run: () => (mayShare() ? run() : showToast(refusal())),
  });
  const invite = () =>
    sync?.beginPresenting({ hasAudience: true })
      ? overlays.set("invitation", true)
      : showToast("Followers would not follow this window. Take the lead first.");
  const pair = () => {
    sync?.beginPresenting();
    shareDialogs.pair();
  };
  const readCommand: UngroupedCommand = {
    label: "Read as a page",
    keys: ["R"],
    icon: "read",
    whileReading: true,
    run: () => views.toggle(),
  };
  return [
    {
      label: isPresenterView ? "Open the audience's window" : "Presenter view, with notes",
      keys: ["N"],
      icon: "notes",
      isAvailable: () => canOpenOtherWindow(connection),
      run: () => openOtherWindow(slideshow, connection, sync),
    },
    {
      label: "Invite the audience to follow",
      keys: ["S"],
      icon: "share",
      ...asPresenter(invite),
    },
    { label: "Pair a phone as remote", keys: ["M"], icon: "phone", ...asPresenter(pair) },
    ...(isPresenterView ? [] : [readCommand]),
    {
      label: "Full screen",
      keys: ["F", "F5"],
      icon: "fullscreen",
      isAvailable: () => "requestFullscreen" in html,
      run: toggleFullScreen,
    },
    { label: "Edit the slide's source", keys: ["E"], whileReading: true, run: () => editSource(slideshow) },
    {
      label: "The same, always in your editor",
      keys: ["Shift+E"],
      whileReading: true,
      run: () => openInEditor(slideshow),
    },
    { label: "Help", keys: ["H", "?"], icon: "help", whileReading: true, run: () => openHelp(allCommands) },
  ];
}

/** Sets up the tools of a talk's page, and returns the commands that use them. */
export function createCommands(stage: StageContext): KeyCommand[] {
  const overlays = new AudienceOverlays(stage.slideshow, stage.bus);
  const overview = new Overview(stage.slideshow, stage.layout, overlays);
  stage.slideshow.moved.listen(() => isOn("stage") || overview.toggle(false));
  const commands: KeyCommand[] = [];
  const groups = {
    Move: createNavigationCommands(stage, overview),
    Point: createToolCommands(stage, overview, overlays),
    Present: createPresentingCommands(stage, overlays, commands),
  };
  for (const [group, rows] of Object.entries(groups)) commands.push(...rows.map((row) => ({ ...row, group })));
  return commands;
}
