import { writeSync } from "node:fs";
import { controlDescriptor, type Report } from "./job.ts";

/** Ends the child from either thread. An orderly exit would wait for V8 to finish optimising the guest's code. */
export function endChild(report?: Report): never {
  try {
    if (report) writeSync(controlDescriptor, `${JSON.stringify(report)}\n`);
  } finally {
    process.kill(process.pid, "SIGKILL");
  }
  process.exit(1);
}
