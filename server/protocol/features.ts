/** Each of these has a script and a stylesheet of its name, which only the pages that use it load. */
export type Feature = "snippets" | "exercises" | "presenter" | "changes" | "participation";
