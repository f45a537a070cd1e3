import { catalogue } from "./catalogue.ts";
import { document } from "./document.ts";
import { error } from "./error.ts";
import { extract } from "./extract.ts";
import { folder } from "./folder.ts";
import { query } from "./query.ts";
import { reach } from "./reach.ts";

/** All that a page worker does. Inputs and results are plain data. */
export const jobs = { document, folder, catalogue, error, extract, query, reach };

export type JobName = keyof typeof jobs;
export type JobInput<Name extends JobName> = Parameters<(typeof jobs)[Name]>[0];
export type JobResult<Name extends JobName> = Awaited<ReturnType<(typeof jobs)[Name]>>;
