// Without a name to save it under, a browser opens a notebook as a page of JSON.
document.addEventListener("DOMContentLoaded", () => {
  for (const link of document.querySelectorAll("a[href*='_sources/'][href$='.ipynb']")) {
    link.download = link.pathname.split("/").pop();
  }
});
