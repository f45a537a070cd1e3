/** Notes the focus and the caret, which an element loses when it is moved. Returns a function that puts them back. */
export function rememberFocus(): () => void {
  const focused = document.activeElement;
  const { anchorNode, anchorOffset = 0, focusNode, focusOffset = 0 } = getSelection() ?? {};
  return () => {
    if (focused === document.body) return;
    if (!(focused instanceof HTMLElement && focused.isConnected) || document.activeElement !== document.body) return;
    focused.focus({ preventScroll: true });
    const holds = (node: Node | null | undefined, offset: number): node is Node =>
      focused.contains(node ?? null) && offset <= (node instanceof Text ? node.length : (node?.childNodes.length ?? 0));
    if (focused.isContentEditable && holds(anchorNode, anchorOffset) && holds(focusNode, focusOffset)) {
      getSelection()?.setBaseAndExtent(anchorNode, anchorOffset, focusNode, focusOffset);
    }
  };
}
