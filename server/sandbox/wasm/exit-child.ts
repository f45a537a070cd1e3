import { writeSync } from "node:fs";
import { type ExitReport, reportDescriptor } from "./job.ts";

/**
 * Ends the child from either thread. It uses SIGKILL, because a normal exit would wait for V8 to finish optimising the
 * guest's code.
 */
export function exitChild(report?: ExitReport): never {
  try {
    if (report) writeSync(reportDescriptor, `${JSON.stringify(report)}\n`);
  } finally {
    process.kill(process.pid, "SIGKILL");
  }
  process.exit(1);
}
