// The drawing as two editable tables: everything the canvas does, by keyboard.

import { iconButton } from "../common/controls.js";
import { changeWatcher, element, setChildren } from "../common/dom.js";
import { number } from "../common/format.js";
import { PagedTable } from "../common/paged-table.js";
import * as edits from "./drawing.js";
import { strengthField } from "./strength-field.js";

export class Tables {
  differs = changeWatcher();

  /** `centre()` is where somebody who knows nobody yet is put. */
  constructor(scene, centre) {
    Object.assign(this, { scene, centre });
    this.names = element("datalist", { id: "names" });
    this.links = new PagedTable(
      "Links",
      ["Person, i", "Friend, j", "Strength", "n_ij", "n_ji", "Method", "Remove"],
      (link, row) => this.#linkCells(link, row),
      this.#form("Add link", ["Person", "Friend"], (drawing, names) => this.#link(drawing, names)),
    );
    this.people = new PagedTable(
      "People",
      ["Name", "Across", "Down", "n_i*", "Delete"],
      (person) => this.#personCells(person),
      this.#form("Add person", ["New person"], (drawing, [name]) => this.#add(drawing, name)),
    );
    this.refusal = element("p", { class: "refusal" });
    this.element = element(
      "details",
      { class: "card tables", ontoggle: () => this.render() },
      element("summary", {}, "Edit as a table"),
      this.refusal,
      element("div", {}, this.links.element, this.people.element, this.names),
    );
  }

  render() {
    const { drawing, part, locks, refusal } = this.scene;
    this.element.hidden = Boolean(part) || locks.includes("drawing");
    if (!this.element.open) return;
    this.refusal.textContent = refusal;
    if (!this.differs(drawing, this.scene.choice)) {
      this.links.refresh();
      this.people.refresh();
      return;
    }
    setChildren(
      this.names,
      drawing.people.map(({ name }) => element("option", { value: name })),
    );
    this.links.show(drawing.links);
    this.people.show(drawing.people);
  }

  #form(action, labels, change) {
    const inputs = labels.map((label) =>
      element("input", {
        "aria-label": label,
        placeholder: label,
        list: labels.length > 1 && "names",
        required: "",
      }),
    );
    // Enter clicks the button too. A sandboxed frame would never let the form be submitted.
    const onclick = (event) => {
      event.preventDefault();
      if (!form.reportValidity()) return;
      const names = inputs.map(({ value }) => value.trim());
      if (!this.scene.edit((drawing) => change(drawing, names))) return;
      form.reset();
      inputs[0].focus();
    };
    const form = element("form", { class: "row" }, inputs, element("button", { onclick }, action));
    return form;
  }

  #field(label, value, change, attributes = {}) {
    const onchange = () => {
      if (!this.scene.edit((drawing) => change(drawing, input.value))) input.value = value;
    };
    const input = element("input", { "aria-label": label, value, onchange, ...attributes });
    return input;
  }

  #add(drawing, name, near = this.centre()) {
    return edits.addPerson(drawing, edits.freeSpot(drawing, near, this.scene.source.gap), name);
  }

  /** Names that are new become people. */
  #link(drawing, names, row) {
    for (const name of names) {
      const partner = names.map((one) => edits.personByName(drawing, one)).find(Boolean);
      if (!edits.personByName(drawing, name)) drawing = this.#add(drawing, name, partner);
    }
    const [a, b] = names.map((name) => edits.personByName(drawing, name).id);
    return edits.addLink(drawing, a, b, row);
  }

  #linkCells([u, v], row) {
    const { scene } = this;
    const names = [scene.nameOf(u), scene.nameOf(v)];
    const unlink = (drawing) => edits.removeLink(drawing, u, v);
    const end = (label, at) =>
      this.#field(
        `${label} of link ${row + 1}`,
        names[at],
        (drawing, name) => this.#link(drawing, names.with(at, name.trim()), row),
        { list: "names" },
      );
    return [
      end("Person", 0),
      end("Friend", 1),
      scene.unrestricted ? strengthField(scene, row, `Strength of link ${row + 1}`) : "",
      () => number(scene.results.audience(u, v, scene.step)),
      () => number(scene.results.audience(v, u, scene.step)),
      () => [...new Set([u, v].map((id) => scene.results.method(id)))].join(", "),
      iconButton("close", `Remove the link ${names.join(" – ")}`, () => scene.edit(unlink)),
    ];
  }

  #personCells(person) {
    const { scene } = this;
    const { id, name } = person;
    const place = (label, axis) =>
      this.#field(
        `${label}, ${name}`,
        Math.round(person[axis]),
        (drawing, value) => {
          if (value === "" || Math.abs(value) > scene.limits.reach) {
            throw new edits.Refusal(`A position must be a number within ±${scene.limits.reach}.`);
          }
          return edits.move(drawing, id, {
            ...edits.personById(drawing, id),
            [axis]: Number(value),
          });
        },
        { type: "number", step: "any" },
      );
    return [
      this.#field(`Name of ${name}`, name, (drawing, value) => edits.rename(drawing, id, value)),
      place("Across", "x"),
      place("Down", "y"),
      () => number(scene.results.meanAudience(id, scene.step)),
      iconButton("close", `Delete ${name}`, () =>
        scene.edit((drawing) => edits.removePerson(drawing, id)),
      ),
    ];
  }
}
