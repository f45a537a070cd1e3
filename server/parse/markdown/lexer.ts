import { getDefaults, Hooks, Lexer, type Token, Tokenizer, type Tokens } from "marked";
import { characterBeforeOpener, maskCjkPunctuation } from "./cjk-emphasis.ts";
import type { BlockRule, InlineRule } from "./extension.ts";
import { lexSimpleList, lexSimpleParagraph } from "./simple-blocks.ts";

/** Marked returns this token where the rule of a syntax extension matched. */
export interface RuleToken<Rule> extends Tokens.Generic {
  type: "rule";
  rule: Rule;
  match: RegExpExecArray;
}

class StricterTokenizer extends Tokenizer {
  private readonly findInterruption: (src: string) => number | undefined;

  constructor(findInterruption: StricterTokenizer["findInterruption"]) {
    super();
    this.findInterruption = findInterruption;
  }

  /** A line of `=` or `-` inside a formula does not underline the text above that formula. */
  override lheading(src: string): Tokens.Heading | undefined {
    const found = super.lheading(src);
    return found && (this.findInterruption(src) ?? src.length) >= found.raw.trimEnd().length ? found : undefined;
  }

  override emStrong(src: string, maskedSrc: string, prevChar?: string): Tokens.Em | Tokens.Strong | undefined {
    if (src[0] !== "*" && src[0] !== "_") return undefined;
    return super.emStrong(src, maskedSrc, characterBeforeOpener(src, prevChar));
  }

  /** A single tilde is text, as in `~/go` or `~2 days`. */
  override del(src: string, maskedSrc: string, prevChar?: string): Tokens.Del | undefined {
    return src.startsWith("~~") ? super.del(src, maskedSrc, characterBeforeOpener(src, prevChar)) : undefined;
  }

  /** A bare link ends at a bracket that it did not open, and at CJK punctuation, which has no space after it. */
  override url(src: string): Tokens.Link | undefined {
    const found = super.url(src);
    const end = found && /^[^[\]]*?(?=\])|^.*?(?=[、。，；：！？（）「」])/.exec(found.raw)?.[0];
    return end ? super.url(end) : found;
  }
}

/** Wraps marked's lexer with the extensions' rules. One serves a whole document, so link references span slides. */
export class MarkdownLexer {
  private readonly lexer: Lexer;
  private readonly inlineRules: readonly InlineRule[];
  private readonly stickyPatterns = new Map<RegExp, RegExp>();
  /** Lists the inline rules that match somewhere in the current text, so that the others need not be tried. */
  private activeRules: InlineRule[] = [];

  constructor(blockRules: readonly BlockRule[], inlineRules: readonly InlineRule[]) {
    this.inlineRules = inlineRules;
    const interrupting = blockRules.filter((rule) => rule.interrupts);
    const extensions = {
      renderers: {},
      childTokens: {},
      block: [
        (src: string, tokens: Token[]) =>
          this.matchBlockRule(src, blockRules) ?? this.lexSimpleBlock(src, tokens.at(-1), blockRules, interrupting),
      ],
      startBlock: interrupting.length > 0 ? [(src: string) => this.findInterruption(src, interrupting)] : undefined,
      inline: [(src: string, tokens: Token[]) => this.matchInlineRule(src, tokens.at(-1))],
      startInline: [(src: string) => this.findNextInline(src)],
    };
    const hooks = Object.assign(new Hooks(), {
      emStrongMask: (src: string) => maskCjkPunctuation(this.maskOpaqueMatches(src)),
    });
    const tokenizer = new StricterTokenizer((src) => this.findInterruption(src, interrupting));
    this.lexer = new Lexer({ ...getDefaults(), tokenizer, extensions, hooks });
  }

  /** Returns block tokens, without lexing their inline text. */
  lexBlocks(text: string): Token[] {
    return this.lexer.blockTokens(text, []);
  }

  /** Tells whether the rule of any extension matches somewhere in a text. */
  hasInlineRule(text: string): boolean {
    return this.inlineRules.some((rule) => text.search(rule.pattern) >= 0);
  }

  lexInline(text: string): Token[] {
    this.activeRules = this.inlineRules.filter((rule) => text.search(rule.pattern) >= 0);
    this.lexer.state.inLink = false;
    this.lexer.state.inRawBlock = false;
    return this.lexer.inlineTokens(text);
  }

  private matchAt(pattern: RegExp, text: string, index: number): RegExpExecArray | null {
    let sticky = this.stickyPatterns.get(pattern);
    if (!sticky) {
      sticky = new RegExp(pattern, `${pattern.flags.replace(/[dgy]/g, "")}dy`);
      this.stickyPatterns.set(pattern, sticky);
    }
    sticky.lastIndex = index;
    const match = sticky.exec(text);
    return match?.[0] ? match : null;
  }

  private matchBlockRule(src: string, rules: readonly BlockRule[]): RuleToken<BlockRule> | undefined {
    for (const rule of rules) {
      const match = this.matchAt(rule.pattern, src, 0);
      if (!match) continue;
      rule.define?.(match);
      return { type: "rule", raw: match[0], rule, match };
    }
    return undefined;
  }

  private lexSimpleBlock(
    src: string,
    previous: Token | undefined,
    rules: readonly BlockRule[],
    interrupting: readonly BlockRule[],
  ) {
    const { top, inBlockquote } = this.lexer.state;
    if (!top || inBlockquote || (previous && previous.type !== "space")) return undefined;
    const paragraph = lexSimpleParagraph(src);
    if (paragraph) return this.findInterruption(src, interrupting) === undefined ? paragraph : undefined;
    const isExtended = (text: string) =>
      rules.some(({ pattern }) => this.matchAt(pattern, text, 0)) || this.findInterruption(text, rules) !== undefined;
    return lexSimpleList(src, isExtended);
  }

  private findInterruption(src: string, rules: readonly BlockRule[]): number | undefined {
    if (rules.length === 0) return undefined;
    for (let end = src.indexOf("\n"); end >= 0 && src[end + 1] !== "\n"; end = src.indexOf("\n", end + 1)) {
      if (rules.some((rule) => this.matchAt(rule.pattern, src, end + 1))) return end + 1;
    }
    return undefined;
  }

  private matchInlineRule(src: string, previous: Token | undefined): RuleToken<InlineRule> | undefined {
    for (const rule of this.activeRules) {
      const match = this.matchAt(rule.pattern, src, 0);
      if (!match || (rule.createsLink && this.lexer.state.inLink)) continue;
      if (rule.notAfter?.test(previous?.raw.slice(-1) ?? "") || this.isLinkReference(match[0])) continue;
      return { type: "rule", raw: match[0], rule, match };
    }
    return undefined;
  }

  private maskOpaqueMatches(src: string): string {
    let text = src;
    for (const { pattern } of this.activeRules.filter(({ opaque }) => opaque)) {
      text = text.replace(new RegExp(pattern, `${pattern.flags}g`), (match) => match.replace(/[*_~]/g, "+"));
    }
    return text;
  }

  private isLinkReference(text: string): boolean {
    return text.startsWith("[") && text.slice(1, -1).toLowerCase() in this.lexer.tokens.links;
  }

  private findNextInline(src: string): number | undefined {
    if (this.activeRules.length === 0) return undefined;
    const starts = this.activeRules.map((rule) => src.search(rule.pattern)).filter((start) => start >= 0);
    return starts.length > 0 ? Math.min(...starts) : undefined;
  }
}
