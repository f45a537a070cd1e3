/** A page cannot be made, as when its document takes too long to parse. The message may be shown to the reader. */
export class PageError extends Error {}
