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
  // A band of an alluvial diagram: x, top and bottom of its left edge, then of its right.
  const band = (_, api) => {
    const corner = (x, y) => api.coord([api.value(x), api.value(y)]);
    const [a, b, c, d] = [corner(0, 1), corner(3, 4), corner(3, 5), corner(0, 2)], middle = (a[0] + b[0]) / 2;
    const curve = (from, to) => `C${middle},${from[1]} ${middle},${to[1]} ${to}`;
    const style = api.style();
    return {type: "path", shape: {pathData: `M${a}${curve(a, b)}L${c}${curve(c, d)}Z`}, style, emphasis: {style: {stroke: "#222", opacity: 1}}};
  };
  for (const axis of option.xAxis ?? []) {
    // An axis of values with names counts them from 1.
    if (axis.type !== "value" || !axis.data) continue;
    const name = value => axis.data[value - 1] ?? "";
    axis.axisLabel.formatter = name;
    for (const zoom of option.dataZoom ?? []) Object.assign(zoom, {showDataShadow: false, labelFormatter: value => name(Math.round(value))});
  }
  for (const series of option.series ?? []) {
    if (series.type === "custom") Object.assign(series, {renderItem: band, clip: true, progressive: 0});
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
