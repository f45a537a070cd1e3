/** Our own code blocks, formulas, diagrams and buttons keep their styles. */
const plain = ":where(:not(:is(.code, .diagram, .formula, [data-ui]) *, [data-ui]))";

/** Utility classes expect a page on which the browser's own margins, sizes and borders are gone. */
const reset = `
*${plain}, *${plain}::before, *${plain}::after { border: 0 solid #e5e7eb }
:where(h1, h2, h3, h4, h5, h6) { font-size: inherit; font-weight: inherit }
:where(h1, h2, h3, h4, h5, h6, p, blockquote, dl, dd, figure, hr, pre, ul, ol)${plain} { margin: 0 }
:where(ul, ol)${plain} { padding: 0; list-style: none }
:where(a)${plain} { color: inherit; text-decoration: inherit }
:where(button, input, select, textarea)${plain} { padding: 0; background: none; color: inherit; font: inherit }
:where(img, svg, video, canvas, iframe)${plain} { display: block; vertical-align: middle }
:where(img, video) { max-width: 100%; height: auto }
:where(table) { border-collapse: collapse }
:where(code, kbd, samp, pre) { font-family: var(--code-font) }
hr { height: 0; border-top-width: 1px; color: inherit }`;

const colors = `
:root {
  color-scheme: light;
  --background: #fff; --text: #000; --muted: #666; --rule: #9ca3af33; --surface: #f5f5f5;
  --slidev-code-background: #f5f5f5; --slidev-code-foreground: #393a34;
  --comment: #6b786b; --keyword: #1e754f; --string: #a8513f; --number: #2b7785; --function: #59802f; --type: #267a6b;
  --slidev-theme-primary: #3ab9d5;
  --slidev-code-font-size: 12px; --slidev-code-line-height: 18px; --slidev-code-padding: 8px;
  --slidev-code-radius: 4px; --slidev-code-margin: 4px 0;
  --heading: var(--text);
  background: var(--background); color: var(--text); font: 400 16px / 1.5 var(--font);
}
html.dark {
  color-scheme: dark;
  --background: #121212; --text: #fff; --muted: #aaa; --surface: #1b1b1b;
  --slidev-code-background: #1b1b1b; --slidev-code-foreground: #dbd7ca;
  --comment: #859585; --keyword: #5ba586; --string: #c98a7d; --number: #5ca5b3; --function: #80a665; --type: #5da994;
}`;

const text = `
.slidev-layout { height: 100%; padding: 40px 56px; font-size: 17.6px }
.slidev-layout h1 { margin: 0 0 16px -0.05em; font-size: 36px; line-height: 40px }
.slidev-layout h2 { font-size: 30px; line-height: 36px }
.slidev-layout h3 { font-size: 24px; line-height: 32px }
.slidev-layout h4 { font-size: 20px; line-height: 28px }
.slidev-layout h5 { font-size: 16px; line-height: 24px }
.slidev-layout h6 { padding-top: 4px; font-size: 14px; font-weight: 500; letter-spacing: 0.1em; opacity: 0.4; text-transform: uppercase }
.slidev-layout p { margin-block: 16px; line-height: 24px }
.slidev-layout h1 + p { margin-top: -8px; opacity: 0.5 }
.slidev-layout :is(p, ul, div:where(.table)) + h2 { margin-top: 40px }
.slidev-layout ul { list-style: square }
.slidev-layout ol { list-style: decimal }
.slidev-layout li { margin-inline-start: 1.1em; padding-inline-start: 0.2em; line-height: 1.8em }
.slidev-layout li > input { margin-right: 0.4em }
.slidev-layout :is(blockquote, div:where(.alert)) {
  padding: 4px 8px; border-left: 1px solid var(--slidev-theme-primary); border-radius: 4px;
  background: var(--slidev-code-background); color: var(--text); font-size: 14px; line-height: 20px;
}
.slidev-layout :is(blockquote, div:where(.alert)) > * { margin-block: 0 }
.slidev-layout table { width: 100% }
.slidev-layout tr { border-bottom: 1px solid var(--rule) }
.slidev-layout :is(td, th) { padding: 12px 8px }
.slidev-layout th { font-weight: 400 }
.slidev-layout th:where(:not([align])) { text-align: start }
.slidev-layout a { border-bottom: 1px dashed }
.slidev-layout a:hover { border-bottom-style: solid; color: var(--slidev-theme-primary) }
.slidev-layout :is(b, strong) { font-weight: 600 }
.slidev-layout kbd { padding: 2px 4px; border: solid var(--rule); border-width: 1px 1px 2px; border-radius: 4px; font-size: 12px }
.slidev-layout :not(pre) > code { padding: 2px 6px; border-radius: 4px; background: var(--slidev-code-background); font-size: 0.9em; font-weight: 300 }
.slidev-layout[style*="color:#fff"] :not(pre) > code { color: var(--text) }
.slidev-footnotes { position: absolute; bottom: 12px; font-size: 12px }`;

const layouts = `
.slidev-page > * { zoom: var(--slidev-zoom, 1) }
.slidev-layout:where(.cover, .intro, .center, .section, .statement, .fact, .quote, .end) { display: grid }
.slidev-layout:where(.center, .end) { place-content: center }
.slidev-layout:where(.section, .statement, .fact, .end) { text-align: center }
.slidev-middle { min-width: 0; margin-block: auto }
.slidev-layout:is(.cover, .intro, .section) h1 { font-size: 60px; line-height: 80px }
.slidev-layout.section h1 { font-weight: 500 }
.slidev-layout.statement h1 { font-size: 60px; font-weight: 700; line-height: 1 }
.slidev-layout.fact h1 { font-size: 96px; font-weight: 700; line-height: 1 }
.slidev-layout.fact h1 + p { font-size: 24px; font-weight: 700; line-height: 32px }
.slidev-layout.quote h1 + p { margin-top: 8px }
.slidev-layout.end { background: #000; color: #ffffffd9; font-size: 20px; letter-spacing: 0.1em }
.two-columns, .two-cols-header, .slidev-halves { display: grid; grid-template-columns: repeat(2, minmax(0, 1fr)) }
.two-cols-header { grid-template-rows: auto 1fr auto }
.two-cols-header > .columns { display: contents }
.two-cols-header > :is(.col-header, .col-bottom) { grid-column: 1 / 3 }
.slidev-halves { height: 100%; grid-auto-rows: minmax(0, 1fr) }
.slidev-media, .slidev-media > iframe { width: 100%; height: 100% }`;

const parts = `
:where(.code, .morph) {
  --code-background: var(--slidev-code-background); --code-text: var(--slidev-code-foreground);
  --code-size: var(--slidev-code-font-size); --code-leading: var(--slidev-code-line-height);
  --code-padding: var(--slidev-code-padding); --code-inset: var(--slidev-code-padding);
  --code-dimmed: color-mix(in srgb, var(--code-text) 40%, var(--code-background));
  --highlight: transparent; --accent: var(--slidev-theme-primary);
  margin: var(--slidev-code-margin);
}
.morph .code { margin: 0 }
.code > .code-tools { font: 550 12px / 1.3 system-ui, sans-serif }
.diagram { --accent: var(--slidev-theme-primary) }
.alert > .label { color: var(--slidev-theme-primary) }
.slidev-page .morph { width: auto; grid-template-columns: minmax(0, 1fr) }
.code > pre { max-height: var(--code-max-height, none); overflow: auto; border-radius: var(--slidev-code-radius) }
.code[data-title]::before { content: attr(data-title); display: block; padding: 4px 8px; background: var(--code-background); color: var(--muted); font-size: 12px; text-align: left }
.center > .slidev-middle .diagram { min-width: 520px }
.slidev-icon { display: inline-block; line-height: 1em; vertical-align: sub }
.slidev-icon-btn, .icon-btn { display: inline-flex; padding: 4px; opacity: 0.75 }
.slidev-layout a:is(.slidev-icon-btn, .icon-btn) { border: 0 }
.slidev-arrow { position: absolute; top: 0; left: 0; overflow: visible }
@media (prefers-reduced-motion: no-preference) { .slidev-motion { transition: transform 0.5s, opacity 0.5s } }
.later[data-step-collapses] { display: none }
[data-step-keeps="hides"]:is([data-step-state="current"], [data-step-state="after"]) { visibility: hidden }
[data-step-keeps="fades"]:is([data-step-state="before"], [data-step-state="gone"]),
[data-step-keeps="hides fades"]:is([data-step-state="current"], [data-step-state="after"]) { opacity: 0.4 }
[data-mark]:not([data-step-state="before"]) {
  &[data-mark="underline"] { text-decoration: underline 2px var(--mark, currentColor); text-underline-offset: 0.25em }
  &:is([data-mark^="strike"], [data-mark="linethrough"], [data-mark^="cross"]) { text-decoration: line-through 2px var(--mark, currentColor) }
  &:is([data-mark="box"], [data-mark="circle"]) { outline: 2px solid var(--mark, currentColor); outline-offset: 2px }
  &[data-mark="circle"] { border-radius: 50% }
  &[data-mark="highlight"] { background: color-mix(in srgb, var(--mark, gold) 40%, transparent) }
}`;

/** This CSS gives the look of Slidev's default theme. It is confined to the slides like the deck's own. */
export const baseStyles = [reset, colors, text, layouts, parts].join("\n");
