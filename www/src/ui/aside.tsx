import type { ComponentChildren } from "preact";
import { aside } from "../state/view.js";
import { words } from "../text/words.js";
import { IconButton } from "./controls.js";

/** A view that stands in for the planner until it is closed. */
export function Aside({ title, children }: { title: string; children: ComponentChildren }) {
  return (
    <>
      <div class="aside-title">
        <h2>{title}</h2>
        <IconButton icon="close" label={words().frame.close} onClick={() => (aside.value = null)} />
      </div>
      <div class="body">{children}</div>
    </>
  );
}
