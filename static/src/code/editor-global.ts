// A page without a server can load no modules, so it gets the editor as a classic script.
import * as editor from "./editor.ts";

Object.assign(window, { presentEditor: editor });
