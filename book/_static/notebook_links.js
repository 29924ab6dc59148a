// For JupyterLite's notebook page. Jupyter takes a relative link to mean one of its own files, so
// the notebooks link to "/book/...". This finds that page wherever the site is served.
const siteTop = new URL("..", document.currentScript.src);
for (const approach of ["pointerover", "focusin", "click"]) {
  addEventListener(
    approach,
    (event) => {
      const link = event.target.closest?.("a[href^='/book/']");
      if (link) link.href = new URL(link.getAttribute("href").slice(1), siteTop);
    },
    { capture: true },
  );
}
