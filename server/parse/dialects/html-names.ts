// These names belong to HTML. Marp shows any other tag as text. In Slidev it is a component, and any other attribute a class.
const toSet = (words: string) => new Set(words.split(/\s+/));

export const blockTags = toSet(`address article aside blockquote caption center col colgroup dd details dialog div dl dt
  fieldset figcaption figure footer form h1 h2 h3 h4 h5 h6 header hgroup hr iframe legend li link main menu nav ol
  optgroup option p pre section source summary table tbody td tfoot th thead tr track ul`);

export const inlineTags = toSet(`a abbr acronym area audio b bdi bdo big br button canvas cite code data datalist del
  dfn em embed font i img input ins kbd label map mark marquee math meter noscript object output picture progress q rp rt ruby s
  samp select slot small span strike strong sub sup svg template textarea time tt u var video wbr`);

export const htmlAttributes = toSet(`align allow allowfullscreen alt autoplay cellpadding cellspacing checked cite class
  colspan contenteditable controls crossorigin datetime dir disabled download draggable face for frameborder height
  hidden href id lang loading loop max min muted name open placeholder playsinline poster preload readonly referrerpolicy
  rel reversed role rowspan sandbox scrolling selected sizes src srcset start style tabindex target title type valign
  value width`);
