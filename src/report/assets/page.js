"use strict";

// The filter is hidden until now, because it does nothing without JavaScript.
const filter = document.getElementById("filter");
// A block's row stays as long as its layout does, so that it can be found by a member or by a user.
const textOf = item => item.textContent + (document.getElementById(item.dataset.block)?.textContent ?? "");
const items = Array.from(document.querySelectorAll(".item"), item => [item, textOf(item).toLowerCase()]);
filter.hidden = false;
filter.addEventListener("input", () => {
    const wanted = filter.value.toLowerCase();
    for (const [item, text] of items) {
        item.hidden = !text.includes(wanted);
    }
});

// Numbers are compared by value, inside names and paths too. A share of "<1%" lies between 0% and 1%.
const collator = new Intl.Collator("en", {numeric : true});
const keyOf = cell => cell.dataset.key ?? cell.textContent.replace(/^~/, "").replace(/^<1%$/, "0%+");

function sortBy(heading) {
    const direction = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
    for (const other of heading.parentElement.cells) {
        other.removeAttribute("aria-sort");
    }
    heading.setAttribute("aria-sort", direction > 0 ? "ascending" : "descending");
    const body = heading.closest("table").tBodies[0];
    const rows = Array.from(body.rows, row => [keyOf(row.cells[heading.cellIndex]), row]);
    rows.sort(([ a ], [ b ]) => direction * collator.compare(a, b));
    for (const [, row] of rows) {
        body.append(row);
    }
}

// A button can be reached and pressed with the keyboard.
for (const heading of document.querySelectorAll(".sortable th")) {
    const button = document.createElement("button");
    button.append(...heading.childNodes);
    button.addEventListener("click", () => sortBy(heading));
    heading.append(button);
}

// A link may point to a block or a shader that is collapsed or filtered out.
function openTarget() {
    const target = document.getElementById(location.hash.slice(1));
    if (target) {
        target.hidden = false;
        target.open = true;
        target.scrollIntoView();
    }
}
addEventListener("hashchange", openTarget);
openTarget();
