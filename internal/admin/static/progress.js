// @ts-check
// Keeps the data-live parts of a page fresh while one of them is data-busy. The visitor can turn that
// off, keeps the focus, and is told only of the end.

const controls = /** @type {HTMLElement} */ (document.getElementById("refresh"));
const address = /** @type {HTMLAnchorElement} */ (controls.querySelector("a")).href;
const wanted = /** @type {HTMLInputElement} */ (controls.querySelector("input"));
const status = /** @type {HTMLElement} */ (controls.querySelector("[role=status]"));
const pause = 2000;

/** @param {Element} part */
const focusable = (part) => [...part.querySelectorAll("a, button, input, [tabindex]")];

/**
 * @param {Element} part
 * @param {Element | null} fresh
 */
function replace(part, fresh) {
  if (!fresh || fresh.isEqualNode(part)) return;
  const focused = document.activeElement;
  const scrolled = part.querySelector(".scrolls")?.scrollLeft ?? 0;
  const twin = focused && part.contains(focused) &&
    focusable(fresh).find((other) => other.cloneNode().isEqualNode(focused.cloneNode()));
  part.replaceWith(fresh);
  fresh.querySelector(".scrolls")?.scrollTo(scrolled, 0);
  if (twin instanceof HTMLElement) twin.focus({ preventScroll: true });
}

// refresh reports whether there is more to come.
async function refresh() {
  const response = await fetch(address, { headers: { "Accept-Language": document.documentElement.lang } });
  if (response.status === 429 || response.status >= 500) return true;
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  const busy = page.querySelector("[data-busy]") !== null;
  for (const part of document.querySelectorAll("[data-live]")) replace(part, page.getElementById(part.id));
  // A page without such parts says that the source has gone, or asks to sign in.
  if (!busy && (response.status === 404 || page.querySelector("[data-live]"))) {
    status.textContent = status.dataset.ended ?? "";
  }
  return busy;
}

async function watch() {
  const began = performance.now();
  const more = !wanted.checked || document.hidden || await refresh().catch(() => true);
  // A server that is slow to count is asked less often.
  if (more) setTimeout(watch, Math.max(pause, 5 * (performance.now() - began)));
}

wanted.parentElement?.removeAttribute("hidden");
setTimeout(watch, pause / 2);
