// Keeps one view alive in a component, and hands it each new message from Python.

async function createView(root, name) {
  if (!globalThis.tbaImport) {
    await new Promise((resolve) => addEventListener("tba-installed", resolve, { once: true }));
  }
  const shared = ["streamlit/delivery.js", "streamlit/memory.js", "common/presentation.js"];
  const [, { Delivery }, { memory }, { follow }, { View }] = await Promise.all(
    ["vis-network.js", ...shared, `${name}/view.js`].map(globalThis.tbaImport),
  );
  // From outside the shadow root, Streamlit would take typing for its own shortcuts.
  // Esc passes, since it closes the dialog around a view.
  for (const type of ["keydown", "keyup"]) {
    root.addEventListener(type, (event) => event.key === "Escape" || event.stopPropagation());
  }
  const delivery = new Delivery((message) => root.send(message));
  const view = new View(root, (message) => delivery.send(message));
  root.view = view;
  return { view, delivery, memory, unfollow: follow(root, view) };
}

export default function mount(component) {
  const { data } = component;
  const root = component.parentElement.querySelector("[aria-busy]");
  root.send = (message) => component.setStateValue("message", message);
  root.ready ??= createView(root, data.view);
  root.ready.then(({ view, delivery, memory }) => {
    delivery.confirm(data.heard);
    if (data.keep) memory.keep(data.keep, data.visit);
    view.receive(data);
  });
  return () => {
    // Streamlit also cleans up after a call that newer data overtook, while the view is in use.
    if (root.isConnected) return;
    root.ready?.then(({ view, delivery, unfollow }) => {
      unfollow();
      view.destroy();
      delivery.stop();
    });
    root.ready = undefined;
  };
}
