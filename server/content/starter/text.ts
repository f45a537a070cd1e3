/** The starter's snippet is JavaScript, since whoever runs this program has Node. */
export const starterProgram = `// START OMIT
const words = "the quick brown fox".split(" ");
for (const word of words) {
  console.log(word.toUpperCase()); // HL
}
// END OMIT
`;

export interface StarterOptions {
  title: string;
  /** The name of the snippet's file, beside the talk. */
  snippet: string;
  today: Date;
}

export function starterTalk({ title, snippet, today }: StarterOptions): string {
  const month = today.toLocaleString("en-US", { month: "short" });
  // A file's name may hold anything, and none of it is meant as Markdown.
  const heading = title.replace(/[\\`*_[\]<>{}$~^&#(]/g, "\\$&");
  const file = /[\s"]/.test(snippet) ? `"${snippet.replaceAll('"', '\\"')}"` : snippet;
  return `# ${heading}
A subtitle
${today.getDate()} ${month} ${today.getFullYear()}

Your Name
you@example.com

## Slides are Markdown

- A line that starts with \`##\` starts a slide
- The page follows as you **save**
.pause
- \`.pause\` holds the rest back for a step

: This is a speaker's note. Only the presenter sees it.

## Code that runs

.play -edit ${file} /START/,/END/

Change it here, and press Run.

: The lines between START and END are shown, and the whole file is run.

## Side by side

.columns

### While you write

\`present lsp\` helps in the editor.

.column

### Before you speak

\`present check\` finds what has broken.

.end
`;
}
