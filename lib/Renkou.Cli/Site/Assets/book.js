// Typesets the formulas, draws the gallery, and keeps the outline in step with the reader. Charts carry their own loader.
{
  /** @typedef {{ renderToString(tex: string, options: object): string }} Katex */
  /** @typedef {{ toImage(figure: object, options: object): Promise<string> }} ImageMaker */
  const { katex, Plotly } = /** @type {{ katex?: Katex, Plotly?: ImageMaker }} */ (/** @type {unknown} */ (window));

  const macros = {};
  for (const formula of katex ? document.querySelectorAll(".math[data-tex]") : []) {
    const options = { displayMode: formula.classList.contains("display"), macros, globalGroup: true, strict: false };
    try {
      formula.innerHTML = katex?.renderToString(formula.getAttribute("data-tex") ?? "", options) ?? "";
    } catch {
      // The MathML stays.
    }
  }

  // One picture at a time, as each nears the screen, so that scrolling stays smooth.
  let drawing = Promise.resolve();
  /** @param {Element} frame */
  const drawPicture = async (frame) => {
    const figure = JSON.parse(frame.textContent ?? "");
    const src = await Plotly?.toImage(figure, { format: "svg", width: figure.layout.width, height: figure.layout.height });
    frame.replaceChildren(Object.assign(new Image(), { src, alt: "" }));
  };
  const nearing = new IntersectionObserver((entries) => entries.filter((entry) => entry.isIntersecting).forEach(({ target }) => {
    nearing.unobserve(target);
    drawing = drawing.then(() => drawPicture(target)).catch(reportError);
  }), { rootMargin: "600px" });
  document.querySelectorAll(".undrawn").forEach((figure) => nearing.observe(figure.parentElement ?? figure));

  const menu = document.querySelector(".menu");
  menu?.addEventListener("click", ({ target }) => target instanceof Element && target.closest("a") && menu.removeAttribute("open"));

  const outline = [...document.querySelectorAll(".side .outline a")]
    .map((link) => ({ link, heading: document.getElementById(link.getAttribute("href")?.slice(1) ?? "") }));
  addEventListener("scroll", () => {
    const current = outline.filter(({ heading }) => heading?.offsetParent && heading.getBoundingClientRect().top < 140).pop();
    outline.forEach((entry) => entry.link.classList.toggle("here", entry === current));
  }, { passive: true });
  document.querySelector(".side [aria-current]")?.parentElement?.scrollIntoView({ block: "nearest" });

  // Charts take up their room after the browser has scrolled to a link's target, so follow it until the reader moves.
  const showTarget = () => {
    const target = document.querySelector(":target");
    for (let fold = target?.closest("details"); fold; fold = fold.parentElement?.closest("details")) fold.open = true;
    target?.scrollIntoView({ block: target.matches(".renkou-caption") ? "center" : "start" });
  };
  const settling = new ResizeObserver(showTarget);
  settling.observe(document.body);
  for (const move of ["wheel", "pointerdown", "keydown"]) addEventListener(move, () => settling.disconnect(), { passive: true });
  addEventListener("hashchange", showTarget);
  addEventListener("beforeprint", () => document.querySelectorAll("main details").forEach((fold) => fold.setAttribute("open", "")));
}
