const controls = "button, input:not([hidden]), select, textarea";

/** When the control that has the focus goes, the first one of what held it takes the focus. */
export function keepFocus(): void {
  let outward: Element[] = [];
  document.addEventListener("pointerdown", () => (outward = []));
  document.addEventListener("focusin", (event) => {
    outward = event.composedPath().filter((each) => each instanceof Element);
  });
  new MutationObserver(() => {
    if (outward[0]?.isConnected !== false || document.activeElement !== document.body) return;
    const holder = outward.find((each) => each.isConnected && each.querySelector(controls));
    holder?.querySelector<HTMLElement>(controls)?.focus({ preventScroll: true });
  }).observe(document.body, { childList: true, subtree: true });
}
