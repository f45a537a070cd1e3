// These rules give a slide the layout of reveal.js. They are written for its markup, as a deck's own are.

/** Every deck has these, whatever its theme. */
export const layoutStyles = `
body { background: var(--r-background-color, #fff); color: #000; text-align: center; --background: var(--r-background-color, #fff); --text: var(--r-main-color, #000) }
section { isolation: isolate; padding: var(--r-inset); align-content: var(--r-align) }
.reveal :is(h1, h2, h3, h4, h5, h6, p, ul, ol, dl, dd, blockquote, figure) { margin: 0; padding: 0 }
.reveal a { text-decoration: none }
.reveal img { max-height: calc(var(--r-height) * 0.95) }
.reveal :where(.code) { --code-leading: 1.25; --code-padding: 0.4em; --code-inset: 0.6em; width: auto; margin: 0 }
.reveal pre { width: 90%; min-width: 0; margin: 20px auto; border-radius: 0; box-shadow: 0 5px 15px rgb(0 0 0 / 0.15); font-size: 0.55em; text-align: left }
.reveal .code > pre { overflow: visible; min-width: max-content }
.reveal .diagram { font-size: 16px }
section[style*="--r-picture"]::before { content: ""; position: fixed; inset: 0; z-index: -1; background: var(--r-picture) var(--r-picture-position, center) / var(--r-picture-size, cover) var(--r-picture-repeat, no-repeat); opacity: var(--r-picture-opacity, 1) }
.reveal .slide-background { position: fixed; inset: 0; z-index: -1 }
.reveal .slide-background :is(div, video, iframe) { width: 100%; max-width: none; height: 100%; max-height: none; border: 0; object-fit: cover }
.reveal :is(.r-stretch, .stretch) { max-width: 100%; max-height: calc(var(--r-height) * 0.72); object-fit: contain }
.reveal iframe:is(.r-stretch, .stretch) { width: 100%; height: calc(var(--r-height) * 0.72) }
.reveal .r-stack { display: grid }
.reveal .r-stack > * { grid-area: 1 / 1; margin: auto }
.reveal :is(.r-hstack, .r-vstack) { display: flex; align-items: center; justify-content: center }
.reveal .r-vstack { flex-direction: column }
.reveal .r-frame { border: 4px solid var(--r-main-color) }
.reveal .fragment { transition: color 0.2s, opacity 0.2s, scale 0.2s }
.reveal .fragment.grow.visible { scale: 1.3 }
.reveal .fragment.shrink.visible { scale: 0.7 }
.reveal .fragment.strike.visible { text-decoration: line-through }
.reveal .fragment.semi-fade-out.visible, .reveal .fragment.fade-in-then-semi-out[data-step-state="after"] { opacity: 0.5 }
${Object.entries({ red: "#ff2c2d", green: "#17ff2e", blue: "#1b91ff" })
  .map(
    ([name, color]) =>
      `.reveal .fragment.highlight-${name}.visible, .reveal .fragment.highlight-current-${name}.current-fragment { color: ${color} }`,
  )
  .join("\n")}
`;

/** These turn a built-in theme's properties into a look. A theme of the deck's own brings such rules itself. */
export const themeStyles = `
.reveal { color: var(--r-main-color); font: var(--r-main-font-size) / 1.3 var(--r-main-font); font-size-adjust: 0.49 }
.reveal :is(h1, h2, h3, h4, h5, h6) { margin: var(--r-heading-margin, 0 0 20px); color: var(--r-heading-color); font-family: var(--r-heading-font); font-weight: var(--r-heading-font-weight); line-height: 1.2; text-transform: var(--r-heading-text-transform); overflow-wrap: break-word }
.reveal h1 { font-size: var(--r-heading1-size) }
.reveal h2 { font-size: var(--r-heading2-size) }
.reveal h3 { font-size: var(--r-heading3-size) }
.reveal :is(h4, h5, h6) { font-size: 1em }
.reveal p { margin: var(--r-block-margin, 20px) 0 }
.reveal :is(img, video, iframe) { max-width: 95% }
.reveal img { margin: var(--r-block-margin, 20px) 0 }
.reveal :is(ul, ol, dl) { display: inline-block; margin-left: 1em; text-align: left }
.reveal :is(ul, ol) :is(ul, ol) { display: block; margin-left: 40px }
.reveal blockquote { width: 70%; margin: 20px auto; padding: 5px; background: rgb(255 255 255 / 0.05); box-shadow: 0 0 2px rgb(0 0 0 / 0.2); font-style: italic }
.reveal code { font-family: var(--r-code-font, monospace); text-transform: none }
.reveal .code code { font-family: var(--r-code-font, var(--code-font)) }
.reveal table { margin: auto; border-collapse: collapse }
.reveal :is(th, td) { padding: 0.2em 0.5em; border-bottom: 1px solid }
.reveal :is(th, td):not([align]) { text-align: left }
.reveal tbody tr:last-child td { border-bottom: 0 }
.reveal small { display: inline-block; font-size: 0.6em; line-height: 1.2; vertical-align: top }
.reveal a { color: var(--r-link-color) }
`;

/** Text on a slide's own background colour stays legible. */
export const contrastStyles = (isDark: boolean) =>
  `section.has-${isDark ? "light" : "dark"}-background, section.has-${isDark ? "light" : "dark"}-background :is(h1, h2, h3, h4, h5, h6) { color: ${isDark ? "#222" : "#fff"} }`;

/** reveal.js shows code on a dark ground in every theme, unless the deck chooses a light one. */
export const darkCodeStyles = `.reveal { --code-background: #2f3033; --code-text: #e6e6e0; --highlight: #4b4c52; --comment: #a5b5a0; --keyword: #f0c987; --string: #e2a3a3; --number: #8cd0d3; --function: #efef8f; --type: #9fd7c0 }`;
