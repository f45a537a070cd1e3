// Runs in the page. It judges by where the ink is, and not by what the stage says of itself.

function inkOf(slide, ignored) {
  const boxes = [];
  const range = document.createRange();
  const walker = document.createTreeWalker(slide, NodeFilter.SHOW_TEXT | NodeFilter.SHOW_ELEMENT, (node) =>
    node.matches?.(ignored) ? NodeFilter.FILTER_REJECT : NodeFilter.FILTER_ACCEPT,
  );
  while (walker.nextNode()) {
    const node = walker.currentNode;
    if (node.matches?.("img, video, iframe, svg")) boxes.push(node.getBoundingClientRect());
    if (node.nodeType !== Node.TEXT_NODE || !node.data.trim()) continue;
    range.setStart(node, node.data.search(/\S/));
    range.setEnd(node, node.data.trimEnd().length);
    boxes.push(...range.getClientRects());
  }
  return boxes.filter(({ width, height }) => width > 0 && height > 0);
}

function isInside(boxes, { left, top, right, bottom }) {
  const slack = (bottom - top) / 300;
  return boxes.every(
    (box) =>
      box.left > left - slack && box.right < right + slack && box.top > top - slack && box.bottom < bottom + slack,
  );
}

/** For each slide of Go's present: whether it fits. */
window.measureGo = () =>
  Array.from(document.querySelectorAll(".slides > article"), (slide) => {
    Object.assign(slide.style, { display: "block", transition: "none", transform: "none" });
    // Its code boxes hide what overflows them.
    return [slide, ...slide.querySelectorAll("div.code")].every((box) =>
      isInside(inkOf(box, ".pagenumber, button, style, script"), box.getBoundingClientRect()),
    );
  });

window.measureOurs = () =>
  Array.from(document.querySelectorAll(".slides > article"), (slide, index) => {
    history.replaceState(null, "", `#${index + 1}`);
    dispatchEvent(new HashChangeEvent("hashchange"));
    const content = slide.querySelector(".content");
    const { left, top, right, bottom } = slide.getBoundingClientRect();
    const scrolls = getComputedStyle(content).overflowY === "auto";
    const reach = content.getBoundingClientRect().height / content.clientHeight;
    const seen = {
      left: Math.max(left, 0),
      top: Math.max(top, 0),
      right: Math.min(right, innerWidth) + (scrolls ? reach * (content.scrollWidth - content.clientWidth) : 0),
      bottom: Math.min(bottom, innerHeight) + (scrolls ? reach * (content.scrollHeight - content.clientHeight) : 0),
    };
    const isCut = !slide.matches(".current") || !isInside(inkOf(content, "[data-ui], style, script"), seen);
    return { isCut, scrolls, shrinks: slide.querySelector(".overfull")?.textContent };
  });
