// A link into a folded section opens it. Not every browser does so by itself.
function unfoldTarget() {
  const target = document.getElementById(decodeURIComponent(location.hash.slice(1)));
  const fold = target?.closest("details:not([open])");
  if (fold) {
    fold.open = true;
    target.scrollIntoView();
  }
}
addEventListener("DOMContentLoaded", unfoldTarget);
addEventListener("hashchange", unfoldTarget);
addEventListener("beforeprint", () => {
  for (const audit of document.querySelectorAll("details.audit")) audit.open = true;
});
