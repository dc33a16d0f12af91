// The cross-section to scale, with conductors that can be dragged or moved by the arrow keys.
import { useRef, useState } from "preact/hooks";

import { type Handle, handlesOf, movedBy } from "./handles";
import { useSize } from "./measures";
import { decimalsFor, fixed } from "./numbers";
import type { Conductor, Form, Point } from "./protocol";
import { useSession } from "./session";
import { newGesture } from "./state";
import { say } from "./words";

/** In pixels. A conductor that is smaller than a dot is drawn as one. */
const margin = 44;
const dot = 6;

interface View {
  centre: Point;
  /** Pixels in a metre. */
  scale: number;
}

interface Disc {
  centre: Point;
  radius: number;
}

function viewOf(discs: Disc[], size: Point): View {
  const along = (axis: "x" | "y") => {
    const low = Math.min(...discs.map(({ centre, radius }) => centre[axis] - radius));
    const high = Math.max(...discs.map(({ centre, radius }) => centre[axis] + radius));
    const room = Math.max(size[axis] - 2 * margin, 1);
    return { middle: (low + high) / 2, scale: room / Math.max(high - low, 0.04) };
  };
  const [x, y] = [along("x"), along("y")];
  return { centre: { x: x.middle, y: y.middle }, scale: Math.min(x.scale, y.scale) };
}

/** The least of 1, 2 and 5 times a power of ten that is at least `length`. */
function roundStep(length: number): number {
  const power = 10 ** Math.floor(Math.log10(length));
  return ([1, 2, 5].find((factor) => factor * power >= length) ?? 10) * power;
}

function Rulers({ view, size, place }: { view: View; size: Point; place: (p: Point) => Point }) {
  const step = roundStep(42 / view.scale);
  const decimals = decimalsFor([step], 1);
  const marks = (axis: "x" | "y") => {
    const reach = (size[axis] / 2 - 16) / view.scale;
    const first = Math.ceil((view.centre[axis] - reach) / step);
    const count = Math.floor((view.centre[axis] + reach) / step) - first + 1;
    return Array.from({ length: count }, (_, k) => (first + k) * step);
  };
  const ground = Math.max(place({ x: 0, y: 0 }).y, -2);
  return (
    <g aria-hidden="true">
      {ground < size.y && (
        <g class="soil">
          <rect x={-2} y={ground} width={size.x + 4} height={size.y + 4} />
          <text x={size.x - 6} y={ground + 12}>
            {ground > 0 ? say("ground") : ""}
          </text>
        </g>
      )}
      {marks("x").map((x) => (
        <g key={`x${x}`} class="rule" transform={`translate(${place({ x, y: 0 }).x} 0)`}>
          <line y2={size.y - 16} />
          <text y={size.y - 4} text-anchor="middle">
            {fixed(x, decimals)}
          </text>
        </g>
      ))}
      {marks("y").map((y) => (
        <g key={`y${y}`} class="rule" transform={`translate(0 ${place({ x: 0, y }).y})`}>
          <line x2={size.x} />
          <text x={4} y={-3}>
            {fixed(y, decimals)}
          </text>
        </g>
      ))}
    </g>
  );
}

interface Move {
  handle: Handle;
  gesture: string;
  /** Where the pointer went down, or how far the keys have gone. */
  point: Point;
}

const arrows: Record<string, Point> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: 1 },
  ArrowDown: { x: 0, y: -1 },
};

export function Drawing({ form, pinned }: { form?: Form; pinned: Conductor[] }) {
  const { edit, gesture } = useSession();
  const { element, size } = useSize<SVGSVGElement>({ x: 320, y: 320 });
  const [withGround, setWithGround] = useState(false);
  const [drag, setDrag] = useState<Move & { view: View }>();
  const keyed = useRef<Move & { step: number }>(undefined);
  const conductors = form?.conductors ?? [];
  const handles = handlesOf(form?.fields ?? []);

  // A line with errors has no shapes, and keeps the room that it had.
  const room = useRef<Disc[]>([]);
  if (conductors.length > 0) room.current = conductors;
  const discs = [...room.current, ...handles.map(({ at }) => ({ centre: at, radius: 0 }))];
  if (withGround || discs.length === 0) {
    discs.push({ centre: { x: discs[0]?.centre.x ?? 0, y: 0 }, radius: 0 });
  }
  const view = drag?.view ?? viewOf(discs, size);
  const place = ({ x, y }: Point) => ({
    x: size.x / 2 + (x - view.centre.x) * view.scale,
    y: size.y / 2 - (y - view.centre.y) * view.scale,
  });
  const circle = ({ centre, radius }: Disc, least = 0) => {
    const { x, y } = place(centre);
    return { cx: x, cy: y, r: Math.max(radius * view.scale, least) };
  };
  const snap = 10 ** Math.round(Math.log10(1 / view.scale));

  const onPointerMove = ({ clientX, clientY }: PointerEvent) => {
    if (!drag) return;
    // A click, or a hand that wavers across the drag, changes nothing.
    const length = (pixels: number) =>
      Math.abs(pixels) < 3 ? 0 : Math.round(pixels / view.scale / snap) * snap;
    const by = { x: length(clientX - drag.point.x), y: length(drag.point.y - clientY) };
    if (by.x !== 0 || by.y !== 0 || gesture === drag.gesture) {
      edit(movedBy(drag.handle, by, snap), drag.gesture);
    }
  };
  const onKeyDown = (handle: Handle, event: KeyboardEvent) => {
    const arrow = arrows[event.key];
    if (!arrow) return;
    event.preventDefault();
    // Keys repeat faster than the engine answers, so their steps add up here.
    const last = keyed.current;
    const goesOn = last && last.gesture === gesture && last.handle.path === handle.path;
    const move = goesOn
      ? last
      : { handle, gesture: newGesture(), point: { x: 0, y: 0 }, step: snap };
    const step = move.step * (event.shiftKey ? 10 : 1);
    const point = { x: move.point.x + arrow.x * step, y: move.point.y + arrow.y * step };
    keyed.current = { ...move, point };
    edit(movedBy(move.handle, point, move.step), move.gesture);
  };

  const marks = handles.map((handle) => {
    const own = conductors.filter(({ path }) => path === handle.path);
    const [only] = own.length === 1 ? own : [];
    const sags = only !== undefined && Math.abs(only.centre.y - handle.at.y) > only.radius;
    const reach = own.map(
      ({ centre, radius }) => radius + Math.hypot(centre.x - handle.at.x, centre.y - handle.at.y),
    );
    const grip = circle({ centre: handle.at, radius: sags ? 0 : Math.max(0, ...reach) }, dot);
    return { handle, only, sags, grip };
  });
  const isLarge = ({ radius }: Disc) => radius * view.scale > dot;

  return (
    <section class="drawing">
      <header>
        <h2>{say("crossSection")}</h2>
        <button class="quiet" aria-pressed={withGround} onClick={() => setWithGround(!withGround)}>
          {say("withGround")}
        </button>
      </header>
      <svg
        ref={element}
        role="group"
        aria-label={say("crossSection")}
        onPointerMove={onPointerMove}
        onLostPointerCapture={() => setDrag(undefined)}
      >
        <Rulers view={view} size={size} place={place} />
        {conductors
          .filter(isLarge)
          .flatMap(({ layers }) =>
            layers.map((layer) =>
              layer.corners.length > 0 ? (
                <polygon
                  class={layer.kind}
                  points={layer.corners.map((p) => `${place(p).x},${place(p).y}`).join(" ")}
                />
              ) : (
                <circle class={layer.kind} {...circle(layer)} />
              ),
            ),
          )}
        {pinned.map((disc) => (
          <circle class="ghost" {...circle(disc, dot + 3)} />
        ))}
        {marks.map(({ handle, only, sags, grip }) => (
          <g key={handle.path} data-phase={handle.phase}>
            {only && sags && (
              <g class="sag">
                <line x1={grip.cx} y1={grip.cy} x2={grip.cx} y2={place(only.centre).y} />
                <circle {...circle(only, 3)} />
              </g>
            )}
            <circle
              {...grip}
              class={grip.r > dot ? "handle outline" : "handle"}
              tabindex={0}
              role="button"
              aria-label={say("move", handle.name)}
              onKeyDown={(event) => onKeyDown(handle, event)}
              onPointerDown={({ clientX: x, clientY: y, pointerId, currentTarget }) => {
                currentTarget.setPointerCapture(pointerId);
                setDrag({ handle, gesture: newGesture(), point: { x, y }, view });
              }}
            />
            {grip.r === dot && (
              <text class="label" x={grip.cx} y={grip.cy - 11}>
                {only?.label ?? handle.label}
              </text>
            )}
          </g>
        ))}
        {conductors
          .filter(({ path }) => !marks.some((m) => m.handle.path === path && m.grip.r === dot))
          .filter(({ path }) => !path.startsWith("pipe"))
          .map(({ centre, label }) => (
            <text class="label" x={place(centre).x} y={place(centre).y + 4}>
              {label}
            </text>
          ))}
      </svg>
      <p class="hint">
        {say("dragHint")} {marks.some(({ sags }) => sags) && say("sagHint")}
      </p>
    </section>
  );
}
