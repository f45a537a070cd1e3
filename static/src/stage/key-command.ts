import type { IconName } from "../tools/icons.ts";
import type { PageMode } from "./state.ts";

/** An action of the user's. It defines a key binding, a line in the help and, if it has an icon, a toolbar button. */
export interface KeyCommand {
  group: string;
  label: string;
  keys: string[];
  run(): void;
  icon?: IconName;
  /** The button shows as pressed in this mode. */
  mode?: PageMode;
  isAvailable?(): boolean;
  /** Whether holding the key down repeats the command. */
  repeats?: boolean;
  /** Whether the key also works in the reading view. */
  whileReading?: boolean;
}
