// Typesets the formulas, and keeps the outline in step with the reader. Charts carry their own loader.
if (window.katex) {
  for (const formula of document.querySelectorAll(".math")) {
    const options = { displayMode: formula.classList.contains("display"), throwOnError: false, strict: false };
    katex.render(formula.textContent, formula, options);
  }
}

const menu = document.querySelector(".menu");
menu.addEventListener("click", (event) => event.target.closest("a") && (menu.open = false));

const outline = [...document.querySelectorAll(".side .outline a")]
  .map((link) => ({ link, heading: document.getElementById(link.getAttribute("href").slice(1)) }));
const markSection = () => {
  const current = outline.findLast(({ heading }) => heading.offsetParent && heading.getBoundingClientRect().top < 140);
  outline.forEach((entry) => entry.link.classList.toggle("here", entry === current));
};
addEventListener("scroll", markSection, { passive: true });

// Charts take up their room after the browser has scrolled to a link's target.
addEventListener("load", () => setTimeout(() => {
  const target = document.querySelector(":target");
  target?.closest("details")?.setAttribute("open", "");
  target?.scrollIntoView();
}));
addEventListener("beforeprint", () => document.querySelectorAll("main details").forEach((folded) => (folded.open = true)));
