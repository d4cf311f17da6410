// Hands the state of a whole page, or its tables of details, to the tab's memory.

export default function remember({ data }) {
  const keep = async () => {
    const { memory } = await globalThis.tbaImport("streamlit/memory.js");
    const { holdTable } = await globalThis.tbaImport("common/detail-tables.js");
    for (const [key, packed] of Object.entries(data.tables ?? {})) holdTable(key, packed);
    memory.keep(data.keep ?? {}, data.visit);
  };
  if (globalThis.tbaImport) keep();
  else addEventListener("tba-installed", keep, { once: true });
}
