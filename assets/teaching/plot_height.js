// In a lesson or a challenge, the plot takes the height that the words above it leave on the screen.

function measure() {
  const area = document.querySelector("#chart .lead .plot-area");
  if (!(area instanceof HTMLElement) || !area.offsetParent) return;
  const abovePx = Math.ceil(area.getBoundingClientRect().top + scrollY);
  area.style.setProperty("--above", `${abovePx}px`);
}

export function PlotFitter() {
  React.useEffect(() => {
    // Whatever moves the plot also changes the page's height.
    const sizes = new ResizeObserver(() => requestAnimationFrame(measure));
    sizes.observe(document.documentElement);
    return () => sizes.disconnect();
  }, []);
  return null;
}
