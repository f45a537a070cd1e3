// This script runs in the page. It measures where text and media are drawn, instead of trusting the page's own report.

/** Returns the rectangles of the text and media in an element, apart from what matches the selector `ignored`. */
function findContentBoxes(slide, ignored) {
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
  const tolerance = (bottom - top) / 300;
  return boxes.every(
    (box) =>
      box.left > left - tolerance &&
      box.right < right + tolerance &&
      box.top > top - tolerance &&
      box.bottom < bottom + tolerance,
  );
}

/** Returns, for each slide of Go's present, whether it fits. */
window.measureGo = () =>
  Array.from(document.querySelectorAll(".slides > article"), (slide) => {
    Object.assign(slide.style, { display: "block", transition: "none", transform: "none" });
    // The code boxes of Go's present hide what overflows them, so each is checked too.
    return [slide, ...slide.querySelectorAll("div.code")].every((box) =>
      isInside(findContentBoxes(box, ".pagenumber, button, style, script"), box.getBoundingClientRect()),
    );
  });

/** Returns, for each of our slides, whether it is cut off, whether it scrolls, and any overfull notice. */
window.measureOurs = () =>
  Array.from(document.querySelectorAll(".slides > article"), (slide, index) => {
    history.replaceState(null, "", `#${index + 1}`);
    dispatchEvent(new HashChangeEvent("hashchange"));
    const content = slide.querySelector(".content");
    const { left, top, right, bottom } = slide.getBoundingClientRect();
    const scrolls = getComputedStyle(content).overflowY === "auto";
    const scale = content.getBoundingClientRect().height / content.clientHeight;
    const reachableArea = {
      left: Math.max(left, 0),
      top: Math.max(top, 0),
      right: Math.min(right, innerWidth) + (scrolls ? scale * (content.scrollWidth - content.clientWidth) : 0),
      bottom: Math.min(bottom, innerHeight) + (scrolls ? scale * (content.scrollHeight - content.clientHeight) : 0),
    };
    const isCut =
      !slide.matches(".current") || !isInside(findContentBoxes(content, "[data-ui], style, script"), reachableArea);
    return { isCut, scrolls, shrinks: slide.querySelector(".overfull")?.textContent };
  });
