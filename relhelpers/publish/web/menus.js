// On a small screen Furo opens its two menus with labels, which a keyboard cannot reach.

const MENUS = [
  { toggle: "__navigation", drawer: ".sidebar-drawer", name: "Chapters and search" },
  { toggle: "__toc", drawer: ".toc-drawer", name: "Contents of this page" },
];

export function openMenusByKeyboard() {
  for (const { toggle, drawer, name } of MENUS) {
    const [box, menu] = [document.getElementById(toggle), document.querySelector(drawer)];
    for (const label of document.querySelectorAll(`label[for=${toggle}]:not(.overlay)`)) {
      const icon = label.querySelector(".icon");
      Object.assign(icon, { tabIndex: 0, role: "button", ariaLabel: name });
      icon.addEventListener("keydown", (event) => {
        if (!["Enter", " "].includes(event.key)) return;
        event.preventDefault();
        box.checked = true;
        menu.querySelector("a")?.focus();
        menu.onkeydown = ({ key }) => {
          if (key !== "Escape") return;
          box.checked = false;
          icon.focus();
        };
      });
    }
  }
}
