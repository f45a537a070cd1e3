import { DOMParser, onWarningStopParsing } from "@xmldom/xmldom";
import { expect, test } from "vitest";
import { book, hardDocuments } from "./prose-documents.ts";
import { exportFiles } from "./prose-support.ts";

const compact = (text) => text.replace(/\n *(?=<)/g, "");
const toXml = async (source) => compact((await exportFiles("xml", { "a.md": source })).text);

test.each(hardDocuments)("hard document %# is well-formed, and each reference in it has one target", async (files) => {
  const parser = new DOMParser({ onError: onWarningStopParsing });
  const elements = [
    ...parser.parseFromString((await exportFiles("xml", files)).text, "text/xml").getElementsByTagName("*"),
  ];
  const anchors = elements.flatMap((element) => element.getAttribute("anchor") ?? []);
  const targets = elements.flatMap((element) => (element.tagName === "xref" ? element.getAttribute("target") : []));
  expect(elements[0].tagName).toBe("rfc");
  expect(anchors).toEqual([...new Set(anchors)]);
  expect(anchors).toEqual(expect.arrayContaining(targets));
});

test("a draft's title block, matter, references and figures become those of the vocabulary", async () => {
  const { text, warnings } = await exportFiles("xml", book);
  for (const part of [
    '<rfc version="3" ipr="trust200902" docName="draft-park-queues-00" category="std" submissionType="IETF" updates="970"',
    '<title abbrev="Queues">Fair Queues</title><seriesInfo name="Internet-Draft" value="draft-park-queues-00" status="standard"/>',
    '<author fullname="Ada Park" initials="A." surname="Park" role="editor"><organization>Example Ltd</organization>',
    "<postal><extaddr>Floor 2</extaddr><city>Leeds</city></postal>",
    '<date year="2026" month="March" day="4"/><area>Transport</area><workgroup>Queueing</workgroup><keyword>queue</keyword>',
    '<note><name>Note to Readers</name><t anchor="note-to-readers">Write to <contact fullname="Ada Park"/>.</t></note></front>',
    '<name>Introduction</name><t anchor="basics" keepWithNext="true"><strong>Part I: Basics</strong></t>',
    '<bcp14>MUST NOT</bcp14> starve <iref item="client" primary="true"/>a client <xref target="RFC2119" section="5"',
    'See <xref target="jobs"/>, <xref target="load"/>, <xref target="day" format="none">Figure 1(a)</xref>, <xref target="code"/>',
    'Section <xref target="limits" format="counter"/>',
    '<table anchor="jobs"><name>Jobs for each client</name>',
    '<td colspan="2">Any</td></tr></tbody><tfoot><tr><td>All</td><td align="right">100</td>',
    '<td><t>Choose one:</t><ul spacing="compact"><li>a queue</li>',
    '<dd><t>Its meaning.</t><sourcecode type="go"><![CDATA[\nmore()\n]]></sourcecode></dd>',
    '<name>Normative References</name><reference anchor="RFC2119" target="https://www.rfc-editor.org/info/rfc2119">',
    '<seriesInfo name="Internet-Draft" value="draft-park-jobs-03"/>',
    '<reference anchor="little" target="https://example.test/?a=1&amp;b=2"><front><title>A Proof\u00a0for Queues</title><author fullname="John Little"/>',
    '</references></references><section anchor="code">',
    '<ol type="Step %c:"',
  ])
    expect(compact(text)).toContain(part);
  expect(warnings).toEqual(
    expect.arrayContaining([
      "Line 39: RFC XML has no parts, so this one's title opens its first chapter.",
      "Line 43: The reference to RFC2119 has no title or authors. With -xinclude, xml2rfc fetches them.",
      'Line 58: The reference little loses its role="boss", which RFC XML does not allow there.',
      "Line 17 of limits.md: RFC XML cannot hold this picture, so the text only names it.",
    ]),
  );
});

test("-xinclude leaves RFCs and drafts for xml2rfc to fetch", async () => {
  const { text, warnings } = await exportFiles("xml", book, { xinclude: true });
  expect(text.match(/<xi:include.*|<reference .*?"\S+"/g)).toEqual([
    '<xi:include href="https://bib.ietf.org/public/rfc/bibxml/reference.RFC.2119.xml"/>',
    '<xi:include href="https://bib.ietf.org/public/rfc/bibxml3/reference.I-D.draft-park-jobs-03.xml"/>',
    '<reference anchor="little"',
  ]);
  expect(warnings.join()).not.toContain("RFC2119");
});

test.each([
  ["a < b & c ]]> \x07d", "<t>a &lt; b &amp; c ]]&gt; d</t>"],
  ["**a _b `c`_** <kbd>d</kbd>", "<t><strong>a <em>b <tt>c</tt></em></strong> <tt>d</tt></t>"],
  ["```\n]]>\n\tx\n```", "<artwork><![CDATA[\n]]]]><![CDATA[>\n    x\n]]></artwork>"],
  [
    "[a](https://example.test/é) <https://example.test/>",
    '<eref target="https://example.test/%C3%A9">a</eref> <eref target="https://example.test/"/>',
  ],
  ["## 1. Größe\n\n[up](#1-größe)", '<xref target="_1-gr_f6_dfe" format="none">up</xref>'],
  ['{spacing="normal" indent="5" group="r"}\n1. a', '<ol group="r" indent="5"><li>a</li>'],
  ["[gone](#nowhere)", "<t>gone</t>"],
  ["> > inner", '<blockquote><ul empty="true" bare="true"><li><blockquote>inner</blockquote>'],
  ["> Words\n\nQuote: [Ada](https://example.test/)", '<blockquote cite="https://example.test/" quotedFrom="Ada">Words'],
  ["a[^n]\n\n[^n]: Note", '<ol type="[%d]"><li anchor="footnote-1">Note</li></ol>'],
  ["<ul><li>one\n\n_two_\n\n</li></ul><script>no()</script>", "<li><t>one</t><t><em>two</em></t></li></ul></section>"],
  ["<pre>a &lt;\n  <b>b</b></pre>", "<artwork><![CDATA[\na <\n  b\n]]></artwork>"],
])("%j is written as XML", async (source, expected) => {
  expect(await toXml(`# T\n\n## S\n\n${source}\n`)).toContain(expected);
});

test("a value of the title block that the vocabulary lacks is named with its line", async () => {
  const block = '%%%\ntitle = "T"\ncategory = "news"\n[[author]]\nsurname = "Park"\nrole = "boss"\n%%%\n\n# A\n';
  expect((await exportFiles("xml", { "a.md": block })).warnings).toEqual([
    'Line 3: RFC XML has no category "news", so it is info.',
    'Line 6: RFC XML has no role "boss" for an author, so it is left out.',
  ]);
});
