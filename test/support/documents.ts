/** Returns the source of a talk that has one slide. The body starts on line 5. */
export const createTalk = (title, body = "Text") => `# ${title}\n\n## Slide\n\n${body}\n`;

/** Does the same as `createTalk`, for a test in which the title does not matter. */
export const talkWithBody = (body) => createTalk("Talk", body);

/** Adds the front matter that makes a document a draft. */
export const asDraft = (source) => `---\ndraft: true\n---\n${source}`;
