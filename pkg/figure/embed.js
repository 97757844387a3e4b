// Draws one view. It loads ECharts once for the page, with or without RequireJS,
// and leaves the fallback in place if that fails.
function (id, address, option, tips) {
  const loads = window.tripartLoads ??= new Map();
  if (!loads.has(address)) {
    loads.set(address, new Promise((resolve, reject) => {
      const url = new URL(address, document.baseURI).href;
      if (window.requirejs && window.define?.amd) {
        window.requirejs([url], resolve, error => { window.requirejs.undef(url); reject(error); });
        return;
      }
      const script = document.createElement("script");
      script.src = url;
      script.onload = () => resolve(window.echarts);
      script.onerror = reject;
      document.head.append(script);
    }));
  }
  for (const series of option.series ?? []) {
    // ECharts's own templates would expand "$&" in a name.
    if (series.label?.formatter === "{b}") series.label.formatter = item => item.name;
    // Bare lines go beneath the markers, and leave the hover to them.
    if (tips && series.type === "line" && series.symbol === "none") Object.assign(series, {silent: true, z: 1});
  }
  if (tips) {
    option.tooltip = {confine: true, formatter: item => {
      const tip = item.dataType !== "edge" && tips[item.seriesIndex]?.[item.dataIndex];
      if (!tip) return "";
      const [first, ...rest] = tip.split("\n");
      const box = document.createElement("div"), name = document.createElement("b");
      box.style.cssText = "white-space:pre-wrap;max-width:26em;text-align:left";
      name.textContent = first;
      box.append(name, ...rest.map(line => "\n" + line));
      return box;
    }};
  }
  loads.get(address).then(echarts => {
    for (const view of document.querySelectorAll(`[data-tripart="${id}"]:not([data-drawn])`)) {
      const [fallback, area] = view.children;
      const chart = echarts.init(area, null, {width: view.clientWidth || 700, height: parseInt(area.style.height)});
      chart.setOption(option);
      for (const wheel of ["wheel", "mousewheel"]) { // without Ctrl, it scrolls the page
        view.addEventListener(wheel, event => event.ctrlKey || event.stopPropagation(), {capture: true, passive: true});
      }
      view.dataset.drawn = "";
      fallback.style.display = "none";
      area.style.display = "block";
      new ResizeObserver(() => view.clientWidth && chart.resize({width: view.clientWidth})).observe(view);
    }
  }).catch(() => loads.delete(address));
}
