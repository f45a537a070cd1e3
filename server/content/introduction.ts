/** A folder's introduction is the document that its listing shows above the list. The first name is preferred. */
const introductionNames = ["index.md", "readme.md"];

export function isIntroduction(name: string): boolean {
  return introductionNames.includes(name.toLowerCase());
}

/** Returns the names in a folder that could be its introduction, the best first. */
export function findIntroductions(names: readonly string[]): string[] {
  return introductionNames.flatMap((wanted) => names.filter((name) => name.toLowerCase() === wanted));
}
