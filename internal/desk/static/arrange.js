// @ts-check
// Lets the parts of a dossier be dragged by their handles. A drop sends the part's own form, so the
// server alone decides what may go where. The buttons do the same without this script.

/** @typedef {{row: HTMLElement, move: "before" | "into" | "after"}} Drop */

/**
 * Tells where a part would go if it were let go at a point.
 * @param {HTMLElement} dragged
 * @param {PointerEvent} at
 * @returns {Drop | undefined}
 */
function dropAt(dragged, at) {
  const row = document.elementFromPoint(at.clientX, at.clientY)?.closest(".node");
  if (!(row instanceof HTMLElement) || dragged.parentElement?.contains(row)) {
    return undefined;
  }
  const box = row.getBoundingClientRect();
  const share = (at.clientY - box.top) / box.height;
  if (row.classList.contains("node-heading") && share > 0.3 && share < 0.75) {
    return { row, move: "into" };
  }
  return { row, move: share < 0.5 ? "before" : "after" };
}

/**
 * @param {HTMLElement} dragged
 * @param {Drop} drop
 */
function send(dragged, drop) {
  const form = dragged.querySelector("form");
  for (const [name, value] of Object.entries({ move: drop.move, towards: drop.row.dataset.id })) {
    form?.append(Object.assign(document.createElement("input"), { type: "hidden", name, value }));
  }
  form?.submit();
}

/**
 * Follows the pointer until it is lifted, or Escape is pressed.
 * @param {HTMLElement} dragged
 */
function drag(dragged) {
  const edge = 60; // pixels from the window's top or bottom, within which it scrolls
  const listening = new AbortController();
  const { signal } = listening;
  /** @type {Drop | undefined} */
  let drop;
  let speed = 0;
  const scrolling = setInterval(() => scrollBy(0, speed), 20);

  function end() {
    listening.abort();
    clearInterval(scrolling);
    dragged.parentElement?.classList.remove("dragged");
    drop?.row.removeAttribute("data-drop");
  }

  dragged.parentElement?.classList.add("dragged");
  addEventListener("pointermove", (at) => {
    drop?.row.removeAttribute("data-drop");
    drop = dropAt(dragged, at);
    drop?.row.setAttribute("data-drop", drop.move);
    speed = (Math.min(at.clientY - edge, 0) + Math.max(at.clientY - innerHeight + edge, 0)) / 4;
  }, { signal });
  addEventListener("pointerup", () => {
    end();
    if (drop) {
      send(dragged, drop);
    }
  }, { signal });
  addEventListener("pointercancel", end, { signal });
  addEventListener("keydown", (event) => event.key === "Escape" && end(), { signal });
}

const arrangement = document.querySelector(".arrangement");
if (arrangement instanceof HTMLElement) {
  for (const row of arrangement.querySelectorAll(".node")) {
    const handle = Object.assign(document.createElement("span"), {
      className: "handle", title: arrangement.dataset.hint, ariaHidden: "true",
    });
    handle.addEventListener("pointerdown", (event) => {
      if (event.button === 0 && row instanceof HTMLElement) {
        event.preventDefault();
        drag(row);
      }
    });
    row.prepend(handle);
  }
}
