// Runs before the page is painted. The book stores the reader's choice of theme as "mode".
{
  const root = document.documentElement;
  const system = matchMedia("(prefers-color-scheme: dark)");

  const stored = () => {
    try {
      return localStorage.getItem("mode");
    } catch {
      return null; // The browser may forbid storage.
    }
  };

  const follow = () => {
    const bySystem = system.matches ? "dark" : "light";
    root.dataset.theme = ["light", "dark"].includes(stored()) ? stored() : bySystem;
  };

  follow();
  system.addEventListener("change", follow);
  addEventListener("storage", follow);

  // The page's modules do not load from a disk, so they could not say so themselves.
  root.classList.toggle("on-disk", location.protocol === "file:");
}
