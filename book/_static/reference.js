// A link to a name on the reference's front page goes on to that module's own page.
function forwardToModule() {
  const name = location.hash.replace(/^#(module-)?/, "");
  if (!location.pathname.endsWith("/back/library.html") || !name.startsWith("bondlib")) return;
  const pages = [...document.querySelectorAll("article table a")]
    .filter((link) => `${name}.`.startsWith(`${link.textContent}.`))
    .sort((one, other) => other.textContent.length - one.textContent.length);
  if (pages.length) location.replace(pages[0].href + location.hash);
}
addEventListener("DOMContentLoaded", forwardToModule);
addEventListener("hashchange", forwardToModule);
