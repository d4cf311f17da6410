// Stopwatches that run inside the page. Reading a pixel makes the browser finish painting.

const nextFrame = () => new Promise(requestAnimationFrame);
const flush = (canvas) => canvas.getContext("2d").getImageData(0, 0, 1, 1);

globalThis.probes = {
  /** From now on, the time of each frame that the view renders: canvas, panels and layout. */
  timeFrames(root) {
    const { view } = root;
    const render = view.render.bind(view);
    this.frames = [];
    view.render = () => {
      const began = performance.now();
      render();
      root.getBoundingClientRect();
      flush(root.querySelector("canvas"));
      this.frames.push(performance.now() - began);
    };
  },

  /** From now on, the time from each frame to the next. */
  timeIntervals(root) {
    this.frames = [];
    const watch = async () => {
      for (;;) {
        const began = performance.now();
        await nextFrame();
        flush(root.querySelector("canvas"));
        this.frames.push(performance.now() - began);
      }
    };
    watch();
  },

  /** Redraws of the same people and links by vis-network alone, at the same size. */
  async timeBareRedraws({ view: { scene, stage } }, count) {
    const holder = document.body.appendChild(document.createElement("div"));
    holder.style = `position: fixed; width: ${stage.size.width}px; height: ${stage.size.height}px`;
    const nodes = scene.drawing.people.map(({ id, x, y }) => ({ id, x, y }));
    const edges = scene.drawing.links.map(([from, to]) => ({ from, to }));
    const options = { physics: false, nodes: { shape: "dot" }, edges: { smooth: false } };
    const network = new globalThis.vis.Network(holder, { nodes, edges }, options);
    const times = [];
    while (times.length < count) {
      await nextFrame();
      const began = performance.now();
      network.redraw();
      flush(holder.querySelector("canvas"));
      times.push(performance.now() - began);
    }
    network.destroy();
    holder.remove();
    return times;
  },

  /** Sets `answered` to the time from the next release of the mouse until `read(node)` is new. */
  timeAnswer(node, read) {
    const before = read(node);
    this.answered = new Promise((resolve) => {
      const watch = async () => {
        const began = performance.now();
        while ([before, undefined].includes(read(node))) await nextFrame();
        resolve(performance.now() - began);
      };
      addEventListener("pointerup", watch, { once: true, capture: true });
    });
  },
};
