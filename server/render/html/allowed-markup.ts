// These tables list the elements and attributes that the sanitiser keeps. It removes all others.
import { html } from "parse5";

export interface AllowedMarkup {
  tags: ReadonlySet<string>;
  /** These are allowed on each of the tags. */
  attributes: ReadonlySet<string>;
}

const toSet = (words: string) => new Set(words.trim().split(/\s+/));

const commonAttributes = "class dir id lang role style tabindex title xmlns";

/** HTML has dropped these, but old talks use them. */
const obsoleteAttributes = `align allowtransparency background bgcolor border bordercolor cellpadding cellspacing clear color
  compact face frame frameborder hspace longdesc marginheight marginwidth noshade nowrap rules scrolling size summary valign
  vspace`;

/** `num` is not standard: Go's `present` numbers lines of code with it. */
const htmlAttributes = `abbr allowfullscreen alt autoplay checked cite colspan contenteditable controls controlslist coords
  crossorigin datetime decoding default disabled disablepictureinpicture disableremoteplayback download draggable
  fetchpriority headers height hidden high href hreflang inert integrity ismap itemid itemprop itemref itemscope itemtype
  kind label loading loop low max media min muted num open optimum playsinline poster preload readonly referrerpolicy rel
  reversed rowspan sandbox scope shape sizes span spellcheck src srclang srcset start target translate type usemap value
  width ${obsoleteAttributes}`;

const svgGeometry = `cx cy d dx dy fr fx fy height lengthAdjust method pathLength points preserveAspectRatio r rotate rx ry
  side spacing startOffset textLength transform viewBox width x x1 x2 y y1 y2`;

const svgPresentation = `alignment-baseline baseline-shift clip clip-path clip-rule color color-interpolation
  color-interpolation-filters color-rendering cursor direction display dominant-baseline enable-background fill
  fill-opacity fill-rule filter flood-color flood-opacity font-family font-size font-size-adjust font-stretch font-style
  font-variant font-weight image-rendering letter-spacing lighting-color marker-end marker-mid marker-start mask mask-type
  opacity overflow paint-order pointer-events shape-rendering stop-color stop-opacity stroke stroke-dasharray
  stroke-dashoffset stroke-linecap stroke-linejoin stroke-miterlimit stroke-opacity stroke-width text-anchor
  text-decoration text-overflow text-rendering transform-origin unicode-bidi vector-effect visibility white-space
  word-spacing writing-mode`;

const svgPaintAndFilters = `amplitude clipPathUnits edgeMode exponent filterUnits gradientTransform gradientUnits in in2
  intercept k1 k2 k3 k4 markerHeight markerUnits markerWidth maskContentUnits maskUnits mode offset operator orient
  patternContentUnits patternTransform patternUnits primitiveUnits radius refX refY result slope spreadMethod stdDeviation
  tableValues`;

const svgAnimation = `accumulate additive attributeName attributeType begin by calcMode dur end from keyPoints keySplines
  keyTimes max min path repeatCount repeatDur restart to values`;

/** The parser reports `xlink:href`, `xml:space` and `xmlns:xlink` without their prefixes. */
const svgOthers = `baseProfile crossorigin focusable href media rel requiredExtensions requiredFeatures space
  systemLanguage target type version xlink`;

const mathAttributes = `accent accentunder align close columnalign columnlines columnspacing columnspan depth display
  displaystyle encoding fence frame height href largeop linebreak linethickness lquote lspace mathbackground mathcolor
  mathsize mathvariant maxsize minsize movablelimits notation open rowalign rowlines rowspacing rowspan rquote rspace
  scriptlevel separator stretchy symmetric voffset width`;

function allow(tags: string, ...attributes: string[]): AllowedMarkup {
  return { tags: toSet(tags), attributes: toSet([commonAttributes, ...attributes].join(" ")) };
}

/** The keys are namespaces. Attributes that start with `aria-` or `data-` are allowed in all of them. */
export const allowedMarkup: ReadonlyMap<string, AllowedMarkup> = new Map([
  [
    html.NS.HTML,
    allow(
      `a abbr address area article aside audio b bdi bdo big blockquote br caption center cite code col colgroup dd
      del details dfn div dl dt em figcaption figure font footer h1 h2 h3 h4 h5 h6 header hgroup hr i iframe img input
      ins kbd li link map mark menu meter nav ol p picture pre progress q rp rt ruby s samp section small source span
      strike strong style sub summary sup table tbody td tfoot th thead time tr track tt u ul var video wbr`,
      htmlAttributes,
    ),
  ],
  [
    html.NS.SVG,
    allow(
      `a animate animateMotion animateTransform circle clipPath defs desc ellipse feBlend feColorMatrix
      feComponentTransfer feComposite feDropShadow feFlood feFuncA feFuncB feFuncG feFuncR feGaussianBlur feMerge
      feMergeNode feMorphology feOffset filter g image line linearGradient marker mask mpath path pattern polygon
      polyline radialGradient rect set stop style svg switch symbol text textPath title tspan use`,
      svgGeometry,
      svgPresentation,
      svgPaintAndFilters,
      svgAnimation,
      svgOthers,
    ),
  ],
  [
    html.NS.MATHML,
    allow(
      `annotation math menclose merror mfrac mi mmultiscripts mn mo mover mpadded mphantom mprescripts mroot mrow ms
      mspace msqrt mstyle msub msubsup msup mtable mtd mtext mtr munder munderover none semantics`,
      mathAttributes,
    ),
  ],
]);

/** Each of these attributes is allowed only on the tags that it lists. */
export const restrictedAttributes: ReadonlyMap<string, ReadonlySet<string>> = new Map([
  // A named picture or frame would hide a property of `document` or `window` from our scripts.
  ["name", toSet("a details map")],
  // On an HTML element, `form` would tie it to one of the page's own forms.
  ["form", toSet("mo")],
]);

/** These elements are removed with their content. Any other element that is not allowed leaves its content behind. */
export const tagsRemovedWithContent = toSet("script template noembed noframes title select textarea object applet");
