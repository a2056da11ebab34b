#include "report/html_parts.hpp"

namespace glslinspect::report {

std::string_view html_styles() {
    return R"css(
:root { color-scheme: light dark; --page: #fff; --card: #f6f7f9; --text: #1c2128; --faint: #636c76; --rule: #d3d9e0;
  --error: #c4202c; --warning: #8a5a00; --good: #17743a; --link: #0b5cc4; --tint: 88%; }
@media (prefers-color-scheme: dark) {
  :root { --page: #12161c; --card: #1b212a; --text: #e2e8ef; --faint: #96a0ac; --rule: #343d49;
    --error: #ff8179; --warning: #e5b34a; --good: #5ccb78; --link: #7db7ff; --tint: 25%; }
}
body { margin: 0 auto; max-width: 76rem; padding: 1rem 1.5rem 4rem; background: var(--page); color: var(--text);
  font: 15px/1.5 system-ui, sans-serif; overflow-wrap: anywhere; }
h1 { margin: .5rem 0 0; font-size: 1.5rem; }
h2 { margin: 2rem 0 .5rem; font-size: 1.15rem; border-bottom: 1px solid var(--rule); }
h3 { margin: 1.25rem 0 .25rem; font-size: 1rem; }
h3 span, summary span { margin-left: .6rem; font-weight: normal; }
p { margin: .25rem 0; }
a { color: var(--link); }
pre, table, .bytes, .place { font: 13px/1.6 ui-monospace, monospace; }
pre { margin: .35rem 0; padding: .35rem .6rem; background: var(--page); overflow-x: auto; tab-size: 4; }
input { box-sizing: border-box; width: 100%; margin-top: .75rem; padding: .45rem .6rem; font: inherit; color: inherit;
  background: var(--card); border: 1px solid var(--rule); border-radius: 6px; }
.faint, th { color: var(--faint); } .strong { font-weight: bold; } .type, .note { color: var(--link); }
.good { color: var(--good); } .error { color: var(--error); } .warning { color: var(--warning); }
td.error, td.warning { font-weight: bold; }
.finding, details { margin: .5rem 0; padding: .5rem .9rem; background: var(--card); border-radius: 6px; }
.finding { border-left: 4px solid currentColor; } .finding > p, .finding > pre { color: var(--text); }
summary { cursor: pointer; font-weight: bold; }
.block { display: flex; flex-wrap: wrap; gap: .75rem 2rem; align-items: flex-start; }
table { display: block; max-width: 100%; overflow-x: auto; border-collapse: collapse; }
th, td { padding: 0 .55rem; text-align: left; white-space: pre; font-weight: normal; vertical-align: top; }
th.group { text-align: center; border-bottom: 1px solid var(--rule); border-left: .8rem solid var(--card); }
.n { text-align: right; } tr:hover td { background: var(--page); }
.uses td { white-space: normal; border-top: 1px solid var(--rule); padding: .2rem .55rem; }
.uses td:not(:last-child) { white-space: pre; }
.bytes { display: grid; flex: 1 1 22rem; max-width: 34rem; grid-template-columns: max-content repeat(16, minmax(0, 1fr)); gap: 2px; }
.bytes b { padding-right: .4rem; text-align: right; font-weight: normal; color: var(--faint); }
.bytes i { font-style: normal; text-align: center; white-space: nowrap; overflow: hidden; text-overflow: ellipsis;
  border-radius: 3px; background: hsl(var(--hue) 55% var(--tint)); }
.m0 { --hue: 210; } .m1 { --hue: 140; } .m2 { --hue: 35; } .m3 { --hue: 285; } .m4 { --hue: 180; } .m5 { --hue: 345; }
.bytes .padding { background: repeating-linear-gradient(135deg, var(--rule) 0 1px, transparent 1px 6px); }
.bytes .folded { background: none; outline: 1px dashed var(--faint); outline-offset: -1px; }
)css";
}

std::string_view html_script() {
    return R"js(
const filter = document.getElementById("filter");
const items = [...document.querySelectorAll(".item")].map(item => [item, item.textContent.toLowerCase()]);
filter.hidden = false;
filter.addEventListener("input", () => {
  const wanted = filter.value.toLowerCase();
  for (const [item, text] of items) item.hidden = !text.includes(wanted);
});
function openTarget() {
  const target = document.getElementById(location.hash.slice(1));
  if (target) { target.hidden = false; target.open = true; target.scrollIntoView(); }
}
addEventListener("hashchange", openTarget);
openTarget();
)js";
}

} // namespace glslinspect::report
