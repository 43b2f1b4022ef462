// Steps through, folds and zooms the tree that pictures.pl has drawn. Step 0 shows the whole tree.
"use strict";
(() => {
  const byId = (id) => document.getElementById(id);
  const picture = byId("picture");
  const summary = byId("words").textContent;
  const top = { children: [], x: 0 };
  const nodes = [top];
  const view = { x: 0, y: 0, scale: 1 };
  let position = 0;

  for (const element of document.querySelectorAll(".node")) {
    const { e: x, f: y } = element.transform.baseVal[0].matrix;
    const parent = nodes[element.dataset.parent];
    const height = element.querySelector(".box").height.baseVal.value;
    const node = { element, parent, x, y, height, span: +element.dataset.span, children: [], steps: [], folded: false };
    parent.children.push(node);
    nodes.push(node);
  }
  const drawn = nodes.slice(1);
  const steps = [null, ...[...byId("steps").children].map((item) => ({ item, node: nodes[item.dataset.node] }))];
  steps.forEach((step, index) => step?.node.steps.push(index));

  const ancestors = (node) => (node.parent === top ? [] : [node.parent, ...ancestors(node.parent)]);
  const descendants = (node) => node.children.reduce((count, child) => count + 1 + descendants(child), 0);

  // Folding. The outlines are those of layout.pl, so with nothing folded every node is where it began.

  function outline(node) {
    const children = node.folded ? [] : node.children;
    const joint = [];
    for (const child of children) {
      const own = outline(child);
      const needed = own.slice(0, joint.length).map(([left], depth) => joint[depth][1] + 20 - left);
      child.offset = Math.max(0, ...needed);
      own.forEach(([left, right], depth) => {
        joint[depth] = [joint[depth]?.[0] ?? left + child.offset, right + child.offset];
      });
    }
    const shift = Math.trunc((children.at(-1)?.offset ?? 0) / 2);
    for (const child of children) child.offset -= shift;
    return [[-node.span / 2, node.span / 2], ...joint.map(([left, right]) => [left - shift, right - shift])];
  }

  function arrange() {
    top.x = -Math.min(0, ...outline(top).slice(1).map(([left]) => left));
    for (const node of drawn) {
      node.hidden = Boolean(node.parent.hidden || node.parent.folded);
      node.element.classList.toggle("hidden", node.hidden);
      node.element.classList.toggle("folded", node.folded);
      if (node.hidden) continue;
      node.x = node.parent.x + node.offset;
      node.element.setAttribute("transform", `translate(${node.x} ${node.y})`);
      const edge = node.element.querySelector(".edge");
      edge?.setAttribute("d", edge.getAttribute("d").replace(/^M\S+/, `M${-node.offset}`));
      if (node.handle) labelHandle(node);
    }
  }

  function addShape(parent, name, attributes) {
    const shape = parent.appendChild(document.createElementNS(picture.namespaceURI, name));
    for (const [key, value] of Object.entries(attributes)) shape.setAttribute(key, value);
    return shape;
  }

  function labelHandle({ handle, folded, ...node }) {
    const text = folded ? `+${descendants(node)}` : "\u2212";
    const width = 8 + 6 * text.length;
    handle.lastChild.textContent = text;
    handle.firstChild.setAttribute("x", -width / 2);
    handle.firstChild.setAttribute("width", width);
  }

  // The node stays where it is on the screen.
  function fold(node) {
    if (!node?.children.length) return;
    const before = node.x;
    node.folded = !node.folded;
    arrange();
    move((before - node.x) * view.scale, 0);
  }

  function unfold(some) {
    if (!some.some((node) => node.folded)) return;
    for (const node of some) node.folded = false;
    arrange();
  }

  // Zooming.

  function move(right, down) {
    view.x += right;
    view.y += down;
    byId("tree").setAttribute("transform", `translate(${view.x} ${view.y}) scale(${view.scale})`);
  }

  function zoom(factor, x = picture.clientWidth / 2, y = picture.clientHeight / 2) {
    const ratio = Math.min(4, Math.max(0.01, view.scale * factor)) / view.scale;
    view.scale *= ratio;
    move((view.x - x) * (ratio - 1), (view.y - y) * (ratio - 1));
  }

  function fit() {
    const { x, y, width, height } = byId("tree").getBBox();
    view.scale = Math.min(1.25, picture.clientWidth / (width + 48), picture.clientHeight / (height + 48));
    view.x = picture.clientWidth / 2 - (x + width / 2) * view.scale;
    view.y = (24 - y) * view.scale;
    move(0, 0);
  }

  // Makes the node large enough to read, and brings it into sight.
  function reveal(node) {
    if (view.scale < 0.6) zoom(0.9 / view.scale);
    const frame = picture.getBoundingClientRect();
    const box = node.element.querySelector(".box").getBoundingClientRect();
    const centring = (low, high, least, most) => (low < least || high > most ? (least + most - low - high) / 2 : 0);
    move(centring(box.left, box.right, frame.left + 10, frame.right - 10),
      centring(box.top, box.bottom, frame.top + 20, frame.bottom - 20));
  }

  // Stepping.

  function light(step) {
    for (const line of document.querySelectorAll(".lit")) line.classList.remove("lit");
    const { file, from, to } = step?.item.dataset ?? {};
    if (!file) return;
    const lines = [...byId(`file${file}`).children].slice(from - 1, to);
    for (const line of lines) line.classList.add("lit");
    lines.at(-1)?.scrollIntoView({ block: "nearest" });
    lines[0]?.scrollIntoView({ block: "nearest" });
  }

  function go(wanted) {
    position = Math.max(0, Math.min(steps.length - 1, wanted));
    const step = steps[position];
    const trail = new Set(step ? [step.node, ...ancestors(step.node)] : []);
    for (const node of drawn) {
      node.element.classList.toggle("later", position > 0 && node.steps[0] > position);
      node.element.classList.toggle("trail", trail.has(node));
      node.element.classList.toggle("current", node === step?.node);
    }
    byId("words").textContent = step ? step.item.textContent : summary;
    byId("count").textContent = step ? `Step ${position} of ${steps.length - 1}` : "Whole tree";
    byId("slider").value = position;
    byId("back").disabled = position === 0;
    byId("next").disabled = position === steps.length - 1;
    byId("fold").disabled = !step?.node.children.length;
    light(step);
    if (step) {
      unfold(ancestors(step.node));
      reveal(step.node);
    }
  }

  // The controls.

  const actions = {
    first: () => go(1),
    back: () => go(position - 1),
    next: () => go(position + 1),
    last: () => go(steps.length - 1),
    fold: () => fold(steps[position]?.node),
    unfold: () => unfold(drawn),
    smaller: () => zoom(0.8),
    larger: () => zoom(1.25),
    fit,
  };
  const keys = { Home: "first", ArrowLeft: "back", ArrowRight: "next", End: "last", f: "fold", u: "unfold",
    "-": "smaller", "+": "larger", "=": "larger", 0: "fit" };

  for (const [id, action] of Object.entries(actions)) byId(id).addEventListener("click", action);
  document.addEventListener("keydown", (event) => {
    const action = actions[keys[event.key] ?? keys[event.key.toLowerCase()]];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  });
  byId("slider").max = steps.length - 1;
  byId("slider").addEventListener("input", (event) => go(+event.target.value));

  let dragged = 0;
  picture.addEventListener("pointerdown", () => (dragged = 0));
  picture.addEventListener("pointermove", (event) => {
    if (event.buttons !== 1) return;
    dragged += Math.abs(event.movementX) + Math.abs(event.movementY);
    move(event.movementX, event.movementY);
  });
  picture.addEventListener("wheel", (event) => {
    event.preventDefault();
    const frame = picture.getBoundingClientRect();
    const turn = Math.max(-100, Math.min(100, event.deltaY * (event.deltaMode ? 30 : 1)));
    zoom(Math.exp(-turn / 400), event.clientX - frame.left, event.clientY - frame.top);
  }, { passive: false });

  for (const node of drawn) {
    if (node.children.length) {
      node.handle = addShape(node.element, "g", { class: "handle", transform: `translate(0 ${node.height + 2})` });
      addShape(node.handle, "rect", { y: -5, height: 13, rx: 6 });
      addShape(node.handle, "text", { y: 5 });
    }
    node.element.addEventListener("click", (event) => {
      if (dragged > 4) return;
      if (node.handle?.contains(event.target)) fold(node);
      else go(node.steps.find((index) => index > position) ?? node.steps[0]);
    });
  }

  // A parent is painted last, so that its handle lies over the edges to its children.
  const paint = (node) => {
    node.children.forEach(paint);
    byId("tree").append(node.element);
  };
  top.children.forEach(paint);
  arrange();
  fit();
  go(0);
})();
