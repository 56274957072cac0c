"use strict";
const listings = [...document.querySelectorAll("template")];
const panes = [...document.querySelectorAll(".pane")];
let origin = null;

// Marks all that has the chosen origin, and brings it into view except in `still`.
function link(still) {
  for (const pane of panes) {
    const code = pane.querySelector(".code");
    for (const piece of code.children) {
      piece.classList.toggle("linked", piece.dataset.origin === origin);
    }
    const first = code.querySelector(".linked");
    if (first && pane !== still) code.scrollTop = first.offsetTop - 16;
  }
}

panes.forEach((pane, side) => {
  const select = pane.querySelector("select");
  const code = pane.querySelector(".code");
  for (const listing of listings) select.add(new Option(listing.dataset.title));
  const printed = listings.findIndex((each) => each.dataset.title.endsWith(": Go"));
  select.selectedIndex = side ? Math.max(printed, 0) : 0;
  select.onchange = () => {
    code.replaceChildren(listings[select.selectedIndex].content.cloneNode(true));
    code.scrollTop = 0;
    link(null);
  };
  select.onchange();
  code.onclick = code.onkeydown = (event) => {
    const piece = event.target.closest("[data-origin]");
    if (!piece || (event.key && event.key !== "Enter")) return;
    origin = piece.dataset.origin;
    link(pane);
  };
});
