// @ts-check
// Offers authors and titles under the search box. The site works the same without it.

/** @param {HTMLInputElement} box */
function suggestUnder(box) {
  const pause = 150; // milliseconds of quiet before asking
  const list = document.createElement("datalist");
  list.id = "suggestions";
  document.body.append(list);
  box.setAttribute("list", list.id);
  box.autocomplete = "off";

  /** @param {string} typed */
  async function offer(typed) {
    const response = await fetch(new URL("../api/suggest?q=" + encodeURIComponent(typed), import.meta.url));
    /** @type {{suggestions?: string[]}} */
    const answer = await response.json();
    if (box.value === typed) {
      list.replaceChildren(...(answer.suggestions ?? []).map((text) => new Option("", text)));
    }
  }

  /** @type {number | undefined} */
  let timer;
  box.addEventListener("input", () => {
    clearTimeout(timer);
    timer = setTimeout(() => offer(box.value).catch(() => list.replaceChildren()), pause);
  });
}

const searchBox = document.querySelector('form[action$="/search"] #q');
if (searchBox instanceof HTMLInputElement) {
  suggestUnder(searchBox);
}
