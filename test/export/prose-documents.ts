// The tests of both exports read these, and `bench/long.ts` validates their XML against the schema.

const nested = Array.from({ length: 30 }, (_, depth) => `${"  ".repeat(depth)}- depth ${depth}`).join("\n");
const row = (count: number, cell: string) => `|${` ${cell} |`.repeat(count)}`;

/** Has text that means something to groff, tbl or XML, and blocks that are too large or in odd places. */
export const awkward = `# A "title" with 'quotes', \\\\fB & <tags ]]>

.so /dev/null

'br \\\\n[x] and \\\\*[y] \\\\" no comment[^a], ~~gone~~, H~2~O and $\\frac{a}{b^2}$

## It's a "heading" with \`\\code\`, a [link](https://example.test/h) and @ signs[^b] {#9:odd}

https://example.test/${"long/".repeat(40)} ${"W".repeat(200)} Dvořák ā ğ Ω → 世界 😀 e\u0301 \u200b\x07 ${"語".repeat(60)}

[Back](#9:odd), [nowhere](#nowhere), ![inline](p.png) and **bold _both \`code\`_**

\`\`\`go
.TS
'quote' \\ "double" ]]> \`tick\` ^~
\tT} ┌─┐ 世
${"x = y + 1; ".repeat(20)}
\`\`\`

| T{ | _ | = | .TE |
| --- | :-: | --: | --- |
| \\\\^ | a\tb | T} | 'x[^a] |
| T} ${"words that wrap ".repeat(12)} | ${"z".repeat(90)} | [link](https://example.test/t) | .x |

${row(40, "head")}
${row(40, "---")}
${row(40, "cell")}

| Tall | Row |
| --- | --- |
| ${"many words ".repeat(500)} | x |

${nested}

> [!NOTE]
> \`\`\`sh
> ls
> \`\`\`
>
> > quoted
> > > twice
> > >
> > > | a |
> > > | - |
> > > | b |

- [x] done
-

- item

  A> aside

<div id="section-1"><b>Raw

paragraph

</b><table><caption>Caption</caption><tr><td rowspan=2>left<td colspan=2><ul><li>one<li>two</ul><tr><td><pre>a  b</pre></table>
<dl><dd>lone<dt>term</dl><ol start=3 type=i><li>third</ol><ul></ul><table></table>
<figure><img src="p.png" alt="A picture"><figcaption>Its caption</figcaption></figure>
<style>.hiddenrule {}</style><script>hiddenScript()</script><iframe src="https://example.test/f"></iframe></div>

---

#### .ab in a heading

[^a]: A note with [a link](https://example.test/n) and another[^c].
[^b]: ${"A very long note. ".repeat(400)}
[^c]: Inner note.
`;

/** Has the word SECRET in every private place. */
export const withSecrets = {
  "t.slide": `# Talk

: SECRET of the title

## Quiz

.poll
- [x] Right
- [ ] Wrong

: SECRET note

## Hidden {.skip}

SECRET slide

## Exercise

.exercise -test tests.js -solution done.js start.js
`,
  "start.js": "export const answer = 0;\n",
  "tests.js": "// SECRET tests\n",
  "done.js": "export const answer = 42; // SECRET\n",
};

/** Uses all the structure of a long document. */
export const book = {
  "book.md": `%%%
title = "Fair Queues"
abbrev = "Queues"
ipr = "trust200902"
area = "Transport"
workgroup = "Queueing"
keyword = ["queue", "fairness"]
updates = [970]
date = 2026-03-04T00:00:00Z

[seriesInfo]
name = "Internet-Draft"
value = "draft-park-queues-00"
stream = "IETF"
status = "standard"

[[author]]
initials = "A."
surname = "Park"
fullname = "Ada Park"
role = "editor"
organization = "Example Ltd"
[author.address]
email = "ada@example.test"
[author.address.postal]
city = "Leeds"
postalline = ["Floor 2"]
%%%
.# Abstract

How to share a queue.

.# Note to Readers

Write to [@Ada Park].

{mainmatter}

-# Basics

# Introduction

A server **MUST NOT** starve (!!client) a client [@!RFC2119, section 5], says [@?little; @I-D.park-jobs#03].
See (#jobs), (#load), (#day), (#code) and Section (#limits).

{{limits.md}}

{backmatter}

# Code {#code}

## Steps

{type="Step %c:"}
1. Join (!queue, joining).
2. Wait.

<reference anchor="little" target="https://example.test/?a=1&b=2">
  <seriesInfo name="Operations Research" value="9"/>
  <front><author fullname="John Little" role="boss"/><title>A Proof&nbsp;for <b>Queues</b></title><date year="1961"/></front>
</reference>
`,
  "limits.md": `# Limits

Client | Jobs
-------|----:
Small  | 10
Any   ||
=======|=====
All    | 100
Table: Jobs for each client {#jobs}

!---
~~~
day
~~~
Figure: By day {#day}

![By night](night.png)
Figure: By night
!---
Figure: The load {#load}

|-------|-------------|
| Step  | What to do  |
|-------|-------------|
| Start | Choose one: |
|       |             |
|       | * a queue   |
|       | * a stack   |
|-------|-------------|
| Stop  | Drain it    |

Term
: Its meaning.

    ~~~ go
    more()
    ~~~
`,
};

const oddities = {
  "a.md": `%%%
title = "Odd"
ipr = "trust200902"
category = "novel"
submissionType = "mine"
%%%

Text before all.

.# Abstract {#abs}

> Quoted

    code

## Within

{mainmatter}

# One {#RFC1}

(#abs) [@RFC1] [@a:b] [@broken] [@group] [@-RFC2]

.# Note

# Two

{#same}
- list

{#same}
> quote

!---
| a |
| - |
| b |
Table: Inner
!---
Figure: Outer

-# Last part

<reference anchor="a:b"></reference>

<reference anchor="broken"><front><title>x</front></reference>

<referencegroup anchor="group"><reference anchor="RFC1"><front><title>y</title></front></reference></referencegroup>
`,
};

export const hardDocuments: Record<string, string>[] = [
  { "a.md": awkward },
  book,
  oddities,
  withSecrets,
  { "a.md": "" },
  { "a.md": "---\ndraft: true\n---\nText" },
];
