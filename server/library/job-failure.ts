/** A job failed, as when a document takes too long. The message is fit for a page. */
export class JobFailure extends Error {}
