// Appended to a page of `hornstrap explain` by .ci/checks/explain_page.sh. It works the page as a user
// would, and leaves its verdict in the document.
"use strict";
(() => {
  const faults = [];
  const check = (what, holds) => holds || faults.push(what);
  const all = (selector) => [...document.querySelectorAll(selector)];
  const one = (selector) => document.querySelector(selector);
  const press = (key) => document.body.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
  const click = (element) => element.dispatchEvent(new MouseEvent("click", { bubbles: true }));
  const frame = (element) => element.getBoundingClientRect();
  const shown = () => all(".node").filter((node) => frame(node).width > 0);
  const reached = () => all(".node").filter((node) => getComputedStyle(node).opacity === "1").length;
  const lit = () => all(".lit").map((line) => line.textContent.trim()).join(" ");
  const current = () => one(".current")?.id;
  const places = () => all(".node").map((node) => `${node.id} ${node.getAttribute("transform")}`).sort().join();
  const within = (inner, outer) =>
    inner.left >= outer.left && inner.right <= outer.right && inner.top >= outer.top && inner.bottom <= outer.bottom;

  // An element's extent in the tree's own units.
  function extent(node, element) {
    const { x, y, width, height } = element.getBBox();
    const { e, f } = node.transform.baseVal[0].matrix;
    return { left: x + e, right: x + e + width, top: y + f, bottom: y + f + height, node };
  }

  function checkLayout(when) {
    // A font's measures are rounded at the size on the screen, so they are taken with no zoom.
    const zoom = one("#tree").getAttribute("transform");
    one("#tree").removeAttribute("transform");
    const parts = [];
    for (const node of shown()) {
      const box = extent(node, node.querySelector(".box"));
      const labels = [...node.querySelectorAll(".caption, .binding")].map((label) => extent(node, label));
      const lines = [...node.querySelectorAll(".goal, .selected, .remark, .result, .order")];
      check(`text leaves the box of ${node.id} ${when}`, lines.every((line) => within(extent(node, line), box)));
      check(`a label lies on the box of ${node.id} ${when}`, labels.every((label) => label.bottom <= box.top));
      parts.push(box, ...labels);
    }
    const meet = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
    const clash = parts.find((a) => parts.some((b) => a.node !== b.node && meet(a, b)));
    check(`${clash?.node.id} overlaps another node ${when}`, !clash);
    for (const node of shown().filter((some) => some.dataset.parent !== "0")) {
      const parent = one(`#n${node.dataset.parent}`);
      const above = extent(parent, parent.querySelector(".box"));
      const { e, f } = node.transform.baseVal[0].matrix;
      const [dx, dy, turn, , end] = node.querySelector(".edge").getAttribute("d").match(/-?[\d.]+/g).map(Number);
      check(`the edge to ${node.id} misses its parent ${when}`,
        e + dx === (above.left + above.right) / 2 && f + dy === above.bottom);
      const runs = [
        { left: e + dx, right: e + dx, top: f + dy, bottom: f + turn },
        { left: e + Math.min(0, dx), right: e + Math.max(0, dx), top: f + turn, bottom: f + turn },
        { left: e, right: e, top: f + turn, bottom: f + end },
      ];
      check(`the edge to ${node.id} crosses a node ${when}`, !runs.some((run) => parts.some((part) => meet(run, part))));
    }
    one("#tree").setAttribute("transform", zoom);
  }

  function checkStepping() {
    const count = all("#steps li").length;
    check("the page opens on the whole tree", reached() === all(".node").length && !current());
    press("ArrowRight");
    check("the right arrow goes to the root", current() === "n1" && reached() === 1);
    click(one("#next"));
    check("Next goes to the second node", current() === "n2" && reached() === 2);
    check("the words follow the step", one("#words").textContent === all("#steps li")[1].textContent);
    const second = lit();
    check(`the clause is lit, not "${second}"`, second === one("#expected").dataset.clause);
    press("ArrowRight");
    click(one("#back"));
    check("Back returns", current() === "n2" && reached() === 2 && lit() === second);
    press("ArrowLeft");
    check("the left arrow returns", current() === "n1" && lit() === "");
    for (let step = 2; step <= count; step++) {
      press("ArrowRight");
      check(`step ${step} is in sight`, within(frame(one(".current .box")), frame(one("#picture"))));
    }
    check("the last step has reached every node", reached() === all(".node").length && one("#next").disabled);
    press("Home");
    check("Home goes to the root", current() === "n1");
    click(one("#last"));
    check("Last goes to the end", one("#count").textContent === `Step ${count} of ${count}`);
    click(one("#n2 .box"));
    check("a click goes to a node", current() === "n2");
  }

  function checkFolding() {
    const [whole, before] = [shown().length, places()];
    const handle = one('[data-parent="1"] .handle');
    click(handle);
    const hidden = whole - shown().length;
    check("a handle folds its subtree", hidden > 0 && handle.textContent === `+${hidden}`);
    checkLayout("when folded");
    click(one("#unfold"));
    check("Unfold all restores the tree", shown().length === whole && places() === before);
    press("Home");
    press("f");
    check("F folds the current node", !shown().some((node) => node.dataset.parent === "1"));
    press("ArrowRight");
    check("a step unfolds the way to its node", shown().length === whole);
  }

  function checkZooming() {
    const size = () => frame(one("#n1 .box")).width;
    press("0");
    check("0 fits the tree", within(frame(one("#tree")), frame(one("#picture"))));
    const fitted = size();
    press("+");
    check("+ zooms in", size() > fitted * 1.2);
    click(one("#smaller"));
    check("the button zooms out", Math.abs(size() / fitted - 1) < 0.02);
    one("#picture").dispatchEvent(new WheelEvent("wheel", { deltaY: -100, clientX: 900, clientY: 300 }));
    check("the wheel zooms in", size() > fitted * 1.2);
    const { left } = frame(one("#n1"));
    one("#picture").dispatchEvent(new PointerEvent("pointermove", { buttons: 1, movementX: 30 }));
    check("dragging moves the tree", Math.abs(frame(one("#n1")).left - left - 30) < 1);
  }

  try {
    const { nodes, text } = one("#expected").dataset;
    check(`there are ${nodes} nodes or more`, all(".node").length >= +nodes);
    check("the tree has the program's text as text", one("#tree").textContent.includes(text));
    check("the program added no element", all("script").length === 2 && !one("b"));
    checkLayout("at first");
    checkStepping();
    checkFolding();
    checkZooming();
  } catch (error) {
    faults.push(String(error));
  }
  document.body.textContent = faults.length ? `FAULTS: ${faults.slice(0, 30).join("; ")}` : "The page works.";
})();
