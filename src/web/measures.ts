// Sizes on the screen, in CSS pixels.
import { useLayoutEffect, useRef, useState } from "preact/hooks";

import type { Point } from "./protocol";

export function useSize<E extends Element>(first: Point) {
  const element = useRef<E>(null);
  const [size, setSize] = useState(first);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([seen]) => {
      if (seen) setSize({ x: seen.contentRect.width, y: seen.contentRect.height });
    });
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, []);
  return { element, size };
}

const pen = document.createElement("canvas").getContext("2d");

/** Of the widest of these texts, in the page's font. */
export function widthOf(texts: string[], fontSize = 13): number {
  if (!pen) return 0;
  pen.font = `${fontSize}px ${getComputedStyle(document.body).fontFamily}`;
  // The page's figures are all as wide as a zero.
  const widths = [...new Set(texts)].map((text) => pen.measureText(text.replace(/\d/g, "0")).width);
  return Math.ceil(Math.max(0, ...widths));
}
