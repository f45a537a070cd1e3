/** The ways in which programs of each language read their standard input, by file extension or name of the language. */
const patterns: [languages: RegExp, reading: RegExp][] = [
  [/^(go|golang|txtar)$/, /\bos\.Stdin\b|\bfmt\.Scan(f|ln)?\(/],
  [
    /^(py|python\d?)$/,
    /(?<![\w.])(input|breakpoint)\s*\(|\bsys\.stdin\b|\bimport\b.*\bstdin\b|\b(fileinput|getpass|cmdloop)\b|\bopen\(0/,
  ],
  [
    /^([mc]?[jt]s|javascript|typescript|node)$/,
    /\bprocess\.stdin\b|[{,]\s*stdin\s*([,:}]|as\b)|\breadFile(Sync)?\(\s*0\b/,
  ],
  [/^(c|cc|cpp|cxx|c\+\+)$/, /\b(stdin|w?cin|STDIN_FILENO)\b|\b(scanf|getchar|gets)\s*\(|\bread\(\s*0\b/],
  [/^(rs|rust)$/, /\bstdin\s*\(/],
];
/** This serves languages that users add. */
const otherLanguages = /\b(stdin|gets|read[-_]?(line|ln)|get_?line|System\.in|io\.read)\b/i;

/** Matches a shell command that reads, where no pipe feeds it. A filter reads only when it is given no file. */
const shellReading =
  /(?:^|[;&({`]|\b(?:while|until|if|then|else|do)\s)\s*(?:!\s+)?(?:\w+=\S*\s+)?(?:(?:read|readarray|mapfile|select|tr)\s[^<;\n]*|(?:read|cat|sort|wc|head|tail|uniq|rev|bc)(?:[ \t]+-\w*(?:[ \t]+\d+)?)*[ \t]*)(?:$|[;|)`>])/m;
const fedLoop = /\|\s*while\b.*?\bdone\b|\bwhile\b(?:(?!\bdone\b).){0,2000}\bdone\s*</gs;
const commentLine = /^[ \t]*(#|\/\/).*|[ \t](#|\/\/) [^"'\n]*$/gm;

/**
 * Tells from a program's source whether it reads its standard input. The source is all there is to go by, because a
 * pipe does not tell its writer that someone waits at the other end.
 */
export function readsInput(program: string, language = "go"): boolean {
  const interpreter = /^#!(?:\S*\/env\s+)?(?:\S*\/)?(\w+)/.exec(program)?.[1];
  const name = (interpreter ?? language).toLowerCase();
  const code = program.replace(commentLine, "");
  if (code.includes("/dev/stdin")) return true;
  if (/^((ba|z)?sh|shell)$/.test(name)) return shellReading.test(code.replace(fedLoop, ""));
  return (patterns.find(([languages]) => languages.test(name))?.[1] ?? otherLanguages).test(code);
}
