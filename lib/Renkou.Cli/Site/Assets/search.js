// Searches the book's own index. Words match as parts of the text, so Chinese needs no spaces.
{
  /** @typedef {{ address: string, page: string, section: string, text: string, isProse: boolean }} Passage */
  const MOST_SHOWN = 40;
  const dialog = /** @type {HTMLDialogElement} */ (document.querySelector("dialog.search"));
  const input = /** @type {HTMLInputElement} */ (dialog.querySelector("input"));
  const status = /** @type {HTMLElement} */ (dialog.querySelector("p"));
  const list = /** @type {HTMLElement} */ (dialog.querySelector("ol"));
  const button = /** @type {HTMLElement} */ (document.querySelector(".find"));

  /** @type {Promise<Passage[]> | undefined} */
  let loading;
  const passages = () => loading ??= new Promise((resolve, onerror) => {
    const onload = () => resolve(Reflect.get(window, "renkouPassages"));
    document.head.append(Object.assign(document.createElement("script"), { src: "assets/search-index.js", onload, onerror }));
  });

  /** @param {string[]} words */
  const anyOf = (words) => new RegExp(`(${words.map((word) => word.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")).join("|")})`, "gi");

  /** Passages with every word, best first: a heading, then prose, then the rest. @param {Passage[]} all @param {string[]} words */
  const matching = (all, words) => all
    .map((passage) => ({ passage, text: passage.text.normalize("NFKC").toLowerCase(), heading: passage.section.toLowerCase() }))
    .filter(({ text }) => words.length > 0 && words.every((word) => text.includes(word)))
    .map(({ passage, text, heading }) => ({
      passage,
      score: (passage.isProse ? 4 : 0) + (text.includes(words.join(" ")) ? 4 : 0)
        + (words.every((word) => heading.includes(word)) ? 4 : 0) + Math.min(3, text.match(anyOf(words))?.length ?? 0),
    }))
    .sort((a, b) => b.score - a.score)
    .map(({ passage }) => passage);

  /** @param {string} tag @param {...(string | Node)} content */
  const element = (tag, ...content) => {
    const made = document.createElement(tag);
    made.append(...content);
    return made;
  };

  /** @param {Passage} passage @param {string[]} words */
  const result = ({ address, page, section, text }, words) => {
    const phrase = text.search(anyOf([words.join(" ")]));
    const earliest = Math.max(0, (phrase >= 0 ? phrase : text.search(anyOf(words))) - 60);
    const start = earliest && earliest + text.slice(earliest, earliest + 20).indexOf(" ") + 1;
    const excerpt = `${start > 0 ? "…" : ""}${text.slice(start, start + 200)}${start + 200 < text.length ? "…" : ""}`;
    const marked = excerpt.split(anyOf(words)).map((part, i) => (i % 2 ? element("mark", part) : part));
    const link = element("a", element("strong", section ? `${page} › ${section}` : page), ...marked);
    link.setAttribute("href", address);
    return element("li", link);
  };

  const search = async () => {
    const all = await passages();
    const query = input.value.normalize("NFKC").toLowerCase();
    let words = query.split(/\s+/).filter(Boolean);
    let found = matching(all, words);
    if (found.length === 0 && Intl.Segmenter) {
      // A run of Chinese may be several words.
      words = [...new Intl.Segmenter("zh", { granularity: "word" }).segment(query)]
        .filter((part) => part.isWordLike).map((part) => part.segment);
      found = matching(all, words);
    }
    status.textContent = !query.trim() ? ""
      : found.length === 0 ? "Nothing found."
      : found.length > MOST_SHOWN ? `The best ${MOST_SHOWN} of ${found.length} places.`
      : `Found in ${found.length} ${found.length === 1 ? "place" : "places"}.`;
    list.replaceChildren(...found.slice(0, MOST_SHOWN).map((passage) => result(passage, words)));
  };

  button.hidden = false;
  button.addEventListener("click", () => {
    dialog.showModal();
    input.select();
  });
  addEventListener("keydown", (event) => {
    if (event.key === "/" && !(event.target instanceof Element && event.target.matches("input, textarea"))) {
      event.preventDefault();
      button.click();
    }
  });
  input.addEventListener("input", () => search().catch(() => (status.textContent = "The book's search index is missing.")));
  input.addEventListener("keydown", (event) => {
    // While Chinese is being composed, Enter belongs to the input method.
    if (event.key === "Enter" && !event.isComposing) {
      event.preventDefault();
      list.querySelector("a")?.click();
    }
  });
  list.addEventListener("click", () => dialog.close());
}
